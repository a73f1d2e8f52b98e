import { signal } from "@preact/signals";
import { Field, type Measured } from "../state/field";
import { isText, kept } from "../state/kept";
import { TypedColumn } from "../state/typed-column";

/** The teams that take a file's queues. */

/** That the engine can route together. */
export const mostQueues = 12;

const isSkills = (value: unknown): boolean => Array.isArray(value) && value.every(isText);

/** Each team's queues. Null until a tick is changed. */
export const tickedSkills = kept<string[][] | null>(
  "teamSkills",
  null,
  (value) => value === null || (Array.isArray(value) && value.every(isSkills)),
);

/** By the team's name. */
export const teamPeople = new TypedColumn("teamPeople", "FTE", { kind: "number", min: 0, max: 100_000 });

export const measuredShare = signal<Measured | undefined>();
export const sharedError = new Field(
  "sharedError",
  {
    label: "Error shared by the queues",
    unit: "%",
    kind: "percent",
    help: "Sharing people helps less when the queues are all busy at once.",
    initial: "50",
    min: 0,
    max: 100,
  },
  () => measuredShare.value,
);

/** The team whose shifts are shown. Empty for the plan's own queue. */
export const shiftTeam = signal("");

export interface Team {
  name: string;
  skills: string[];
}

export const queueName = (name: string): string => name || "(no name)";

/** Ticks that were made for another file's queues are set aside. */
export function teamsFor(queues: string[]): Team[] {
  const ticked = tickedSkills.value;
  const fits = ticked?.every((skills) => skills.every((skill) => queues.includes(skill)));
  const names: string[] = [];
  return (ticked && fits ? ticked : [...queues.map((queue) => [queue]), queues]).map((skills) => {
    const plain = skills.length === queues.length ? "Every queue" : skills.map(queueName).join(" + ") || "No queue";
    const earlier = names.filter((name) => name === plain).length;
    names.push(plain);
    return { name: earlier > 0 ? `${plain} (${earlier + 1})` : plain, skills };
  });
}

/** A row past the last adds a team. Teams at the end that are left with no skill go. */
export function tick(queues: string[], row: number, queue: string, isTicked: boolean): void {
  const all = teamsFor(queues).map(({ skills }) => skills);
  all[row] = queues.filter((each) => (each === queue ? isTicked : all[row]?.includes(each)));
  while (all.at(-1)?.length === 0) all.pop();
  tickedSkills.value = all;
}
