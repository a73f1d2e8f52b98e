import type { Explanation, Measure, Step } from "busyness-calculator";
import type { JSX } from "preact";
import { reword, shownChannel } from "../state/channel";
import { fteDigits, number, signed } from "../text/format";

const stepNames: Record<Step["step"], string> = {
  erlangC: "Erlang C",
  lostTime: "time lost between calls",
  hangUps: "hang-ups",
  forecastError: "forecast error",
  absence: "absence",
  refinements: "lines, retries and the like",
  confidence: "confidence",
  limits: "caps and minimum",
  erlangFloor: "floor at Erlang C",
  shrinkage: "shrinkage",
};

/** What the usual calculator works out. Erlang C has no hang-ups, so a goal on them starts from Erlang A. */
export const usualName = (measure: Measure): string =>
  shownChannel.value === "email" ? "Workload" : measure === "abandon" ? "Erlang A" : stepNames.erlangC;

export const stepName = (step: Step["step"], measure: Measure): string =>
  step === "erlangC" ? usualName(measure) : reword(stepNames[step]);

interface Props {
  steps: Pick<Step, "step" | "change">[];
  measure: Measure;
  digits?: number;
  unit?: string;
}

/** A plan's steps in FTE, rounded as its FTE is. */
export const stepsInFte = (
  { steps, plan }: Pick<Explanation, "steps" | "plan">,
  digits = fteDigits(plan.totals.neededFte),
): Props["steps"] =>
  roundedSteps(
    steps.map(({ step, fte }) => ({ step, change: fte })),
    digits,
  );

/** Each change is the gap between two rounded totals, so that the line adds up to the answer as it is shown. */
function roundedSteps(steps: Props["steps"], digits: number): Props["steps"] {
  const rounded = (value: number): number => Number(value.toFixed(digits));
  let total = 0;
  return steps.map(({ step, change }) => {
    total += change;
    return { step, change: rounded(rounded(total) - rounded(total - change)) };
  });
}

/** One line that explains the answer to somebody who knows only Erlang C. */
export function Steps({ steps, measure, digits = 0, unit }: Props): JSX.Element {
  const text = (size: number): string => number(size, digits);
  // The two that this model is about are worth telling even when they come to nothing.
  const told = steps.filter(
    ({ step, change }, i) => i === 0 || change !== 0 || step === "hangUps" || step === "forecastError",
  );
  return (
    <p class="steps">
      {unit && `In ${unit}: `}
      {told.map(({ step, change }, i) => (
        <>
          {i > 0 && ", "}
          <span class="nowrap">
            {stepName(step, measure)}{" "}
            <b class={i === 0 ? "exact" : step === "forecastError" ? "error" : undefined}>
              {i === 0 ? text(change) : signed(change, text)}
            </b>
          </span>
        </>
      ))}
    </p>
  );
}

/** The answer, as the largest thing on the screen. */
export function Lead({ figures }: { figures: [figure: string, words: string][] }): JSX.Element {
  return (
    <p class="lead" aria-live="polite">
      {figures.map(([figure, words]) => (
        <span key={words}>
          <b>{figure}</b> {reword(words)}{" "}
        </span>
      ))}
    </p>
  );
}
