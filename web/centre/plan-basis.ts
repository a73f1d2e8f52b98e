import { computed } from "@preact/signals";
import { type Basis, basisOf } from "../state/basis";
import { say } from "../state/channel";
import type { Field } from "../state/field";
import { count, hoursText, longDay, number } from "../text/format";
import { parseHours } from "../text/typed-value";
import { closedDays, likeDays, scaleDays } from "./day-marks";
import { planEdits } from "./edits";
import { forecastBasis } from "./findings";
import { fileMinutes, forecastTask, isEven, pattern, total, totalPer } from "./forecast";
import { hours } from "./hours";
import { measureNames } from "./inputs";
import { isMadeHere, origin } from "./origin";
import { isOthersBias, overridesOwnHandle, planned } from "./plan";
import { deadline, deadlineNames, isDayGoal, matchesErlangC, planFields, planInputs } from "./plan-inputs";
import { withQueueBasis } from "./queue-inputs";
import { sources } from "./source";

export const spanNames = { day: "a day", week: "a week", averageMonth: "an average month", month: "a calendar month" };

function callsBasis(): Basis[] {
  const history = sources.history.title.value ?? "";
  if (origin.value === "file")
    return [{ label: say`Calls`, value: "by period", source: "measured", from: sources.forecast.title.value ?? "" }];
  if (origin.value !== "total") {
    const value = {
      open: "as forecast in the file",
      baseline: "forecast from its actuals",
      blend: "blended from both forecasts",
    }[origin.value];
    return [{ label: say`Calls`, value, source: "measured", from: history }];
  }
  const label = "Daily pattern";
  return [
    {
      ...total.origin,
      field: total.name,
      label: say`Calls`,
      value: `${number(total.value)} in ${spanNames[totalPer.value]}`,
    },
    isEven.value
      ? { label, value: "even", source: "typed" }
      : pattern.value
        ? { label, value: "as in the past", source: "measured", from: history }
        : { label, value: "with two peaks", source: "assumed" },
  ];
}

const hoursOf = (field: Field): string => hoursText(parseHours(field.text.value) ?? { opens: 0, closes: 0 });

/** Neighbouring weekdays with the same hours, from the same source, are told together. */
export function hoursBasis(): Basis[] {
  const runs: Field[][] = [];
  for (const field of hours) {
    const last = runs.at(-1);
    if (last?.[0] && hoursOf(last[0]) === hoursOf(field) && last[0].origin.source === field.origin.source)
      last.push(field);
    else runs.push([field]);
  }
  return runs.flatMap(([first, ...rest]) => {
    if (!first) return [];
    const days = [first, ...rest.slice(-1)].map((field) => field.spec.label).join("–");
    return { ...first.origin, field: first.name, label: `Hours ${days}`, value: hoursOf(first) };
  });
}

const { bias, wildShare, extraSeconds, handleSeconds } = planInputs.fields;

/** A measured tail is part of the measured error. */
const isTold = (field: Field): boolean =>
  field === bias ? !isOthersBias.value : field !== wildShare || field.origin.source !== "measured";

export const hasOwnHandle = computed(() =>
  Boolean(forecastTask.latest.value?.result.history.handleSeconds.some((seconds) => seconds > 0)),
);

function withDetail(item: Basis): Basis {
  const detail =
    item.field === extraSeconds.name && matchesErlangC.value
      ? ", matched to Erlang C"
      : item.field === handleSeconds.name && hasOwnHandle.value && !overridesOwnHandle.value
        ? " on average"
        : "";
  return { ...item, value: item.value + detail };
}

/** Everything that the plan rests on, and where each came from. */
export const planBasis = computed((): Basis[] => {
  const forecast = forecastTask.latest.value?.result;
  const edited = planned.value?.periods.keys.filter((key) =>
    planEdits.some((column) => key in column.texts.value),
  ).length;
  const typed = (label: string, value: string | false | 0 | undefined): Basis[] =>
    value ? [{ label, value, source: "typed" }] : [];
  const measure = planInputs.goalMeasure;
  return [
    ...callsBasis(),
    ...forecastBasis(),
    ...basisOf(forecast?.history.periodMinutes === null ? [fileMinutes] : []),
    ...(forecast?.hasHours ? hoursBasis() : []),
    ...typed("Closed on", closedDays.value.map(longDay).join(", ")),
    ...typed(
      "Days changed by hand",
      isMadeHere() &&
        likeDays.value.length + scaleDays.value.length > 0 &&
        number(likeDays.value.length + scaleDays.value.length),
    ),
    ...withQueueBasis(basisOf(planFields.value.filter(isTold)).map(withDetail), planned.value?.periods.queue ?? ""),
    ...(planInputs.isEmail
      ? [
          {
            label: "Deadline in",
            value: deadlineNames[deadline.value],
            source: deadline.value === "openHours" ? "assumed" : "typed",
          } as const,
        ]
      : []),
    ...typed("The goal counts", measure !== "answered" && measureNames[measure]),
    ...typed("The goal is met", isDayGoal.value && "over each day"),
    ...typed("Edited by hand", edited && count(edited, "period")),
  ];
});
