import { computed } from "@preact/signals";
import type { Effort, Goal, LongRun, Sampling, Scenario, Staffing, Step } from "busyness-calculator";
import { Task, type Work } from "../engine/task";
import { view } from "../state/view";
import { type Question, question } from "./state";

export interface Row {
  agents: number;
  exact: LongRun;
  withError: LongRun;
}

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

export async function findAnswer({ scenario, goal }: Question, { engine, progress }: Work): Promise<Answer> {
  const exactScenario = { ...scenario, alpha: null };
  const effort = await engine.effort(scenario);
  const sampling = quickSampling(effort);
  const [needExact, need, steps] = await Promise.all([
    engine.staff(exactScenario, goal, sampling),
    engine.staff(scenario, goal, sampling),
    engine.steps(scenario, goal, sampling),
    // This checks the user's agents against the lines, which the others do not look at.
    scenario.agents !== undefined &&
      scenario.lines &&
      engine.longRun({ ...exactScenario, agents: scenario.agents }, sampling),
  ]);
  if (sampling) progress(0.3);

  const agents = scenario.agents ?? needExact.agents;
  const marks = [agents, needExact.agents, need.agents];
  const most = scenario.lines === undefined ? 1e6 : scenario.lines - (scenario.backlog ?? 0);
  const tabled = inOrder([...marks, ...ladder(marks, 8, 0.35)], most);
  const counts = sampling ? tabled : inOrder([...tabled, ...ladder(marks, 24, 1.4)], most);
  const [exact, withError] = await Promise.all(
    [exactScenario, scenario].map((each) => engine.longRunByAgents(each, counts, sampling)),
  );
  const curve = counts.map((agents, i) => ({ agents, exact: exact?.[i], withError: withError?.[i] }) as Row);
  const compared = curve[counts.indexOf(agents)] as Row;
  return { needExact, need, steps, effort, compared, curve, table: curve.filter((row) => tabled.includes(row.agents)) };
}

export const answer = new Task<Question, Answer>(
  () => (view.value === "whatIf" ? question.value : undefined),
  findAnswer,
  { staysOpen: true },
);

export interface Staffed {
  scenario: Scenario;
  goal: Goal;
  effort: Effort;
}

/** With the user's own agents, or else those who are needed. */
export const staffed = ({ scenario, goal }: Question, { need, effort }: Answer): Staffed => ({
  scenario: { ...scenario, agents: scenario.agents ?? need.agents },
  goal,
  effort,
});

/** The question last answered. The rest of the view follows it, so that the answer itself always comes first. */
export const answered = computed(() => {
  const latest = answer.latest.value;
  return view.value === "whatIf" && latest ? staffed(latest.request, latest.result) : undefined;
});
