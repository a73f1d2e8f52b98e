import type { FileOptions, FileReport, Role } from "busyness-calculator";
import type { JSX } from "preact";
import { Check, Select } from "../ui/controls";
import { number } from "../ui/format";
import { figure } from "../ui/sheet";
import { Table } from "../ui/table";
import type { Source } from "./source";

const roleNames: Record<Role, string> = {
  date: "Date",
  time: "Time",
  queue: "Queue",
  forecast: "Forecast calls",
  actual: "Actual calls",
  handled: "Calls handled",
  handle: "Handle time",
  talk: "Talk time",
  hold: "Hold time",
  wrap: "Wrap-up time",
  wait: "Wait (call log)",
  outcome: "Outcome (call log)",
  agents: "Agents scheduled",
};

const encodings = {
  "utf-8": "UTF-8",
  "utf-16le": "UTF-16",
  "utf-16be": "UTF-16, big-endian",
  "windows-1252": "Western European",
  "windows-1250": "Central European",
  "windows-1251": "Cyrillic",
  "windows-1253": "Greek",
  "windows-1254": "Turkish",
  "windows-1255": "Hebrew",
  "windows-1256": "Arabic",
  "windows-1257": "Baltic",
  shift_jis: "Japanese",
  gbk: "Chinese",
};

const letter = (column: number): string =>
  (column < 26 ? "" : letter(Math.floor(column / 26) - 1)) + String.fromCharCode(65 + (column % 26));
const mostColumns = 60;

interface Props {
  source: Source;
  index: number;
  report: FileReport;
}

function Preview({ report, name }: { report: FileReport; name: string }): JSX.Element {
  const width = Math.min(Math.max(0, ...report.firstRows.map((row) => row.cells.length)), mostColumns);
  const positions = Array.from({ length: width }, (_, i) => i);
  const roleOf = (column: number): string =>
    Object.entries(roleNames).find(([role]) => report.columns[role as Role] === column)?.[1] ?? "";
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
      tools={false}
    />
  );
}

function ColumnChoices({ source, index, report }: Props): JSX.Element {
  const width = Math.min(Math.max(report.headings.length, ...report.firstRows.map((row) => row.cells.length)), 300);
  const choices = [
    [null, "none"] as const,
    ...Array.from(
      { length: width },
      (_, i) => [i, [letter(i), report.headings[i]].filter(Boolean).join(": ")] as const,
    ),
  ];
  const relevant: Record<FileReport["shape"], Role[]> = {
    periods: ["date", "time", "queue", "forecast", "actual", "handled", "handle", "talk", "hold", "wrap", "agents"],
    callLog: ["date", "time", "queue", "outcome", "wait", "handle", "talk", "hold", "wrap"],
    dayRows: ["date", "queue"],
    dayColumns: ["time", "queue"],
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
      {relevant[report.shape].map((role) => (
        <Select
          key={role}
          label={roleNames[role]}
          value={report.columns[role]}
          choices={choices}
          onChange={(column) => assign(role, column)}
        />
      ))}
    </>
  );
}

function Filters({ source, index, report }: Props): JSX.Element {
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

export function FileSettings(props: Props): JSX.Element {
  const { source, index, report } = props;
  const name = source.attempt.value?.files[index]?.name ?? "";
  const chosen = source.attempt.value?.options.files?.[index] ?? {};
  const option = <Key extends keyof FileOptions>(
    key: Key,
    label: string,
    detected: FileOptions[Key] | null,
    choices: (readonly [FileOptions[Key], string])[],
  ): JSX.Element => (
    <Select
      label={label}
      value={chosen[key] ?? detected ?? undefined}
      choices={choices}
      // Columns chosen for one layout would be wrong for another.
      onChange={(value) =>
        source.changeFile(index, {
          [key]: value,
          ...(["sheet", "delimiter"].includes(key) && {
            columns: undefined,
            leaveOut: undefined,
            headerLine: undefined,
          }),
        })
      }
    />
  );
  const hasHandleTime = report.columns.handle !== null || report.columns.talk !== null;
  const thisYear = new Date().getFullYear();
  return (
    <div class="file-settings">
      <h3>{name}</h3>
      <Preview report={report} name={`file ${index + 1}`} />
      <div class="choices">
        <ColumnChoices {...props} />
      </div>
      <div class="choices">
        {report.sheets.length > 1 &&
          option(
            "sheet",
            "Sheet",
            report.sheet,
            report.sheets.map((sheet) => [sheet, sheet]),
          )}
        {option("shape", "Layout", report.shape, [
          ["periods", "A row a period"],
          ["dayRows", "A row a day"],
          ["dayColumns", "A column a day"],
          ["callLog", "A row a call"],
        ])}
        {report.shape.startsWith("day") &&
          option("gridHolds", "The cells are", report.gridHolds, [
            ["actual", "Actual calls"],
            ["forecast", "Forecast calls"],
            ["agents", "Agents scheduled"],
          ])}
        {option("headerLine", "Headings", report.headerLine, [
          [0, "none"],
          ...[...new Set([...report.firstRows.map((row) => row.line), report.headerLine])]
            .filter(Boolean)
            .map((line) => [line, `Line ${line}`] as const),
        ])}
        {option("dateOrder", "Date order", report.dateOrder, [
          [undefined, "As detected"],
          ["dmy", "Day, month, year"],
          ["mdy", "Month, day, year"],
          ["ymd", "Year, month, day"],
        ])}
        {report.year !== null &&
          option(
            "year",
            "Year of the first date",
            report.year,
            Array.from({ length: 42 }, (_, i) => [thisYear + 1 - i, String(thisYear + 1 - i)]),
          )}
        {option("utc", "Times are in", report.utc, [
          [false, "Local time"],
          [true, "UTC"],
        ])}
        {option("decimalMark", "Decimal mark", report.decimalMark, [
          [".", "Point (1.5)"],
          [",", "Comma (1,5)"],
        ])}
        {hasHandleTime &&
          option("handleUnitSeconds", "Plain handle times are in", report.handleUnitSeconds, [
            [1, "Seconds"],
            [60, "Minutes"],
            [3600, "Hours"],
            [86_400, "Days"],
            [0.001, "Milliseconds"],
          ])}
        {hasHandleTime &&
          option("handleIsTotal", "Handle time is", report.handleIsTotal, [
            [false, "An average"],
            [true, "A total"],
          ])}
        {option("repeats", "Repeated periods", undefined, [
          [undefined, "As detected"],
          ["add", "Add them up"],
          ["first", "Use the first"],
          ["last", "Use the last"],
        ])}
        {option("skipBadRows", "Rows with a bad cell", false, [
          [false, "Stop and tell me"],
          [true, "Leave them out"],
        ])}
        {report.encoding &&
          option("delimiter", "Separator", report.delimiter, [
            [",", "Comma"],
            [";", "Semicolon"],
            ["\t", "Tab"],
            ["|", "Pipe"],
            ["\n", "none"],
          ])}
        {report.encoding && option("encoding", "Encoding", report.encoding, Object.entries(encodings))}
      </div>
      <Filters {...props} />
    </div>
  );
}

export function SharedSettings({ source }: { source: Source }): JSX.Element {
  const { periodMinutes, timeZone } = source.attempt.value?.options ?? {};
  const zones = Intl.supportedValuesOf("timeZone").map((zone) => [zone, zone] as const);
  return (
    <div class="choices">
      <Select
        label="Sum periods to"
        value={periodMinutes}
        choices={[
          [undefined, "As in the file"],
          [15, "15 minutes"],
          [30, "30 minutes"],
          [60, "60 minutes"],
        ]}
        onChange={(minutes) => source.change({ periodMinutes: minutes })}
      />
      <Select
        label="Move UTC times to"
        value={timeZone}
        choices={[[undefined, "Leave as written"], ...zones]}
        onChange={(zone) => source.change({ timeZone: zone })}
      />
    </div>
  );
}
