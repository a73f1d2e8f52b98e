import { computed, type ReadonlySignal } from "@preact/signals";
import type { Assessment, Horizon, Plan, PlanGoal } from "busyness-calculator";
import { Task } from "../engine/task";
import { ifKnown, study } from "../forecast-error/study";
import * as centre from "../state/centre";
import { allValid, Field } from "../state/field";
import { goal, target } from "../state/goal";
import { kept, keptFlag } from "../state/kept";
import { view } from "../state/view";
import { editedCalls, editedHandle } from "./cells";
import { fileMinutes, forecast, madeForecast, origin, total } from "./forecast";
import { type Day, namePeriods, type Periods } from "./periods";

const percent = { unit: "%", kind: "percent" } as const;
const change = { ...percent, initial: "", blank: "none", min: -99, max: 1000 };

export const volumeChange = new Field("volumeChange", {
  ...change,
  label: "Change all calls by",
  help: "10 adds a tenth; −10 takes it off.",
});
export const handleChange = new Field("handleChange", {
  ...change,
  label: "Change handle time by",
  help: "In every period.",
});
export const dayShare = new Field("dayShare", {
  ...percent,
  label: "Error shared by the day",
  help: "A busy morning then foretells a busy afternoon.",
  initial: "50",
  min: 0,
  max: 100,
});
export const hoursPerWeek = new Field("hoursPerWeek", {
  label: "Full-time week",
  unit: "h",
  help: "For FTE.",
  initial: "40",
  kind: "number",
  min: 1,
  max: 168,
});
export const isDayGoal = keptFlag("isDayGoal");
export const floor = new Field("floor", {
  ...percent,
  label: "Floor for each period",
  help: "No period is planned below this.",
  initial: "60",
  min: 0,
  max: 99,
});
const ceiling = new Field("ceiling", {
  ...percent,
  label: "Limit for each period",
  help: "No period is planned to lose more.",
  initial: "10",
  min: 0.01,
  max: 100,
});
export const selectedDay = kept("planDay", 0, Number.isInteger);

/** The history's own error model, while the forecast error comes from it. */
export const measured = computed(() => {
  const diagnosis = centre.errorSource.value === "history" ? ifKnown(study.value?.diagnosis) : undefined;
  if (!diagnosis) return undefined;
  const by = ifKnown(study.value?.backtest)?.alphaBy ?? "constant";
  // A rule by volume or time fits only periods like the history's.
  const fits = forecast.value?.periodMinutes === study.value?.history.periodMinutes && forecast.value?.start;
  return { alpha: diagnosis.planningAlpha[fits ? by : "constant"], dayShare: diagnosis.dayShare };
});

export const periodLimit = computed(() => (goal.value?.measure === "abandon" ? ceiling : floor));

export const planFields = computed(() => [
  ...(origin.value === "total" ? [total] : []),
  ...centre.centreFields,
  volumeChange,
  handleChange,
  hoursPerWeek,
  ...(measured.value ? [] : [dayShare]),
  ...(isDayGoal.value ? [periodLimit.value] : []),
]);

export interface PlanRequest {
  horizon: Horizon & { forecast: number[]; handleSeconds: number[] };
  goal: PlanGoal;
  periods: Periods;
  /** Each period's figures before edits and scaling. */
  given: { calls: number[]; handleSeconds: number[] };
}

/** A bias measured in the user's own forecast is no fault of a baseline made from actual calls. */
export const correction = computed(() => {
  const isOthersBias =
    origin.value === "baseline" && centre.errorSource.value === "history" && !study.value?.usesBaseline;
  return isOthersBias ? 0 : (centre.bias.optional ?? 0);
});

const periods = computed(() => forecast.value && namePeriods(forecast.value));

/** Undefined while anything typed is wrong. */
export const request: ReadonlySignal<PlanRequest | undefined> = computed(() => {
  const [base, named, aim] = [forecast.value, periods.value, goal.value];
  if (!base || !named || !aim || !allValid(fileMinutes, ...planFields.value)) return undefined;
  if (named.keys.some((key) => editedCalls.problem(key) ?? editedHandle.problem(key))) return undefined;
  const given = {
    calls: base.calls,
    handleSeconds: base.handleSeconds.map((seconds) => seconds || centre.handle.value),
  };
  const scale = (1 + (volumeChange.optional ?? 0)) * (1 + correction.value);
  return {
    periods: named,
    given,
    horizon: {
      forecast: named.keys.map((key, i) => scale * (editedCalls.value(key) ?? (given.calls[i] || 0))),
      handleSeconds: named.keys.map(
        (key, i) => (1 + (handleChange.optional ?? 0)) * (editedHandle.value(key) ?? given.handleSeconds[i] ?? 0),
      ),
      start: base.start,
      periodMinutes: base.periodMinutes,
      patienceSeconds: centre.patience.optional ?? null,
      targetSeconds: target.value,
      absence: centre.absence.optional,
      ...(measured.value ?? { alpha: centre.alpha.optional ?? null, dayShare: dayShare.value }),
    },
    goal: {
      ...aim,
      hoursPerWeek: hoursPerWeek.value,
      ...(isDayGoal.value && { dayLevel: aim.level, level: periodLimit.value.value }),
    },
  };
});

export interface Plans {
  plan: Plan;
  /** What Erlang C promises with the forecast taken as exact, and what its agents will really deliver. */
  promised: Plan;
  usual: Assessment;
}

/** The level that a whole day is judged by. */
export const headlineLevel = ({ dayLevel, level }: PlanGoal): number => dayLevel ?? level;

export const plans = new Task<PlanRequest, Plans>(
  () => (view.value === "plan" && madeForecast.state.value !== "busy" ? request.value : undefined),
  async ({ horizon, goal: aim }, { engine, progress }) => {
    const plan = await engine.plan(horizon, aim, progress);
    const usualGoal = { ...aim, level: headlineLevel(aim), dayLevel: undefined, confidence: undefined };
    // Erlang C has no hang-ups, so a goal on them is planned with Erlang A.
    const patienceSeconds = aim.measure === "abandon" ? horizon.patienceSeconds : null;
    const promised = await engine.plan({ ...horizon, alpha: null, patienceSeconds, absence: undefined }, usualGoal);
    const usual = await engine.assess(horizon, { agents: promised.agents, chance: false }, usualGoal);
    return { plan, promised, usual };
  },
);

export type Planned = PlanRequest & Plans;

export const planned: ReadonlySignal<Planned | undefined> = computed(() => {
  const latest = plans.latest.value;
  return latest && forecast.value && view.value === "plan" ? { ...latest.request, ...latest.result } : undefined;
});

export function dayOf({ days }: Periods): Day {
  return days[selectedDay.value] ?? days[0] ?? { name: "", periods: [] };
}
