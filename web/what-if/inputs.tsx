import type { JSX } from "preact";
import type { Failure } from "../engine/errors";
import {
  CentreFields,
  ChannelChoice,
  channelNames,
  ErrorField,
  errorDetails,
  GoalFields,
  MoreGoalFields,
  moreGoalNames,
} from "../ui/centre-inputs";
import { Choice } from "../ui/controls";
import { FieldInput } from "../ui/field-input";
import { Fold } from "../ui/fold";
import { answer, emailAnswer } from "./answer";
import * as own from "./state";

const { inputs } = own;
const lawNames = { exponential: "Exponential (the usual assumption)", lognormal: "Lognormal", fixed: "All the same" };
const expertFields = [
  inputs.fields.absence,
  inputs.fields.bias,
  inputs.fields.extraSeconds,
  inputs.fields.wildShare,
  inputs.fields.wildRatio,
];
const callFields = [own.lines, own.handleSpread, own.retryChance, own.retrySeconds, own.backlog];

function CallOptions({ failure }: { failure: Failure | undefined }): JSX.Element {
  return (
    <>
      <FieldInput field={own.lines} failure={failure} />
      <p class="help">The options below are simulated, which takes a few seconds.</p>
      <Choice label="Handle times" setting={own.handleLaw} names={lawNames} help="How they vary about their mean." />
      {own.handleLaw.value === "lognormal" && <FieldInput field={own.handleSpread} />}
      <FieldInput field={own.retryChance} />
      {Boolean(own.retryChance.optional) && <FieldInput field={own.retrySeconds} />}
      <FieldInput field={own.backlog} failure={failure} />
    </>
  );
}

export function WhatIfInputs(): JSX.Element {
  const task = inputs.isEmail ? emailAnswer : answer;
  const failure = task.isFresh.value ? undefined : task.failure.value;
  const isCalls = inputs.channel.value === "calls";
  return (
    <aside class="inputs" aria-label="Inputs">
      <ChannelChoice inputs={inputs} />
      <fieldset>
        <legend>{inputs.isEmail ? "One day" : "One period"}</legend>
        <FieldInput
          key={inputs.isEmail}
          field={inputs.isEmail ? own.dailyEmails : own.calls}
          slider={(around) => [around / 2, Math.max(1.5 * around, 20)]}
        />
        <FieldInput field={inputs.isEmail ? own.openHours : own.periodMinutes} />
        <CentreFields inputs={inputs} names={["handleSeconds", ...channelNames]} />
        <GoalFields inputs={inputs} />
      </fieldset>
      <fieldset>
        <legend>What {inputs.isEmail ? "the workload" : "Erlang C"} leaves out</legend>
        <ErrorField inputs={inputs} />
        <CentreFields inputs={inputs} names={["patienceSeconds"]} failure={failure} />
      </fieldset>
      <FieldInput field={own.agents} />
      <Fold
        title={inputs.isEmail ? "Caps" : "Mean wait, confidence and caps"}
        fields={moreGoalNames.map((name) => inputs.fields[name]).filter(inputs.uses)}
      >
        <MoreGoalFields inputs={inputs} failure={failure} />
      </Fold>
      <Fold
        title={isCalls ? "Absence, lines, retries and more" : "Absence and more"}
        fields={isCalls ? [...expertFields, ...callFields] : expertFields}
      >
        <CentreFields inputs={inputs} names={[...errorDetails(inputs), "extraSeconds", "absence"]} />
        {isCalls && <CallOptions failure={failure} />}
      </Fold>
    </aside>
  );
}
