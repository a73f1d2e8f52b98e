import type { Binding, Measure } from "busyness-calculator";
import type { JSX } from "preact";
import { say } from "../state/channel";
import { brief, given, goalText, number, share, targetText } from "../text/format";
import type { Answer } from "./answer";
import { CapacityText } from "./capacity";
import { inputs, type Question } from "./state";

interface Props {
  question: Question;
  answer: Answer;
}

function wouldDo(measure: Measure, figure: JSX.Element, targetSeconds: number): JSX.Element {
  if (measure === "abandon")
    return (
      <>
        would lose {figure} {say`of calls to hang-ups`}
      </>
    );
  if (measure === "immediate") return <>would answer {figure} at once</>;
  return (
    <>
      would {measure === "answered" ? "answer" : "be free for"} {figure} within{" "}
      <span class="nowrap">{targetText(targetSeconds)}</span>
    </>
  );
}

function needFor(binding: Binding, { goal, scenario }: Question): string {
  if (binding === "maxAbandon") return `To keep abandonment under ${given(goal.maxAbandon ?? 0)}`;
  if (binding === "maxOccupancy") return `To keep occupancy under ${given(goal.maxOccupancy ?? 0)}`;
  if (binding === "maxAnswerSeconds") return `To keep the mean wait under ${brief(goal.maxAnswerSeconds ?? 0)}\u00a0s`;
  return `For ${goalText(goal, scenario.targetSeconds)}`;
}

/** "Your error" is only ever one that was measured or typed. */
export const errorWords = (): string =>
  inputs.fields.alpha.origin.source === "assumed" ? "forecast error" : "your error";

export function Headline({ question, answer: { compared, need, effort, steps } }: Props): JSX.Element {
  const { scenario, goal } = question;
  const hasError = scenario.alpha !== null;
  const { bias } = inputs.fields;
  const remarks = [
    bias.optional &&
      say`With the forecast corrected by ${given(bias.value)}, there are ${number(scenario.calls)} calls.`,
    need.agents > 0 &&
      say`${needFor(need.binding, question)}, the goal is crossed at ${number(Math.ceil(10 * need.fractionalAgents) / 10, 1)} on the phones.`,
    need.agents < (steps[0]?.total ?? 0) &&
      !inputs.isChecked &&
      "That is fewer than Erlang C gives, on a patience that has not been checked against your service.",
    scenario.lines &&
      `Shares are of the calls that get a line; ${share(compared.withError.blocked)} get a busy signal.`,
    effort.isSimulatedOnly &&
      `These figures are simulated, to about ±${number(200 * (compared.withError.standardErrors?.[goal.measure] ?? 0), 1)} points.`,
  ];
  return (
    <div class="finding">
      <CapacityText />
      <p class="subfinding">
        {scenario.agents === undefined && compared.agents !== need.agents && (
          <>
            With these {number(need.agents)}, expect <b class="error">{share(need[goal.measure])}</b>. By comparison,{" "}
          </>
        )}
        {scenario.agents !== undefined && "Your "}
        {number(compared.agents)} {say`on the phones`}{" "}
        {wouldDo(goal.measure, <b class="exact">{share(compared.exact[goal.measure])}</b>, scenario.targetSeconds)} if
        the forecast {hasError ? "were" : "is"} exact.{" "}
        {hasError && (
          <>
            With {errorWords()}, expect <b class="error">{share(compared.withError[goal.measure])}</b>.
          </>
        )}
      </p>
      <p class="remark">{remarks.filter(Boolean).join(" ")}</p>
    </div>
  );
}
