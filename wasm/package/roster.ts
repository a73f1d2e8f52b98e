import type { Call } from "./boundary.js";
import { toTexts } from "./files/read.js";
import { badArgument } from "./refusal.js";
import type { Roster, RosterOptions } from "./types/roster.js";

/** Of a workbook, the first sheet that is laid out as a roster. */
export async function readRoster(call: Call, bytes: Uint8Array, chosen?: RosterOptions): Promise<Roster | null> {
  if (!ArrayBuffer.isView(bytes)) throw badArgument("file", "must be a Uint8Array");
  const { encoding, ...options } = chosen ?? {};
  for (const { text, name } of (await toTexts(bytes, { encoding })).texts) {
    const request = { options, isSheet: name !== null, today: Date.now() };
    const roster = call<Roster | null>("readRoster", request, undefined, [text]);
    if (roster) return roster;
  }
  return null;
}
