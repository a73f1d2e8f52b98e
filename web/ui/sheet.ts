import { assumedText } from "../state/basis";
import { chanceDigits, clock, isoDay, longDay, number, percent, shareDigits, signed } from "../text/format";
import { localDecimalMark } from "../text/typed-value";
import type { Doubts } from "./standing";

export interface Figure {
  value: number;
  digits: number;
  isShare?: boolean;
  /** Shown with its sign. */
  isChange?: boolean;
}

/** A start, of which only the date or only the time of day is shown. */
export interface Moment {
  start: number;
  part: "date" | "time";
}

/** A string is always text, whatever it looks like. */
export type Cell = string | Figure | Moment;

export interface Column {
  title: string;
  /** A heading over neighbouring columns. */
  group?: string;
  tone?: "exact" | "error";
  /** Left off a phone's screen, so that the main columns fit side by side. */
  isMinor?: boolean;
}

export interface Sheet {
  /** Names the table, and its downloads. */
  name: string;
  columns: (string | Column)[];
  rows: Cell[][];
}

export const figure = (value: number | null | undefined, digits = 0, none = ""): Cell =>
  value === null || value === undefined || Number.isNaN(value) ? none : { value, digits };
export const shareCell = (value: number | null | undefined, digits = 1): Cell =>
  value === null || value === undefined ? "" : { value, digits, isShare: true };

/** Rounded as it would be in a sentence. */
export const roundShare = (value: number | null | undefined): Cell => shareCell(value, shareDigits(value ?? 0));

export const chanceCell = (value: number | null | undefined): Cell => shareCell(value, chanceDigits(value ?? 0));

export const asColumn = (column: string | Column): Column => (typeof column === "string" ? { title: column } : column);

export function fullTitle(column: string | Column): string {
  const { group, title } = asColumn(column);
  return group ? `${group}: ${title}` : title;
}

/** In a column of its own, where it gets in no program's way. */
export function withAssumed(sheet: Sheet, { basis }: Doubts): Sheet {
  const assumed = assumedText(basis);
  if (!assumed) return sheet;
  return {
    ...sheet,
    columns: [...sheet.columns, "Assumed"],
    rows: sheet.rows.map((row, i) => [...row, i === 0 ? assumed : ""]),
  };
}

export function shown(cell: Cell): string {
  if (typeof cell === "string") return cell;
  if ("part" in cell) return cell.part === "date" ? longDay(cell.start) : clock(cell.start);
  const text = (size: number): string => (cell.isShare ? percent : number)(size, cell.digits);
  return cell.isChange ? signed(cell.value, text) : text(cell.value);
}

function delimited({ columns, rows }: Sheet, delimiter: string, decimalMark: string): string {
  const write = (cell: Cell): string => {
    if (typeof cell !== "string") {
      if ("part" in cell) return cell.part === "date" ? isoDay(cell.start) : shown(cell);
      return (cell.isShare ? `${(100 * cell.value).toFixed(cell.digits)}%` : cell.value.toFixed(cell.digits)).replace(
        ".",
        decimalMark,
      );
    }
    // The apostrophe keeps a spreadsheet from running text as a formula, whichever separator it splits on.
    const text = cell.replace(/[\t\r\n\u00a0]+/g, " ").replace(/(^|;)(?=[\s"]*[=+\-@])/g, "$1'");
    return /[",;]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  };
  return [columns.map(fullTitle), ...rows].map((row) => `${row.map(write).join(delimiter)}\r\n`).join("");
}

/** Where decimals take a comma, Excel expects semicolons. The byte-order mark tells it the text is UTF-8. */
export const toCsv = (sheet: Sheet): string =>
  `\ufeff${delimited(sheet, localDecimalMark() === "," ? ";" : ",", localDecimalMark())}`;
export const toClipboardText = (sheet: Sheet): string => delimited(sheet, "\t", localDecimalMark());

/** A column with its cell for each row. False leaves it out. */
export type ColumnOf<Row> = false | [string | Column, (row: Row) => Cell];

export function sheetOf<Row>(name: string, rows: Row[], columns: ColumnOf<Row>[]): Sheet {
  const used = columns.filter((column) => column !== false);
  return { name, columns: used.map(([column]) => column), rows: rows.map((row) => used.map(([, cell]) => cell(row))) };
}
