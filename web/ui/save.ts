import type { Cell as WorkbookCell } from "write-excel-file/universal";
import { announce } from "./banner";
import { writeWorkbook } from "./lazy";
import { type Cell, fullTitle, type Sheet, toClipboardText, toCsv } from "./sheet";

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
  if (typeof cell === "string") return { type: String, value: cell, format: "@" };
  return { type: Number, value: cell.value, format: `${(0).toFixed(cell.digits)}${cell.isShare ? "%" : ""}` };
}

export async function downloadWorkbook(sheet: Sheet): Promise<void> {
  const titles = sheet.columns.map(fullTitle);
  const data = [
    titles.map((value): WorkbookCell => ({ type: String, value, fontWeight: "bold" })),
    ...sheet.rows.map((row) => row.map(workbookCell)),
  ];
  const columns = titles.map((title) => ({ width: Math.max(title.length + 2, 12) }));
  download(sheet.name, "xlsx", await writeWorkbook(data, { sheet: sheet.name, columns, stickyRowsCount: 1 }).toBlob());
}
