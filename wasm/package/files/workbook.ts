import { unzipSync } from "fflate";
import readWorkbook from "read-excel-file/universal";
import { describeOtherZip, unsupported } from "./kind.js";
import { checkSize } from "./limits.js";

export interface Sheet {
  name: string;
  /** Tab-separated, with a line for each of the sheet's rows. */
  text: Uint8Array;
}

const damaged = "a damaged workbook or archive. Open it in Excel and save it again as xlsx or CSV.";
const serialZero = Date.UTC(1899, 11, 30);

function dateText(date: Date): string {
  const seconds = Math.round(date.getTime() / 1000);
  if (Number.isNaN(seconds)) return "invalid date";
  const iso = new Date(1000 * seconds).toISOString();
  if (date.getUTCFullYear() >= 1950) return iso.slice(0, seconds % 86_400 === 0 ? 10 : 19).replace("T", " ");
  // A time or a duration is stored as a date just after the calendar's start, in 1899 or on older Macs in 1904.
  const zero = date.getUTCFullYear() >= 1904 ? Date.UTC(1904, 0, 1) : serialZero;
  return `${String(Math.floor((seconds - zero / 1000) / 3600)).padStart(2, "0")}${iso.slice(13, 19)}`;
}

function cellText(cell: unknown): string {
  if (cell instanceof Date) return dateText(cell);
  if (typeof cell === "number") {
    // A fourth decimal keeps 1.342 from looking like a thousand and more.
    const text = String(Number(cell.toPrecision(15)));
    return /\.\d{3}$/.test(text) ? `${text}0` : text;
  }
  return cell === null || cell === undefined
    ? ""
    : `"${String(cell)
        .replace(/[\r\n]+/g, " ")
        .replaceAll('"', '""')}"`;
}

/** The zip's directory gives the unpacked size, so nothing is inflated to find it. */
function checkContents(bytes: Uint8Array): void {
  const names: string[] = [];
  let size = 0;
  try {
    unzipSync(bytes, {
      filter: (entry) => {
        names.push(entry.name);
        size += entry.originalSize;
        return false;
      },
    });
  } catch {
    throw unsupported(damaged);
  }
  if (!names.includes("xl/workbook.xml")) throw unsupported(describeOtherZip(names));
  checkSize(size, "The workbook unpacks to");
}

export async function readSheets(bytes: Uint8Array): Promise<Sheet[]> {
  checkContents(bytes);
  const sheets = await readWorkbook(new Uint8Array(bytes).buffer).catch(() => {
    throw unsupported(damaged);
  });
  const encoder = new TextEncoder();
  return sheets.map(({ sheet, data }) => ({
    name: sheet,
    text: encoder.encode(data.map((row) => row.map(cellText).join("\t")).join("\n")),
  }));
}
