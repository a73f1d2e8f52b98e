import type { JSX } from "preact";
import { CentreFields, ErrorField, errorDetails, GoalFields, MoreGoalFields, moreGoalNames } from "../ui/centre-inputs";
import { Choice } from "../ui/controls";
import { FieldInput } from "../ui/field-input";
import { Fold } from "../ui/fold";
import { answer } from "./answer";
import * as own from "./state";

const { inputs } = own;
const lawNames = { exponential: "Exponential (the usual assumption)", lognormal: "Lognormal", fixed: "All the same" };
const expertFields = [
  inputs.fields.absence,
  inputs.fields.bias,
  own.lines,
  own.handleSpread,
  own.retryChance,
  own.retrySeconds,
  own.backlog,
];

export function WhatIfInputs(): JSX.Element {
  const failure = answer.isFresh.value ? undefined : answer.failure.value;
  return (
    <aside class="inputs" aria-label="Inputs">
      <fieldset>
        <legend>One period</legend>
        <FieldInput field={own.calls} slider={(around) => [around / 2, Math.max(1.5 * around, 20)]} />
        <FieldInput field={own.periodMinutes} />
        <CentreFields inputs={inputs} names={["handleSeconds"]} />
        <GoalFields inputs={inputs} />
      </fieldset>
      <fieldset>
        <legend>What Erlang C leaves out</legend>
        <ErrorField inputs={inputs} />
        <CentreFields inputs={inputs} names={["patienceSeconds"]} failure={failure} />
      </fieldset>
      <fieldset>
        <legend>Your team</legend>
        <FieldInput field={own.agents} />
      </fieldset>
      <Fold title="Confidence and caps" fields={moreGoalNames.map((name) => inputs.fields[name])}>
        <MoreGoalFields inputs={inputs} />
      </Fold>
      <Fold title="Absence, lines, retries and α" fields={expertFields}>
        <CentreFields inputs={inputs} names={[...errorDetails(inputs), "extraSeconds", "absence"]} />
        <FieldInput field={own.lines} failure={failure} />
        <p class="help">The options below are simulated, which takes a few seconds.</p>
        <Choice label="Handle times" setting={own.handleLaw} names={lawNames} help="How they vary about their mean." />
        {own.handleLaw.value === "lognormal" && <FieldInput field={own.handleSpread} />}
        <FieldInput field={own.retryChance} />
        {Boolean(own.retryChance.optional) && <FieldInput field={own.retrySeconds} />}
        <FieldInput field={own.backlog} failure={failure} />
      </Fold>
    </aside>
  );
}
