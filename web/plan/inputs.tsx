import type { JSX } from "preact";
import { study } from "../centre/error-study";
import {
  fileMinutes,
  firstDay,
  firstDayOrNextMonday,
  forecastTask,
  isEven,
  openPeriods,
  total,
  totalPer,
} from "../centre/forecast";
import { origin } from "../centre/origin";
import { planTab, planTask } from "../centre/plan";
import { spanNames } from "../centre/plan-basis";
import * as own from "../centre/plan-inputs";
import { queueSource } from "../centre/queues";
import { rosterHasBreaks } from "../centre/roster";
import { shiftsFrom } from "../centre/shift-rules";
import { hasActuals, sources } from "../centre/source";
import { take } from "../files/intake";
import { QueueChoice } from "../files/reading";
import { reword, say } from "../state/channel";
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
import { OpeningHours } from "./hours";
import { WeekChoice } from "./weeks";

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

function CallInputs(): JSX.Element {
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
  const forecast = forecastTask.latest.value?.result.history;
  const hasOwnHandle = forecast?.handleSeconds.some((seconds) => seconds > 0);
  return (
    <fieldset>
      <legend>{say`Calls`}</legend>
      {origins.length > 1 && <Choice label="Plan from" setting={origin} names={Object.fromEntries(origins)} />}
      {queueSource.value && <QueueChoice source={queueSource.value} />}
      <WeekChoice />
      {origin.value === "total" && (
        <>
          <FieldInput
            field={total}
            help={
              <>
                Or{" "}
                <FileButton class="link" multiple onFiles={take}>
                  open a history or a forecast
                </FileButton>
                .
              </>
            }
          />
          <div class="two">
            <Choice label="In" setting={totalPer} names={spanNames} />
            {totalPer.value !== "averageMonth" && <FirstDay />}
          </div>
          <Switch setting={isEven}>Spread them evenly, with no peaks</Switch>
        </>
      )}
      {forecast?.periodMinutes === null && <FieldInput field={fileMinutes} />}
      <FieldInput
        field={fields.handleSeconds}
        help={hasOwnHandle && !fields.handleSeconds.isTyped ? "The mean. Each period uses its own." : undefined}
      />
      {hasOwnHandle && fields.handleSeconds.isTyped && (
        <Switch setting={own.prefersOwnHandle}>Periods with their own keep it</Switch>
      )}
      <CentreFields inputs={inputs} names={channelNames} />
    </fieldset>
  );
}

const besideBreaks =
  "All paid time off the phones. Leave out any paid breaks that you put in the shifts: they are counted there.";

export function PlanInputs(): JSX.Element {
  const failure = planTask.isFresh.value ? undefined : planTask.failure.value;
  const hasDates = forecastTask.latest.value?.result.history.start !== null;
  const placesBreaks = planTab.value === "shifts" && (shiftsFrom.value === "made" || rosterHasBreaks());
  const moreGoals = [
    ...moreGoalNames.map((name) => fields[name]).filter(inputs.uses),
    own.periodLimit.value,
    own.minAgents,
    own.hoursPerWeek,
  ];
  return (
    <aside class="inputs" aria-label="Inputs">
      <ChannelChoice inputs={inputs} />
      <CallInputs />
      <fieldset>
        <legend>Goal</legend>
        <GoalFields inputs={inputs} shrinkageHelp={placesBreaks ? reword(besideBreaks) : undefined} />
        {inputs.isEmail && <Choice label="The deadline counts" setting={own.deadline} names={own.deadlineNames} />}
      </fieldset>
      {hasDates && <OpeningHours />}
      {hasDates && (
        <Fold title="Closed days and other changes" fields={own.weekdayShrinkage}>
          <DayMarks />
          {own.weekdayShrinkage.map((field) => (
            <FieldInput key={field.name} field={field} />
          ))}
          <p class="help">For a single period, edit it in the day’s table under Need.</p>
        </Fold>
      )}
      <Fold title="More goals, and the minimum" fields={moreGoals}>
        {!inputs.isEmail && (
          <Switch setting={own.isDayGoal}>Meet the goal over the whole day, with the fewest hours</Switch>
        )}
        {own.isDayGoal.value && <FieldInput field={own.periodLimit.value} />}
        <FieldInput field={own.minAgents} />
        <MoreGoalFields inputs={inputs} failure={failure} />
        <FieldInput field={own.hoursPerWeek} />
      </Fold>
      <Fold
        title={inputs.isEmail ? "Error and absence" : "Error, patience, absence"}
        fields={[fields.errorPercent, fields.patienceSeconds, fields.absence, fields.bias, own.dayShare].filter(
          inputs.uses,
        )}
      >
        <ErrorField inputs={inputs} />
        <FieldInput field={own.dayShare} />
        <CentreFields
          inputs={inputs}
          names={[...errorDetails(inputs), "patienceSeconds", "extraSeconds", "absence"]}
          failure={failure}
        />
      </Fold>
      <Fold title="Scale the forecast" fields={[own.volumeChange, own.handleChange]}>
        <FieldInput field={own.volumeChange} />
        <FieldInput field={own.handleChange} />
      </Fold>
    </aside>
  );
}
