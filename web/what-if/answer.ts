import type { LongRun, Staffing } from "busyness-calculator";
import { Task, type Work } from "../engine/task";
import { view } from "../state/view";
import { isSimulatedOnly, periodsFor } from "./effort";
import { type Question, question } from "./state";

export interface Row {
  agents: number;
  exact: LongRun;
  withError: LongRun;
}

export interface Answer {
  needExact: Staffing;
  need: Staffing;
  chosen: Row;
  table: Row[];
  curve: Row[];
}

const inOrder = (counts: number[], most: number): number[] =>
  [...new Set(counts)].filter((count) => count >= 0 && count <= most).sort((a, b) => a - b);

/** About `count` round numbers that take in all the marks, with a margin. */
function ladder(marks: number[], count: number, margin: number): number[] {
  const [low, high] = [Math.min(...marks), Math.max(...marks)];
  const reach = margin * Math.max(Math.sqrt(high), (high - low) / 2, 3);
  const step =
    [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 5000, 20_000].find((size) => size * count >= high - low + 2 * reach) ??
    100_000;
  const first = Math.max(Math.round((low - reach) / step), 1);
  return Array.from({ length: Math.round((high + reach) / step) - first + 1 }, (_, i) => (first + i) * step);
}

export async function findAnswer({ scenario, goal }: Question, { engine, progress }: Work): Promise<Answer> {
  const exactScenario = { ...scenario, alpha: null };
  const sampling = isSimulatedOnly(scenario) ? { periods: periodsFor(scenario, 1.5e7) } : undefined;
  // The first call also checks the agents against the lines, which the others do not look at.
  const [, needExact, need] = await Promise.all([
    engine.longRun(exactScenario, sampling),
    engine.staff(exactScenario, goal, sampling),
    engine.staff(scenario, goal, sampling),
  ]);
  if (sampling) progress(0.3);

  const marks = [scenario.agents, needExact.agents, need.agents];
  const most = scenario.lines === undefined ? 1e6 : scenario.lines - (scenario.backlog ?? 0);
  const tabled = inOrder([...marks, ...ladder(marks, 8, 0.35)], most);
  const counts = sampling ? tabled : inOrder([...tabled, ...ladder(marks, 24, 1.4)], most);
  const [exact, withError] = await Promise.all(
    [exactScenario, scenario].map((each) => engine.longRunByAgents(each, counts, sampling)),
  );
  const curve = counts.map((agents, i) => ({ agents, exact: exact?.[i], withError: withError?.[i] }) as Row);
  const chosen = curve[counts.indexOf(scenario.agents)] as Row;
  return { needExact, need, chosen, curve, table: curve.filter((row) => tabled.includes(row.agents)) };
}

export const answer = new Task<Question, Answer>(
  () => (view.value === "whatIf" ? question.value : undefined),
  findAnswer,
  { staysOpen: true },
);

/** The question last answered. The rest of the view follows it, so that the answer itself always comes first. */
export function answered(): Question | undefined {
  return view.value === "whatIf" ? answer.latest.value?.request : undefined;
}
