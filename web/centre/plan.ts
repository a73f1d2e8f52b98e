import { computed, effect, type ReadonlySignal } from "@preact/signals";
import type { Explanation, Horizon, Outlook, StaffingGoal, Step } from "busyness-calculator";
import { uncheckedPlan } from "../compat/switches";
import type { RemoteEngine } from "../engine/lane";
import { Task } from "../engine/task";
import { allValid, type Field } from "../state/field";
import { kept, keptChoice } from "../state/kept";
import type { TypedColumn } from "../state/typed-column";
import { view } from "../state/view";
import { count, dayMs, daySpan, isoDay, now, shortDay, weekdayOf, weekdays } from "../text/format";
import { calibrationTask } from "./calibration";
import { aheadTask, isLaterWeek } from "./coming-weeks";
import { editedCalls, editedHandle, editedShrinkage, editsOf, planEdits } from "./edits";
import { modelOf, type Study, study, studyTask } from "./error-study";
import { type Forecast, fileMinutes, forecastTask, totalPer } from "./forecast";
import { isMadeHere, origin } from "./origin";
import { measuredOn, type OtherQueue } from "./other-queue";
import { namePeriods, type Periods } from "./periods";
import * as inputs from "./plan-inputs";
import { hasQueueProblem, typedFor, withQueueInputs } from "./queue-inputs";

const { fields } = inputs.planInputs;

export interface PlanRequest {
  horizon: Horizon & { forecast: number[]; handleSeconds: number[] };
  goal: StaffingGoal & { shrinkage: number[] };
  periods: Periods;
  /** Each period's figures before edits and scaling. */
  given: { calls: number[]; handleSeconds: number[]; shrinkage: number[] };
  callsOutside: number;
  span: Forecast["span"];
  /** A typical week, which stands for any week of a month. */
  isAverageMonth: boolean;
  /** Whether its week comes after the next, so that its forecast is less certain. */
  isLater: boolean;
}

/** Whether the plan's forecast was made here, but its error was measured on the user's own. */
export const isOthersError = computed(
  () => isMadeHere() && fields.alpha.origin.source === "measured" && study.value?.judged === "theirs",
);
/** A bias measured in the user's own forecast is no fault of one made here. */
export const isOthersBias = computed(
  () => origin.value === "baseline" && fields.bias.origin.source === "measured" && study.value?.judged === "theirs",
);

/** What is known of the queue that is being planned. */
export interface Known {
  study: Study | undefined;
  outlook: Outlook | undefined;
  /** Given for a queue other than the one whose measurements are in the fields, and whose periods may be edited. */
  other?: OtherQueue;
}

/** For each period, its day's error against the one that was judged. */
function errorByLead({ start }: Periods, { study, outlook }: Known): number[] | undefined {
  const days = study?.judged === "ours" && isMadeHere() ? outlook?.days : undefined;
  const added = new Map(days?.map(({ day, addedVariance }) => [day, addedVariance]));
  return days && start?.map((time) => added.get(Math.floor(time / dayMs) * dayMs) ?? 0);
}

/** The history's own error model in full, where the fields hold only its summary. */
function measuredError(
  { history }: Forecast,
  periods: Periods,
  known: Known,
): Partial<Pick<Horizon, "alpha" | "tail" | "dayShare" | "addedVariance">> {
  const model = known.study && modelOf(known.study);
  if (!model) return {};
  const isMeasured = (field: Field): boolean => field.origin.source === "measured" || field.entry.value === null;
  const dayShare = isMeasured(inputs.dayShare) ? { dayShare: model.dayShare } : {};
  if (!isMeasured(fields.alpha)) return dayShare;
  // A rule by volume or time fits only periods like the history's.
  const fits = history.start && history.periodMinutes === known.study?.history.periodMinutes;
  return {
    ...dayShare,
    alpha: fits ? model.alpha : model.constantAlpha,
    addedVariance: errorByLead(periods, known),
    ...(known.other && !fields.wildShare.isTyped && { tail: model.tail }),
  };
}

/** Typing the measured mean again goes back to each period's own. */
export const overridesOwnHandle = computed(() => {
  const { isTyped, text, measure } = fields.handleSeconds;
  return (
    isTyped && !inputs.prefersOwnHandle.value && (uncheckedPlan.value !== "matched" || text.value !== measure?.()?.text)
  );
});

function givenFigures(
  { history }: Forecast,
  { start, keys, queue }: Periods,
  ofOther: number | undefined,
): PlanRequest["given"] {
  // A typed handle time is that of the queue on show, so another keeps what its own history says.
  const [handle, overrides] = [ofOther ?? fields.handleSeconds.value, overridesOwnHandle.value && !ofOther];
  const typed = typedFor(queue, "handle");
  const onWeekday = inputs.weekdayShrinkage.map((field) => field.optional);
  const shrinkage = fields.shrinkage.optional ?? 0;
  return {
    calls: Array.from(history.forecast),
    handleSeconds: Array.from(history.handleSeconds, (own) => typed ?? (overrides ? handle : own || handle)),
    shrinkage: keys.map((_, i) => (start ? onWeekday[weekdayOf(start[i] ?? 0)] : undefined) ?? shrinkage),
  };
}

/** What the forecast is multiplied by. `forBias` is another queue's own correction. */
export const callScale = (forBias = isOthersBias.value ? 1 : 1 + (fields.bias.optional ?? 0)): number =>
  (1 + (inputs.volumeChange.optional ?? 0)) * forBias;

/** Undefined while anything typed is wrong, or anything that the plan rests on is still being worked out. */
export function askForPlan(
  forecast: Forecast | undefined,
  known: Known = { study: study.value, outlook: aheadTask.current?.outlook },
): PlanRequest | undefined {
  const goal = inputs.planInputs.goal.value;
  if (!forecast || !goal || studyTask.isPending.value || calibrationTask.isPending.value) return undefined;
  if (!inputs.planInputs.isValid || !allValid(fileMinutes, inputs.dayShare, ...inputs.planFields.value))
    return undefined;
  const named = namePeriods(forecast.history, forecast.history.periodMinutes ?? fileMinutes.value);
  const { keys } = named;
  if (keys.some((key) => planEdits.some((column) => column.problem(key))) || hasQueueProblem(named.queue))
    return undefined;

  const { isEmail } = inputs.planInputs;
  const own = known.other && measuredOn(known.other, known.study);
  const given = givenFigures(forecast, named, own?.handle);
  const matchesErlangC = own?.matchesErlangC ?? inputs.matchesErlangC.value;
  const scale = callScale(own?.scale);
  const edited = (column: TypedColumn, key: string): number | undefined =>
    column.value(key, known.other && editsOf(named.queue, column));
  const handleScale = 1 + (inputs.handleChange.optional ?? 0);
  const shrinkageAt = (key: string, i: number): number => {
    const percent = edited(editedShrinkage, key);
    return percent === undefined ? (given.shrinkage[i] ?? 0) : percent / 100;
  };
  return withQueueInputs({
    periods: named,
    given,
    callsOutside: forecast.callsOutside,
    span: forecast.span,
    isLater: isMadeHere() && isLaterWeek.value,
    isAverageMonth: origin.value === "total" && totalPer.value === "averageMonth",
    horizon: {
      forecast: keys.map((key, i) => scale * (edited(editedCalls, key) ?? (given.calls[i] || 0))),
      handleSeconds: keys.map((key, i) => handleScale * (edited(editedHandle, key) ?? given.handleSeconds[i] ?? 0)),
      start: named.start,
      periodMinutes: named.minutes,
      ...inputs.planInputs.model,
      ...own?.model,
      ...(matchesErlangC && { extraSeconds: undefined }),
      dayShare: inputs.dayShare.value,
      ...measuredError(forecast, named, known),
      ...(isEmail && { deadline: inputs.deadline.value }),
    },
    goal: {
      ...goal,
      shrinkage: keys.map(shrinkageAt),
      atLeastErlangC: !isEmail && !inputs.isChecked.value && uncheckedPlan.value === "floor",
      matchesErlangC,
      weeks: forecast.weeks,
      minAgents: inputs.minAgents.optional,
      hoursPerWeek: inputs.hoursPerWeek.value,
      ...(inputs.isDayGoal.value && { dayLevel: goal.level, level: inputs.periodLimit.value.value }),
    },
  });
}

type Question = Pick<PlanRequest, "horizon" | "goal">;

/** The horizon with its lost time filled in, if that is to be matched. It is rounded as its field shows it. */
export async function withLostTime({ horizon, goal }: Question, engine: RemoteEngine): Promise<PlanRequest["horizon"]> {
  if (!goal.matchesErlangC) return horizon;
  const { extraSeconds } = await engine.matchErlangC(horizon, goal);
  return { ...horizon, extraSeconds: Number(extraSeconds.toFixed(1)) };
}

export interface PlanStep {
  step: Step["step"] | "ahead";
  fte: number;
}
type Explained = Omit<Explanation, "steps"> & { steps: PlanStep[] };

/** The steps to a later week's plan as it will be made a week ahead, and then what it takes to fix it now. */
async function stepsAhead({ horizon, goal }: Question, now: Explanation, engine: RemoteEngine): Promise<PlanStep[]> {
  const { steps, plan } = await engine.explainPlan({ ...horizon, addedVariance: undefined }, goal);
  const [from, to] = [plan.totals, now.plan.totals];
  return [...steps, { step: "ahead", fte: to.neededFte - from.neededFte }];
}

export const planTask = new Task<PlanRequest, Explained & Pick<PlanRequest, "horizon">>(
  () => askForPlan(forecastTask.current),
  async (request, { engine, progress }) => {
    const horizon = await withLostTime(request, engine);
    const { goal, isLater } = request;
    const found = await engine.explainPlan(horizon, goal, progress);
    const steps = isLater && horizon.addedVariance ? await stepsAhead({ horizon, goal }, found, engine) : found.steps;
    return { ...found, steps, horizon };
  },
);

effect(() => {
  const latest = planTask.latest.value;
  inputs.matchedSeconds.value = latest?.request.goal.matchesErlangC ? latest.result.horizon.extraSeconds : undefined;
});

effect(() => {
  const history = origin.value === "total" ? undefined : forecastTask.latest.value?.result.history;
  const known = Array.from(
    history?.forecast ?? [],
    (calls, i) => [calls || 0, history?.handleSeconds[i] ?? 0] as const,
  ).filter(([, seconds]) => seconds > 0);
  const calls = known.reduce((sum, [each]) => sum + each, 0);
  inputs.plannedHandle.value =
    calls > 0 ? known.reduce((sum, [each, seconds]) => sum + each * seconds, 0) / calls : undefined;
});

export interface Day {
  index: number;
  name: string;
  start: number | undefined;
  /** Positions in the horizon. */
  periods: number[];
  totals: Explanation["days"][number];
}

export type Planned = PlanRequest & Omit<Explained, "days"> & { days: Day[] };

/** The last plan made, which may be out of date. */
export const planned: ReadonlySignal<Planned | undefined> = computed(() => {
  const latest = planTask.latest.value;
  if (!latest) return undefined;
  const { request, result } = latest;
  const days = result.days.map((totals, index): Day => {
    const start = request.periods.start?.[totals.first];
    const name =
      start === undefined ? `Day ${index + 1}` : request.isAverageMonth ? weekdays[weekdayOf(start)] : shortDay(start);
    const members = Array.from({ length: totals.end - totals.first }, (_, i) => totals.first + i);
    return { index, name: name ?? "", start, periods: members, totals };
  });
  return { ...request, ...result, days };
});

/** All further work starts from this, so that it goes out of date when the plan does. */
export const freshPlan = computed(() => (planTask.isFresh.value ? planned.value : undefined));

/** The level that a whole day is judged by. */
export const headlineLevel = ({ dayLevel, level }: StaffingGoal): number => dayLevel ?? level;

export const planTab = keptChoice("planTab", ["need", "shifts", "today", "hiring", "cost"]);

/** Today and Cost weigh each period by itself, which a backlog does not allow. */
export const hasTab = (tab: string): boolean => !inputs.planInputs.isEmail || (tab !== "today" && tab !== "cost");
effect(() => {
  if (!hasTab(planTab.value)) planTab.value = "need";
});

/** The plan, while this tab of it is open. A tab's work waits until somebody looks. */
export const planOn = (tab: typeof planTab.value): Planned | undefined =>
  view.value === "plan" && planTab.value === tab ? freshPlan.value : undefined;

/** Null until a day is picked. */
export const selectedDay = kept<number | null>("planDay", null, (value) => value === null || Number.isInteger(value));

/** The day picked; or today, if it is in the plan; or the first with calls. */
export function dayOf({ days }: Planned): Day | undefined {
  return (
    days[selectedDay.value ?? -1] ??
    days.find(({ start }) => start !== undefined && isoDay(start) === isoDay(now())) ??
    days.find(({ totals }) => totals.calls > 0) ??
    days[0]
  );
}

/** The part of a plan's request that is about these periods. */
export function partOf({ horizon, goal }: Question, periods: number[], weeks?: number): Question {
  const part = (column: ArrayLike<number>): number[] => periods.map((i) => column[i] ?? 0);
  return {
    horizon: {
      ...horizon,
      forecast: part(horizon.forecast),
      handleSeconds: part(horizon.handleSeconds),
      start: horizon.start && part(horizon.start),
      addedVariance: horizon.addedVariance && part(horizon.addedVariance),
    },
    goal: { ...goal, shrinkage: part(goal.shrinkage), weeks },
  };
}

/** The time that a plan covers. */
export function spanText({ periods: { start, keys }, isAverageMonth }: Planned): string {
  if (isAverageMonth) return "a week’s share of an average month";
  return start ? daySpan(start[0] ?? 0, start.at(-1) ?? 0) : count(keys.length, "period");
}
