import type { Measure } from "busyness-calculator";
import type { JSX } from "preact";
import type { Planned, PlanStep } from "../centre/plan";
import { reword, shownChannel } from "../state/channel";
import { capitalised, fteDigits, number, roundedParts, signed } from "../text/format";

type StepName = PlanStep["step"];

const stepNames: Record<StepName, string> = {
  erlangC: "Erlang C",
  lostTime: "lost time",
  hangUps: "hang-ups",
  forecastError: "forecast error",
  absence: "absence",
  refinements: "lines, retries and the like",
  confidence: "confidence",
  limits: "caps and minimum",
  erlangFloor: "floor at Erlang C",
  shrinkage: "shrinkage",
  rounding: "whole people",
  ahead: "planning ahead",
};

/** What the usual calculator works out. Erlang C has no hang-ups, so a goal on them starts from Erlang A. */
export const usualName = (measure: Measure): string =>
  shownChannel.value === "email" ? "Workload" : measure === "abandon" ? "Erlang A" : stepNames.erlangC;

export const stepName = (step: StepName, measure: Measure): string =>
  step === "erlangC" ? usualName(measure) : reword(stepNames[step]);

interface Props {
  steps: { step: StepName; change: number }[];
  measure: Measure;
  digits?: number;
}

/** A plan's steps in FTE, rounded as its FTE is. */
export function stepsInFte({ steps, plan }: Pick<Planned, "steps" | "plan">): Props["steps"] {
  const changes = roundedParts(
    steps.map(({ fte }) => fte),
    fteDigits(plan.totals.neededFte),
  );
  return steps.map(({ step }, i) => ({ step, change: changes[i] ?? 0 }));
}

const toneOf = (step: StepName): string =>
  step === "erlangC" ? "exact" : step === "forecastError" ? "error" : "other";

/** The way from Erlang C to the answer, as a bar and one line. A step that takes people off is hatched. */
export function Steps({ steps, measure, digits = 0 }: Props): JSX.Element {
  const text = (size: number): string => number(size, digits);
  // The two that this model is about are worth telling even when they come to nothing.
  const told = steps.filter(
    ({ step, change }, i) => i === 0 || change !== 0 || step === "hangUps" || step === "forecastError",
  );
  const saved = told.reduce((sum, { change }) => sum + Math.min(change, 0), 0);
  return (
    <div class="steps">
      <div class="bar" aria-hidden="true">
        {told.map(({ step, change }, i) => {
          // Savings are cut from the first step's length, so that the solid parts add up to the answer.
          const size = Math.abs(i === 0 ? Math.max(change + saved, 0) : change);
          return (
            size > 0 && (
              <span key={step} class={change < 0 ? "saved" : toneOf(step)} style={{ flexGrow: 1000 * size }} />
            )
          );
        })}
      </div>
      <p>
        {told.map(({ step, change }, i) => (
          <span key={step}>
            {capitalised(stepName(step, measure))}{" "}
            <b class={toneOf(step)}>{i === 0 ? text(change) : signed(change, text)}</b>{" "}
          </span>
        ))}
      </p>
    </div>
  );
}
