import { computed } from "@preact/signals";
import type { Calibration, CalibrationOptions, History } from "busyness-calculator";
import { ignoresCalibration } from "../compat/switches";
import { Task } from "../engine/task";
import { allValid, Field } from "../state/field";
import { minutesForSeconds } from "../state/slips";
import { excludedDays } from "./error-study";
import { sources } from "./source";

/** The model, checked against the service that the history says was delivered. */

export const reportedTarget = new Field("reportedTarget", {
  label: "The file’s service level is within",
  unit: "s",
  help: "The file does not say.",
  initial: "20",
  kind: "seconds",
  min: 0,
  max: 86_400,
});

export const reportedHandle = new Field("reportedHandle", {
  label: "Its handle time was",
  unit: "s",
  help: "The file has none, and the check needs one.",
  initial: "",
  blank: "not known",
  kind: "seconds",
  min: 1,
  max: 86_400,
  slip: minutesForSeconds(20),
});

const reportedShrinkage = new Field("reportedShrinkage", {
  label: "Its shrinkage was",
  unit: "%",
  help: "Of the people scheduled in the file.",
  initial: "",
  blank: "not known",
  kind: "percent",
  min: 0,
  max: 95,
});

const countsScheduled = (): boolean => sources.history.queue.value?.summary.agentsAre === "scheduled";

/** Taken for people on the phones, those scheduled would seem to lose their shrinkage on every call. */
export const lacksShrinkage = computed(() => countsScheduled() && reportedShrinkage.optional === undefined);

/** With the people, any figure of service will do. Without them, hang-ups and waits still give the patience. */
export const hasService = ({ agents, abandoned, serviceLevel, answerSeconds }: History): boolean =>
  Boolean(agents ? (abandoned ?? serviceLevel) : abandoned && answerSeconds);

export const lacksTarget = ({ serviceLevel, summary }: History): boolean =>
  Boolean(serviceLevel) && summary.targetSeconds === undefined;

/** What the check needs to be told, because the file does not say. */
export const reportedFields = computed(() => {
  const history = sources.history.queue.value;
  if (!history?.agents) return [];
  return [
    ...(lacksTarget(history) ? [reportedTarget] : []),
    ...(history.summary.handleSeconds ? [] : [reportedHandle]),
    ...(countsScheduled() ? [reportedShrinkage] : []),
  ];
});

/** What `calibrate` is asked for a queue's history, if it can be checked. */
export function askForCheck(
  history: History | undefined,
): { history: History; options: CalibrationOptions } | undefined {
  if (!history || !hasService(history) || lacksShrinkage.value || !allValid(...reportedFields.value)) return undefined;
  const options = {
    targetSeconds: history.summary.targetSeconds ?? reportedTarget.value,
    handleSeconds: history.summary.handleSeconds ? undefined : reportedHandle.optional,
    excludeDays: excludedDays.value,
    shrinkage: countsScheduled() ? reportedShrinkage.optional : undefined,
  };
  return { history, options };
}

export const calibrationTask = new Task(
  () => askForCheck(sources.history.queue.value),
  ({ history, options }, { engine }) => engine.calibrate(history, options),
);

/** What plans should take from the check. */
export const calibrated = computed((): (Calibration["use"] & Pick<Calibration, "model" | "missedBy">) | undefined => {
  const latest = calibrationTask.latest.value;
  const isOfThisHistory = latest?.request.history === sources.history.queue.value && !calibrationTask.failure.value;
  if (!latest || !isOfThisHistory || ignoresCalibration.value || lacksShrinkage.value) return undefined;
  const { use, model, missedBy } = latest.result;
  return { ...use, model, missedBy };
});
