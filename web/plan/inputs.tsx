import type { JSX } from "preact";
import { growth } from "../centre/coming-weeks";
import { study } from "../centre/error-study";
import { placeField } from "../centre/findings";
import {
  fileMinutes,
  firstDay,
  firstDayOrNextMonday,
  forecastTask,
  openPeriods,
  total,
  totalPer,
} from "../centre/forecast";
import type { InputName } from "../centre/inputs";
import { isMadeHere, origin } from "../centre/origin";
import { planTask } from "../centre/plan";
import { hasOwnHandle, spanNames } from "../centre/plan-basis";
import * as own from "../centre/plan-inputs";
import { queueSource } from "../centre/queues";
import { hasActuals, sources } from "../centre/source";
import { take } from "../files/intake";
import { QueueChoice } from "../files/reading";
import { say } from "../state/channel";
import { isoDay } from "../text/format";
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
import { Choice, FileButton, Switch } from "../ui/controls";
import { FieldInput } from "../ui/field-input";
import { Fold } from "../ui/fold";
import { DayMarks } from "./day-marks";
import { Holidays } from "./holidays";
import { OpeningHours } from "./hours";
import { leaveHandleWithQueue, OwnInputsNote } from "./queues";

const inputs = own.planInputs;
const { fields } = inputs;

const originNames = {
  total: "A total that I type",
  file: "My forecast file",
  open: "My forecast, in my history file",
  baseline: "A forecast from my history",
  blend: "A blend of that and mine",
};

function FirstDay(): JSX.Element {
  const labels = { day: "On", week: "From", averageMonth: "Shown from", month: "The month of" };
  return (
    <div class="field stacked">
      <label for="first-day">{labels[totalPer.value]}</label>
      <input
        id="first-day"
        type="date"
        value={firstDay.value || isoDay(firstDayOrNextMonday())}
        onChange={(event) => {
          firstDay.value = event.currentTarget.value;
        }}
      />
    </div>
  );
}

function Source(): JSX.Element {
  const history = sources.history.queue.value;
  const available = {
    total: true,
    file: sources.forecast.accepted,
    open: openPeriods.value,
    baseline: history?.start && hasActuals(history),
    blend: openPeriods.value && study.value?.comparison,
  };
  const origins = Object.entries(originNames).filter(
    ([key]) => available[key as keyof typeof available] || key === origin.value,
  );
  const choice = origins.length > 1 && (
    <Choice label="Plan from" setting={origin} names={Object.fromEntries(origins)} />
  );
  const openFile = (
    <FileButton class="link" multiple onFiles={take}>
      Open a history or a forecast
    </FileButton>
  );
  if (origin.value === "total") {
    return (
      <>
        {choice || <p class="open-file">{openFile}</p>}
        <FieldInput field={total} />
        <div class="two">
          <Choice label="In" setting={totalPer} names={spanNames} />
          {totalPer.value !== "averageMonth" && <FirstDay />}
        </div>
      </>
    );
  }
  const file = (origin.value === "file" ? sources.forecast : sources.history).title.value ?? "a file";
  return (
    <>
      <Fold title={say`Calls, from ${file}`} class="source" fields={isMadeHere() ? [growth] : []}>
        {choice}
        {isMadeHere() && <FieldInput field={growth} />}
        {openFile}
      </Fold>
      {queueSource.value && (
        <div onChangeCapture={leaveHandleWithQueue}>
          <QueueChoice source={queueSource.value} />
        </div>
      )}
      {forecastTask.latest.value?.result.history.periodMinutes === null && <FieldInput field={fileMinutes} />}
      <FieldInput field={own.volumeChange} />
    </>
  );
}

function More(): JSX.Element {
  const failure = planTask.isFresh.value ? undefined : planTask.failure.value;
  const isTotal = origin.value === "total";
  const goals = [
    ...moreGoalNames.map((name) => fields[name]).filter(inputs.uses),
    own.periodLimit.value,
    own.minAgents,
    own.hoursPerWeek,
  ];
  const behaviour = [...errorDetails(inputs), "patienceSeconds", "extraSeconds", "absence"] satisfies InputName[];
  const model = [fields.errorPercent, own.dayShare, ...behaviour.map((name) => fields[name]).filter(inputs.uses)];
  const scaling = [...(isTotal ? [own.volumeChange] : []), own.handleChange];
  return (
    <>
      <Fold title="More goals" fields={goals}>
        {inputs.isEmail ? (
          <Choice label="The deadline counts" setting={own.deadline} names={own.deadlineNames} />
        ) : (
          <Switch setting={own.isDayGoal}>Meet the goal over the whole day, with the fewest hours</Switch>
        )}
        {own.isDayGoal.value && <FieldInput field={own.periodLimit.value} />}
        <FieldInput field={own.minAgents} />
        <MoreGoalFields inputs={inputs} failure={failure} />
        <FieldInput field={own.hoursPerWeek} />
      </Fold>
      <Fold title={inputs.isEmail ? "Error and absence" : "Error, patience, absence"} fields={[...model, ...scaling]}>
        <ErrorField inputs={inputs} />
        <FieldInput field={own.dayShare} />
        <CentreFields inputs={inputs} names={behaviour} failure={failure} />
        {scaling.map((field) => (
          <FieldInput key={field.name} field={field} />
        ))}
      </Fold>
    </>
  );
}

export function PlanInputs(): JSX.Element {
  const hasDates = forecastTask.latest.value?.result.history.start !== null;
  return (
    <aside class="inputs" aria-label="Inputs">
      <ChannelChoice inputs={inputs} />
      <Source />
      <OwnInputsNote />
      <CentreFields inputs={inputs} names={["handleSeconds", ...channelNames]} />
      {hasOwnHandle.value && fields.handleSeconds.isTyped && (
        <Switch setting={own.prefersOwnHandle}>Periods with their own keep it</Switch>
      )}
      <fieldset>
        <legend>Goal</legend>
        <GoalFields inputs={inputs} />
      </fieldset>
      {hasDates && <OpeningHours />}
      {hasDates && (
        <Fold title="Holidays, special days" fields={own.weekdayShrinkage} holds={placeField}>
          {(isMadeHere() || study.value?.judged === "ours") && <Holidays />}
          <DayMarks />
          {own.weekdayShrinkage.map((field) => (
            <FieldInput key={field.name} field={field} />
          ))}
        </Fold>
      )}
      <More />
    </aside>
  );
}
