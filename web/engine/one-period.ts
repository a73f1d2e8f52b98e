import type { Demand, Effort, Engine, Goal, LongRun, OnProgress, Sampling, Staffing, Step } from "busyness-calculator";

/** What if's calls, made together in the worker, so that none waits for a page that is busy drawing. */

export interface Row {
  agents: number;
  exact: LongRun;
  withError: LongRun;
}

export type Need = Pick<Answer, "need" | "steps">;

export interface Answer {
  needExact: Staffing;
  need: Staffing;
  steps: Step[];
  effort: Effort;
  /** The user's own agents, or else those that an exact forecast would need. */
  compared: Row;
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

/** For a call that the scenario may turn into a simulation. */
export const quickSampling = (effort: Effort): Sampling | undefined =>
  effort.isSimulatedOnly ? { periods: effort.quickPeriods } : undefined;

export function findAnswer(
  engine: Engine,
  scenario: Demand & { agents?: number },
  goal: Goal,
  progress: OnProgress,
): Answer {
  const exactScenario = { ...scenario, alpha: null };
  const effort = engine.effort(scenario);
  const sampling = quickSampling(effort);
  // This checks the user's agents against the lines, which the other calls do not look at.
  if (scenario.agents !== undefined && scenario.lines)
    engine.longRun({ ...exactScenario, agents: scenario.agents }, sampling);
  const needExact = engine.staff(exactScenario, goal, sampling);
  const need = engine.staff(scenario, goal, sampling);
  const steps = engine.steps(scenario, goal, sampling);
  if (sampling) progress(0.3);

  const agents = scenario.agents ?? needExact.agents;
  const marks = [agents, needExact.agents, need.agents];
  const most = scenario.lines === undefined ? 1e6 : scenario.lines - (scenario.backlog ?? 0);
  const tabled = inOrder([...marks, ...ladder(marks, 8, 0.35)], most);
  const counts = sampling ? tabled : inOrder([...tabled, ...ladder(marks, 24, 1.4)], most);
  const [exact, withError] = [exactScenario, scenario].map((each) => engine.longRunByAgents(each, counts, sampling));
  const curve = counts.map((agents, i) => ({ agents, exact: exact?.[i], withError: withError?.[i] }) as Row);
  const compared = curve[counts.indexOf(agents)] as Row;
  return { needExact, need, steps, effort, compared, curve, table: curve.filter((row) => tabled.includes(row.agents)) };
}
