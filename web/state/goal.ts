import { computed, type ReadonlySignal } from "@preact/signals";
import type { Goal, Measure } from "busyness-calculator";
import { allValid, Field } from "./field";
import { keptChoice } from "./kept";

export const measure = keptChoice<Measure>("measure", ["answered", "virtualWait", "immediate", "abandon"]);

export const measureNames: Record<Measure, string> = {
  answered: "Answered within the target",
  virtualWait: "Within the target, if nobody hung up",
  immediate: "Answered at once",
  abandon: "Abandoned",
};

const percent = { unit: "%", kind: "percent" } as const;

export const level = new Field("level", {
  ...percent,
  label: "Service level",
  help: "The share of calls to reach.",
  initial: "80",
  min: 1,
  max: 99.99,
});

export const abandonLevel = new Field("abandonLevel", {
  ...percent,
  label: "Abandonment goal",
  help: "The share of calls to stay under.",
  initial: "5",
  min: 0.01,
  max: 99,
});

export const target = new Field("targetSeconds", {
  label: "Within",
  unit: "s",
  help: "The target answer time.",
  initial: "20",
  kind: "seconds",
  min: 0,
  max: 86_400,
});

export const confidence = new Field("confidence", {
  ...percent,
  label: "Confidence",
  help: "90 meets the goal in 9 periods out of 10.",
  initial: "",
  blank: "long run",
  min: 1,
  max: 99.9,
});

export const maxAbandon = new Field("maxAbandon", {
  ...percent,
  label: "Abandonment cap",
  help: "Over the long run.",
  initial: "",
  blank: "none",
  min: 0.01,
  max: 100,
});

export const maxOccupancy = new Field("maxOccupancy", {
  ...percent,
  label: "Occupancy cap",
  help: "The share of agents’ time spent on calls.",
  initial: "",
  blank: "none",
  min: 1,
  max: 100,
});

export const shrinkage = new Field("shrinkage", {
  ...percent,
  label: "Shrinkage",
  help: "All paid time off the phones, absence included.",
  initial: "",
  blank: "none",
  min: 0,
  max: 95,
});

export const levelField = computed(() => (measure.value === "abandon" ? abandonLevel : level));
export const goalFields = computed(() => [levelField.value, target, confidence, maxAbandon, maxOccupancy, shrinkage]);

/** Undefined while any of its fields is wrong. */
export const goal: ReadonlySignal<Goal | undefined> = computed(() => {
  if (!allValid(...goalFields.value)) return undefined;
  return {
    measure: measure.value,
    level: levelField.value.value,
    confidence: confidence.optional,
    maxAbandon: maxAbandon.optional,
    maxOccupancy: maxOccupancy.optional,
    shrinkage: shrinkage.optional,
  };
});
