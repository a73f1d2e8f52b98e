import type { Call } from "../boundary.js";
import type { Kind } from "../types/opening.js";

/** UTF-8 text for the core: a whole file, with no name, or a sheet with tabs between its cells. */
export interface Text {
  name: string | null;
  text: Uint8Array;
}

/** The options with which the core takes a text. */
export const optionsFor = ({ name }: Text, options: object): object =>
  name === null ? options : { ...options, delimiter: "\t", isSheet: true };

/** One way to read one text. */
export interface Weighed<Sheet> {
  sheet: Sheet;
  kind: Kind;
  /** It is for the reader of rosters, and not of periods or calls. */
  hasShifts: boolean;
  evidence: "none" | "possible" | "weak" | "fair" | "strong";
  merit: number;
}

export const canWin = ({ evidence }: Weighed<unknown>): boolean => evidence !== "none" && evidence !== "possible";

const trialBytes = 1 << 17;

/** From the first part of each text. The likeliest is first. */
export function weigh<Sheet extends Text>(call: Call, sheets: Sheet[], options: object): Weighed<Sheet>[] {
  const starts = sheets.map(({ text }) =>
    text.length > trialBytes ? text.subarray(0, text.lastIndexOf(10, trialBytes) + 1 || trialBytes) : text,
  );
  const files = sheets.map((sheet, i) => ({
    ...optionsFor(sheet, options),
    share: (starts[i]?.length || 1) / (sheet.text.length || 1),
  }));
  return call<Weighed<number>[]>("weigh", { files, today: Date.now() }, undefined, starts).map((reading) => ({
    ...reading,
    sheet: sheets[reading.sheet] as Sheet,
  }));
}

/** The sheet that reads most like a history. If none can be read, the largest. */
export function likeliestHistory<Sheet extends Text>(readings: Weighed<Sheet>[]): Weighed<Sheet> {
  return readings.filter(({ hasShifts }) => !hasShifts).reduce((best, next) => (next.merit > best.merit ? next : best));
}
