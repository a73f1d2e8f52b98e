import type { RefusalDetails } from "../refusal.js";
import type { FileOptions, FileReport, History, Notice, ReadOptions, Role } from "./reading.js";
import type { FileKind, Roster, RosterChoices } from "./roster.js";
import type { RosterRole } from "./roster-report.js";

/** A call log gives a history, as a table of periods does. */
export type Kind = FileKind | "callLog";

/** To give a column one of a roster's roles, or one of a history's, also says which the file is. */
export interface OpenFileOptions extends Omit<FileOptions, "columns">, RosterChoices {
  /** A heading, a position from 0, or null for none. */
  columns?: Partial<Record<Role | RosterRole, string | number | null>>;
}

export interface OpenOptions extends OpenFileOptions, Omit<ReadOptions, keyof FileOptions | "files"> {
  /** Overrules the evidence. */
  kind?: Kind;
  /** For each file in turn. */
  files?: OpenFileOptions[];
}

export interface OpenedFile extends FileReport {
  /** For each column, what it was used for. */
  roles: (Role | RosterRole | "break" | "cells" | null)[];
}

export interface Opened {
  /** Null if nothing speaks for any. A file that has a kind may still be refused. */
  kind: Kind | null;
  /** The others that the file could be read as, likeliest first. */
  otherKinds: Kind[];
  /** Of a history, a log, a forecast or a roster with a row a period. Empty for any other roster, and with a refusal. */
  queues: History[];
  roster: Roster | null;
  refusal: Omit<RefusalDetails, "files"> | null;
  notices: Notice[];
  /** As far as reading got. Empty for a file that is neither text nor a workbook. */
  files: OpenedFile[];
}
