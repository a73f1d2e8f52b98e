import { computed, effect, signal } from "@preact/signals";
import type { DailyStaffing, Effort, Goal, Scenario } from "busyness-calculator";
import { findFirstNeed } from "../engine/first-answer";
import type { Answer, Need, Row } from "../engine/one-period";
import { Task } from "../engine/task";
import { view } from "../state/view";
import { nextFrame } from "../ui/screen";
import { inputs, type Question, question } from "./state";

export type { Answer, Row };

/** The page's first answer, which is drawn before its tables are worked out, and before the rest of the view. */
export const firstNeed = signal<{ question: Question; need: Need } | undefined>();

export const answer: Task<Question, Answer> = new Task<Question, Answer>(
  () => (view.value === "whatIf" && !inputs.isEmail ? question.value : undefined),
  async (asked, { engine, progress }) => {
    if (!answer.latest.peek()) {
      // Any refusal comes again with the whole answer.
      const need = await findFirstNeed(asked.scenario, asked.goal).catch(() => undefined);
      firstNeed.value = need && { question: asked, need };
      await nextFrame();
    }
    return engine.findAnswer(asked.scenario, asked.goal, progress);
  },
  { staysOpen: true },
);

export const emailAnswer = new Task<Question, DailyStaffing>(
  () => (view.value === "whatIf" && inputs.isEmail ? question.value : undefined),
  ({ scenario, goal }, { engine }) => engine.staffDaily({ ...scenario, patienceSeconds: null }, goal),
);

const longestWaitMs = 300;

/** Settles once the first need is known, or is not coming soon. A frame drawn without it would only delay it. */
export function firstNeedIsDue(): Promise<void> {
  return new Promise((resolve) => {
    setTimeout(resolve, longestWaitMs);
    effect(function () {
      if (answer.isPending.value && !firstNeed.value) return;
      this.dispose();
      resolve();
    });
  });
}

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

export type DailyAnswer = NonNullable<typeof emailAnswer.latest.value>;

/** The user's own agents, or else those who are needed. */
export const chosenTeam = ({ request, result }: DailyAnswer): DailyStaffing["nearby"][number] =>
  result.nearby.find(({ agents }) => agents === request.scenario.agents) ?? result;
