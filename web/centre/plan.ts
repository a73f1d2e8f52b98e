import { computed, type ReadonlySignal } from "@preact/signals";
import type { Explanation, Horizon, StaffingGoal } from "busyness-calculator";
import { Task } from "../engine/task";
import { allValid } from "../state/field";
import { kept, keptChoice } from "../state/kept";
import { isoDay, now, shortDay, weekdayOf, weekdays } from "../text/format";
import { editedCalls, editedHandle, editedShrinkage, planEdits } from "./edits";
import { type Forecast, fileMinutes, forecastTask, totalPer } from "./forecast";
import { origin } from "./origin";
import { namePeriods, type Periods } from "./periods";
import * as inputs from "./plan-inputs";
import { ifKnown, study, studyTask } from "./study";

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

/** The history's own error model, unless another error was entered. */
function errorModel({ history }: Forecast): Pick<Horizon, "alpha" | "dayShare"> {
  const diagnosis = ifKnown(study.value?.diagnosis);
  const dayShare =
    diagnosis && inputs.dayShare.origin.source === "measured" ? diagnosis.dayShare : inputs.dayShare.value;
  if (!diagnosis || fields.alpha.origin.source !== "measured")
    return { alpha: fields.alpha.optional ?? null, dayShare };
  // A rule by volume or time fits only periods like the history's.
  const fits = history.start && history.periodMinutes === study.value?.history.periodMinutes;
  const by = (fits && ifKnown(study.value?.backtest)?.alphaBy) || "constant";
  return { alpha: diagnosis.planningAlpha[by], dayShare };
}

/** A bias measured in the user's own forecast is no fault of one made here. */
export const isOthersBias = computed(
  () => origin.value === "baseline" && fields.bias.origin.source === "measured" && !study.value?.usesBaseline,
);

const periods = computed(() => {
  const history = forecastTask.current?.history;
  return history && namePeriods(history, history.periodMinutes ?? fileMinutes.value);
});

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
function askForPlan(): PlanRequest | undefined {
  const [forecast, named, goal] = [forecastTask.current, periods.value, inputs.planInputs.goal.value];
  if (!forecast || !named || !goal || studyTask.isPending.value) return undefined;
  if (!inputs.planInputs.isValid || !allValid(fileMinutes, inputs.dayShare, ...inputs.planFields.value))
    return undefined;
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
      patienceSeconds: fields.patienceSeconds.optional ?? null,
      targetSeconds: fields.targetSeconds.value,
      absence: fields.absence.optional,
      ...errorModel(forecast),
    },
    goal: {
      ...goal,
      shrinkage: keys.map(shrinkageAt),
      minAgents: inputs.minAgents.optional,
      hoursPerWeek: inputs.hoursPerWeek.value,
      ...(inputs.isDayGoal.value && { dayLevel: goal.level, level: inputs.periodLimit.value.value }),
    },
  };
}

export const planTask = new Task<PlanRequest, Explanation>(askForPlan, ({ horizon, goal }, { engine, progress }) =>
  engine.explainPlan(horizon, goal, progress),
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

/** The part of a plan's request that is about one day. */
export function oneDay({ horizon, goal }: PlanRequest, day: Day): Pick<PlanRequest, "horizon" | "goal"> {
  const today = (column: ArrayLike<number>): number[] => day.periods.map((i) => column[i] ?? 0);
  return {
    horizon: {
      ...horizon,
      forecast: today(horizon.forecast),
      handleSeconds: today(horizon.handleSeconds),
      start: horizon.start && today(horizon.start),
    },
    goal: { ...goal, shrinkage: today(goal.shrinkage) },
  };
}
