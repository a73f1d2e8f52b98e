import type { OnProgress } from "../boundary.js";
import { isoText, type Look, lookOf, numberText, quoted } from "./cell-text.js";
import { type Sheet, SheetWriter, type Wanted, type Workbook } from "./sheet.js";
import { attribute, type Parts } from "./xml.js";

const serialOf1904 = 1462;

/** What a sheet's cells refer to. */
interface Shared {
  strings: string[];
  looks: Look[];
  epoch: number;
  /** Whether the writer asked for every formula to be worked out on opening. */
  asksToCalculate: boolean;
  used: { bytes: number };
}

const isTrue = (flag: string | undefined): boolean => flag === "1" || flag === "true";

/** The parts that a part refers to. `kind` is the last word of the relationship's type, such as "worksheet". */
function relations(parts: Parts, from: string): { id: string; kind: string; path: string }[] {
  const folder = from.slice(0, from.lastIndexOf("/") + 1);
  const name = `${folder}_rels/${from.slice(folder.length)}.rels`;
  const found: ReturnType<typeof relations> = [];
  if (!parts.zip.has(name)) return found;
  parts.expect([name]);
  parts.visit(name, "its list of parts", {
    open(tag, { Id: id = "", Type: type = "", Target: target = "" }) {
      const path = (target.startsWith("/") ? target.slice(1) : folder + target).replace(
        /[^/]+\/\.\.\/|(?<!\.)\.\//g,
        "",
      );
      if (tag === "Relationship") found.push({ id, kind: type.slice(type.lastIndexOf("/") + 1), path });
    },
  });
  return found;
}

/** The path of the part that lists the sheets, if the zip is an xlsx. */
export function findWorkbook(parts: Parts): string | undefined {
  if (parts.zip.has("xl/workbook.xml")) return "xl/workbook.xml";
  return relations(parts, "").find(({ kind, path }) => kind === "officeDocument" && /workbook[^/]*\.xml$/i.test(path))
    ?.path;
}

/** The formats that every spreadsheet knows by number, East Asian ones included. */
function builtInLook(id: number): Look {
  const within = (from: number, to: number): boolean => id >= from && id <= to;
  if (within(9, 10)) return "percent";
  if (within(18, 22) || within(32, 35) || within(45, 47)) return "time";
  return within(14, 17) || within(27, 36) || within(50, 58) ? "date" : "number";
}

function readLooks(parts: Parts, path: string): Look[] {
  const custom = new Map<number, Look>();
  const looks: Look[] = [];
  let section = "";
  parts.visit(path, "its formats", {
    open(tag, { numFmtId, formatCode = "" }) {
      const id = Number(numFmtId);
      if (["numFmts", "cellXfs", "cellStyleXfs", "dxfs"].includes(tag)) section = tag;
      if (tag === "numFmt" && section === "numFmts") custom.set(id, lookOf(formatCode));
      if (tag === "xf" && section === "cellXfs") looks.push(custom.get(id) ?? builtInLook(id));
    },
  });
  return looks;
}

/** Gathers the text of a value, without the hints on pronunciation that East Asian workbooks add. */
class Gatherer {
  private text = "";
  private isInside = false;
  private isHint = false;

  mark(tag: string, isOpen: boolean): void {
    if (tag === "v" || tag === "t") this.isInside = isOpen;
    else if (tag === "rPh") this.isHint = isOpen;
  }

  add(text: string): void {
    if (this.isInside && !this.isHint) this.text += text;
  }

  take(): string {
    const { text } = this;
    this.text = "";
    return text;
  }
}

/** Characters that XML cannot hold are written as _x000D_. */
const stringText = (text: string): string =>
  quoted(text.replace(/_x([\da-f]{4})_/gi, (_, code) => String.fromCharCode(Number.parseInt(code, 16))));

function readStrings(parts: Parts, path: string): string[] {
  const strings: string[] = [];
  const value = new Gatherer();
  parts.visit(path, "its text", {
    open: (tag) => value.mark(tag, true),
    text: (text) => value.add(text),
    close: (tag) => (tag === "si" ? strings.push(stringText(value.take())) : value.mark(tag, false)),
  });
  return strings;
}

function cellText(value: string, type: string, style: number, shared: Shared): string {
  if (value === "") return "";
  if (type === "s") {
    const text = shared.strings[Number(value)];
    if (text === undefined) throw new Error("no such text");
    return text;
  }
  if (type === "d") return isoText(value);
  if (type === "b") return isTrue(value) ? "TRUE" : "FALSE";
  const number = type === "n" ? Number(value) : Number.NaN;
  return Number.isFinite(number)
    ? numberText(number, shared.looks[style] ?? "number", shared.epoch)
    : stringText(value);
}

/** 0 for "A7". */
function columnOf(address: string): number {
  let column = 0;
  for (let i = 0; address.charCodeAt(i) >= 65; i++) column = 26 * column + (address.charCodeAt(i) & 31);
  return column - 1;
}

function readSheet(parts: Parts, path: string, name: string, shared: Shared): Sheet {
  const writer = new SheetWriter(name, shared.used);
  const value = new Gatherer();
  // Addresses are optional. Without one, a row or a cell follows the one before.
  let [row, column] = [-1, -1];
  let [type, style, isFormula] = ["n", 0, false];
  // Some writers store 0 for every formula, so zeros count as uncalculated unless some formula has another value.
  let zeros: [row: number, column: number][] | null = shared.asksToCalculate ? [] : null;
  const endCell = (): void => {
    const text = value.take();
    if (isFormula && text === "" && type !== "str") writer.putUncalculated(row, column);
    else if (isFormula && text === "0") zeros?.push([row, column]);
    else if (isFormula) zeros = null;
    writer.put(row, column, cellText(text, type, style, shared));
  };
  parts.visit(path, `the sheet "${name}"`, {
    open(tag, attributes) {
      if (tag === "c") {
        column = attributes.r ? columnOf(attributes.r) : column + 1;
        type = attributes.t ?? "n";
        style = Number(attributes.s ?? 0);
        isFormula = false;
      } else if (tag === "row") {
        row = attributes.r ? Number(attributes.r) - 1 : row + 1;
        column = -1;
      } else if (tag === "f") isFormula = true;
      else value.mark(tag, true);
    },
    text: (text) => value.add(text),
    close: (tag) => (tag === "c" ? endCell() : value.mark(tag, false)),
  });
  for (const cell of zeros ?? []) writer.putUncalculated(...cell);
  return writer.finish();
}

export function readXlsx(parts: Parts, path: string, isWanted: Wanted, onProgress?: OnProgress): Workbook {
  const shared: Shared = { strings: [], looks: [], epoch: 0, asksToCalculate: false, used: { bytes: 0 } };
  const related = relations(parts, path);
  const tabs: (Workbook["tabs"][number] & { path: string })[] = [];
  parts.expect([path]);
  parts.visit(path, "its list of sheets", {
    open(tag, attributes) {
      if (tag === "workbookPr" && isTrue(attributes.date1904)) shared.epoch = serialOf1904;
      if (tag === "calcPr") shared.asksToCalculate = isTrue(attributes.fullCalcOnLoad);
      if (tag !== "sheet") return;
      const { name = "", state = "visible" } = attributes;
      // A chart can have a tab of its own.
      const { kind = "worksheet", path = "" } = related.find(({ id }) => id === attribute(attributes, "id")) ?? {};
      if (kind === "worksheet") tabs.push({ name, isHidden: state !== "visible", path });
    },
  });
  const [styles, strings] = ["styles", "sharedStrings"].map(
    (wanted) => related.find(({ kind }) => kind === wanted)?.path ?? `xl/${wanted}.xml`,
  ) as [string, string];
  const wanted = tabs.filter(isWanted);
  parts.expect([styles, strings, ...wanted.map((tab) => tab.path)], onProgress);
  if (parts.zip.has(styles)) shared.looks = readLooks(parts, styles);
  if (parts.zip.has(strings)) shared.strings = readStrings(parts, strings);
  return { tabs, sheets: wanted.map((tab) => readSheet(parts, tab.path, tab.name, shared)) };
}
