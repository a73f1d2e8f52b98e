import type { OnProgress } from "../boundary.js";
import { badArgument } from "../refusal.js";
import type { FileOptions } from "../types/reading.js";
import { describeOtherZip, unsupported } from "./kind.js";
import { readOds } from "./ods.js";
import type { Wanted, Workbook } from "./sheet.js";
import { findWorkbook, readXlsx } from "./xlsx.js";
import { Parts } from "./xml.js";
import { Zip } from "./zip.js";

/** An OpenDocument file starts with a part that says what it is, and that is never packed. */
function isOds(bytes: Uint8Array, zip: Zip): boolean {
  const start = String.fromCharCode(...bytes.subarray(0, 200));
  return zip.has("content.xml") && !/opendocument\.(?!spreadsheet)/.test(start);
}

/** Reads the chosen sheet of an xlsx or an ods, or else all that are not hidden. */
export function readWorkbook(bytes: Uint8Array, choice: FileOptions["sheet"], onProgress?: OnProgress): Workbook {
  const zip = new Zip(bytes);
  const parts = new Parts(zip);
  const isWanted: Wanted = ({ name, isHidden }, position) =>
    choice === undefined ? !isHidden : choice === name || choice === position;
  const path = findWorkbook(parts);
  if (!path && !isOds(bytes, zip)) throw unsupported(describeOtherZip(zip));
  const workbook = path ? readXlsx(parts, path, isWanted, onProgress) : readOds(parts, isWanted, onProgress);
  if (workbook.sheets.length > 0) return workbook;
  if (workbook.tabs.length === 0) throw unsupported("a workbook with no sheets of cells.");
  const names = workbook.tabs.map(({ name }) => `"${name}"`).join(", ");
  if (choice === undefined) throw unsupported(`a workbook whose sheets of cells are all hidden: ${names}. Unhide one.`);
  throw badArgument("sheet", `must be one of ${names}, but is "${choice}"`);
}
