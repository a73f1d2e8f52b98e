import { computed, type ReadonlySignal } from "@preact/signals";
import type { Explanation, Horizon, StaffingGoal } from "busyness-calculator";
import { Task } from "../engine/task";
import { allValid } from "../state/field";
import { kept, keptChoice } from "../state/kept";
import { view } from "../state/view";
import { dayMs, isoDay, now, shortDay, weekdayOf, weekdays } from "../text/format";
import { aheadTask } from "./ahead";
import { calibrationTask } from "./calibration";
import { editedCalls, editedHandle, editedShrinkage, planEdits } from "./edits";
import { type Forecast, fileMinutes, forecastTask, totalPer } from "./forecast";
import { isMadeHere, origin } from "./origin";
import { namePeriods, type Periods } from "./periods";
import * as inputs from "./plan-inputs";
import { errorModel, study, studyTask } from "./study";

const { fields } = inputs.planInputs;

export interface PlanRequest {
  horizon: Horizon & { forecast: number[]; handleSeconds: number[] };
  goal: StaffingGoal & { shrinkage: number[] };
  periods: Periods;
  /** Each period's figures before edits and scaling. */
  given: { calls: number[]; handleSeconds: number[]; shrinkage: number[] };
  callsOutside: number;
  /** A typical week, which stands for any week of a month. */
  isAverageMonth: boolean;
}

/** Whether the plan's forecast was made here, but its error was measured on the user's own. */
export const isOthersError = computed(
  () => isMadeHere() && fields.alpha.origin.source === "measured" && study.value?.judged === "theirs",
);
/** A bias measured in the user's own forecast is no fault of one made here. */
export const isOthersBias = computed(
  () => origin.value === "baseline" && fields.bias.origin.source === "measured" && study.value?.judged === "theirs",
);

/** For each period, its day's error against the one that was judged. */
function errorByLead({ start }: Periods): number[] | undefined {
  const days = study.value?.judged === "ours" && isMadeHere() ? aheadTask.current?.outlook?.days : undefined;
  const added = new Map(days?.map(({ day, addedVariance }) => [day, addedVariance]));
  return days && start?.map((time) => added.get(Math.floor(time / dayMs) * dayMs) ?? 0);
}

/** The history's own error model in full, where the fields hold only its summary. */
function measuredError(
  { history }: Forecast,
  periods: Periods,
): Partial<Pick<Horizon, "alpha" | "dayShare" | "addedVariance">> {
  const model = errorModel.value;
  if (!model) return {};
  const dayShare = inputs.dayShare.origin.source === "measured" ? { dayShare: model.dayShare } : {};
  if (fields.alpha.origin.source !== "measured") return dayShare;
  // A rule by volume or time fits only periods like the history's.
  const fits = history.start && history.periodMinutes === study.value?.history.periodMinutes;
  return { ...dayShare, alpha: fits ? model.alpha : model.constantAlpha, addedVariance: errorByLead(periods) };
}

function givenFigures({ history }: Forecast, { start, keys }: Periods): PlanRequest["given"] {
  const overridesOwn = fields.handleSeconds.isTyped && !inputs.prefersOwnHandle.value;
  const onWeekday = inputs.weekdayShrinkage.map((field) => field.optional);
  const [handle, shrinkage] = [fields.handleSeconds.value, fields.shrinkage.optional ?? 0];
  return {
    calls: Array.from(history.forecast),
    handleSeconds: Array.from(history.handleSeconds, (own) => (overridesOwn ? handle : own || handle)),
    shrinkage: keys.map((_, i) => (start ? onWeekday[weekdayOf(start[i] ?? 0)] : undefined) ?? shrinkage),
  };
}

/** Undefined while anything typed is wrong, or anything that the plan rests on is still being worked out. */
export function askForPlan(forecast: Forecast | undefined): PlanRequest | undefined {
  const goal = inputs.planInputs.goal.value;
  if (!forecast || !goal || studyTask.isPending.value || calibrationTask.isPending.value) return undefined;
  if (!inputs.planInputs.isValid || !allValid(fileMinutes, inputs.dayShare, ...inputs.planFields.value))
    return undefined;
  const named = namePeriods(forecast.history, forecast.history.periodMinutes ?? fileMinutes.value);
  const { keys } = named;
  if (keys.some((key) => planEdits.some((column) => column.problem(key)))) return undefined;

  const given = givenFigures(forecast, named);
  const callScale =
    (1 + (inputs.volumeChange.optional ?? 0)) * (1 + (isOthersBias.value ? 0 : (fields.bias.optional ?? 0)));
  const handleScale = 1 + (inputs.handleChange.optional ?? 0);
  const shrinkageAt = (key: string, i: number): number => {
    const percent = editedShrinkage.value(key);
    return percent === undefined ? (given.shrinkage[i] ?? 0) : percent / 100;
  };
  return {
    periods: named,
    given,
    callsOutside: forecast.callsOutside,
    isAverageMonth: origin.value === "total" && totalPer.value === "averageMonth",
    horizon: {
      forecast: keys.map((key, i) => callScale * (editedCalls.value(key) ?? (given.calls[i] || 0))),
      handleSeconds: keys.map((key, i) => handleScale * (editedHandle.value(key) ?? given.handleSeconds[i] ?? 0)),
      start: named.start,
      periodMinutes: named.minutes,
      ...inputs.planInputs.model,
      dayShare: inputs.dayShare.value,
      ...measuredError(forecast, named),
    },
    goal: {
      ...goal,
      shrinkage: keys.map(shrinkageAt),
      atLeastErlangC: !inputs.isChecked.value && !inputs.liftsFloor.value,
      minAgents: inputs.minAgents.optional,
      hoursPerWeek: inputs.hoursPerWeek.value,
      ...(inputs.isDayGoal.value && { dayLevel: goal.level, level: inputs.periodLimit.value.value }),
    },
  };
}

export const planTask = new Task<PlanRequest, Explanation>(
  () => askForPlan(forecastTask.current),
  ({ horizon, goal }, { engine, progress }) => engine.explainPlan(horizon, goal, progress),
);

export interface Day {
  index: number;
  name: string;
  start: number | undefined;
  /** Positions in the horizon. */
  periods: number[];
  totals: Explanation["days"][number];
}

export type Planned = PlanRequest & Omit<Explanation, "days"> & { days: Day[] };

/** The last plan made, which may be out of date. */
export const planned: ReadonlySignal<Planned | undefined> = computed(() => {
  const latest = planTask.latest.value;
  if (!latest) return undefined;
  const { request, result } = latest;
  const days = result.days.map((totals, index): Day => {
    const start = request.periods.start?.[totals.first];
    const name =
      start === undefined ? `Day ${index + 1}` : request.isAverageMonth ? weekdays[weekdayOf(start)] : shortDay(start);
    const members = Array.from({ length: totals.end - totals.first }, (_, i) => totals.first + i);
    return { index, name: name ?? "", start, periods: members, totals };
  });
  return { ...request, ...result, days };
});

/** All further work starts from this, so that it goes out of date when the plan does. */
export const freshPlan = computed(() => (planTask.isFresh.value ? planned.value : undefined));

/** The level that a whole day is judged by. */
export const headlineLevel = ({ dayLevel, level }: StaffingGoal): number => dayLevel ?? level;

export const planTab = keptChoice("planTab", ["need", "shifts", "today", "cost"]);

/** The plan, while this tab of it is open. A tab's work waits until somebody looks. */
export const planOn = (tab: typeof planTab.value): Planned | undefined =>
  view.value === "plan" && planTab.value === tab ? freshPlan.value : undefined;

/** Null until a day is picked. */
export const selectedDay = kept<number | null>("planDay", null, (value) => value === null || Number.isInteger(value));

/** The day picked; or today, if it is in the plan; or the first with calls. */
export function dayOf({ days }: Planned): Day | undefined {
  return (
    days[selectedDay.value ?? -1] ??
    days.find(({ start }) => start !== undefined && isoDay(start) === isoDay(now())) ??
    days.find(({ totals }) => totals.calls > 0) ??
    days[0]
  );
}

/** The part of a plan's request that is about these periods. */
export function partOf({ horizon, goal }: PlanRequest, periods: number[]): Pick<PlanRequest, "horizon" | "goal"> {
  const part = (column: ArrayLike<number>): number[] => periods.map((i) => column[i] ?? 0);
  return {
    horizon: {
      ...horizon,
      forecast: part(horizon.forecast),
      handleSeconds: part(horizon.handleSeconds),
      start: horizon.start && part(horizon.start),
      addedVariance: horizon.addedVariance && part(horizon.addedVariance),
    },
    goal: { ...goal, shrinkage: part(goal.shrinkage) },
  };
}
