import type { Line } from "busyness-calculator";
import type { JSX } from "preact";
import type { MadeShifts } from "../centre/shifts";
import { teamNames } from "../centre/team";
import { clock, dayMs, longDay, weekdayOf, weekdays } from "../text/format";
import { type ColumnOf, figure, type Sheet, sheetOf } from "../ui/sheet";
import { Table } from "../ui/table";
import { timeSpan } from "./shift-list";

/** The lines as people by days. */

type Duty = Line["shifts"][number];

interface Row {
  person: string;
  paidHours: number;
  /** One for each of the rota's days. */
  duties: (Duty | undefined)[];
}

interface RotaDay {
  date: number;
  heading: string;
}

const dateOf = (start: number): number => Math.floor(start / dayMs);

/** Those on which somebody starts. A week that repeats is headed by weekdays, so that it reads back as one. */
function daysOf({ request: { planned }, result }: MadeShifts): RotaDay[] {
  const repeats = result.wraps && planned.days.length === 7;
  const starts = new Map(result.shifts.map(({ day, start }) => [day, start]));
  return planned.days.flatMap(({ index, name, start: dated }) => {
    const start = starts.get(index);
    if (start === undefined) return [];
    const isNamed = dated === undefined || planned.isAverageMonth;
    return {
      date: dateOf(start),
      heading: isNamed ? name : repeats ? (weekdays[weekdayOf(start)] ?? name) : longDay(start),
    };
  });
}

function rowsOf(lines: Line[], days: RotaDay[]): Row[] {
  const counts = new Map<string, number>();
  return lines.map(({ name, paidHours, shifts }, i) => {
    counts.set(name, (counts.get(name) ?? 0) + 1);
    const byDate = new Map(shifts.map((duty) => [dateOf(duty.start), duty]));
    const person = teamNames.value[i] ?? `${name} ${counts.get(name)}`;
    return { person, paidHours, duties: days.map(({ date }) => byDate.get(date)) };
  });
}

const dutyText = (duty: Duty | undefined): string =>
  duty ? [duty, ...duty.breaks].map(timeSpan).join(", break ") : "off";

function rotaOf(made: MadeShifts): { rows: Row[]; sheet: Sheet } {
  const days = daysOf(made);
  const rows = rowsOf(made.result.lines ?? [], days);
  const digits = rows.every(({ paidHours }) => Number.isInteger(paidHours)) ? 0 : 2;
  const sheet = sheetOf("Rota", rows, [
    ["Name", ({ person }) => person],
    ...days.map(({ heading }, i): ColumnOf<Row> => [heading, ({ duties }) => dutyText(duties[i])]),
    ["Paid hours", ({ paidHours }) => figure(paidHours, digits)],
  ]);
  return { rows, sheet };
}

/** It is in a form that the reader knows, so that it reads back as a roster. */
export const rotaSheet = (made: MadeShifts): Sheet => rotaOf(made).sheet;

function DutyCell({ duty }: { duty: Duty | undefined }): JSX.Element {
  if (!duty) return <span class="aside">off</span>;
  return (
    <span title={dutyText(duty)}>
      {timeSpan(duty)} <span class="aside">{duty.breaks.map(({ start }) => clock(start)).join(" ")}</span>
    </span>
  );
}

export function Rota(made: MadeShifts): JSX.Element {
  const { rows, sheet } = rotaOf(made);
  const hasBreaks = made.result.shifts.some(({ breaks }) => breaks.length > 0);
  const cell = (row: number, column: number): JSX.Element | undefined => {
    const duties = rows[row]?.duties ?? [];
    return column > 0 && column <= duties.length ? <DutyCell duty={duties[column - 1]} /> : undefined;
  };
  return (
    <div class="rota">
      <Table title={hasBreaks ? "The rota, with the time of each break" : "The rota"} sheet={sheet} renderCell={cell} />
    </div>
  );
}
