import type { Change, ComingHoliday, Doubt } from "busyness-calculator";
import { type Basis, basisOf, type Caution, cautionsOn } from "../state/basis";
import { say } from "../state/channel";
import { wantedField } from "../state/field";
import { count, dayMs, longDay, percent, signed } from "../text/format";
import { aheadTask, growth, weekToPlan } from "./coming-weeks";
import { closedDays } from "./day-marks";
import { correctsBias, doubtsOf, ifKnown, type Study, study } from "./error-study";
import { chosenPlace, ownEvents } from "./holidays";
import { isMadeHere } from "./origin";
import { sources } from "./source";

/** What the forecaster found and assumed, as items for the list of doubts. */

/** The field that a doubt about holidays leads to. */
export const placeField = "holidayPlace";

export const effectText = ({ factor }: { factor: number }): string =>
  factor === 0 ? "closed" : factor === 1 ? "as usual" : signed(factor - 1, percent);

export const holidayName = ({ name, relation }: ComingHoliday): string =>
  relation === "on" ? name : `${relation === "before" ? "Before" : "After"} ${name}`;

export function changeText({ kind, day, factor }: Change): string {
  const what = { launch: "started", stop: "stopped", step: `stepped by ${signed((factor ?? 1) - 1, percent)}` };
  return `${what[kind]} on ${longDay(day)}`;
}

const ahead = () => (isMadeHere() ? aheadTask.latest.value?.result : undefined);

/** The place whose holidays are in use. */
export const placeInUse = () => ahead()?.place ?? study.value?.place;

/** Whether the planned week may hold the working day after a closure. A weekend can lie between the two. */
function followsClosure(): boolean {
  const week = weekToPlan.value;
  const closures = [...closedDays.value, ...(ahead()?.periods.closedHolidays ?? [])];
  return closures.some((day) => week && day >= week.firstDay - 3 * dayMs && day < week.lastDay);
}

export function forecastBasis(): Basis[] {
  const outlook = ahead()?.outlook;
  if (!outlook && study.value?.judged !== "ours") return [];
  const measured = { source: "measured", from: sources.history.title.value ?? "" } as const;
  const origins = { learnt: measured, assumed: { source: "assumed" }, given: { source: "typed" } } as const;
  const events = ownEvents.value.length;
  const items: (Basis | false | undefined)[] = [
    {
      label: "Holidays",
      value: placeInUse()?.name ?? "none",
      source: chosenPlace.value === null ? "assumed" : "typed",
      field: placeField,
    },
    events > 0 && { label: "Own events", value: count(events, "day"), source: "typed" },
    ...(outlook?.holidays.filter(isPlanned) ?? []).map((each) => ({
      ...origins[each.basis],
      label: `${holidayName(each)} (${longDay(each.day)})`,
      isName: true,
      value: effectText(each),
      field: placeField,
    })),
    outlook &&
      followsClosure() && {
        label: "The day after a closure",
        value: "gets extra calls",
        source: "assumed",
        field: placeField,
      },
    ...(outlook?.changes ?? study.value?.changes ?? []).map((change) => ({
      ...measured,
      label: say`Calls`,
      value: changeText(change),
    })),
    ...basisOf(outlook ? [growth] : []),
    outlook?.doubts.some(({ code }) => code === "assumed-pattern") && {
      label: "Daily pattern",
      value: "with two peaks",
      source: "assumed",
    },
    study.value?.ofTotals && {
      label: "Error of days and half-hours",
      value: "as in a large centre",
      source: "assumed",
    },
  ];
  return items.filter((item) => typeof item === "object");
}

export const asCautions = (doubts: Doubt[], queue?: string): Caution[] =>
  doubts.map(({ message }) => ({ text: queue ? `${queue}: ${message}` : message }));

/** These are about weeks that are months away. */
const farDoubts: Doubt["code"][] = ["season-unknown", "wild-later", "steep-growth"];

/** The doubts of a forecast made here and of the measured error. With `looksFar`, those about later months too. */
export function forecastDoubts(outlook: { doubts: Doubt[] } | undefined, ofError: Doubt[], looksFar: boolean): Doubt[] {
  const isLeftOut = ({ code }: Doubt): boolean =>
    code === "assumed-pattern" || ofError.some((each) => each.code === code) || (!looksFar && farDoubts.includes(code));
  return [...ofError, ...(outlook?.doubts.filter((doubt) => !isLeftOut(doubt)) ?? [])];
}

/** Where the calls have run steadily over or under the forecast that was measured. */
export function biasCautions(shown: Study | undefined): Caution[] {
  const bias = ifKnown(shown?.diagnosis)?.bias;
  if (!bias || correctsBias.value || (bias.interval[0] <= 1 && bias.interval[1] >= 1)) return [];
  const correct = (): void => {
    correctsBias.value = true;
  };
  const text = say`Calls came in at ${signed(bias.value - 1, (size) => percent(size, 1))} against the forecast.`;
  return [{ text, remedy: ["Correct forecasts by that", correct] }];
}

const isPlanned = ({ day }: ComingHoliday): boolean =>
  Boolean(weekToPlan.value && day >= weekToPlan.value.firstDay && day <= weekToPlan.value.lastDay);

/** A holiday that the history has never seen is a guess, and the costliest one in its week. */
function holidayCautions(): Caution[] {
  const outlook = ahead()?.outlook;
  const isGuessed = (each: ComingHoliday): boolean =>
    each.relation === "on" && each.basis === "assumed" && Boolean(outlook?.days.some(({ day }) => day === each.day));
  const choose = (): void => {
    wantedField.value = placeField;
  };
  return (outlook?.holidays ?? [])
    .filter((each) => isPlanned(each) && isGuessed(each))
    .map((each) => ({
      text: `Your history has no ${each.name}, so ${longDay(each.day)} is forecast ${each.factor === 1 ? "" : "at "}${effectText(each)}, and staffed for a larger error.`,
      remedy: ["Close it, or say what it will do", choose],
    }));
}

export function findingCautions(isErrorMeasured: boolean, looksFar: boolean): Caution[] {
  const outlook = ahead()?.outlook;
  return [
    ...asCautions(forecastDoubts(outlook, isErrorMeasured ? doubtsOf(study.value) : [], looksFar)),
    ...holidayCautions(),
    ...(isErrorMeasured && (study.value?.judged === "theirs") !== isMadeHere() ? biasCautions(study.value) : []),
    ...cautionsOn(outlook ? [growth] : [], (field, text) => {
      field.entry.value = text;
    }),
  ];
}
