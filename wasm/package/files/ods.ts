import type { OnProgress } from "../boundary.js";
import { isoText, numberText, quoted } from "./cell-text.js";
import { SheetWriter, type Wanted, type Workbook } from "./sheet.js";
import type { Attributes, Parts } from "./xml.js";

const mostColumns = 16_384;

/** `shown` is the cell's own text, which is all that a string or an error has. */
function cellText(cell: Attributes, shown: string): string {
  const type = cell["calcext:value-type"] === "error" ? "string" : cell["office:value-type"];
  const value = cell[`office:${type}-value`];
  if (value !== undefined) return type === "date" || type === "time" ? isoText(value) : quoted(value);
  const number = type === "string" ? Number.NaN : Number(cell["office:value"]);
  return Number.isFinite(number) ? numberText(number, type === "percentage" ? "percent" : "number") : quoted(shown);
}

const repeats = (count: string | undefined): number => Math.max(Math.floor(Number(count)) || 1, 1);

/** All the sheets are in one part, in which a run of equal rows or cells is written once with its length. */
export function readOds(parts: Parts, isWanted: Wanted, onProgress?: OnProgress): Workbook {
  const workbook: Workbook = { tabs: [], sheets: [] };
  const hiddenStyles = new Set<string | undefined>();
  const used = { bytes: 0 };
  let style: string | undefined;
  let writer: SheetWriter | undefined;
  let [row, rowCount, column] = [0, 1, 0];
  let filled: [column: number, text: string][] = [];
  let cell: Attributes = {};
  let shown = "";
  let isInText = false;
  // Comments and drawings have text and tables of their own.
  let asideDepth = 0;

  const endCell = (): void => {
    const text = cellText(cell, shown.trim());
    const end = Math.min(column + repeats(cell["table:number-columns-repeated"]), mostColumns);
    if (cell["table:formula"] && !cell["office:value-type"] && text === "") writer?.putUncalculated(row, column);
    for (; text !== "" && column < end; column++) filled.push([column, text]);
    column = end;
  };
  const endRow = (): void => {
    for (let i = 0; writer && filled.length > 0 && i < rowCount; i++) {
      if (!filled.map(([at, text]) => writer?.put(row + i, at, text)).includes(true)) break;
    }
    row += rowCount;
  };
  const isCell = (tag: string): boolean => tag === "table-cell" || tag === "covered-table-cell";
  const isAside = (tag: string): boolean =>
    tag === "annotation" || tag === "frame" || tag === "shapes" || tag === "dde-links";

  parts.expect(["content.xml"], onProgress);
  parts.visit("content.xml", "its cells (it may have a password)", {
    open(tag, attributes) {
      if (isAside(tag)) asideDepth++;
      if (asideDepth > 0) return;
      if (isCell(tag)) [cell, shown] = [attributes, ""];
      else if (tag === "p" || tag === "s" || tag === "tab" || tag === "line-break") {
        shown += " ";
        isInText = true;
      } else if (tag === "table-row")
        [rowCount, column, filled] = [repeats(attributes["table:number-rows-repeated"]), 0, []];
      else if (tag === "style") style = attributes["style:name"];
      else if (tag === "table-properties" && attributes["table:display"] === "false") hiddenStyles.add(style);
      else if (tag === "table") {
        const tab = {
          name: attributes["table:name"] ?? "",
          isHidden: hiddenStyles.has(attributes["table:style-name"]),
        };
        writer = isWanted(tab, workbook.tabs.push(tab) - 1) ? new SheetWriter(tab.name, used) : undefined;
        row = 0;
      }
    },
    text(text) {
      if (isInText && asideDepth === 0) shown += text;
    },
    close(tag) {
      if (isAside(tag)) asideDepth--;
      else if (asideDepth > 0) return;
      else if (tag === "p") isInText = false;
      else if (isCell(tag)) endCell();
      else if (tag === "table-row") endRow();
      else if (tag === "table" && writer) workbook.sheets.push(writer.finish());
    },
  });
  return workbook;
}
