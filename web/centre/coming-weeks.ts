import { computed } from "@preact/signals";
import type { ForecastOptions, History, Outlook } from "busyness-calculator";
import { usesFourWeekMean } from "../compat/switches";
import type { RemoteEngine } from "../engine/lane";
import { Task } from "../engine/task";
import { allValid, Field } from "../state/field";
import { isRecord, kept, keptDays } from "../state/kept";
import { dayMs } from "../text/format";
import { excludedDays, ifKnown, orReason } from "./error-study";
import { isMadeHere, origin } from "./origin";
import { hasActuals, sources } from "./source";

/** The forecast that is made here from the history's actual calls. */

const hasNumbers =
  (...names: string[]) =>
  (list: unknown): boolean =>
    Array.isArray(list) && list.every((each) => isRecord(each) && names.every((name) => Number.isFinite(each[name])));

export const closedDays = keptDays("closedDays");
export const likeDays = kept<{ day: number; like: number }[]>("likeDays", [], hasNumbers("day", "like"));
export const scaleDays = kept<{ day: number; days: number; factor: number }[]>(
  "scaleDays",
  [],
  hasNumbers("day", "days", "factor"),
);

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
  { label: "Weeks ahead", unit: "", help: "Up to 78.", initial: "8", kind: "whole", min: 1, max: 78 },
  undefined,
  undefined,
  // Hiring takes months to bear fruit.
  () => (peopleInPost.text.value.trim() ? "52" : undefined),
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

export interface Ahead {
  periods: History;
  weeks: Week[];
  /** Missing where the four-week mean stands in. */
  outlook?: Outlook;
}

interface Request {
  history: History;
  isMeanOnly: boolean;
  weeks: number;
  options: Omit<ForecastOptions, "daysAhead">;
}

const mostDaysAhead = 550;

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
  const made = ifKnown(
    isMeanOnly ? undefined : await engine.forecast(history, { ...options, daysAhead }).catch(orReason),
  );
  if (!made) return fourWeekMean(request, engine);
  const { outlook, alpha: _, ...periods } = made;
  const whole = outlook.weeks.filter(({ days }) => days === 7).slice(0, weeks);
  const shown = outlook.weeks.filter((week, i) => week.openDays > 0 && (i === 0 || whole.includes(week)));
  return {
    periods,
    outlook,
    weeks: shown.map((range) => ({ firstDay: range.day, lastDay: range.day + (range.days - 1) * dayMs, range })),
  };
}

export const aheadTask = new Task<Request, Ahead>(() => {
  const history = sources.history.queue.value;
  if (!history || !hasActuals(history) || !isMadeHere() || !allValid(weeksAhead)) return undefined;
  const marks = { closedDays: closedDays.value, likeDays: likeDays.value, scaleDays: scaleDays.value };
  const options = { ...marks, excludeDays: excludedDays.value, blend: origin.value === "blend" };
  return { history, isMeanOnly: usesFourWeekMean.value, weeks: weeksAhead.value, options };
}, lookAhead);

export const weekToPlan = computed((): Week | undefined => {
  const weeks = aheadTask.latest.value?.result.weeks ?? [];
  return (
    weeks.find(({ firstDay }) => firstDay === plannedWeek.value) ??
    weeks.find(({ range }) => range?.days === 7) ??
    weeks[0]
  );
});
