import { computed } from "@preact/signals";
import type {
  Backtest,
  Change,
  Comparison,
  Diagnosis,
  Doubt,
  ErrorModel,
  Fit,
  Hindcast,
  History,
  Outlook,
  Place,
} from "busyness-calculator";
import { plansAsBefore, usesFourWeekMean, usesPaperLaw } from "../compat/switches";
import { asFailure } from "../engine/errors";
import type { RemoteEngine } from "../engine/lane";
import { Task, type Work } from "../engine/task";
import { keptDays, keptFlag } from "../state/kept";
import { dayMs } from "../text/format";
import { closedDays } from "./day-marks";
import { type Calendar, calendar, holidaysFor } from "./holidays";
import { hasActuals, hasForecast, sources } from "./source";

export const excludedDays = keptDays("excludedDays");
export const correctsBias = keptFlag("correctsBias");
export const onlyLargeForecasts = keptFlag("onlyLargeForecasts");
/** Judges a forecast made here, though the history has the user's own. */
export const prefersBaseline = keptFlag("prefersBaseline");

/** A plan is for next week, so that is the lead at which a forecast made here is judged. */
export const judgedLeadDays = 7;

/** Whether its periods are weeks or months. */
export const isOfTotals = (history: History | undefined): boolean =>
  Boolean(history?.start && (history.periodMinutes ?? 0) >= 7 * 1440);

export interface Study {
  /** With the forecast that is being judged. */
  history: History;
  judged: "theirs" | "ours" | "fourWeekMean";
  fit: Fit;
  /** The reason, where there is too little data. */
  diagnosis?: Diagnosis | string;
  backtest?: Backtest | string;
  comparison?: Comparison;
  fadePerHour?: number;
  /** These two are known where the forecast is ours. */
  place?: Place;
  changes?: Change[];
  /** Weekly or monthly totals cannot show a period's error, so it is taken from their forecast, which assumes a part. */
  ofTotals?: Outlook;
}

export function orReason(error: unknown): string {
  const { code, message } = asFailure(error);
  if (code !== "too-little-data") throw error;
  return message;
}

export const ifKnown = <Value extends object>(value: Value | string | undefined): Value | undefined =>
  typeof value === "object" ? value : undefined;

interface Request {
  history: History;
  judgesOwn: boolean;
  isMeanOnly: boolean;
  isAsBefore: boolean;
  calendar: Calendar;
  options: { excludeDays: number[]; minForecast: number; correctBias: boolean; law?: "gamma" };
}

/** Our forecast needs two weeks before its first day, so in a short history the four-week mean reaches more days. */
const fewestDaysJudged = 10;

function daysJudged({ start, forecast }: Hindcast): number {
  return new Set(start?.filter((_, i) => (forecast[i] ?? 0) > 0).map((time) => Math.floor(time / dayMs))).size;
}

async function forecastToJudge(
  { history, judgesOwn, isMeanOnly, isAsBefore, calendar, options: { excludeDays } }: Request,
  engine: RemoteEngine,
) {
  const hasTotals = isOfTotals(history) && !isAsBefore;
  const isWanted =
    !isMeanOnly && history.start && history.periodMinutes && (history.periodMinutes <= 1440 || hasTotals);
  const { place, holidays } = isWanted ? await holidaysFor(history, calendar, engine) : {};
  const options = { excludeDays, holidays };
  const ofTotals =
    isWanted && hasTotals && !judgesOwn
      ? (await engine.forecast(history, { ...options, daysAhead: judgedLeadDays })).outlook
      : undefined;
  const ours = ifKnown(
    isWanted ? await engine.hindcast(history, { ...options, leadDays: judgedLeadDays }).catch(orReason) : undefined,
  );
  const { comparison, fadePerHour, ...hindcast } = ours ?? {};
  if (judgesOwn)
    return {
      history,
      judged: "theirs",
      comparison: comparison ?? undefined,
      fadePerHour: comparison?.fadePerHour,
    } as const;
  // The four-week mean would count a launch or a step as error.
  if (ours && (hasTotals || daysJudged(ours) >= fewestDaysJudged || ours.findings.changes.length > 0))
    return {
      history: hindcast as History,
      judged: "ours",
      comparison: comparison ?? undefined,
      fadePerHour,
      place,
      changes: ours.findings.changes,
      ofTotals,
    } as const;
  return { history: await engine.baseline(history, { excludeDays }), judged: "fourWeekMean" } as const;
}

export async function findStudy(
  request: Request,
  { engine, progress }: Pick<Work, "engine" | "progress">,
): Promise<Study> {
  const found = await forecastToJudge(request, engine);
  const { excludeDays, minForecast } = request.options;
  progress(0.4);
  const fit = await engine.fit(found.history, { excludeDays, minForecast });
  if (found.ofTotals) return { ...found, fit };
  const diagnosis = await engine.diagnose(found.history, request.options).catch(orReason);
  progress(0.6);
  const backtest = await engine.backtest(found.history, request.options).catch(orReason);
  if (request.isAsBefore && typeof backtest === "object") backtest.widenedModel = null;
  return { ...found, fit, diagnosis, backtest };
}

/** Whether that day has rows, and no calls in them. If it was marked as closed, that is no error of the forecast. */
function wasSilent({ start, actual }: History, day: number): boolean {
  const onDay = actual.filter((_, i) => Math.floor((start?.[i] ?? 0) / dayMs) * dayMs === day);
  return onDay.includes(0) && !onDay.some((calls) => calls > 0);
}

export const studyTask = new Task<Request, Study>(() => {
  const history = sources.history.queue.value;
  if (!history || !hasActuals(history)) return undefined;
  return {
    history,
    judgesOwn: hasForecast(history) && !prefersBaseline.value,
    isMeanOnly: usesFourWeekMean.value,
    isAsBefore: plansAsBefore.value,
    calendar: calendar.value,
    options: {
      excludeDays: [...excludedDays.value, ...closedDays.value.filter((day) => wasSilent(history, day))],
      minForecast: onlyLargeForecasts.value ? 50 : 0,
      correctBias: correctsBias.value,
      law: usesPaperLaw.value ? "gamma" : undefined,
    },
  };
}, findStudy);

/** Never that of an earlier history, but it stays while an option is being worked in. */
export const study = computed(() => {
  const latest = studyTask.latest.value;
  return latest?.request.history === sources.history.queue.value ? latest?.result : undefined;
});

function gammaModel(alpha: number | null, dayShare: number, scale: number): ErrorModel {
  const rule: ErrorModel["alpha"] = { by: "constant", edges: [], alphas: [alpha] };
  return { law: "gamma", alpha: rule, constantAlpha: rule, typicalAlpha: alpha, dayShare, scale };
}

/** The error as plans take it, from the best that the history's length allows: the backtest, or else the diagnosis. */
export function modelOf({ backtest, diagnosis, ofTotals }: Study): ErrorModel | undefined {
  const [tested, known] = [ifKnown(backtest), ifKnown(diagnosis)];
  if (ofTotals) return gammaModel(ofTotals.leads[0]?.alpha ?? null, ofTotals.dayShare, 1);
  if (tested) return tested.widenedModel ?? tested.model;
  return known && gammaModel(known.planningAlpha.constant.alphas[0] ?? null, known.dayShare, known.scale);
}

/** Those of the error that plans take. */
export const doubtsOf = (shown: Study | undefined): Doubt[] =>
  (shown?.ofTotals ?? ifKnown(shown?.backtest) ?? ifKnown(shown?.diagnosis) ?? shown?.fit)?.doubts.filter(
    ({ code }) => code === "wild-error",
  ) ?? [];

/** The one figure for the error. It is the paper's only where there are too few days for a model. */
export const alphaOf = (shown: Study): number | null =>
  (modelOf(shown) ?? { typicalAlpha: shown.fit.alpha }).typicalAlpha;

export const errorModel = computed(() => study.value && modelOf(study.value));
