import { computed, effect } from "@preact/signals";
import type { History, OpeningHours, PlanOutcome } from "busyness-calculator";
import { keepsOwnPeriods } from "../compat/switches";
import { Task, type Work } from "../engine/task";
import { planChannel } from "../state/channel";
import { allValid, Field } from "../state/field";
import { isText, kept, keptChoice, keptFlag } from "../state/kept";
import { view } from "../state/view";
import { dayMs, isoDay, now, weekdayOf } from "../text/format";
import { aheadTask, type ComingPeriods, type Week, weekToPlan } from "./coming-weeks";
import { closedDays } from "./day-marks";
import { hasTypedCells } from "./edits";
import { timeZone } from "./holidays";
import { chosenHours, measuredHours, type TypedHours, typedHours } from "./hours";
import { isMadeHere, origin } from "./origin";
import { hasActuals, hasForecast, isReading, sources } from "./source";

export const total = new Field("planTotal", {
  label: "Calls",
  unit: "calls",
  help: "",
  initial: "12000",
  kind: "number",
  min: 0,
  max: 1e8,
});
export const totalPer = keptChoice("planTotalPer", ["week", "day", "averageMonth", "month"]);
export const isEven = keptFlag("isEven");
/** As yyyy-mm-dd. Blank means next Monday. */
export const firstDay = kept("planFirstDay", "", isText);

export const fileMinutes = new Field("planPeriodMinutes", {
  label: "Period",
  unit: "min",
  help: "The file does not show how long its periods are.",
  initial: "30",
  kind: "number",
  min: 1,
  max: 1440,
});

export function firstDayOrNextMonday(): number {
  const chosen = Date.parse(firstDay.value);
  const today = Date.parse(isoDay(now()));
  return chosen > Date.UTC(1970, 0) && chosen < Date.UTC(2099, 0) ? chosen : today + (7 - weekdayOf(today)) * dayMs;
}

// Typed cells are kept by date, so "next Monday" must stop moving once there are any.
effect(() => {
  if (origin.value === "total" && firstDay.value === "" && hasTypedCells())
    firstDay.value = isoDay(firstDayOrNextMonday());
});

const hasTimesOfDay = ({ start, periodMinutes }: History): boolean =>
  Boolean(start && periodMinutes && periodMinutes < 1440);

export const pattern = computed(() => {
  const history = sources.history.queue.value;
  return history && (hasTimesOfDay(history) || (keepsOwnPeriods.value && history.start && history.periodMinutes))
    ? history
    : undefined;
});

/** A history's own forecast for the periods after its last actual, if it has one. */
export function openPeriodsOf(history: History | undefined): History | undefined {
  const from = (history?.actual.findLastIndex((calls) => !Number.isNaN(calls)) ?? 0) + 1;
  if (!history?.forecast.subarray(from).some((calls) => calls > 0)) return undefined;
  const { name, periodMinutes, summary, start, forecast, actual, handleSeconds } = history;
  return {
    name,
    periodMinutes,
    summary,
    start: start?.slice(from) ?? null,
    forecast: forecast.slice(from),
    actual: actual.slice(from),
    handleSeconds: handleSeconds.slice(from),
  };
}

export const openPeriods = computed(() => openPeriodsOf(sources.history.queue.value));

/** A file that was chosen as the forecast is one, whatever its calls are called. */
export const asForecast = (file: History): History => (hasForecast(file) ? file : { ...file, forecast: file.actual });

const fileForecast = computed(() => sources.forecast.queue.value && asForecast(sources.forecast.queue.value));

type Calls =
  | { total: number; per: typeof totalPer.value; day: number; isEven: boolean }
  | { periods: ComingPeriods; firstDay?: number; lastDay?: number };

interface Request {
  calls: Calls;
  /** What the usual hours are measured on, and its name. */
  shape: History | undefined;
  from: string | undefined;
  typed: TypedHours;
  /** Whether the calls are laid out on opening hours even if none were typed. */
  needsHours: boolean;
  closedDays: number[];
  /** Emails that come while the centre is closed are not lost. */
  carriesOver: boolean;
  timeZone: string | undefined;
}

export interface Forecast {
  history: History;
  usualHours: OpeningHours | null;
  /** Whether opening hours decided its periods. */
  hasHours: boolean;
  callsOutside: number;
  /** Its length, where that is whole weeks. Closed days count, though it has no periods for them. */
  weeks?: number;
  /** The days that were asked for, closed ones too. */
  span?: PlanOutcome["span"];
}

function callsAsked(span: Week | undefined): Pick<Request, "calls" | "shape" | "from" | "needsHours"> | undefined {
  const from = (origin.value === "file" ? sources.forecast : sources.history).title.value;
  const fromHistory = { shape: pattern.value, from, needsHours: !keepsOwnPeriods.value };
  if (isMadeHere()) {
    const periods = aheadTask.current?.periods;
    return periods && span && { ...fromHistory, calls: { periods, firstDay: span.firstDay, lastDay: span.lastDay } };
  }
  if (origin.value === "total") {
    const calls = { total: total.value, per: totalPer.value, day: firstDayOrNextMonday(), isEven: isEven.value };
    return allValid(total) ? { ...fromHistory, calls } : undefined;
  }
  const periods = origin.value === "file" ? fileForecast.value : openPeriods.value;
  return (
    periods && {
      calls: { periods },
      shape: periods,
      from,
      needsHours: fromHistory.needsHours && !hasTimesOfDay(periods),
    }
  );
}

export async function makeForecast(
  { calls, shape, typed, needsHours, closedDays, carriesOver, timeZone }: Request,
  { engine }: Work,
): Promise<Forecast> {
  const usualHours = shape ? await engine.usualHours(shape) : null;
  const hasHours = needsHours || typed.some(Boolean);
  const layout = { hours: hasHours ? chosenHours(typed, usualHours) : undefined, closedDays };
  if ("total" in calls) {
    const history = await engine.spread({ ...calls, ...layout, pattern: shape });
    const isWeek = calls.per === "week" || calls.per === "averageMonth";
    return { history, usualHours, hasHours, callsOutside: 0, weeks: isWeek ? 1 : undefined };
  }
  const {
    periods: { closedHolidays = [], ...periods },
    ...days
  } = calls;
  if (!periods.start || !periods.periodMinutes)
    return { history: periods, usualHours, hasHours: false, callsOutside: 0 };
  const { forecast, callsOutside } = await engine.layOut(periods, {
    ...layout,
    ...days,
    closedDays: [...closedDays, ...closedHolidays],
    carriesOver,
    timeZone,
  });
  const { firstDay: from = periods.start[0] ?? 0, lastDay: to = periods.start.at(-1) ?? 0 } = days;
  const length = Math.floor(to / dayMs) - Math.floor(from / dayMs) + 1;
  // A file for Monday to Friday is for a week.
  const weeks = length % 7 === 0 ? length / 7 : length === 5 || length === 6 ? 1 : undefined;
  const span = days.firstDay === undefined ? undefined : { from, to: (Math.floor(to / dayMs) + 1) * dayMs };
  return { history: forecast, usualHours, hasHours, callsOutside, weeks, span };
}

/** Forecast error needs the plan too, for the error's price. */
export const isPlanWanted = computed(
  () => view.value === "plan" || (view.value === "forecastError" && sources.history.queue.value !== undefined),
);

/** `span` is the days wanted of a forecast that is made here. */
export function askForForecast(span: Week | undefined): Request | undefined {
  if (!isPlanWanted.value || isReading.value) return undefined;
  const [asked, typed] = [callsAsked(span), typedHours()];
  const carriesOver = planChannel.value === "email";
  return asked && typed && { ...asked, typed, closedDays: closedDays.value, carriesOver, timeZone: timeZone.value };
}

export const forecastTask: Task<Request, Forecast> = new Task<Request, Forecast>(
  () => askForForecast(weekToPlan.value),
  makeForecast,
);

effect(() => {
  const { result, request } = forecastTask.latest.value ?? {};
  measuredHours.value =
    result?.usualHours && request?.from ? { hours: result.usualHours, from: request.from } : undefined;
});

/** The work that comes before a plan, in order. */
export const planPrelude = computed(() => (isMadeHere() ? [aheadTask, forecastTask] : [forecastTask]));

/** False if the file that the plan is made from is not there, or has nothing to plan. */
export const hasCalls = computed(() => {
  const history = sources.history.queue.value;
  const there = isMadeHere()
    ? history && hasActuals(history)
    : origin.value === "file"
      ? fileForecast.value
      : origin.value === "total" || openPeriods.value;
  return isReading.value || Boolean(there);
});
