import { computed } from "@preact/signals";
import type { History } from "busyness-calculator";
import { isRecord, isText, kept } from "../state/kept";
import { dayMs } from "../text/format";
import { isOfTotals } from "./error-study";
import { total } from "./forecast";
import { origin } from "./origin";
import type { PlanRequest } from "./plan";
import { freshPlan } from "./plan";
import { sources } from "./source";

/** The plans that were sent on, kept so that they can be set beside what happened. */

export interface KeptWeek extends Pick<PlanRequest, "horizon" | "goal" | "span"> {
  queue: string;
  /** On the phones. */
  agents: number[];
  /** Whether they are those of a rota, and not the bare need. */
  isRota?: boolean;
  /** Whether it was never downloaded or saved. */
  isOnlySeen?: boolean;
}

const isKeptWeek = (value: unknown): boolean =>
  isRecord(value) &&
  isText(value.queue) &&
  isRecord(value.goal) &&
  Array.isArray(value.agents) &&
  isRecord(value.horizon) &&
  Array.isArray(value.horizon.start);

export const keptWeeks = kept<KeptWeek[]>("keptWeeks", [], (value) => Array.isArray(value) && value.every(isKeptWeek));

/** About half a megabyte, which leaves room in the browser's storage. That is over a year of an office's half-hours. */
const mostPeriodsKept = 10_000;

export const spanOf = ({ horizon: { start } }: Pick<KeptWeek, "horizon">): [first: number, last: number] => [
  start?.[0] ?? 0,
  start?.[start.length - 1] ?? 0,
];

function overlaps(a: KeptWeek, b: KeptWeek): boolean {
  const [[aFirst, aLast], [bFirst, bLast]] = [spanOf(a), spanOf(b)];
  return a.queue === b.queue && aFirst <= bLast && bFirst <= aLast;
}

/** A copy as it will be stored. The made-up example, and a plan without real dates, are not worth keeping. */
function currentWeek(agents?: number[]): KeptWeek | undefined {
  const shown = freshPlan.value;
  if (!shown?.periods.start || shown.isAverageMonth || (origin.value === "total" && !total.isTyped)) return undefined;
  const { horizon, goal, span, periods, plan } = shown;
  return JSON.parse(
    JSON.stringify({
      queue: periods.queue,
      horizon,
      goal,
      span,
      agents: agents ?? plan.agents,
      isRota: agents && true,
    }),
  );
}

/** In place of any earlier plan for its days. */
function keep(week: KeptWeek): void {
  // A plan for the rest of a week does not stand for the days that are over.
  const left = keptWeeks.value.filter((each) => !overlaps(each, week) || spanOf(each)[0] < spanOf(week)[0]);
  const all = [...left, week];
  const periodsFrom = (first: number): number => all.slice(first).reduce((sum, each) => sum + each.agents.length, 0);
  keptWeeks.value = all.filter((_, i) => periodsFrom(i) <= mostPeriodsKept);
}

/** Keeps the plan on the page. `agents` stand in for the bare need. */
export function keepPlannedWeek(agents?: number[]): void {
  const week = currentWeek(agents);
  if (week) keep(week);
}

/** Saving keeps the plan too, but a rota that was sent on says better who will work. */
export function keepSavedWeek(): void {
  const week = currentWeek();
  if (week && !keptWeeks.value.some((each) => each.isRota && overlaps(each, week))) keep(week);
}

function hasCallsIn(history: History | undefined, [first, last]: [number, number]): boolean {
  const length = (history?.periodMinutes || 1) * 60_000;
  return Boolean(
    history?.start?.some((time, i) => time + length > first && time <= last && (history.actual[i] ?? 0) > 0),
  );
}

/** A plan that was only looked at is better than none to set beside the actuals. A later look replaces it until they come. */
export function keepSeenWeek(): void {
  const week = currentWeek();
  const isFinal = (each: KeptWeek): boolean => !each.isOnlySeen || pastWeeks.value.includes(each);
  if (week && !keptWeeks.value.some((each) => overlaps(each, week) && isFinal(each)))
    keep({ ...week, isOnlySeen: true });
}

/** The kept plans of the open queue for which its history has actual calls, the latest first. */
export const pastWeeks = computed((): KeptWeek[] => {
  const history = sources.history.queue.value;
  // A week's or a month's total cannot be set beside a plan's days.
  if (isOfTotals(history)) return [];
  return keptWeeks.value
    .filter((week) => (week.queue === history?.name || !sources.history.hasQueues) && hasCallsIn(history, spanOf(week)))
    .sort((a, b) => spanOf(b)[0] - spanOf(a)[0]);
});

/** Whether the history goes on for days after the last of those plans. */
export const hasUnplannedDays = computed((): boolean => {
  const [latest] = pastWeeks.value;
  return Boolean(
    latest && hasCallsIn(sources.history.queue.value, [latest.span?.to ?? spanOf(latest)[1] + dayMs, Infinity]),
  );
});
