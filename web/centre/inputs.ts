import { batch, computed, type ReadonlySignal, type Signal } from "@preact/signals";
import type { Demand, Goal, Measure } from "busyness-calculator";
import { allValid, Field, type FieldSpec, type Measured } from "../state/field";
import { keptChoice } from "../state/kept";
import { hoursForMinutes, minutesForSeconds, shareForPercent } from "../state/slips";
import { errorFigure } from "../text/format";
import { calibrated } from "./calibration";
import { measured, roundedAlpha } from "./measured";

export const measureNames: Record<Measure, string> = {
  answered: "Answered within the target",
  virtualWait: "Within the target, if nobody hung up",
  immediate: "Answered at once",
  abandon: "Abandoned",
};

const percent = { unit: "%", kind: "percent" } as const;
const seconds = { unit: "s", kind: "seconds", min: 1 } as const;
const unused = { initial: "", blank: "none" };

/** Hardly any call takes under this many seconds, and hardly any caller gives up in under this many. */
const shortestLikelyCall = 20;
const shortestLikelyPatience = 11;

export const shrinkageSpec: FieldSpec = {
  ...percent,
  ...unused,
  label: "Shrinkage",
  help: "All paid time off the phones, absence included.",
  isBlankTold: true,
  min: 0,
  max: 95,
  slip: shareForPercent,
};

/** By the names under which they are stored, and which the engine uses in its refusals. */
const specs = {
  handleSeconds: {
    ...seconds,
    label: "Handle time",
    help: "AHT, with wrap-up. Seconds or m:ss.",
    initial: "300",
    max: 86_400,
    slip: (text, value) => hoursForMinutes(text) ?? minutesForSeconds(shortestLikelyCall)(text, value),
  },
  patienceSeconds: {
    ...seconds,
    label: "Patience",
    help: "Mean wait before hanging up. Blank: Erlang C.",
    initial: "300",
    blank: "endless",
    max: 1e9,
    slip: minutesForSeconds(shortestLikelyPatience),
  },
  extraSeconds: {
    ...seconds,
    ...unused,
    label: "Time lost per call",
    help: "Agents’ time that no report books to a call.",
    min: 0,
    max: 3600,
  },
  wildShare: {
    ...percent,
    ...unused,
    label: "Periods far off",
    help: "The share that stray much further than the rest.",
    min: 0,
    max: 50,
  },
  wildRatio: {
    label: "Their variance",
    unit: "×",
    help: "Over that of the other periods.",
    initial: "10",
    kind: "number",
    min: 1,
    max: 1e6,
  },
  absence: {
    ...percent,
    ...unused,
    label: "Unplanned absence",
    help: "Each agent’s chance of not turning up.",
    min: 0,
    max: 90,
  },
  errorPercent: {
    ...percent,
    label: "Forecast error",
    help: "How far the forecast is typically off, beyond chance.",
    initial: "20",
    blank: "none",
    min: 0,
    max: 1000,
    slip: shareForPercent,
  },
  alpha: {
    label: "The error as α",
    unit: "α",
    help: "The paper’s measure: error = 1/√α.",
    initial: "25",
    blank: "∞",
    kind: "number",
    min: 0.01,
    max: 1e15,
  },
  bias: {
    ...percent,
    ...unused,
    label: "Correct the forecast by",
    help: "For a forecast that is steadily low (+) or high (−).",
    min: -99,
    max: 10_000,
  },
  level: { ...percent, label: "Service level", help: "", initial: "80", min: 1, max: 99.99, slip: shareForPercent },
  abandonLevel: {
    ...percent,
    label: "Abandonment goal",
    help: "The share of calls to stay under.",
    initial: "5",
    min: 0.01,
    max: 99,
  },
  targetSeconds: {
    ...seconds,
    label: "Answer within",
    help: "",
    initial: "20",
    min: 0,
    max: 86_400,
    slip: minutesForSeconds(1),
  },
  confidence: {
    ...percent,
    label: "Confidence",
    help: "90 meets the goal in 9 periods out of 10.",
    initial: "",
    blank: "long run",
    min: 1,
    max: 99.9,
    slip: shareForPercent,
  },
  maxAbandon: { ...percent, ...unused, label: "Abandonment cap", help: "Over the long run.", min: 0.01, max: 100 },
  maxOccupancy: {
    ...percent,
    ...unused,
    label: "Occupancy cap",
    help: "The share of agents’ time spent on calls.",
    min: 1,
    max: 100,
    slip: shareForPercent,
  },
  shrinkage: shrinkageSpec,
} satisfies Record<string, FieldSpec>;

export type InputName = keyof typeof specs;

/** What both What if and Plan need to know about a centre and its goal. Each has a set of its own. */
export class CentreInputs {
  readonly fields: Record<InputName, Field>;
  readonly measure: Signal<Measure>;
  /** Undefined while any of its fields is wrong. */
  readonly goal: ReadonlySignal<Goal | undefined>;

  constructor(prefix: string, measureHandle: () => Measured | undefined = measured.handle) {
    // A measured tail belongs to the measured error. One that was typed is exactly the paper's.
    const withError = (measure: () => Measured | undefined) => () =>
      this.fields.alpha.entry.value === null ? measure() : undefined;
    const measures: Partial<Record<string, () => Measured | undefined>> = {
      handleSeconds: measureHandle,
      patienceSeconds: measured.patience,
      errorPercent: measured.errorPercent,
      alpha: measured.alpha,
      bias: measured.bias,
      extraSeconds: measured.extra,
      wildShare: withError(measured.wildShare),
      wildRatio: withError(measured.wildRatio),
    };
    this.fields = Object.fromEntries(
      Object.entries(specs).map(([name, spec]) => [name, new Field(prefix + name, spec, measures[name])]),
    ) as Record<InputName, Field>;
    this.measure = keptChoice<Measure>(`${prefix}measure`, ["answered", "virtualWait", "immediate", "abandon"]);
    this.goal = computed(() => {
      if (!allValid(...this.goalFields)) return undefined;
      const { confidence, maxAbandon, maxOccupancy, shrinkage } = this.fields;
      return {
        measure: this.measure.value,
        level: this.level.value,
        confidence: confidence.optional,
        maxAbandon: maxAbandon.optional,
        maxOccupancy: maxOccupancy.optional,
        shrinkage: shrinkage.optional,
      };
    });
  }

  get level(): Field {
    return this.measure.value === "abandon" ? this.fields.abandonLevel : this.fields.level;
  }

  get goalFields(): Field[] {
    const { targetSeconds, shrinkage, confidence, maxAbandon, maxOccupancy } = this.fields;
    return [this.level, targetSeconds, shrinkage, confidence, maxAbandon, maxOccupancy];
  }

  /** Those that bear on an answer. α and the wild periods’ variance are left out, as details of the error. */
  get activeFields(): Field[] {
    const { handleSeconds, extraSeconds, patienceSeconds, errorPercent, wildShare, bias, absence } = this.fields;
    return [handleSeconds, extraSeconds, ...this.goalFields, patienceSeconds, errorPercent, wildShare, bias, absence];
  }

  /** Whether the patience and the lost time in use are those that passed the check on delivered service. */
  get isChecked(): boolean {
    const { patienceSeconds, extraSeconds } = this.fields;
    return (
      Boolean(calibrated.value?.isChecked) && [patienceSeconds, extraSeconds].every(({ entry }) => entry.value === null)
    );
  }

  get isValid(): boolean {
    return allValid(this.fields.alpha, this.fields.wildRatio, ...this.activeFields);
  }

  /** What a scenario and a horizon both say about the callers, the agents and the error. */
  get model(): Pick<Demand, "extraSeconds" | "patienceSeconds" | "targetSeconds" | "absence" | "alpha" | "tail"> {
    const { extraSeconds, patienceSeconds, targetSeconds, absence, alpha, wildShare, wildRatio } = this.fields;
    return {
      extraSeconds: extraSeconds.optional,
      patienceSeconds: patienceSeconds.optional ?? null,
      targetSeconds: targetSeconds.value,
      absence: absence.optional,
      alpha: alpha.optional ?? null,
      tail: wildShare.optional ? { share: wildShare.value, ratio: wildRatio.value } : undefined,
    };
  }

  get settings(): Signal<unknown>[] {
    return [this.measure, ...Object.values(this.fields).map((field) => field.entry)];
  }

  /** The error and α are two ways to write one figure, so a change to either is a change to both. */
  readonly enter = (field: Field, text: string | null): void => {
    const { errorPercent, alpha, wildShare } = this.fields;
    batch(() => {
      field.entry.value = text;
      const twin = field === alpha ? errorPercent : field === errorPercent ? alpha : undefined;
      if (!twin || field.problem.value) return;
      wildShare.entry.value = null;
      if (text === null) twin.entry.value = null;
      else if (field === alpha) errorPercent.set(errorFigure(alpha.optional ?? null));
      else alpha.set(errorPercent.value > 1e-7 ? roundedAlpha(errorPercent.value ** -2) : null);
    });
  };

  /** Each figure keeps its source: one that was measured or assumed there is so here. */
  copyFrom(other: CentreInputs): void {
    batch(() => {
      this.measure.value = other.measure.value;
      for (const [name, field] of Object.entries(this.fields)) {
        const { entry, text } = other.fields[name as InputName];
        field.entry.value = entry.value;
        if (field.text.value !== text.value) field.entry.value = text.value;
      }
    });
  }
}
