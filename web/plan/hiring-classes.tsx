import type { JSX } from "preact";
import type { Caution } from "../state/basis";
import { wantedField } from "../state/field";
import { listed, longDay, withLongDays } from "../text/format";
import { LinkButton } from "../ui/controls";
import { Table } from "../ui/table";
import { type HiringClass, ownClasses, shortagePrice } from "./hiring-inputs";
import { classesSheet, monthName } from "./hiring-sheets";
import { type HiringShown, problemWithSize, sizeOf } from "./hiring-tasks";

export function backToCheapest(): void {
  ownClasses.value = null;
}

const isInPlan = ({ need }: HiringShown, { day }: HiringClass): boolean => need.some((week) => week.day === day);

export const caveatOf = ({ caveat }: HiringShown): string | undefined => (caveat ? withLongDays(caveat) : undefined);

export function classCautions(shown: HiringShown): Caution[] {
  const outside = ownClasses.value?.filter((each) => !isInPlan(shown, each)) ?? [];
  // With nobody to hire, the answer itself gives it.
  const caveat = (ownClasses.value || shown.whole.hires > 0) && caveatOf(shown);
  const short = ownClasses.value ? [] : shown.months.filter(({ shortChance }) => shortChance > 0.5);
  const raisePrice = (): void => {
    wantedField.value = shortagePrice.name;
  };
  const likelyShort: Caution = {
    text: `A short week is likely in ${listed(short.map(monthName))}. No class can cover that in time for less than being short costs.`,
    remedy: ["Raise the price of being short", raisePrice],
  };
  return [
    ...(short.length > 0 ? [likelyShort] : []),
    ...(caveat ? [{ text: caveat }] : []),
    ...outside.map(({ day }) => ({
      text: `Your class of ${longDay(day)} is outside these weeks, and is not counted.`,
    })),
  ];
}

/** The classes, each of which can be moved or resized. */
export function Classes({ shown }: { shown: HiringShown }): JSX.Element {
  const days = shown.need.map(({ day }) => day);
  const cheapest = days.map((day, week) => ({ day, people: String(shown.cheapest.hires[week]) }));
  const all = ownClasses.value ?? cheapest.filter(({ people }) => people !== "0");
  const classes = all.filter((each) => isInPlan(shown, each));
  const change = (row: HiringClass, to: Partial<HiringClass>): void => {
    ownClasses.value = all.map((each) => (each === row ? { ...each, ...to } : each));
  };
  const add = (): void => {
    const day = days.find((each) => each > (classes.at(-1)?.day ?? 0)) ?? days[0] ?? 0;
    ownClasses.value = [...all, { day, people: "" }];
  };
  const start = (row: HiringClass, name: string): JSX.Element => (
    <select
      aria-label={`Start of ${name}`}
      onChange={({ currentTarget }) => change(row, { day: days[currentTarget.selectedIndex] })}
    >
      {days.map((day) => (
        <option key={day} selected={day === row.day}>
          {longDay(day)}
        </option>
      ))}
    </select>
  );
  const size = (row: HiringClass, name: string, problem = problemWithSize(row.people)): JSX.Element => (
    <>
      <input
        type="text"
        class="cell"
        inputMode="numeric"
        aria-label={`People in ${name}`}
        aria-invalid={Boolean(problem)}
        placeholder="0"
        value={row.people}
        onInput={({ currentTarget }) => change(row, { people: currentTarget.value })}
      />
      {problem && (
        <span class="help problem" role="alert">
          {problem}
        </span>
      )}
    </>
  );
  return (
    <div class="classes">
      <Table
        title={classes.length > 0 ? "Move or resize a class" : "No classes"}
        sheet={classesSheet(classes.map(({ day, people }) => ({ day, hires: sizeOf(people) })))}
        renderCell={(row, column) => classes[row] && [start, size][column]?.(classes[row], `class ${row + 1}`)}
        tools={<LinkButton onClick={add}>Add one</LinkButton>}
      />
    </div>
  );
}
