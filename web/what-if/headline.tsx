import type { Binding, Measure } from "busyness-calculator";
import type { JSX } from "preact";
import { bias } from "../state/centre";
import { brief, count, given, goalText, number, share } from "../ui/format";
import type { Answer } from "./answer";
import { isSimulatedOnly } from "./effort";
import type { Question } from "./state";

function wouldDo(measure: Measure, figure: JSX.Element, targetSeconds: number): JSX.Element {
  if (measure === "abandon") return <>would lose {figure} of calls to hang-ups</>;
  if (measure === "immediate") return <>would answer {figure} at once</>;
  return (
    <>
      would {measure === "answered" ? "answer" : "be free for"} {figure} within{" "}
      <span class="nowrap">{brief(targetSeconds)} s</span>
    </>
  );
}

function needFor(binding: Binding, { goal }: Question): string {
  if (binding === "maxAbandon") return `to keep abandonment under ${given(goal.maxAbandon ?? 0)}`;
  return binding === "maxOccupancy"
    ? `to keep occupancy under ${given(goal.maxOccupancy ?? 0)}`
    : `for ${goalText(goal)}`;
}

export function Headline({ question, answer }: { question: Question; answer: Answer }): JSX.Element {
  const { scenario, goal } = question;
  const { chosen, need, needExact } = answer;
  const hasError = scenario.alpha !== null;
  const remarks = [
    bias.optional && `With the forecast corrected by ${given(bias.value)}, that is ${number(scenario.calls)} calls.`,
    hasError && `An exact forecast would need ${number(needExact.agents)}.`,
    need.agents > 0 && `The goal is crossed at ${number(need.fractionalAgents, 1)} agents.`,
    goal.shrinkage &&
      `With ${given(goal.shrinkage)} shrinkage, schedule ${number(need.scheduled)} (${number(need.fractionalScheduled, 1)} before any rounding).`,
    scenario.lines && `Shares are of the calls that get a line; ${share(chosen.withError.blocked)} get a busy signal.`,
    isSimulatedOnly(scenario) &&
      `These figures are simulated, to about ±${number(200 * (chosen.withError.standardErrors?.[goal.measure] ?? 0), 1)} points.`,
  ];
  return (
    <div class="finding" aria-live="polite">
      <p class="headline">
        {count(scenario.agents, "agent")}{" "}
        {wouldDo(goal.measure, <b class="exact">{share(chosen.exact[goal.measure])}</b>, scenario.targetSeconds)} if the
        forecast {hasError ? "were" : "is"} exact.{" "}
        {hasError && (
          <>
            With your forecast error, expect <b class="error">{share(chosen.withError[goal.measure])}</b>.{" "}
          </>
        )}
        You need <b>{number(need.agents)}</b> {needFor(need.binding, question)}.
      </p>
      <p class="remark">{remarks.filter(Boolean).join(" ")}</p>
    </div>
  );
}
