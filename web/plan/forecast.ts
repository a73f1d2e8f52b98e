import { computed, effect, type ReadonlySignal } from "@preact/signals";
import type { History } from "busyness-calculator";
import { Task } from "../engine/task";
import { Source } from "../files/source";
import { excludedDays, hasForecast, historySource } from "../forecast-error/study";
import { allValid, Field } from "../state/field";
import { isText, kept, keptChoice } from "../state/kept";
import { view } from "../state/view";
import { isoDay } from "../ui/format";
import { clearEdits, hasTypedCells } from "./cells";

/** Where the plan's forecast comes from. */
export const origin = keptChoice("planOrigin", ["total", "file", "open", "baseline"]);

export const total = new Field("planTotal", {
  label: "Total calls",
  unit: "calls",
  help: "",
  initial: "12000",
  kind: "number",
  min: 0,
  max: 1e8,
});
export const totalPer = keptChoice("planTotalPer", ["week", "day", "month"]);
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

export const forecastSource = new Source("forecast", () => {
  origin.value = "file";
  clearEdits();
});

export function firstDayOrNextMonday(): number {
  const now = new Date();
  const chosen = Date.parse(firstDay.value);
  return chosen > Date.UTC(1970, 0) && chosen < Date.UTC(2099, 0)
    ? chosen
    : Date.UTC(now.getFullYear(), now.getMonth(), now.getDate() + ((7 - now.getDay()) % 7) + 1);
}

// Typed cells are kept by date, so "next Monday" must stop moving once there are any.
effect(() => {
  if (origin.value === "total" && firstDay.value === "" && hasTypedCells())
    firstDay.value = isoDay(firstDayOrNextMonday());
});

export const pattern = computed(() => {
  const history = historySource.queue.value;
  return history?.start && history.periodMinutes ? history : undefined;
});

export const madeForecast = new Task(
  () => {
    if (view.value !== "plan") return undefined;
    if (origin.value === "baseline" && pattern.value)
      return { history: pattern.value, excludeDays: excludedDays.value };
    return origin.value === "total" && allValid(total)
      ? { total: total.value, per: totalPer.value, day: firstDayOrNextMonday(), pattern: pattern.value }
      : undefined;
  },
  async (request, { engine }) => {
    if (!request.history) return engine.spread(request);
    // The week ahead starts after the last day with actual calls, not after any forecast that the file already has.
    const { start, actual, periodMinutes, name } = request.history;
    const end = actual.findLastIndex((calls) => !Number.isNaN(calls)) + 1;
    const past = { name, periodMinutes, start: start?.slice(0, end), actual: actual.slice(0, end) };
    return engine.baseline(past, { daysAhead: 7, excludeDays: request.excludeDays });
  },
);

export interface Forecast {
  queue: string;
  periodMinutes: number;
  start: number[] | undefined;
  calls: number[];
  handleSeconds: number[];
}

function forecastOf(history: History, from = 0): Forecast {
  const part = (column: Float64Array): number[] => Array.from(column.subarray(from));
  return {
    queue: history.name,
    periodMinutes: history.periodMinutes ?? fileMinutes.value,
    start: history.start ? part(history.start) : undefined,
    calls: part(hasForecast(history) ? history.forecast : history.actual),
    handleSeconds: part(history.handleSeconds),
  };
}

function afterLastActual(history: History): Forecast | undefined {
  const from = history.actual.findLastIndex((calls) => !Number.isNaN(calls)) + 1;
  return history.forecast.subarray(from).some((calls) => calls > 0) ? forecastOf(history, from) : undefined;
}

export const openPeriods = computed(() => historySource.queue.value && afterLastActual(historySource.queue.value));

/** Before edits and scaling. */
export const forecast: ReadonlySignal<Forecast | undefined> = computed(() => {
  if (origin.value === "open") return openPeriods.value;
  if (origin.value === "file") return forecastSource.queue.value && forecastOf(forecastSource.queue.value);
  const made = madeForecast.latest.value;
  if (!made || Boolean(made.request.history) !== (origin.value === "baseline")) return undefined;
  return origin.value === "baseline" ? pattern.value && afterLastActual(made.result) : forecastOf(made.result);
});
