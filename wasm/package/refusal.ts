import type { FileReport } from "./types/reading.js";

export type RefusalCode =
  | "bad-argument"
  | "too-large"
  | "bad-cell"
  | "ambiguous-date"
  | "ambiguous-number"
  | "missing-column"
  | "shift-codes"
  | "too-little-data"
  | "unsupported-file";

export interface RefusalDetails {
  code: RefusalCode;
  message: string;
  /** The argument or option at fault, or the option that would settle the matter. */
  field?: string;
  line?: number;
  column?: string;
  /** Which of the files given to `read`, counted from 0. */
  file?: number;
  /** How the files were read up to the refusal. */
  files?: FileReport[];
}

/** What the engine throws for input that it will not work with. */
export class Refusal extends Error implements RefusalDetails {
  override name = "Refusal";
  declare code: RefusalCode;
  declare field?: string;
  declare line?: number;
  declare column?: string;
  declare file?: number;
  declare files?: FileReport[];

  constructor({ message, ...details }: RefusalDetails) {
    super(message);
    Object.assign(this, details);
  }
}

export function badArgument(field: string, rule: string): Refusal {
  return new Refusal({ code: "bad-argument", field, message: `${field} ${rule}.` });
}
