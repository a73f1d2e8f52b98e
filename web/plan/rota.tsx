import type { Line } from "busyness-calculator";
import type { JSX } from "preact";
import { keepPlannedWeek } from "../centre/kept-weeks";
import type { MadeShifts } from "../centre/shifts";
import { teamNames } from "../centre/team";
import { clock, dayMs, longDay, shortDay } from "../text/format";
import { type ColumnOf, figure, type Sheet, sheetOf } from "../ui/sheet";
import { Table } from "../ui/table";
import type { DayProps } from "./day-chart";
import { dateOf, isByWeekday, weekdayName, withNightBefore } from "./shift-days";
import { timeSpan } from "./shift-list";
import { weekOf } from "./week";

/** The lines as people by days. */

type Duty = Line["shifts"][number];

interface Row {
  person: string;
  /** One for each of the dates. */
  duties: (Duty | undefined)[];
  paidHours: number;
}

/** An open day on which nobody works has its column too, or the rota would be silent on it. */
const openDates = (days: DayProps["day"][]): number[] =>
  days.flatMap(({ start, index, totals }) => (totals.calls > 0 ? dateOf(start ?? index * dayMs) : []));

function rowsOf(lines: Line[], dates: number[]): Row[] {
  const counts = new Map<string, number>();
  return lines.map(({ name, paidHours, shifts }, i) => {
    counts.set(name, (counts.get(name) ?? 0) + 1);
    const byDate = new Map(shifts.map((duty) => [dateOf(duty.start), duty]));
    const person = teamNames.value[i] ?? `${name} ${counts.get(name)}`;
    return { person, paidHours, duties: dates.map((date) => byDate.get(date)) };
  });
}

const dutyText = (duty: Duty | undefined): string =>
  duty ? [duty, ...duty.breaks].map(timeSpan).join(", break ") : "off";

function sheetOfRows(rows: Row[], headings: string[], hasHours = true): Sheet {
  const digits = rows.every(({ paidHours }) => Number.isInteger(paidHours)) ? 0 : 2;
  return sheetOf("Rota", rows, [
    ["Name", ({ person }) => person],
    ...headings.map((heading, i): ColumnOf<Row> => [heading, ({ duties }) => dutyText(duties[i])]),
    hasHours && ["Paid hours", ({ paidHours }) => figure(paidHours, digits)],
  ]);
}

const headingsOf = ({ request: { planned } }: MadeShifts, dates: number[], write: (date: number) => string): string[] =>
  dates.map((date) => (planned.periods.start ? write(date) : `Day ${date / dayMs + 1}`));

/** The whole rota, in a form that reads back as a roster. Once sent on, it is the plan to set beside what happens. */
export function exportedRota(made: MadeShifts): Sheet {
  const { request, result } = made;
  const { planned } = request;
  keepPlannedWeek(result.fractionalAgents);
  const lines = (result.lines ?? []).map((line) => ({
    ...line,
    shifts: withNightBefore(planned, result, line.shifts),
  }));
  const starts = lines.flatMap(({ shifts }) => shifts.map(({ start }) => dateOf(start)));
  const dates = [...new Set([...openDates(planned.days), ...starts])].sort((a, b) => a - b);
  return sheetOfRows(
    rowsOf(lines, dates),
    headingsOf(made, dates, isByWeekday(planned, result) ? weekdayName : longDay),
  );
}

function DutyCell({ duty }: { duty: Duty | undefined }): JSX.Element {
  if (!duty) return <span class="aside">off</span>;
  return (
    <span title={dutyText(duty)}>
      {timeSpan(duty)} <span class="aside">{duty.breaks.map(({ start }) => clock(start)).join(" ")}</span>
    </span>
  );
}

/** Of a longer plan, it shows the week of `day`. */
export function Rota({ day, ...made }: MadeShifts & Pick<DayProps, "day">): JSX.Element {
  const { planned } = made.request;
  const week = weekOf(planned, day);
  const dates = openDates(week);
  const rows = rowsOf(made.result.lines ?? [], dates);
  const headings = headingsOf(made, dates, planned.isAverageMonth ? weekdayName : shortDay);
  const hasBreaks = made.result.shifts.some(({ breaks }) => breaks.length > 0);
  const cell = (row: number, column: number): JSX.Element | undefined =>
    column > 0 && column <= dates.length ? <DutyCell duty={rows[row]?.duties[column - 1]} /> : undefined;
  return (
    <div class={dates.length === 7 ? "rota every-day" : "rota"}>
      <Table
        title={hasBreaks ? "The rota, with the time of each break" : "The rota"}
        sheet={sheetOfRows(rows, headings, week.length === planned.days.length)}
        exported={() => exportedRota(made)}
        renderCell={cell}
      />
    </div>
  );
}
