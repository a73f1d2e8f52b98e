import type { FileOptions } from "busyness-calculator";
import type { ComponentChildren, JSX } from "preact";
import type { Source } from "../centre/source";
import { Select } from "../ui/controls";
import { ColumnChoices, type FileProps, Filters, Preview } from "./columns";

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

export function FileSettings(props: FileProps): JSX.Element {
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
            report.sheets.map((sheet) => [sheet, report.hiddenSheets.includes(sheet) ? `${sheet} (hidden)` : sheet]),
          )}
        {option("shape", "Layout", report.shape, [
          ["periods", "A row a period"],
          ["dayRows", "A row a day"],
          ["dayColumns", "A column a day"],
          ["callLog", "A row a call"],
        ])}
        {(report.shape.startsWith("day") || report.queueColumns.length > 0) &&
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
        {hasHandleTime &&
          option("hoursAreMinutes", "A handle time of 4:30:00 is", report.hoursAreMinutes, [
            [false, "4½ hours"],
            [true, "4½ minutes"],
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

export function SharedSettings({ source, children }: { source: Source; children: ComponentChildren }): JSX.Element {
  const { periodMinutes, timeZone, targetSeconds } = source.attempt.value?.options ?? {};
  const hasOwnService =
    source.queue.value?.serviceLevel && source.contents?.reading?.files.some(({ shape }) => shape === "callLog");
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
      {hasOwnService && (
        <Select
          label="Count service within"
          value={targetSeconds ?? source.queue.value?.summary.targetSeconds}
          choices={[10, 15, 20, 30, 45, 60, 90, 120].map((seconds) => [seconds, `${seconds} seconds`])}
          onChange={(seconds) => source.change({ targetSeconds: seconds })}
        />
      )}
      {children}
    </div>
  );
}
