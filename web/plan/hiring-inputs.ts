import type { HiringRequest } from "busyness-calculator";
import { peopleInPost } from "../centre/coming-weeks";
import { hoursPerWeek, planInputs } from "../centre/plan-inputs";
import { allValid, Field, type FieldSpec } from "../state/field";
import { isRecord, isText, kept } from "../state/kept";
import { typedText } from "../text/typed-value";
import { agentHour, hourCounts } from "./prices";

const weeks = { unit: "", kind: "whole", min: 0, max: 52 } as const;
const size = { unit: "", help: "", kind: "whole", min: 1, max: 1e5 } as const;
const money = { unit: "", kind: "number", min: 0, max: 1e9 } as const;

/** A field whose assumed figure is worked out from others, once they can be read. */
const following = (name: string, spec: FieldSpec, assume: () => number): Field =>
  new Field(name, spec, undefined, undefined, () => (assume() > 0 ? typedText(Math.ceil(assume())) : undefined));

export const leavingPerMonth = new Field("leavingPerMonth", {
  label: "Leavers a month",
  unit: "%",
  help: "Of everybody, trainees too.",
  initial: "3",
  kind: "percent",
  min: 0,
  max: 100,
});
export const trainingWeeks = new Field("trainingWeeks", {
  ...weeks,
  label: "Weeks of training",
  help: "Paid, and taking no calls.",
  initial: "4",
});
const rampWeeks = new Field("rampWeeks", {
  ...weeks,
  label: "Weeks to full speed",
  help: "After training, rising evenly from half speed.",
  initial: "2",
});
const recruitingWeeks = new Field("recruitingWeeks", {
  ...weeks,
  label: "Weeks to recruit",
  help: "No class starts sooner.",
  initial: "4",
});
const smallestClass: Field = following("smallestClass", { ...size, label: "Smallest class", initial: "3" }, () =>
  Math.min(peopleInPost.value / 12, 8, largestClass.isTyped ? largestClass.value : Infinity),
);
const largestClass: Field = following("largestClass", { ...size, label: "Largest class", initial: "12" }, () =>
  Math.max(peopleInPost.value / 5, 12, smallestClass.isTyped ? smallestClass.value : 0),
);
const weeklyWage = following(
  "weeklyWage",
  { ...money, label: "A week’s wage", help: "For one FTE, in any currency.", initial: "1200", min: 0.01 },
  () => {
    const paidShare = hourCounts.value === "agents" ? 1 - (planInputs.fields.shrinkage.optional ?? 0) : 1;
    return agentHour.value * hoursPerWeek.value * paidShare;
  },
);
const hirePrice = following(
  "hirePrice",
  { ...money, label: "A hire costs", help: "To find and train, apart from wages.", initial: "2400" },
  () => 2 * weeklyWage.value,
);
export const shortagePrice = new Field("shortagePrice", {
  label: "Being short costs",
  unit: "× pay",
  help: "Times the missing person’s pay. Raise it to be short less often.",
  initial: "3",
  kind: "number",
  min: 0,
  max: 1000,
});

export const furtherFields = [
  recruitingWeeks,
  rampWeeks,
  smallestClass,
  largestClass,
  weeklyWage,
  hirePrice,
  shortagePrice,
];
export const hiringFields = [peopleInPost, leavingPerMonth, trainingWeeks, ...furtherFields];

const weeksInMonth = 365.25 / 12 / 7;

/** Undefined until the people in post are typed, and while anything is wrong. */
export function hiringRules(): Omit<HiringRequest, "need"> | undefined {
  if (peopleInPost.optional === undefined || !allValid(...hiringFields)) return undefined;
  const rising = Array.from({ length: rampWeeks.value }, (_, week) => 0.5 + (0.5 * week) / rampWeeks.value);
  return {
    people: peopleInPost.value,
    leavingPerWeek: 1 - (1 - leavingPerMonth.value) ** (1 / weeksInMonth),
    noticeWeeks: recruitingWeeks.value,
    ramp: [...Array(trainingWeeks.value).fill(0), ...rising],
    classSize: { fewest: smallestClass.value, most: largestClass.value },
    prices: { week: weeklyWage.value, hire: hirePrice.value, shortWeek: shortagePrice.value * weeklyWage.value },
  };
}

export interface HiringClass {
  day: number;
  /** As typed. */
  people: string;
}

/** The classes as the user has changed them. Null means the cheapest ones. */
export const ownClasses = kept<HiringClass[] | null>(
  "ownClasses",
  null,
  (list) =>
    list === null ||
    (Array.isArray(list) && list.every((each) => isRecord(each) && Number.isFinite(each.day) && isText(each.people))),
);
