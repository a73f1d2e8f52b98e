import { computed } from "@preact/signals";
import type { Effort, Goal, Scenario } from "busyness-calculator";
import type { Answer, Row } from "../engine/one-period";
import { Task } from "../engine/task";
import { view } from "../state/view";
import { type Question, question } from "./state";

export type { Answer, Row };

export const answer = new Task<Question, Answer>(
  () => (view.value === "whatIf" ? question.value : undefined),
  ({ scenario, goal }, { engine, progress }) => engine.findAnswer(scenario, goal, progress),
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
