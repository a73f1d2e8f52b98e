import type { Call, OnProgress } from "../boundary.js";
import { badArgument, Refusal, type RefusalDetails } from "../refusal.js";
import type { FileOptions, FileReport, Notice } from "../types/reading.js";
import { isZip } from "./kind.js";
import { checkSize } from "./limits.js";
import { checkType } from "./options.js";
import type { Sheet } from "./sheet.js";
import { toUtf8 } from "./text.js";
import { canWin, type Text, weigh } from "./weigh.js";
import { type ClockJump, zonesOf } from "./zone.js";

export type Cells = Text & Pick<Sheet, "uncalculated">;

/** A file of text that has been decoded, or a workbook that has been unpacked. */
export interface Unpacked extends Pick<FileReport, "encoding" | "sheets" | "hiddenSheets"> {
  bytes: Uint8Array;
  /** Of a workbook, the sheet that was chosen, or else every one that is not hidden. */
  texts: [Cells, ...Cells[]];
  /** Those that are the core's business. */
  options: object;
  isSheetGuessed: boolean;
  isEncodingGuessed: boolean;
}

export async function unpack(
  bytes: Uint8Array,
  { encoding, sheet, ...options }: Pick<FileOptions, "encoding" | "sheet">,
  onProgress?: OnProgress,
): Promise<Unpacked> {
  if (!ArrayBuffer.isView(bytes) || bytes.BYTES_PER_ELEMENT !== 1)
    throw badArgument("files", "must be a Uint8Array or a list of them");
  checkType(encoding, "encoding", ["string"], "the name of a text encoding");
  checkType(sheet, "sheet", ["string", "number"], "a name or a position");
  checkSize(bytes.length);
  const file = {
    bytes,
    options,
    encoding: null,
    sheets: [],
    hiddenSheets: [],
    isSheetGuessed: false,
    isEncodingGuessed: false,
  };
  if (!isZip(bytes)) {
    const decoded = toUtf8(bytes, encoding);
    return {
      ...file,
      texts: [{ name: null, text: decoded.text, uncalculated: new Map() }],
      encoding: decoded.encoding,
      isEncodingGuessed: encoding === undefined && decoded.encoding === "windows-1252",
    };
  }
  // Its libraries build their tables as they load, which would slow every start.
  const { readWorkbook } = await import("./workbook.js");
  const { tabs, sheets } = readWorkbook(bytes, sheet, onProgress);
  return {
    ...file,
    texts: sheets as [Sheet, ...Sheet[]],
    sheets: tabs.map((tab) => tab.name),
    hiddenSheets: tabs.filter((tab) => tab.isHidden).map((tab) => tab.name),
    isSheetGuessed: sheet === undefined && tabs.length > 1,
  };
}

/** The one text of a file that the core is to read. */
export interface Source extends Cells {
  file: Unpacked;
  /** One that has more to say than any that is shown. */
  betterHiddenSheet?: string;
}

/** Hidden sheets are looked at only if those that are shown leave room for doubt. */
export async function toSource(call: Call, file: Unpacked, sheet: Cells, isSure: boolean): Promise<Source> {
  const mostHidden = 5;
  if (!file.isSheetGuessed || file.hiddenSheets.length === 0 || isSure) return { ...sheet, file };
  const texts = [sheet];
  for (const name of file.hiddenSheets.slice(0, mostHidden)) {
    try {
      texts.push(...(await unpack(file.bytes, { sheet: name })).texts);
    } catch (error) {
      // Nobody asked for this sheet, so its faults stop nothing.
      if (!(error instanceof Refusal)) throw error;
    }
  }
  const [best] = weigh(call, texts, {});
  return {
    ...sheet,
    file,
    betterHiddenSheet: best && canWin(best) && best.sheet !== sheet ? (best.sheet.name ?? undefined) : undefined,
  };
}

/** A report as the core gives it. */
export type CoreReport = FileReport & { clockJump: ClockJump | null };

export function reportOf({ clockJump, ...report }: CoreReport, { file, name }: Source): FileReport {
  const { encoding, sheets, hiddenSheets } = file;
  return { ...report, encoding, sheet: name, sheets, hiddenSheets, suggestedZones: zonesOf(clockJump) };
}

const hiddenData = (sheet: string): string => `The hidden sheet "${sheet}" holds data. Choose it to read that instead.`;

const calculate = "Open the workbook in a spreadsheet, which works them out, and save it again.";

/** The lines of the formulas with no stored value, in the columns that were read. */
function uncalculatedLines({ uncalculated }: Source, report: FileReport | undefined): number[] {
  const used = [report?.columns, ...(report?.queueColumns ?? []).map((queue) => queue.columns)].flatMap((columns) =>
    Object.values(columns ?? {}),
  );
  const isUsed = (column: number): boolean =>
    !report || report.roster !== null || report.shape.startsWith("day") || used.includes(column);
  return [...uncalculated].flatMap(([column, lines]) => (isUsed(column) ? lines : [])).sort((a, b) => a - b);
}

export function sourceNotices(source: Source, report: FileReport | undefined, file: number): Notice[] {
  const {
    name: sheet,
    file: { sheets },
  } = source;
  const notices: Notice[] = [];
  const add = (code: string, message: string, more?: Partial<Notice>): void => {
    notices.push({ code, message, count: 1, lines: [], leftOut: false, isDoubt: false, file, ...more });
  };
  if (source.betterHiddenSheet) add("hidden-sheet", hiddenData(source.betterHiddenSheet), { isDoubt: true });
  if (source.file.isSheetGuessed) add("sheet", `Of the workbook's ${sheets.length} sheets, "${sheet}" was read.`);
  if (source.file.isEncodingGuessed)
    add("encoding", "The text was read as Western European. If names look wrong, choose another encoding.");
  const lines = uncalculatedLines(source, report);
  if (lines.length > 0) {
    const message = `The sheet "${sheet}" has formulas with no stored value, so their figures are missing. ${calculate}`;
    add("formula", message, { count: lines.length, lines: lines.slice(0, 20), isDoubt: true });
  }
  return notices;
}

/** A refusal of a workbook names the sheet, and its formulas if they are the likely cause. */
export function withSheet(refusal: RefusalDetails, source: Source | undefined): RefusalDetails {
  if (!source || source.name === null) return refusal;
  const lacksData = refusal.code === "missing-column" || refusal.code === "too-little-data";
  const advice = [
    source.uncalculated.size > 0 && `It has formulas with no stored value. ${calculate}`,
    lacksData && source.file.isSheetGuessed && "No other sheet that is shown could be read either.",
    source.betterHiddenSheet && hiddenData(source.betterHiddenSheet),
  ];
  const message = [`Sheet "${source.name}": ${refusal.message.replace(/^The file/, "It")}`, ...advice];
  return { ...refusal, message: message.filter(Boolean).join(" ") };
}
