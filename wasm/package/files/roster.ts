import type { Call } from "../boundary.js";
import { badArgument, Refusal, type RefusalDetails } from "../refusal.js";
import type { FileReport, Notice } from "../types/reading.js";
import type { Roster, RosterOptions } from "../types/roster.js";
import { checkType, present } from "./options.js";
import { type CoreReport, reportOf, type Source, sourceNotices, unpack, withSheet } from "./source.js";
import { canWin, optionsFor, weigh } from "./weigh.js";

interface Outcome {
  roster?: Roster;
  refusal?: RefusalDetails;
  notices: Notice[];
}

export function readShifts(call: Call, source: Source): Outcome & { files: FileReport[] } {
  const request = { options: optionsFor(source, source.file.options), today: Date.now() };
  const { roster, refusal, report, ...found } = call<Outcome & { report: CoreReport }>(
    "readRoster",
    request,
    undefined,
    [source.text],
  );
  const file = reportOf(report, source);
  const notices = [...sourceNotices(source, file, 0), ...found.notices];
  return {
    roster: roster && { ...roster, notices },
    refusal: refusal && withSheet({ ...refusal, file: 0 }, source),
    notices,
    files: [file],
  };
}

/** Of a workbook, the sheet that is likeliest to be a roster. */
export async function readRoster(call: Call, bytes: Uint8Array, chosen?: RosterOptions): Promise<Roster | null> {
  if (!ArrayBuffer.isView(bytes)) throw badArgument("file", "must be a Uint8Array");
  const { isExpected, ...options } = present(chosen, "options");
  checkType(isExpected, "isExpected", ["boolean"], "true or false");
  const file = await unpack(bytes, options);
  const readings = weigh(call, file.texts, file.options);
  const best = readings.find((reading) => {
    const wins = canWin(reading) && readings.find(({ sheet }) => sheet === reading.sheet) === reading;
    return reading.hasShifts && (isExpected ? reading.evidence !== "none" : wins);
  });
  if (!best) return null;
  const { roster, refusal, files } = readShifts(call, { ...best.sheet, file });
  if (refusal) throw new Refusal({ ...refusal, files });
  return roster ?? null;
}
