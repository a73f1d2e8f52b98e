import { computed } from "@preact/signals";
import type { BreakRule, ShiftKind, ShiftRules } from "busyness-calculator";
import { Task } from "../engine/task";
import { type Basis, basisOf } from "../state/basis";
import { allValid, Field, parseBy, problemWith, type Rule } from "../state/field";
import { isRecord, isText, kept, keptChoice, keptFlag } from "../state/kept";
import { brief, count, given, hoursAndMinutes, people } from "../text/format";
import { typedText } from "../text/typed-value";
import { planOn } from "./plan";
import { hasOwnRoster } from "./roster";
import { hasTeam, teamOf } from "./team";

/** The kinds of shift on offer, and the centre's rules about them. */

/** Whose shifts the Shifts tab shows. */
export const shiftsFrom = keptChoice("shiftsFrom", ["made", "roster"]);
/** Set once the Shifts tab has been opened. Until then, Today knows of no shifts. */
export const hasMadeShifts = keptFlag("hasMadeShifts");
export const prefersMadeShifts = keptFlag("prefersMadeShifts");

/** Whether Today counts on the shifts made here. The user's own roster comes first, unless they say otherwise. */
export const usesMadeShifts = computed(() => hasMadeShifts.value && (prefersMadeShifts.value || !hasOwnRoster.value));

export const planForShifts = computed(
  () =>
    (shiftsFrom.value === "made" ? planOn("shifts") : undefined) ??
    (usesMadeShifts.value ? planOn("today") : undefined),
);

export interface Part extends Rule {
  label: string;
}

const timeOfDay = { kind: "clock", min: 0, max: 1440, blank: "any" } as const;
const intoShift = { kind: "span", min: 0, max: 1440 } as const;

export const kindParts = {
  length: { label: "Length, h:mm", kind: "span", min: 1, max: 1440 },
  earliestStart: { ...timeOfDay, label: "Starts from" },
  latestStart: { ...timeOfDay, label: "Starts by" },
  maxShare: { label: "Most, % of people", kind: "percent", min: 0, max: 100, blank: "no cap" },
  maxPeople: { label: "Most a day", kind: "whole", min: 0, max: 100_000, blank: "no cap" },
  cost: { label: "Cost, in hours’ pay", kind: "number", min: 0.01, max: 1e6, blank: "its hours" },
} satisfies Record<string, Part>;

export const breakParts = {
  minutes: { label: "Break, minutes", kind: "number", min: 1, max: 1440 },
  earliest: { ...intoShift, label: "Earliest, h:mm in" },
  latest: { ...intoShift, label: "Latest, h:mm in" },
} satisfies Record<string, Part>;

/** Texts are what is kept, as in a field. */
export type TypedBreak = Record<keyof typeof breakParts, string> & { paid: boolean };
export type TypedKind = Record<keyof typeof kindParts | "name", string> & { breaks: TypedBreak[] };

const hasTexts = (value: unknown, parts: object): value is Record<string, unknown> =>
  isRecord(value) && Object.keys(parts).every((name) => isText(value[name]));
const isBreak = (value: unknown): boolean => hasTexts(value, breakParts) && typeof value.paid === "boolean";
const isKind = (value: unknown): boolean =>
  hasTexts(value, kindParts) && isText(value.name) && Array.isArray(value.breaks) && value.breaks.every(isBreak);

export const kindsName = "shiftKinds";
/** Null while the usual kinds are assumed. */
export const typedKinds = kept<TypedKind[] | null>(
  kindsName,
  null,
  (value) => value === null || (Array.isArray(value) && value.every(isKind)),
);

const limit = { unit: "", initial: "", kind: "whole", min: 1, max: 100_000 } as const;
export const seats = new Field("seats", { ...limit, label: "Seats", blank: "no cap", help: "At any one time." });
export const restHours = new Field("restHours", {
  label: "Rest between shifts",
  unit: "h",
  initial: "11",
  kind: "number",
  min: 0,
  max: 48,
  help: "The least that anybody has.",
});
/** Only an older workspace has this. A team has taken its place. */
export const fixedPeople = new Field("fixedPeople", {
  ...limit,
  label: "People a day",
  blank: "any",
  help: "Finds the best service that they can give.",
});
export const daysOffTogether = keptFlag("daysOffTogether");
export const tidiesShifts = keptFlag("tidiesShifts", true);
export const cutsShifts = keptFlag("cutsShifts", true);
/** Whether shifts meet the goal over each day, even though the plan meets it in every period. */
export const prefersShiftsByDay = keptFlag("prefersShiftsByDay", true);

export const usualTask = new Task(
  () => planForShifts.value?.horizon,
  (horizon, { engine }) => engine.usualShifts(horizon),
);

const textOf = (value: number | undefined, write: (value: number) => string): string =>
  value === undefined ? "" : write(value);

function asTyped(kind: ShiftKind): TypedKind {
  return {
    name: kind.name,
    length: hoursAndMinutes(kind.minutes),
    earliestStart: textOf(kind.earliestStart, hoursAndMinutes),
    latestStart: textOf(kind.latestStart, hoursAndMinutes),
    maxShare: textOf(kind.maxShare, (share) => typedText(100 * share)),
    maxPeople: textOf(kind.maxPeople, typedText),
    cost: textOf(kind.cost, typedText),
    breaks: (kind.breaks ?? []).map(({ minutes, earliest, latest, paid = false }) => ({
      minutes: typedText(minutes),
      earliest: hoursAndMinutes(earliest),
      latest: hoursAndMinutes(latest),
      paid,
    })),
  };
}

/** A kind that only stands in for another on short days is not needed where shifts are cut to fit. */
const ownKinds = (rules: ShiftRules): ShiftKind[] => rules.shifts.filter((kind) => !kind.shortDayFor);

export const kinds = computed(() => {
  const usual = usualTask.latest.value?.result;
  return typedKinds.value ?? (usual ? ownKinds(usual).map(asTyped) : []);
});

export const kindName = ({ name }: TypedKind, index: number): string => name.trim() || `Shift ${index + 1}`;

const isSound = <Name extends string>(texts: Record<NoInfer<Name>, string>, parts: Record<Name, Part>): boolean =>
  (Object.keys(parts) as Name[]).every((name) => !problemWith(texts[name], parts[name]));

export const areKindsSound = computed(() =>
  kinds.value.every((kind) => isSound(kind, kindParts) && kind.breaks.every((each) => isSound(each, breakParts))),
);

function asKind(typed: TypedKind, index: number): ShiftKind {
  const optional = (name: keyof typeof kindParts): number | undefined =>
    typed[name].trim() === "" ? undefined : parseBy(typed[name], kindParts[name]);
  const percent = optional("maxShare");
  return {
    name: kindName(typed, index),
    minutes: parseBy(typed.length, kindParts.length),
    earliestStart: optional("earliestStart"),
    latestStart: optional("latestStart"),
    maxShare: percent === undefined ? undefined : percent / 100,
    maxPeople: optional("maxPeople"),
    cost: optional("cost"),
    breaks: typed.breaks.map((each) => ({
      minutes: parseBy(each.minutes, breakParts.minutes),
      earliest: parseBy(each.earliest, breakParts.earliest),
      latest: parseBy(each.latest, breakParts.latest),
      paid: each.paid,
    })),
  };
}

/** A team's own numbers set its mix, so they take the place of a cap on a kind's share. */
const withTeam = (kind: ShiftKind): ShiftKind => ({ ...kind, maxShare: undefined, team: teamOf(kind.name) });

/** Undefined while anything typed is wrong. Without a team they leave out the days off, which then change no shift. */
export const shiftRules = computed((): ShiftRules | undefined => {
  const usual = usualTask.current;
  if (!usual || !areKindsSound.value || !allValid(seats, restHours, fixedPeople)) return undefined;
  const rules: ShiftRules = {
    ...(tidiesShifts.value && usual),
    shifts: typedKinds.value?.map(asKind) ?? (cutsShifts.value ? ownKinds(usual) : usual.shifts),
    seats: seats.optional,
    restHours: restHours.value,
    cutToFit: cutsShifts.value,
    lines: true,
  };
  if (!hasTeam.value) return { ...rules, people: fixedPeople.optional };
  const shifts = ownKinds(rules).map(withTeam);
  return shifts.every(({ team }) => team)
    ? { ...rules, shifts, keepFloor: true, daysOffTogether: daysOffTogether.value }
    : undefined;
});

const breakText = ({ minutes, paid }: BreakRule): string => `${brief(minutes)} min ${paid ? "paid" : "unpaid"}`;

function kindText({ minutes, breaks = [], earliestStart, latestStart, maxShare, maxPeople, cost }: ShiftKind): string {
  const limits = [
    earliestStart !== undefined && `starting from ${hoursAndMinutes(earliestStart)}`,
    latestStart !== undefined && `starting by ${hoursAndMinutes(latestStart)}`,
    maxShare !== undefined && `at most ${given(maxShare)} of people`,
    maxPeople !== undefined && `at most ${people(maxPeople)} a day`,
    cost !== undefined && `costing ${brief(cost)} hours’ pay`,
  ].filter(Boolean);
  const rest = breaks.length > 0 ? ` with ${breaks.length > 1 ? "breaks" : "a break"} of ` : "";
  return `${brief(minutes / 60)}\u00a0h${rest}${breaks.map(breakText).join(" and ")}${limits.length > 0 ? ` (${limits.join("; ")})` : ""}`;
}

export const rulesBasis = (rules: ShiftRules): Basis[] => [
  ...rules.shifts.map(
    (kind): Basis => ({
      label: kind.name,
      value: kindText(kind),
      field: kindsName,
      source: typedKinds.value ? "typed" : "assumed",
    }),
  ),
  ...rules.shifts.flatMap(({ name, team }): Basis[] =>
    team
      ? [
          {
            label: `${name} team`,
            value: `${people(team.people)}, ${count(team.days ?? 0, "day")} a week`,
            source: "typed",
          },
        ]
      : [],
  ),
  // Shifts that are out of date did not follow what has been typed since.
  ...basisOf(seats.optional === rules.seats ? [seats] : []),
  ...basisOf(restHours.value === rules.restHours ? [restHours] : []),
  ...basisOf(fixedPeople.optional === rules.people ? [fixedPeople] : []),
];
