import type { Call } from "./boundary.js";
import { isZip } from "./files/kind.js";
import { checkSize } from "./files/limits.js";
import { toUtf8 } from "./files/text.js";
import { readSheets } from "./files/workbook.js";
import { badArgument } from "./refusal.js";
import type { Roster, RosterOptions } from "./types/roster.js";

/** Of a workbook, the first sheet that is laid out as a roster. */
export async function readRoster(call: Call, bytes: Uint8Array, chosen?: RosterOptions): Promise<Roster | null> {
  if (!ArrayBuffer.isView(bytes)) throw badArgument("file", "must be a Uint8Array");
  const { encoding, ...options } = chosen ?? {};
  checkSize(bytes.length);
  const isSheet = isZip(bytes);
  for (const { text } of isSheet ? await readSheets(bytes) : [toUtf8(bytes, encoding)]) {
    const roster = call<Roster | null>("readRoster", { options, isSheet, today: Date.now() }, undefined, [text]);
    if (roster) return roster;
  }
  return null;
}
