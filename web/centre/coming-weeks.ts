import { computed } from "@preact/signals";
import type { ForecastOptions, History, Outlook, Place } from "busyness-calculator";
import { usesFourWeekMean } from "../compat/switches";
import type { RemoteEngine } from "../engine/lane";
import { Task } from "../engine/task";
import { allValid, Field } from "../state/field";
import { kept } from "../state/kept";
import { dayMs } from "../text/format";
import { typedText } from "../text/typed-value";
import { closedDays, likeDays, scaleDays } from "./day-marks";
import { excludedDays, ifKnown, isOfTotals, orReason } from "./error-study";
import { type Calendar, calendar, holidayEffects, holidaysFor, mostDaysAhead, timeZone } from "./holidays";
import { chosenHours, typedHours } from "./hours";
import { isMadeHere, origin } from "./origin";
import { hasActuals, sources } from "./source";

/** The forecast that is made here from the history's actual calls. */

export const growth: Field = new Field(
  "growth",
  {
    label: "Growth a year",
    unit: "%",
    help: "Measuring it takes 14 months of history.",
    initial: "",
    blank: "none",
    kind: "percent",
    min: -90,
    max: 900,
  },
  () => {
    const [found, from] = [aheadTask.latest.value?.result.outlook?.growth.found, sources.history.title.value];
    return typeof found === "number" && from ? { text: typedText(Math.round(1000 * found) / 10), from } : undefined;
  },
);

export const mostWeeksAhead = 78;

export const peopleInPost = new Field("peopleInPost", {
  label: "FTE in post",
  unit: "",
  help: "Trained people, at the start of the first week.",
  initial: "",
  blank: "?",
  kind: "number",
  min: 0,
  max: 1e5,
});
export const weeksAhead = new Field(
  "weeksAhead",
  { label: "Weeks ahead", unit: "", help: "Up to 78.", initial: "8", kind: "whole", min: 1, max: mostWeeksAhead },
  undefined,
  undefined,
  // Hiring takes months to bear fruit, and weekly or monthly totals are for planning a year.
  () => (peopleInPost.text.value.trim() || isOfTotals(sources.history.queue.value) ? "52" : undefined),
);
/** The first day of the week being planned. Null means the first whole week. */
export const plannedWeek = kept<number | null>(
  "plannedWeek",
  null,
  (value) => value === null || Number.isFinite(value),
);

export interface Week {
  firstDay: number;
  lastDay: number;
  /** Of its calls. */
  range?: Outlook["weeks"][number];
}

/** Opening hours must not put periods back on the holidays on which a forecast made here is closed. */
export type ComingPeriods = History & { closedHolidays?: number[] };

export interface Ahead {
  periods: ComingPeriods;
  place?: Place;
  weeks: Week[];
  /** Missing where the four-week mean stands in. */
  outlook?: Outlook;
}

interface Request {
  history: History;
  isMeanOnly: boolean;
  weeks: number;
  calendar: Calendar;
  options: Omit<ForecastOptions, "daysAhead">;
}

async function fourWeekMean({ history, options: { excludeDays } }: Request, engine: RemoteEngine): Promise<Ahead> {
  const { start, actual, periodMinutes, name } = history;
  // The week ahead starts after the last day with actual calls, not after any forecast that the file already has.
  const end = actual.findLastIndex((calls) => !Number.isNaN(calls)) + 1;
  const past = { name, periodMinutes, start: start?.slice(0, end), actual: actual.slice(0, end) };
  const periods = await engine.baseline(past, { daysAhead: 7, excludeDays });
  const last = start?.[end - 1] ?? 0;
  return { periods, weeks: [{ firstDay: last + dayMs, lastDay: last + 7 * dayMs }] };
}

export async function lookAhead(request: Request, { engine }: { engine: RemoteEngine }): Promise<Ahead> {
  const { history, isMeanOnly, weeks, options } = request;
  // Up to six days pass before the first Monday.
  const daysAhead = Math.min(7 * weeks + 6, mostDaysAhead);
  if (isMeanOnly) return fourWeekMean(request, engine);
  const { place, holidays } = await holidaysFor(history, request.calendar, engine);
  const forecast = engine.forecast(history, { ...options, holidays, daysAhead });
  // Totals have no weekdays to take a mean of.
  const made = ifKnown(await (isOfTotals(history) ? forecast : forecast.catch(orReason)));
  if (!made) return fourWeekMean(request, engine);
  const { outlook, alpha: _, ...periods } = made;
  const whole = outlook.weeks.filter(({ days }) => days === 7).slice(0, weeks);
  const shown = outlook.weeks.filter((week, i) => week.openDays > 0 && (i === 0 || whole.includes(week)));
  return {
    periods: { ...periods, closedHolidays: outlook.holidays.flatMap(({ day, factor }) => (factor === 0 ? day : [])) },
    place,
    outlook,
    weeks: shown.map((range) => ({ firstDay: range.day, lastDay: range.day + (range.days - 1) * dayMs, range })),
  };
}

/** The latest actual calls of any of the file's queues. */
function lastExported(): number | undefined {
  const queues = sources.history.contents?.reading?.queues ?? [];
  const ends = queues.flatMap(({ start, actual }) => start?.[actual.findLastIndex((calls) => calls >= 0)] ?? []);
  return ends.length > 1 ? Math.max(...ends) : undefined;
}

export const aheadTask: Task<Request, Ahead> = new Task<Request, Ahead>(() => {
  const history = sources.history.queue.value;
  if (!history || !hasActuals(history) || !isMadeHere() || !allValid(weeksAhead)) return undefined;
  const typed = isOfTotals(history) ? typedHours() : [];
  if (!typed || (growth.isTyped && !allValid(growth))) return undefined;
  const options = {
    closedDays: closedDays.value,
    scaleDays: scaleDays.value,
    holidayEffects: holidayEffects.value,
    excludeDays: excludedDays.value,
    blend: origin.value === "blend",
    growth: growth.isTyped ? (growth.optional ?? 0) : undefined,
    timeZone: timeZone.value,
    exportedThrough: lastExported(),
    ...(isOfTotals(history) ? { hours: chosenHours(typed) } : { likeDays: likeDays.value }),
  };
  return { history, isMeanOnly: usesFourWeekMean.value, weeks: weeksAhead.value, calendar: calendar.value, options };
}, lookAhead);

export const weekToPlan = computed((): Week | undefined => {
  const weeks = aheadTask.latest.value?.result.weeks ?? [];
  return (
    weeks.find(({ firstDay }) => firstDay === plannedWeek.value) ??
    weeks.find(({ range }) => range?.days === 7) ??
    weeks[0]
  );
});

export const isLaterWeek = computed((): boolean => {
  const next = aheadTask.latest.value?.result.weeks.find(({ range }) => range?.days === 7);
  return Boolean(next && weekToPlan.value && weekToPlan.value.firstDay > next.firstDay);
});
