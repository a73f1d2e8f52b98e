import { type Call, fingerprint } from "./boundary.js";
import { type Program, solve, solver } from "./solver.js";
import type { Engine } from "./types/engine.js";
import type { Schedule } from "./types/shifts.js";

type Message = { program: Program } | { best: Schedule };

/** The fewest agents that each period may have, and the plan's hours. */
type BareNeed = { least: number[]; hours: number };

/** The page shows two goals side by side. */
const needsKept = 2;

export function shiftCalls(call: Call): Pick<Engine, "schedule" | "assessShifts" | "usualShifts"> {
  // The bare need is most of the work of assessing shifts, and stays the same while their counts are changed.
  const needs = new Map<string, BareNeed>();
  const needFor = (question: object): BareNeed => {
    const key = fingerprint(question);
    const need = needs.get(key) ?? call<BareNeed>("bareNeed", question);
    needs.delete(key);
    needs.set(key, need);
    for (const old of [...needs.keys()].slice(0, -needsKept)) needs.delete(old);
    return need;
  };

  return {
    async schedule(horizon, goal, rules, onProgress) {
      const highs = await solver();
      const onMessage = (message: Message, done: number): Float64Array[] | undefined =>
        "best" in message
          ? void onProgress?.(done, message.best)
          : solve(highs, message.program, (values) => call("solverFound", { values }));
      const request = { horizon, goal, rules, wantsProgress: onProgress !== undefined };
      return call("schedule", request, onProgress, [], onMessage);
    },
    assessShifts: (horizon, goal, rules, shifts) =>
      call("assessShifts", { horizon, goal, rules, shifts, need: needFor({ horizon, goal }) }),
    usualShifts: (horizon) => call("usualShifts", { horizon }),
  };
}
