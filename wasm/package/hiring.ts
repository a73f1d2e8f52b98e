import type { Call } from "./boundary.js";
import { type Program, solve, solver } from "./solver.js";
import type { Engine } from "./types/engine.js";

export function hiringCalls(call: Call): Pick<Engine, "weeklyNeed" | "hire" | "assessHires"> {
  return {
    weeklyNeed: (horizon, goal, options, onProgress) => call("weeklyNeed", { horizon, goal, options }, onProgress),
    async hire(request) {
      const highs = await solver();
      const onMessage = ({ program }: { program: Program }): Float64Array[] => solve(highs, program, () => true);
      return call("hire", { request }, undefined, [], onMessage);
    },
    assessHires: (request, hires) => call("assessHires", { request, hires }),
  };
}
