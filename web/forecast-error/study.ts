import { computed, effect } from "@preact/signals";
import type { Backtest, Diagnosis, Fit, History } from "busyness-calculator";
import { asFailure } from "../engine/errors";
import { Task } from "../engine/task";
import { Source } from "../files/source";
import { errorSource, setForecastError } from "../state/centre";
import { kept, keptFlag } from "../state/kept";

export const excludedDays = kept<number[]>(
  "excludedDays",
  [],
  (value) => Array.isArray(value) && value.every(Number.isFinite),
);
export const correctsBias = keptFlag("correctsBias");
export const onlyLargeForecasts = keptFlag("onlyLargeForecasts");
export const prefersBaseline = keptFlag("prefersBaseline");

export const historySource = new Source("history", () => {
  excludedDays.value = [];
  correctsBias.value = prefersBaseline.value = false;
  errorSource.value = "history";
});

export interface Study {
  /** With the baseline as its forecast, if that is in use. */
  history: History;
  usesBaseline: boolean;
  fit: Fit;
  /** With no days left out and no correction, where that differs. */
  plainFit?: Fit;
  /** The reason, where there is too little data. */
  diagnosis?: Diagnosis | string;
  backtest?: Backtest | string;
}

function orReason(error: unknown): string {
  const { code, message } = asFailure(error);
  if (code !== "too-little-data") throw error;
  return message;
}

export const hasForecast = ({ summary }: History): boolean => summary.forecastUnknown < summary.periods;
export const hasActuals = ({ summary }: History): boolean => summary.actualUnknown < summary.periods;

export const studyTask = new Task(
  () => {
    const history = historySource.queue.value;
    if (!history || !hasActuals(history)) return undefined;
    const usesBaseline = prefersBaseline.value || !hasForecast(history);
    return {
      history,
      usesBaseline,
      excludeDays: excludedDays.value,
      correctBias: correctsBias.value,
      minForecast: onlyLargeForecasts.value ? 50 : 0,
    };
  },
  async (
    { history: read, usesBaseline, correctBias, excludeDays, minForecast },
    { engine, progress },
  ): Promise<Study> => {
    const history = usesBaseline ? await engine.baseline(read, { excludeDays }) : read;
    const fit = await engine.fit(history, { excludeDays, minForecast });
    const isAdjusted = correctBias || excludeDays.length > 0;
    const plainFit = isAdjusted
      ? await engine.fit(usesBaseline ? await engine.baseline(read) : read, { minForecast })
      : undefined;
    progress(0.2);
    const options = { excludeDays, minForecast, correctBias };
    const diagnosis = await engine.diagnose(history, options).catch(orReason);
    progress(0.5);
    return {
      history,
      usesBaseline,
      fit,
      plainFit,
      diagnosis,
      backtest: await engine.backtest(history, options).catch(orReason),
    };
  },
);

/** Never that of an earlier history, but it stays while an option is being worked in. */
export const study = computed(() => {
  const latest = studyTask.latest.value;
  return latest?.request.history === historySource.queue.value ? latest?.result : undefined;
});

export const ifKnown = <Value extends object>(value: Value | string | undefined): Value | undefined =>
  typeof value === "object" ? value : undefined;

export function measuredError({ fit, diagnosis }: Study): { alpha: number | null; scale: number } {
  const known = ifKnown(diagnosis);
  return known && known.scale !== 1 ? known : { alpha: fit.alpha, scale: 1 };
}

/** The name of the history, if its error has been measured. */
export const measuredFrom = computed(
  () => study.value && `${study.value.usesBaseline ? "a baseline for " : ""}${historySource.title.value}`,
);

export const errorOrigin = computed((): [string, string] => [
  "Forecast error is",
  errorSource.value === "history" && measuredFrom.value ? `measured from ${measuredFrom.value}` : "assumed",
]);

effect(() => {
  if (errorSource.value !== "history" || !study.value) return;
  const { alpha, scale } = measuredError(study.value);
  queueMicrotask(() => setForecastError(alpha, scale));
});
