import type { Change, ComingHoliday, Doubt } from "busyness-calculator";
import { type Basis, basisOf, type Caution, cautionsOn } from "../state/basis";
import { say } from "../state/channel";
import { count, longDay, percent, signed } from "../text/format";
import { aheadTask, growth, weekToPlan } from "./coming-weeks";
import { doubtsOf, study } from "./error-study";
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

export function forecastBasis(): Basis[] {
  const [outlook, week] = [ahead()?.outlook, weekToPlan.value];
  if (!outlook && study.value?.judged !== "ours") return [];
  const measured = { source: "measured", from: sources.history.title.value ?? "" } as const;
  const origins = { learnt: measured, assumed: { source: "assumed" }, given: { source: "typed" } } as const;
  const isPlanned = ({ day }: ComingHoliday): boolean => Boolean(week && day >= week.firstDay && day <= week.lastDay);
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
      value: effectText(each),
      field: placeField,
    })),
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

export function findingCautions(isErrorMeasured: boolean, looksFar: boolean): Caution[] {
  const outlook = ahead()?.outlook;
  return [
    ...asCautions(forecastDoubts(outlook, isErrorMeasured ? doubtsOf(study.value) : [], looksFar)),
    ...cautionsOn(outlook ? [growth] : [], (field, text) => {
      field.entry.value = text;
    }),
  ];
}
