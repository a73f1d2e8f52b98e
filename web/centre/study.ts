import { computed } from "@preact/signals";
import type { Backtest, Diagnosis, Fit, History } from "busyness-calculator";
import { asFailure } from "../engine/errors";
import { Task } from "../engine/task";
import { keptDays, keptFlag } from "../state/kept";
import { hasActuals, hasForecast, sources } from "./source";

export const excludedDays = keptDays("excludedDays");
export const correctsBias = keptFlag("correctsBias");
export const onlyLargeForecasts = keptFlag("onlyLargeForecasts");
export const prefersBaseline = keptFlag("prefersBaseline");

export interface Study {
  /** With the baseline as its forecast, if that is in use. */
  history: History;
  usesBaseline: boolean;
  fit: Fit;
  /** The reason, where there is too little data. */
  diagnosis?: Diagnosis | string;
  backtest?: Backtest | string;
}

function orReason(error: unknown): string {
  const { code, message } = asFailure(error);
  if (code !== "too-little-data") throw error;
  return message;
}

export const studyTask = new Task(
  () => {
    const history = sources.history.queue.value;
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
    progress(0.2);
    const options = { excludeDays, minForecast, correctBias };
    const diagnosis = await engine.diagnose(history, options).catch(orReason);
    progress(0.5);
    return {
      history,
      usesBaseline,
      fit,
      diagnosis,
      backtest: await engine.backtest(history, options).catch(orReason),
    };
  },
);

/** Never that of an earlier history, but it stays while an option is being worked in. */
export const study = computed(() => {
  const latest = studyTask.latest.value;
  return latest?.request.history === sources.history.queue.value ? latest?.result : undefined;
});

export const ifKnown = <Value extends object>(value: Value | string | undefined): Value | undefined =>
  typeof value === "object" ? value : undefined;

/** The one figure for the error: what plans use, or the paper's where there are too few days for that. */
export function alphaOf({ fit, diagnosis }: Study): number | null {
  const known = ifKnown(diagnosis);
  return known ? (known.planningAlpha.constant.alphas[0] ?? null) : fit.alpha;
}
