import type { FileOptions, Notice } from "./reading.js";

export type FileKind = "history" | "forecast" | "roster";

/** `shift` holds a range of times or a code. `length` is a shift's, or the time scheduled in a period. */
export type RosterRole = "date" | "start" | "end" | "shift" | "length" | "person" | "people" | "activity";

export interface ShiftCode {
  code: string;
  /** As a cell would have them, such as "06:00-14:00", or "off". Null if nobody has said. */
  times: string | null;
}

/** Each overrides what was detected. */
export interface RosterChoices {
  layout?: Roster["layout"];
  /** Every column that holds a break's start, end, range or length. */
  breaks?: { column: string | number }[];
  shiftCodes?: ShiftCode[];
  /** Whether 3:30-8 is in the afternoon. */
  twelveHour?: boolean;
  /** Of the plain numbers in the column of lengths. */
  lengthUnitSeconds?: number;
}

export interface RosterOptions
  extends RosterChoices,
    Pick<
      FileOptions,
      "encoding" | "sheet" | "delimiter" | "headerLine" | "dateOrder" | "year" | "leaveOut" | "skipBadRows"
    > {
  /** A name that speaks of a roster makes a grid of numbers under dates one. So does `isExpected`. */
  name?: string;
  isExpected?: boolean;
  /** A heading, a position from 0, or null for none. */
  columns?: Partial<Record<RosterRole, string | number | null>>;
}

/** How a roster was read. */
export interface RosterReport {
  layout: Roster["layout"];
  columns: Record<RosterRole, number | null>;
  breaks: number[];
  /** The columns of shifts or people under a day, a name or a time, and those of a split shift's later parts. */
  cells: number[];
  /** The commonest first. */
  shiftCodes: (ShiftCode & { cells: number })[];
  twelveHour: boolean;
  lengthUnitSeconds: number | null;
}

/** Each entry runs from `start` up to `end`, in the manner of a History's `start`. */
export interface Stretches {
  start: Float64Array;
  end: Float64Array;
  people: Float64Array;
}

export interface Roster {
  layout: "shiftList" | "peopleByDays" | "grid";
  /** A roster with only weekdays is dated as the week from Monday 5 January 1970. */
  hasDates: boolean;
  /** Breaks are gaps between these. */
  worked: Stretches;
  /** The times of which the roster speaks, even if to say that nobody works. */
  known: Stretches;
  /** `hours` are those left once `breakHours` are taken out. A grid has no shifts. */
  summary: { shifts: number; daysOff: number; hours: number; breakHours: number };
  notices: Notice[];
}

export interface Cover {
  /** On average over each period. NaN where the roster is silent. */
  people: Float64Array;
  /** None of the roster's dates was asked for, so each weekday took the roster's latest like one. */
  isByWeekday: boolean;
}

/** Over the periods of which the roster speaks. Hours are counted as the roster counts people. */
export interface RosterTotals {
  calls: number;
  hours: number;
  shortHours: number;
  spareHours: number;
  service: number;
  shortPeriods: number;
  /** Open ones, on which the roster is silent. */
  uncheckedPeriods: number;
}

/** The lists have null where the roster is silent. */
export interface RosterCheck {
  /** On the phones. */
  agents: (number | null)[];
  /** People over the need, or under it if negative. */
  spare: (number | null)[];
  service: (number | null)[];
  /** As in `assess`. */
  caveat: string | null;
  days: RosterTotals[];
  whole: RosterTotals;
}
