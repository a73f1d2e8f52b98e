import { batch, computed } from "@preact/signals";
import type { HeadCount, ShiftKind } from "busyness-calculator";
import { parseBy, problemWith, type Rule } from "../state/field";
import { isRecord, isText, kept, keptFlag } from "../state/kept";
import { planInputs } from "./plan-inputs";

/** The people that the user already has, and their names. */

export const teamParts = {
  people: { label: "People", kind: "whole", min: 0, max: 10_000 },
  days: { label: "Days a week", kind: "whole", min: 1, max: 7 },
} satisfies Record<string, Rule & { label: string }>;

export type TypedTeam = Record<keyof typeof teamParts, string>;
const nobody: TypedTeam = { people: "0", days: "5" };

export const wantsOwnTeam = keptFlag("wantsOwnTeam");
/** By the name of the kind of shift. */
const typedTeams = kept<Record<string, TypedTeam>>(
  "teams",
  {},
  (value) =>
    isRecord(value) && Object.values(value).every((each) => isRecord(each) && isText(each.people) && isText(each.days)),
);
export const typedNames = kept("teamNames", "", isText);

/** A backlog is planned by its hours, so there the counts of the shifts are changed instead. */
export const hasTeam = computed(() => wantsOwnTeam.value && !planInputs.isEmail);

export const typedTeamOf = (kind: string): TypedTeam =>
  (Object.hasOwn(typedTeams.value, kind) ? typedTeams.value[kind] : undefined) ?? nobody;

export function setTeam(kind: string, team: TypedTeam): void {
  typedTeams.value = { ...typedTeams.value, [kind]: team };
}

/** The first time, it starts from the people that the shifts on show would take. */
export function startOwnTeam({ kinds }: HeadCount): void {
  batch(() => {
    if (kinds.every(({ name }) => typedTeamOf(name) === nobody))
      for (const { name, people } of kinds) setTeam(name, { ...nobody, people: String(people) });
    wantsOwnTeam.value = true;
  });
}

/** Undefined while what is typed is wrong. */
export function teamOf(kind: string): ShiftKind["team"] {
  const { people, days } = typedTeamOf(kind);
  if (problemWith(people, teamParts.people) || problemWith(days, teamParts.days)) return undefined;
  return { people: parseBy(people, teamParts.people), days: parseBy(days, teamParts.days) };
}

/** One a line. Cells that were pasted side by side, such as a first name and a surname, make one name. */
export const teamNames = computed(() =>
  hasTeam.value
    ? typedNames.value
        .split(/[\r\n]+/)
        .map((line) => line.replace(/\s+/g, " ").trim())
        .filter(Boolean)
    : [],
);
