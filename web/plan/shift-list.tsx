import type { Shift } from "busyness-calculator";
import type { JSX } from "preact";
import type { Planned } from "../centre/plan";
import { countKey, type MadeShifts, typedCounts } from "../centre/shifts";
import { clock, count, number, percent } from "../text/format";
import { CellInput } from "../ui/cell-input";
import { type Cell, type ColumnOf, figure, type Sheet, sheetOf } from "../ui/sheet";
import { Table } from "../ui/table";
import type { DayProps } from "./day-chart";
import { isByWeekday, type Wrapping, weekdayName, withNightBefore } from "./shift-days";
import { outcomeName } from "./words";

const time = (start: number | undefined): Cell => (start === undefined ? "" : { start, part: "time" });

/** The headings are ones that the reader knows, so that this reads back as a roster. */
export function shiftSheet(planned: Planned, shifts: Shift[], wrapping: Wrapping = { wraps: false }): Sheet {
  const { days, periods } = planned;
  const mostBreaks = shifts.reduce((most, { breaks }) => Math.max(most, breaks.length), 0);
  const breakColumns = Array.from({ length: mostBreaks }, (_, i): ColumnOf<Shift>[] => [
    [`Break ${i + 1} start`, ({ breaks }) => time(breaks[i]?.start)],
    [`Break ${i + 1} end`, ({ breaks }) => time(breaks[i]?.end)],
  ]);
  return sheetOf(
    "Shifts",
    withNightBefore(planned, wrapping, shifts).filter(({ people }) => people > 0),
    [
      periods.start && !isByWeekday(planned, wrapping)
        ? ["Date", ({ start }) => ({ start, part: "date" })]
        : ["Day", ({ day, start }) => (periods.start ? weekdayName(start) : (days[day]?.name ?? ""))],
      ["Shift", ({ name }) => name],
      ["Start", ({ start }) => time(start)],
      ["End", ({ end }) => time(end)],
      ...breakColumns.flat(),
      ["People", ({ people }) => figure(people)],
    ],
  );
}

export const timeSpan = ({ start, end }: { start: number; end: number }): string => `${clock(start)}–${clock(end)}`;

type Props = MadeShifts & Pick<DayProps, "day">;

export const daySheet = ({ request: { planned }, result, day }: Props): Sheet =>
  shiftSheet(
    planned,
    result.shifts.filter((shift) => shift.day === day.index),
  );

/** Shown beside the counts, from where the headline is out of sight. It has no button, so Tab goes to the next count. */
function Effect({ request: { solved, planned }, result, day }: Props): JSX.Element | null {
  const [before, after] = [solved.days[day.index], result.days[day.index]];
  if (!before || !after) return null;
  const short = result.shortPeriods.filter((i) => day.periods.includes(i)).length;
  return (
    <p class="note">
      {day.name} now has <b>{percent(after.service, 1)}</b> {outcomeName(planned)} for {number(after.paidHours)} paid
      hours, against {percent(before.service, 1)} for {number(before.paidHours)}. It is short in{" "}
      {short > 0 ? count(short, "period") : "no period"}.
    </p>
  );
}

/** One day's shifts, whose counts can be typed over. */
export function ShiftTable(props: Props): JSX.Element {
  const {
    request: { solved, counts },
    day,
  } = props;
  const rows = solved.shifts.flatMap((shift, i) => (shift.day === day.index ? { ...shift, typed: counts[i] } : []));
  const sheet = sheetOf(`Shifts on ${day.name}`, rows, [
    ["Hours", timeSpan],
    ["People", ({ people, typed }) => figure(typed ?? people)],
    [{ title: "Shift", isMinor: true }, ({ name }) => name],
    ["Breaks", ({ breaks }) => breaks.map(timeSpan).join(", ")],
  ]);
  const input = (shift: Shift): JSX.Element => (
    <CellInput
      column={typedCounts}
      keys={[countKey(solved, shift)]}
      label={[shift, ...shift.breaks].map(timeSpan).join(", break ")}
      placeholder={number(shift.people)}
    />
  );
  const keys = rows.map((shift) => countKey(solved, shift));
  const lastTyped = keys.indexOf(typedCounts.latest(keys) ?? "");
  return (
    <Table
      title="Type over a count to see what it does"
      sheet={sheet}
      exported={() => daySheet(props)}
      renderCell={(row, column) => (column === 1 && rows[row] ? input(rows[row]) : undefined)}
      remark={{ row: lastTyped, content: <Effect {...props} /> }}
    />
  );
}
