import type { JSX } from "preact";
import { measuredFrom } from "../forecast-error/study";
import * as centre from "../state/centre";
import { Choice, NumberInput } from "../ui/controls";
import { Fold } from "../ui/fold";
import { BiasInput, ErrorInput, LevelInputs, MoreGoalInputs, moreGoalFields, refusalFor } from "../ui/shared-inputs";
import { answer } from "./answer";
import * as inputs from "./state";

const lawNames = { exponential: "Exponential (the usual assumption)", lognormal: "Lognormal", fixed: "All the same" };
const expertFields = [
  centre.absence,
  centre.bias,
  inputs.lines,
  inputs.handleSpread,
  inputs.retryChance,
  inputs.retrySeconds,
  inputs.backlog,
];

export function WhatIfInputs(): JSX.Element {
  const failure = answer.failure.value;
  return (
    <aside class="inputs" aria-label="Inputs">
      <fieldset>
        <legend>One period</legend>
        <NumberInput field={inputs.calls} slider={(around) => [around / 2, Math.max(1.5 * around, 20)]} />
        <NumberInput field={inputs.periodMinutes} />
        <NumberInput field={centre.handle} />
        <NumberInput field={centre.patience} refusal={refusalFor(failure, centre.patience)} />
        <NumberInput
          field={inputs.agents}
          slider={(around) => [Math.max(Math.min(0.6 * around, around - 5), 0), Math.max(1.4 * around, around + 8)]}
        />
        <ErrorInput historyName={measuredFrom.value} />
      </fieldset>
      <fieldset>
        <legend>Goal</legend>
        <LevelInputs />
      </fieldset>
      <Fold title="Confidence, caps and shrinkage" fields={moreGoalFields}>
        <MoreGoalInputs />
      </Fold>
      <Fold title="Absence, lines, retries and more" fields={expertFields}>
        <NumberInput field={centre.absence} />
        <BiasInput />
        <NumberInput field={inputs.lines} refusal={refusalFor(failure, inputs.lines)} />
        <p class="help">The options below are simulated, which takes a few seconds.</p>
        <Choice
          label="Handle times"
          setting={inputs.handleLaw}
          names={lawNames}
          help="How they vary about their mean."
        />
        {inputs.handleLaw.value === "lognormal" && <NumberInput field={inputs.handleSpread} />}
        <NumberInput field={inputs.retryChance} />
        {Boolean(inputs.retryChance.optional) && <NumberInput field={inputs.retrySeconds} />}
        <NumberInput field={inputs.backlog} refusal={refusalFor(failure, inputs.backlog)} />
      </Fold>
    </aside>
  );
}
