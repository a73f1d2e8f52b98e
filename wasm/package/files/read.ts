import type { Call, OnProgress } from "../boundary.js";
import { badArgument, Refusal, type RefusalDetails } from "../refusal.js";
import type { FileOptions, FileReport, Notice, Reading, ReadOptions } from "../types/reading.js";
import { isZip, unsupported } from "./kind.js";
import { checkSize } from "./limits.js";
import { toUtf8 } from "./text.js";
import { readSheets, type Sheet } from "./workbook.js";
import { zoneChanges } from "./zone.js";

type CoreReading = Reading & { refusal?: RefusalDetails };

/** A file as the core takes it: UTF-8 text, and the options that are the core's business. */
interface Source {
  text: Uint8Array;
  options: FileOptions;
  origin: Pick<FileReport, "encoding" | "sheet" | "sheets">;
}

/** Rates a sheet by the periods in its first part: dated ones, shorter than a day, with both series, count most. */
function intervalScore(call: Call, sheet: Sheet): number {
  const start = sheet.text.subarray(0, 1 << 20);
  const files = [{ delimiter: "\t", skipBadRows: true }];
  const { queues, refusal } = call<CoreReading>("read", { files, today: Date.now() }, undefined, [start]);
  const [queue] = queues;
  if (!queue) return refusal?.code.startsWith("ambiguous") ? 3e7 : start.length / 1e7;
  const { periods, forecastUnknown, actualUnknown } = queue.summary;
  const isInterval = queue.start !== null && (queue.periodMinutes ?? 0) < 1440;
  return (isInterval ? 2e7 : 0) + (forecastUnknown < periods ? 3e6 : 0) + (actualUnknown < periods ? 6e6 : 0) + periods;
}

function chooseSheet(call: Call, sheets: Sheet[], choice: FileOptions["sheet"]): Sheet {
  if (choice === undefined) {
    const scores = sheets.map((sheet) => (sheets.length > 1 ? intervalScore(call, sheet) : 0));
    const best = sheets[scores.indexOf(Math.max(...scores))];
    if (!best) throw unsupported("a workbook with no sheets.");
    return best;
  }
  const chosen = typeof choice === "number" ? sheets[choice] : sheets.find((sheet) => sheet.name === choice);
  if (chosen) return chosen;
  throw badArgument(
    "sheet",
    `must be one of ${sheets.map((sheet) => `"${sheet.name}"`).join(", ")}, but is "${choice}"`,
  );
}

async function toSource(call: Call, bytes: Uint8Array, { encoding, sheet, ...options }: FileOptions): Promise<Source> {
  if (!ArrayBuffer.isView(bytes) || bytes.BYTES_PER_ELEMENT !== 1)
    throw badArgument("files", "must be a Uint8Array or a list of them");
  checkSize(bytes.length);
  if (!isZip(bytes)) {
    const decoded = toUtf8(bytes, encoding);
    return { text: decoded.text, options, origin: { encoding: decoded.encoding, sheet: null, sheets: [] } };
  }
  const sheets = await readSheets(bytes);
  const { name, text } = chooseSheet(call, sheets, sheet);
  return {
    text,
    options: { ...options, delimiter: "\t" },
    origin: { encoding: null, sheet: name, sheets: sheets.map((each) => each.name) },
  };
}

function originNotices({ origin }: Source, file: number, chosen: FileOptions): Notice[] {
  const notice = (code: string, message: string): Notice[] => [
    { code, message, count: 1, lines: [], leftOut: false, file },
  ];
  if (origin.sheets.length > 1 && chosen.sheet === undefined) {
    return notice("sheet", `Of the workbook's ${origin.sheets.length} sheets, "${origin.sheet}" was read.`);
  }
  if (origin.encoding === "windows-1252" && chosen.encoding === undefined) {
    return notice("encoding", "The text was read as Western European. If names look wrong, choose another encoding.");
  }
  return [];
}

export async function read(
  call: Call,
  input: Uint8Array | Uint8Array[],
  options?: ReadOptions,
  onProgress?: OnProgress,
): Promise<Reading> {
  if (typeof (options ?? {}) !== "object") throw badArgument("options", "must be an object");
  const { files: perFile = [], timeZone, periodMinutes, addQueues, ...common } = options ?? {};
  const chosenFor = (file: number): FileOptions => ({ ...common, ...perFile[file] });
  const sources: Source[] = [];
  for (const bytes of Array.isArray(input) ? input : [input]) {
    const file = sources.length;
    const source = await toSource(call, bytes, chosenFor(file)).catch((error: unknown) => {
      throw error instanceof Refusal ? Object.assign(error, { file }) : error;
    });
    sources.push(source);
  }

  const zone = timeZone === undefined ? undefined : zoneChanges(timeZone);
  const request = { files: sources.map((source) => source.options), periodMinutes, addQueues, zone, today: Date.now() };
  const { refusal, ...reading } = call<CoreReading>(
    "read",
    request,
    onProgress,
    sources.map((source) => source.text),
  );
  const files = reading.files.map((report, file) => ({ ...report, ...sources[file]?.origin }));
  if (refusal) throw new Refusal({ ...refusal, files });
  const notices = [
    ...sources.flatMap((source, file) => originNotices(source, file, chosenFor(file))),
    ...reading.notices,
  ];
  return { queues: reading.queues, notices, files };
}
