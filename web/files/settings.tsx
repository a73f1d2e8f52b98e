import type { OpenFileOptions, OpenOptions } from "busyness-calculator";
import type { JSX } from "preact";
import type { Source } from "../centre/source";
import { count, number } from "../text/format";
import { Check, Select } from "../ui/controls";
import { columnName, type FileProps } from "./picture";

/** The choices about a file other than its columns' roles. */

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

/** Columns chosen for one table would be wrong for another. */
const anotherTable = { columns: undefined, breaks: undefined, leaveOut: undefined, headerLine: undefined };

const optionsFor =
  ({ chosen, choose }: FileProps) =>
  <Key extends keyof OpenFileOptions>(
    key: Key,
    label: string,
    detected: OpenFileOptions[Key] | null,
    choices: (readonly [OpenFileOptions[Key], string])[],
  ): JSX.Element => (
    <Select
      label={label}
      value={chosen[key] ?? detected ?? undefined}
      choices={choices}
      onChange={(value) => choose({ ...((key === "sheet" || key === "delimiter") && anotherTable), [key]: value })}
    />
  );

const units: [number, string][] = [
  [1, "Seconds"],
  [60, "Minutes"],
  [3600, "Hours"],
  [86_400, "Days"],
  [0.001, "Milliseconds"],
];

const hasHandleTime = ({ roles }: FileProps["report"]): boolean => roles.includes("handle") || roles.includes("talk");

export function MainChoices(props: FileProps): JSX.Element {
  const [{ report }, option] = [props, optionsFor(props)];
  const { roster, sheets, hiddenSheets } = report;
  const lines = [...new Set([...report.firstRows.map((row) => row.line), report.headerLine])].filter(Boolean);
  return (
    <>
      {sheets.length > 1 &&
        option(
          "sheet",
          "Sheet",
          report.sheet,
          sheets.map((sheet) => [sheet, hiddenSheets.includes(sheet) ? `${sheet} (hidden)` : sheet]),
        )}
      {option("headerLine", "Headings", report.headerLine, [
        [0, "none"],
        ...lines.map((line) => [line, `Line ${line}`] as const),
      ])}
      {roster
        ? option("layout", "Layout", roster.layout, [
            ["shiftList", "A row a shift"],
            ["peopleByDays", "People by days"],
            ["grid", "Days by times"],
          ])
        : option("shape", "Layout", report.shape, [
            ["periods", "A row a period"],
            ["dayRows", "A row a day"],
            ["dayColumns", "A column a day"],
            ["callLog", "A row a call"],
          ])}
      {roster?.lengthUnitSeconds &&
        option("lengthUnitSeconds", "Lengths are in", roster.lengthUnitSeconds, units.slice(0, 3))}
      {hasHandleTime(report) && option("handleUnitSeconds", "Handle time’s unit", report.handleUnitSeconds, units)}
      {hasHandleTime(report) &&
        report.shape !== "callLog" &&
        option("handleIsTotal", "Handle time is", report.handleIsTotal, [
          [false, "An average"],
          [true, "A total"],
        ])}
    </>
  );
}

export function RareChoices(props: FileProps): JSX.Element {
  const [{ report }, option] = [props, optionsFor(props)];
  const { roster } = report;
  const thisYear = new Date().getFullYear();
  return (
    <>
      {!roster &&
        (report.shape.startsWith("day") || report.queueColumns.length > 0) &&
        option("gridHolds", "The cells are", report.gridHolds, [
          ["actual", "Actual calls"],
          ["forecast", "Forecast calls"],
          ["agents", "Agents scheduled"],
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
      {roster &&
        option("twelveHour", "3:30-8 starts", roster.twelveHour, [
          [false, "At night"],
          [true, "In the afternoon"],
        ])}
      {!roster &&
        option("utc", "Times are in", report.utc, [
          [false, "Local time"],
          [true, "UTC"],
        ])}
      {!roster &&
        option("decimalMark", "Decimal mark", report.decimalMark, [
          [".", "Point (1.5)"],
          [",", "Comma (1,5)"],
        ])}
      {hasHandleTime(report) &&
        option("hoursAreMinutes", "A handle time of 4:30:00 is", report.hoursAreMinutes, [
          [false, "4½ hours"],
          [true, "4½ minutes"],
        ])}
      {!roster &&
        option("repeats", "Repeated periods", undefined, [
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
    </>
  );
}

/** Those that apply to all of a source's files together. */
export function SharedChoices({
  source,
  change,
}: {
  source: Source;
  change: (options: OpenOptions) => void;
}): JSX.Element {
  const { periodMinutes, timeZone, targetSeconds } = source.options;
  const hasOwnService =
    source.queue.value?.serviceLevel && source.report?.files.some(({ shape }) => shape === "callLog");
  const zones = Intl.supportedValuesOf("timeZone").map((zone) => [zone, zone] as const);
  return (
    <>
      <Select
        label="Sum periods to"
        value={periodMinutes}
        choices={[
          [undefined, "As in the file"],
          ...[15, 30, 60].map((minutes) => [minutes, `${minutes} minutes`] as const),
        ]}
        onChange={(minutes) => change({ periodMinutes: minutes })}
      />
      <Select
        label="Move UTC times to"
        value={timeZone}
        choices={[[undefined, "Leave as written"], ...zones]}
        onChange={(zone) => change({ timeZone: zone })}
      />
      {hasOwnService && (
        <Select
          label="Count service within"
          value={targetSeconds ?? source.queue.value?.summary.targetSeconds}
          choices={[10, 15, 20, 30, 45, 60, 90, 120].map((seconds) => [seconds, `${seconds} seconds`])}
          onChange={(seconds) => change({ targetSeconds: seconds })}
        />
      )}
    </>
  );
}

export const filtersIn = ({ values }: FileProps["report"]): FileProps["report"]["values"] =>
  values.filter(({ counts }) => counts.length > 1);

export function Filters({ report, chosen: { leaveOut = [] }, choose }: FileProps): JSX.Element {
  const leftOut = (column: number): string[] => leaveOut.find((filter) => filter.column === column)?.values ?? [];
  const set = (column: number, value: string, isUsed: boolean): void => {
    const values = isUsed ? leftOut(column).filter((each) => each !== value) : [...leftOut(column), value];
    choose({ leaveOut: [...leaveOut.filter((filter) => filter.column !== column), { column, values }] });
  };
  return (
    <>
      {filtersIn(report).map(({ column, counts }) => (
        <fieldset key={column} class="filter">
          <legend>Use rows where {columnName(report, column)} is</legend>
          {counts.map(({ value, rows }) => (
            <Check
              key={value}
              checked={!leftOut(column).includes(value)}
              onChange={(isUsed) => set(column, value, isUsed)}
            >
              {value || "blank"} ({number(rows)})
            </Check>
          ))}
        </fieldset>
      ))}
    </>
  );
}

export function ShiftCodes({ report, chosen: { shiftCodes = [] }, choose }: FileProps): JSX.Element | null {
  const codes = report.roster?.shiftCodes ?? [];
  const set = (code: string, times: string): void =>
    choose({ shiftCodes: [...shiftCodes.filter((each) => each.code !== code), ...(times ? [{ code, times }] : [])] });
  if (codes.length === 0) return null;
  return (
    <fieldset class="choices">
      <legend>The hours of each code, such as 06:00-14:00, or off</legend>
      {codes.map(({ code, times, cells }) => (
        <label key={code} class="field stacked">
          <span>
            <b>{code}</b> ({count(cells, "shift")})
          </span>
          <input
            type="text"
            aria-label={`Hours of ${code}`}
            defaultValue={shiftCodes.find((each) => each.code === code)?.times ?? times ?? ""}
            onChange={(event) => set(code, event.currentTarget.value.trim())}
          />
        </label>
      ))}
    </fieldset>
  );
}
