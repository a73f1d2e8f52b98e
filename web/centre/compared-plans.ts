import type { Signal } from "@preact/signals";
import { batch } from "@preact/signals";
import { ignoresCalibration, keepsOwnPeriods, uncheckedPlan, usesFourWeekMean, usesPaperLaw } from "../compat/switches";
import { same } from "../engine/same";
import type { Kept } from "../state/kept";
import { isRecord, isTextRecord, kept, keptSettings, remember } from "../state/kept";
import { announce } from "../state/message";
import { uncapitalised } from "../text/format";
import { growth, plannedWeek, weeksAhead } from "./coming-weeks";
import { closedDays, likeDays, scaleDays } from "./day-marks";
import { otherQueuesEdits, planEdits } from "./edits";
import { correctsBias, excludedDays, onlyLargeForecasts, prefersBaseline } from "./error-study";
import { placeField } from "./findings";
import { fileMinutes, firstDay, isEven, total, totalPer } from "./forecast";
import { chosenPlace, holidayEffects, ownEvents } from "./holidays";
import { hours } from "./hours";
import { origin } from "./origin";
import type { Planned } from "./plan";
import { spanText } from "./plan";
import { planBasis } from "./plan-basis";
import {
  dayShare,
  deadline,
  handleChange,
  hoursPerWeek,
  isDayGoal,
  matchesErlangC,
  minAgents,
  periodLimits,
  planFields,
  planInputs,
  prefersOwnHandle,
  volumeChange,
  weekdayShrinkage,
} from "./plan-inputs";
import { queueColumns } from "./queue-inputs";
import { sources } from "./source";

/** Plans that the user keeps to compare, each with the settings that made it. */

export interface ComparedPlan {
  /** Its inputs by their labels, as they are written. */
  inputs: Record<string, string>;
  settings: Record<string, unknown>;
  fte: number;
  hours: number;
  service: number;
  /** Whether `service` is the share that hangs up. */
  isAbandon?: boolean;
  /** That a day misses the goal. Null where there is no level to miss. */
  missChance: number | null;
}

const isComparedPlan = (value: unknown): boolean =>
  isRecord(value) &&
  isTextRecord(value.inputs) &&
  isRecord(value.settings) &&
  [value.fte, value.hours, value.service, value.missChance ?? 0].every(Number.isFinite);

export const comparedPlans = kept<ComparedPlan[]>(
  "comparedPlans",
  [],
  (value) => Array.isArray(value) && value.every(isComparedPlan),
);
export const mostCompared = 6;

/** Every setting that bears on the need. The files are not among them. */
const planSettings = new Set<Signal<unknown>>([
  ...planInputs.settings,
  ...[
    total,
    fileMinutes,
    ...hours,
    volumeChange,
    handleChange,
    dayShare,
    hoursPerWeek,
    minAgents,
    ...periodLimits,
    ...weekdayShrinkage,
  ].map((field) => field.entry),
  ...[...planEdits, ...queueColumns].map((column) => column.texts),
  ...[otherQueuesEdits, weeksAhead.entry],
  ...[sources.history, sources.forecast].map((source) => source.queueIndex),
  ...[origin, totalPer, isEven, firstDay, plannedWeek, closedDays, likeDays, scaleDays],
  ...[chosenPlace, ownEvents, holidayEffects, growth.entry],
  ...[prefersOwnHandle, deadline, isDayGoal],
  ...[excludedDays, correctsBias, onlyLargeForecasts, prefersBaseline],
  ...[uncheckedPlan, keepsOwnPeriods, usesFourWeekMean, usesPaperLaw, ignoresCalibration],
]);

const namedSettings = (): [string, Kept][] =>
  [...keptSettings].filter(([, { signal: each }]) => planSettings.has(each));

/** What is measured, or worked out from the other inputs, follows from them, and so names no plan. */
function inputsOf(shown: Planned): Record<string, string> {
  const { extraSeconds } = planInputs.fields;
  const asMeasured = planFields.value
    .filter((field) => field.text.value === field.measure?.()?.text)
    .map(({ name }) => name);
  const chosen = planBasis.value.filter(
    ({ source, field }) =>
      source !== "measured" &&
      !(field === placeField && source === "assumed") &&
      !(field === extraSeconds.name && matchesErlangC.value) &&
      !asMeasured.includes(field ?? ""),
  );
  const files =
    origin.value === "total" ? [] : [sources.history, sources.forecast].flatMap(({ title }) => title.value ?? []);
  const ofOtherQueues = queueColumns.flatMap(({ title, texts }) =>
    Object.entries(texts.value).flatMap(([queue, text]) =>
      queue === shown.periods.queue ? [] : [[`${title} of ${queue}`, text]],
    ),
  );
  return {
    "": spanText(shown),
    Queue: shown.periods.queue,
    From: files.join(" and "),
    ...Object.fromEntries(chosen.map(({ label, value }) => [label, value])),
    ...Object.fromEntries(ofOtherQueues),
  };
}

export function asCompared(shown: Planned, missChance: number | null): ComparedPlan {
  const { neededFte, neededHours, service } = shown.plan.totals;
  return {
    inputs: inputsOf(shown),
    settings: Object.fromEntries(namedSettings().map(([name, setting]) => [name, setting.signal.value])),
    fte: neededFte,
    hours: neededHours,
    service,
    isAbandon: shown.goal.measure === "abandon",
    missChance,
  };
}

export const isSamePlan = (a: ComparedPlan, b: ComparedPlan): boolean =>
  same(a.inputs, b.inputs) && a.hours === b.hours;

/** By how it differs from the first. */
export function nameOfPlan(plan: ComparedPlan, first: ComparedPlan): string {
  if (plan === first) return "First plan";
  const changes = Object.keys({ ...first.inputs, ...plan.inputs })
    .filter((label) => plan.inputs[label] !== first.inputs[label])
    .map((label) => `${label} ${plan.inputs[label] || "as usual"}`.trim());
  return (
    changes.map((change, i) => (i > 0 ? uncapitalised(change) : change)).join(", ") || "Other choices on the history"
  );
}

export function restorePlan(plan: ComparedPlan): void {
  const undo = remember([...planSettings]);
  batch(() => {
    for (const [name, { signal: setting, initial, accepts }] of namedSettings())
      setting.value = name in plan.settings && accepts(plan.settings[name]) ? plan.settings[name] : initial;
  });
  announce("That plan’s inputs are back, with the files that are open now.", { undo });
}
