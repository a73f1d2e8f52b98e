import type { Call, OnProgress } from "../boundary.js";
import { badArgument, Refusal, type RefusalDetails } from "../refusal.js";
import type { FileOptions, FileReport, Notice, Reading, ReadOptions } from "../types/reading.js";
import { isZip } from "./kind.js";
import { checkSize } from "./limits.js";
import { checkType, optionsByFile, present } from "./options.js";
import type { Sheet } from "./sheet.js";
import { chooseSheet, sheetOptions } from "./sheet-choice.js";
import { toUtf8 } from "./text.js";
import { zoneChanges } from "./zone.js";

/** UTF-8 text for the core: a whole file, with no name, or a sheet with tabs between its cells. */
export type Text = Omit<Sheet, "name"> & { name: string | null };

export interface Texts extends Pick<FileReport, "encoding" | "sheets" | "hiddenSheets"> {
  /** Of a workbook, the sheet that was chosen, or else every one that is not hidden. */
  texts: [Text, ...Text[]];
}

/** Decodes a file of text, or unpacks a workbook. Of the options, only `encoding` and `sheet` matter. */
export async function toTexts(bytes: Uint8Array, options?: FileOptions, onProgress?: OnProgress): Promise<Texts> {
  if (!ArrayBuffer.isView(bytes) || bytes.BYTES_PER_ELEMENT !== 1)
    throw badArgument("files", "must be a Uint8Array or a list of them");
  const { encoding, sheet } = present(options, "options");
  checkType(encoding, "encoding", ["string"], "the name of a text encoding");
  checkType(sheet, "sheet", ["string", "number"], "a name or a position");
  checkSize(bytes.length);
  if (!isZip(bytes)) {
    const decoded = toUtf8(bytes, encoding);
    const text = { name: null, text: decoded.text, uncalculated: new Map() };
    return { texts: [text], encoding: decoded.encoding, sheets: [], hiddenSheets: [] };
  }
  // Its libraries build their tables as they load, which would slow every start.
  const { readWorkbook } = await import("./workbook.js");
  const { tabs, sheets } = readWorkbook(bytes, sheet, onProgress);
  return {
    texts: sheets as [Sheet, ...Sheet[]],
    encoding: null,
    sheets: tabs.map((tab) => tab.name),
    hiddenSheets: tabs.filter((tab) => tab.isHidden).map((tab) => tab.name),
  };
}

/** A file as the core takes it: one text, and the options that are the core's business. */
interface Source extends Omit<Text, "name"> {
  options: FileOptions;
  origin: Pick<FileReport, "encoding" | "sheet" | "sheets" | "hiddenSheets">;
  isSheetGuessed: boolean;
  isEncodingGuessed: boolean;
}

async function toSource(call: Call, bytes: Uint8Array, chosen: FileOptions, onProgress: OnProgress): Promise<Source> {
  const { encoding, sheet, ...options } = chosen;
  const { texts, ...origin } = await toTexts(bytes, chosen, onProgress);
  const { name, ...text } = chooseSheet(call, texts);
  return {
    ...text,
    options: name === null ? options : { ...options, ...sheetOptions },
    origin: { ...origin, sheet: name },
    isSheetGuessed: sheet === undefined && origin.sheets.length > 1,
    isEncodingGuessed: encoding === undefined && origin.encoding === "windows-1252",
  };
}

const calculate = "Open the workbook in a spreadsheet, which works them out, and save it again.";

/** The lines of the formulas with no stored value, in the columns that were read. */
function uncalculatedLines({ uncalculated }: Source, report: FileReport | undefined): number[] {
  const used = [report?.columns, ...(report?.queueColumns ?? []).map((queue) => queue.columns)].flatMap((columns) =>
    Object.values(columns ?? {}),
  );
  const isUsed = (column: number): boolean => !report || report.shape.startsWith("day") || used.includes(column);
  return [...uncalculated].flatMap(([column, lines]) => (isUsed(column) ? lines : [])).sort((a, b) => a - b);
}

function sourceNotices(source: Source, report: FileReport | undefined, file: number): Notice[] {
  const { sheet, sheets } = source.origin;
  const notices: Notice[] = [];
  const add = (code: string, message: string, more?: Partial<Notice>): void => {
    notices.push({ code, message, count: 1, lines: [], leftOut: false, isDoubt: false, file, ...more });
  };
  if (source.isSheetGuessed) add("sheet", `Of the workbook's ${sheets.length} sheets, "${sheet}" was read.`);
  if (source.isEncodingGuessed)
    add("encoding", "The text was read as Western European. If names look wrong, choose another encoding.");
  const lines = uncalculatedLines(source, report);
  if (lines.length > 0) {
    const message = `The sheet "${sheet}" has formulas with no stored value, so their figures are missing. ${calculate}`;
    add("formula", message, { count: lines.length, lines: lines.slice(0, 20), isDoubt: true });
  }
  return notices;
}

/** A refusal of a workbook names the sheet, and its formulas if they are the likely cause. */
function withSheet(refusal: RefusalDetails, source: Source | undefined): RefusalDetails {
  if (!source || source.origin.sheet === null) return refusal;
  const lacksData = refusal.code === "missing-column" || refusal.code === "too-little-data";
  const advice = [
    source.uncalculated.size > 0 && `It has formulas with no stored value. ${calculate}`,
    lacksData && source.isSheetGuessed && "No other sheet that is shown could be read either.",
  ];
  const message = [`Sheet "${source.origin.sheet}": ${refusal.message.replace(/^The file/, "It")}`, ...advice];
  return { ...refusal, message: message.filter(Boolean).join(" ") };
}

/** Unpacking a workbook takes about this share of the time that reading it does. */
const unpackingShare = 0.85;

export async function read(
  call: Call,
  input: Uint8Array | Uint8Array[],
  options?: ReadOptions,
  onProgress?: OnProgress,
): Promise<Reading> {
  const {
    files: ownOptions = [],
    timeZone,
    periodMinutes,
    addQueues,
    targetSeconds,
    ...common
  } = present(options, "options");
  const perFile = optionsByFile(ownOptions);
  checkType(timeZone, "timeZone", ["string"], 'a name such as "Europe/Berlin"');
  checkType(onProgress ?? undefined, "onProgress", ["function"], "a function");
  const inputs = Array.isArray(input) ? input : [input];
  let unpacked = 0;
  const sources: Source[] = [];
  for (const [file, bytes] of inputs.entries()) {
    const onUnpacking = (done: number): void => {
      unpacked = (unpackingShare * (file + done)) / inputs.length;
      onProgress?.(unpacked);
    };
    try {
      sources.push(await toSource(call, bytes, { ...common, ...perFile[file] }, onUnpacking));
    } catch (error) {
      throw error instanceof Refusal ? Object.assign(error, { file }) : error;
    }
  }

  const zone = timeZone === undefined ? undefined : zoneChanges(timeZone);
  const { refusal, ...reading } = call<Reading & { refusal?: RefusalDetails }>(
    "read",
    {
      files: sources.map((source) => source.options),
      periodMinutes,
      addQueues,
      targetSeconds,
      zone,
      today: Date.now(),
    },
    onProgress ? (done) => onProgress(unpacked + (1 - unpacked) * done) : undefined,
    sources.map((source) => source.text),
  );
  const files = reading.files.map((report, file) => ({ ...report, ...sources[file]?.origin }));
  if (refusal) throw new Refusal({ ...withSheet(refusal, sources[refusal.file ?? -1]), files });
  const notices = [...sources.flatMap((source, file) => sourceNotices(source, files[file], file)), ...reading.notices];
  return { queues: reading.queues, notices, files };
}
