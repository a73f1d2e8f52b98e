import { computed, signal } from "@preact/signals";
import type { Effort, Goal, Scenario } from "busyness-calculator";
import type { Answer, Need, Row } from "../engine/one-period";
import { Task } from "../engine/task";
import { view } from "../state/view";
import { inputs, type Question, question } from "./state";

export type { Answer, Row };

/** The page's first answer, which is drawn before its tables are worked out, and before the rest of the view. */
export const firstNeed = signal<{ question: Question; need: Need } | undefined>();

export const answer: Task<Question, Answer> = new Task<Question, Answer>(
  () => (view.value === "whatIf" && !inputs.isEmail ? question.value : undefined),
  (asked, { engine, progress }) => {
    const show = (need: Need | undefined): void => {
      firstNeed.value = need && { question: asked, need };
    };
    // Any refusal comes again with the whole answer.
    if (!answer.latest.peek()) engine.findQuickNeed(asked.scenario, asked.goal).then(show, () => {});
    return engine.findAnswer(asked.scenario, asked.goal, progress);
  },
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
  return view.value === "whatIf" && !inputs.isEmail && latest ? staffed(latest.request, latest.result) : undefined;
});
