import { useSignal } from "@preact/signals";
import type { FileReport, Role } from "busyness-calculator";
import type { JSX } from "preact";
import type { Source } from "../centre/source";
import { number } from "../text/format";
import { Check, LinkButton, Select } from "../ui/controls";
import { figure } from "../ui/sheet";
import { Table } from "../ui/table";

export const roleNames: Record<Role, string> = {
  date: "Date",
  year: "Year",
  month: "Month",
  day: "Day of the month",
  time: "Time",
  minute: "Minute",
  queue: "Queue",
  forecast: "Forecast calls",
  actual: "Actual calls",
  handled: "Calls handled",
  handle: "Handle time",
  talk: "Talk time",
  hold: "Hold time",
  wrap: "Wrap-up time",
  wait: "Wait",
  outcome: "Outcome",
  callId: "Call’s identifier",
  direction: "Direction",
  agent: "Agent",
  duration: "Whole duration",
  answeredAt: "Answered at",
  endedAt: "Ended at",
  agents: "People",
  abandoned: "Abandoned",
  serviceLevel: "Service level",
  answerSeconds: "Speed of answer",
};

const handleRoles: Role[] = ["handle", "talk", "hold", "wrap"];
const serviceRoles: Role[] = ["agents", "abandoned", "serviceLevel", "answerSeconds"];
const callRoles: Role[] = ["callId", "direction", "agent", "duration", "answeredAt", "endedAt"];
const dateParts: Role[] = ["year", "month", "day", "minute"];

/** Those that are always offered, and those that few files need. */
const rolesByShape: Record<FileReport["shape"], [usual: Role[], rare: Role[]]> = {
  periods: [
    ["date", "time", "queue", "forecast", "actual", "handled", ...handleRoles],
    [...serviceRoles, ...dateParts],
  ],
  callLog: [
    ["date", "time", "queue", "outcome", "wait", ...handleRoles],
    [...callRoles, ...dateParts],
  ],
  dayRows: [
    ["date", "queue"],
    ["year", "month", "day"],
  ],
  dayColumns: [["time", "queue"], []],
};

export const letter = (column: number): string =>
  (column < 26 ? "" : letter(Math.floor(column / 26) - 1)) + String.fromCharCode(65 + (column % 26));
const mostColumns = 60;

export interface FileProps {
  source: Source;
  index: number;
  report: FileReport;
}

export function Preview({ report, name }: { report: FileReport; name: string }): JSX.Element {
  const width = Math.min(Math.max(0, ...report.firstRows.map((row) => row.cells.length)), mostColumns);
  const positions = Array.from({ length: width }, (_, i) => i);
  const roleOf = (column: number): string =>
    Object.entries(roleNames).find(([role]) =>
      [report, ...report.queueColumns].some(({ columns }) => columns[role as Role] === column),
    )?.[1] ?? "";
  const rows = report.firstRows.slice(
    0,
    Math.max(
      report.firstRows.findIndex((row) => row.line === report.headerLine),
      0,
    ) + 6,
  );
  return (
    <Table
      sheet={{
        name: `First rows of ${name}`,
        columns: ["Line", ...positions.map((i) => [letter(i), roleOf(i)].filter(Boolean).join(": "))],
        rows: rows.map((row) => [figure(row.line), ...positions.map((i) => row.cells[i]?.slice(0, 40) ?? "")]),
      }}
      rowClass={(i) => (rows[i]?.line === report.headerLine ? "marked" : undefined)}
    />
  );
}

export function ColumnChoices({ source, index, report }: FileProps): JSX.Element {
  const width = Math.min(Math.max(report.headings.length, ...report.firstRows.map((row) => row.cells.length)), 300);
  const choices = [
    [null, "none"] as const,
    ...Array.from(
      { length: width },
      (_, i) => [i, [letter(i), report.headings[i]].filter(Boolean).join(": ")] as const,
    ),
  ];
  const [usual, rare] = rolesByShape[report.shape];
  const showsAll = useSignal(false);
  const hidden = showsAll.value ? [] : rare.filter((role) => report.columns[role] === null);
  const showAll = (): void => {
    showsAll.value = true;
  };
  const assign = (role: Role, column: number | null): void => {
    // A column has one role, so it leaves any other that it had.
    const freed = Object.entries(report.columns)
      .filter(([other, held]) => held !== null && held === column && other !== "handled")
      .map(([other]) => [other, null]);
    source.changeFile(index, {
      columns: {
        ...source.attempt.value?.options.files?.[index]?.columns,
        ...Object.fromEntries(freed),
        [role]: column,
      },
    });
  };
  return (
    <>
      {[...usual, ...rare.filter((role) => !hidden.includes(role))].map((role) => (
        <Select
          key={role}
          label={roleNames[role]}
          value={report.columns[role]}
          choices={choices}
          onChange={(column) => assign(role, column)}
        />
      ))}
      {hidden.length > 0 && <LinkButton onClick={showAll}>More kinds of column</LinkButton>}
    </>
  );
}

export function Filters({ source, index, report }: FileProps): JSX.Element {
  const filters = source.attempt.value?.options.files?.[index]?.leaveOut ?? [];
  const leftOut = (column: number): string[] => filters.find((filter) => filter.column === column)?.values ?? [];
  const set = (column: number, value: string, isUsed: boolean): void => {
    const values = isUsed ? leftOut(column).filter((each) => each !== value) : [...leftOut(column), value];
    source.changeFile(index, {
      leaveOut: [...filters.filter((filter) => filter.column !== column), { column, values }],
    });
  };
  const useful = report.values.filter(({ counts }) => counts.length > 1 && counts.length <= 12);
  return (
    <>
      {useful.map(({ column, counts }) => (
        <fieldset key={column} class="filter">
          <legend>Use rows where {report.headings[column] || letter(column)} is</legend>
          {counts.map(({ value, rows }) => (
            <Check
              key={value}
              checked={!leftOut(column).includes(value)}
              onChange={(isUsed) => set(column, value, isUsed)}
            >
              {value} ({number(rows)})
            </Check>
          ))}
        </fieldset>
      ))}
    </>
  );
}
