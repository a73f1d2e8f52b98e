import type { Cell as WorkbookCell } from "write-excel-file/universal";
import { announce } from "../state/message";
import { dayMs } from "../text/format";
import { writeWorkbook } from "./lazy";
import { type Cell, fullTitle, type Sheet, shown, toClipboardText, toCsv } from "./sheet";

export function download(name: string, extension: string, content: Blob): void {
  const link = document.createElement("a");
  link.download = `busyness-${name.toLowerCase().replace(/[^a-z0-9]+/g, "-")}.${extension}`;
  link.href = URL.createObjectURL(content);
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** Locked-down browsers often deny the clipboard API but allow the older command. */
function copyByCommand(text: string): boolean {
  const fill = (event: ClipboardEvent): void => {
    event.clipboardData?.setData("text/plain", text);
    event.preventDefault();
  };
  document.addEventListener("copy", fill);
  const copied = document.execCommand("copy");
  document.removeEventListener("copy", fill);
  return copied;
}

export async function copy(text: string, done: string): Promise<void> {
  const copied = await Promise.resolve()
    .then(() => navigator.clipboard.writeText(text))
    .then(
      () => true,
      () => copyByCommand(text),
    );
  announce(copied ? done : "The browser does not let this page use the clipboard.", { isProblem: !copied });
}

export const copySheet = (sheet: Sheet): Promise<void> => copy(toClipboardText(sheet), "Copied. Paste it into Excel.");

export function downloadCsv(sheet: Sheet): void {
  download(sheet.name, "csv", new Blob([toCsv(sheet)], { type: "text/csv" }));
}

function workbookCell(cell: Cell): WorkbookCell {
  if (cell === "") return null;
  if (typeof cell === "string") return { type: String, value: cell, format: "@" };
  if (!("part" in cell))
    return { type: Number, value: cell.value, format: `#,##${(0).toFixed(cell.digits)}${cell.isShare ? "%" : ""}` };
  const day = Math.floor(cell.start / dayMs) * dayMs;
  return cell.part === "date"
    ? { type: Date, value: new Date(day), format: "ddd d mmm yyyy" }
    : { type: Number, value: (cell.start - day) / dayMs, format: "hh:mm" };
}

/** A sheet with no columns has no row of headings. Its rows of one cell are titles. */
function worksheet({ name, columns, rows }: Sheet) {
  const bold = (cell: Cell): WorkbookCell => ({ ...(workbookCell(cell) as object), fontWeight: "bold" });
  const titles = columns.map(fullTitle);
  const data =
    titles.length > 0
      ? [titles.map(bold), ...rows.map((row) => row.map(workbookCell))]
      : rows.map((row) => row.map((cell, i) => (i === 0 && row.length === 1 ? bold(cell) : workbookCell(cell))));
  const lengthOf = (cell: Cell | undefined): number => shown(cell ?? "").length;
  const widths = Array.from({ length: Math.max(...data.slice(0, 200).map((row) => row.length)) }, (_, i) =>
    Math.max(titles[i]?.length ?? 0, ...rows.slice(0, 200).map((row) => (row.length > 1 ? lengthOf(row[i]) : 0))),
  );
  return {
    sheet: name,
    data,
    columns: widths.map((width) => ({ width: Math.min(width, 60) + 2 })),
    stickyRowsCount: titles.length > 0 ? 1 : 0,
  };
}

export async function downloadWorkbook(name: string, sheets: Sheet[]): Promise<void> {
  download(name, "xlsx", await writeWorkbook(sheets.map(worksheet)).toBlob());
}
