import type { JSX } from "preact";
import { DropZone } from "../files/drop-zone";
import { hasActuals, historySource, measuredFrom } from "../forecast-error/study";
import * as centre from "../state/centre";
import { Choice, NumberInput, Switch } from "../ui/controls";
import { Fold } from "../ui/fold";
import { isoDay, number } from "../ui/format";
import { BiasInput, ErrorInput, LevelInputs, MoreGoalInputs, moreGoalFields, refusalFor } from "../ui/shared-inputs";
import {
  fileMinutes,
  firstDay,
  firstDayOrNextMonday,
  forecastSource,
  openPeriods,
  origin,
  pattern,
  total,
  totalPer,
} from "./forecast";
import * as state from "./state";

export const originNames = {
  total: "A total",
  file: "A file",
  open: "My history’s unfilled periods",
  baseline: "My history’s baseline, a week on",
};

function TotalInputs(): JSX.Element {
  const help = pattern.value
    ? `Spread over the pattern of ${historySource.title.value}.`
    : "Spread over a default pattern: weekdays 08:00–18:00, with peaks at 10:30 and 14:30.";
  return (
    <>
      <NumberInput field={total} help={help} />
      <div class="two">
        <Choice label="For" setting={totalPer} names={{ day: "A day", week: "A week", month: "A month" }} />
        <div class="field stacked">
          <label for="first-day">
            {totalPer.value === "week" ? "From" : totalPer.value === "day" ? "On" : "That holds"}
          </label>
          <input
            id="first-day"
            type="date"
            value={firstDay.value || isoDay(firstDayOrNextMonday())}
            onChange={(event) => {
              firstDay.value = event.currentTarget.value;
            }}
          />
        </div>
      </div>
    </>
  );
}

function HandleInput(): JSX.Element {
  const seen = historySource.queue.value?.summary.handleSeconds;
  const offer = seen && Math.round(seen) !== centre.handle.typed && (
    <button type="button" class="link" onClick={() => centre.handle.set(Math.round(seen))}>
      Use the history’s {number(seen)} s
    </button>
  );
  return <NumberInput field={centre.handle} help={<>For periods with none of their own. {offer}</>} />;
}

export function PlanInputs(): JSX.Element {
  const available = {
    total: true,
    file: true,
    open: openPeriods.value,
    baseline: pattern.value && hasActuals(pattern.value),
  };
  const names = Object.fromEntries(
    Object.entries(originNames).filter(([key]) => available[key as keyof typeof available] || key === origin.value),
  );
  const failure = state.plans.failure.value;
  return (
    <aside class="inputs" aria-label="Inputs">
      <fieldset>
        <legend>Forecast</legend>
        <Choice label="Take it from" setting={origin} names={names} />
        {origin.value === "total" && <TotalInputs />}
        {origin.value === "file" && <DropZone source={forecastSource} button="Choose a forecast" />}
        {origin.value === "file" && forecastSource.queue.value?.periodMinutes === null && (
          <NumberInput field={fileMinutes} />
        )}
        <HandleInput />
      </fieldset>
      <fieldset>
        <legend>Goal</legend>
        <LevelInputs />
      </fieldset>
      <Fold title="More goals, and shrinkage" fields={[...moreGoalFields, state.periodLimit.value, state.hoursPerWeek]}>
        <Switch setting={state.isDayGoal}>Meet the goal over the whole day, with the fewest hours</Switch>
        {state.isDayGoal.value && <NumberInput field={state.periodLimit.value} />}
        <MoreGoalInputs />
        <NumberInput field={state.hoursPerWeek} />
      </Fold>
      <Fold
        title="Error, patience, absence"
        fields={[centre.errorPercent, centre.patience, centre.absence, centre.bias, state.dayShare]}
      >
        <ErrorInput historyName={measuredFrom.value} />
        {!state.measured.value && <NumberInput field={state.dayShare} />}
        <BiasInput />
        <NumberInput field={centre.patience} refusal={refusalFor(failure, centre.patience)} />
        <NumberInput field={centre.absence} />
      </Fold>
      <Fold title="Scale the forecast" fields={[state.volumeChange, state.handleChange]}>
        <NumberInput field={state.volumeChange} />
        <NumberInput field={state.handleChange} />
      </Fold>
    </aside>
  );
}
