import { checkSize } from "./limits.js";
import { joinBytes } from "./text.js";

export interface Sheet {
  name: string;
  /** Tab-separated, with a line for each of the sheet's rows. */
  text: Uint8Array;
  /** For each column that has formulas with no stored value, their lines. */
  uncalculated: Map<number, number[]>;
}

export interface Workbook {
  /** Of every sheet of cells, in order. */
  tabs: { name: string; isHidden: boolean }[];
  /** Those that were asked for. */
  sheets: Sheet[];
}

/** Which of a workbook's sheets to read. */
export type Wanted = (tab: Workbook["tabs"][number], position: number) => boolean;

/** A cell this far to the right of every other is a stray, and the blanks before it would only cost memory. */
const furthestGap = 1000;
const piece = 1 << 16;

/** Writes cells, which must come in order, as text. Only those that are filled cost anything. */
export class SheetWriter {
  private readonly uncalculated: Sheet["uncalculated"] = new Map();
  private readonly encoder = new TextEncoder();
  private readonly parts: Uint8Array[] = [];
  private pending = "";
  private row = 0;
  private column = 0;
  private isRowEmpty = true;
  private width = 0;

  /** `used` counts the text of all of a workbook's sheets. */
  constructor(
    private readonly name: string,
    private readonly used: { bytes: number },
  ) {}

  /** Rows and columns count from 0. False for a cell that is left out. */
  put(row: number, column: number, text: string): boolean {
    if (text === "" || column > this.width + furthestGap) return false;
    if (row > this.row) {
      this.write("\n", row - this.row);
      this.row = row;
      this.column = 0;
    } else if (!(row === this.row && (column > this.column || this.isRowEmpty))) {
      throw new Error("out of order");
    }
    this.write("\t", column - this.column);
    this.write(text, 1);
    this.column = column;
    this.isRowEmpty = false;
    this.width = Math.max(this.width, column);
    return true;
  }

  putUncalculated(row: number, column: number): void {
    const lines = this.uncalculated.get(column) ?? [];
    lines.push(row + 1);
    this.uncalculated.set(column, lines);
  }

  finish(): Sheet {
    const text = joinBytes([...this.parts, this.encoder.encode(this.pending)]);
    return { name: this.name, text, uncalculated: this.uncalculated };
  }

  private write(text: string, times: number): void {
    this.used.bytes += text.length * times;
    checkSize(this.used.bytes, "The workbook's cells come to over");
    this.pending += times === 1 ? text : text.repeat(times);
    if (this.pending.length < piece) return;
    this.parts.push(this.encoder.encode(this.pending));
    this.pending = "";
  }
}
