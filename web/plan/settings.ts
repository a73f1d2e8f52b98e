import { batch, effect } from "@preact/signals";
import { dayOf, freshPlan, planTab } from "../centre/plan";
import { Field } from "../state/field";
import { isText, isTextRecord, kept, keptFlag } from "../state/kept";

/** What the tabs of Plan keep, apart from their prices. */

export const showsPeriods = keptFlag("showsPeriods");

export function showPeriods(): void {
  planTab.value = "need";
  showsPeriods.value = true;
  requestAnimationFrame(() => document.querySelector(".day-detail")?.scrollIntoView());
}

export const timeNow = new Field("timeNow", {
  label: "Time now",
  unit: "",
  help: "Such as 11:00.",
  initial: "",
  blank: "hh:mm",
  kind: "clock",
  min: 0,
  max: 1440,
});
export const overForecast = new Field("overForecast", {
  label: "Calls so far, over forecast",
  unit: "%",
  help: "20 for a fifth over; −10 for a tenth under.",
  initial: "",
  blank: "?",
  kind: "percent",
  min: -100,
  max: 1000,
});

/** The day that the two figures above are about, and what was typed for the plan's other days. */
const soFarDay = kept<string | null>("soFarDay", null, (value) => value === null || isText(value));
const soFarByDay = kept<Record<string, string>>("soFarByDay", {}, isTextRecord);

effect(() => {
  const shown = freshPlan.value;
  const day = shown && dayOf(shown);
  const key = day && shown.periods.keys[day.totals.first]?.slice(0, 10);
  const before = soFarDay.value;
  const fields = [timeNow, overForecast];
  if (!key || key === before) return;
  if (before === null && !fields.some((field) => field.isTyped)) return;
  batch(() => {
    soFarDay.value = key;
    if (before === null) return;
    const texts = { ...soFarByDay.peek() };
    for (const { name, entry } of fields) {
      const typed = entry.peek();
      if (isText(typed)) texts[`${name} ${before}`] = typed;
      entry.value = texts[`${name} ${key}`] ?? null;
    }
    soFarByDay.value = texts;
  });
});
