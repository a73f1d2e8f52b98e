import type { FileOptions, Notice } from "./reading.js";
import type { RosterLayout, RosterRole, ShiftCode } from "./roster-report.js";

export type FileKind = "history" | "forecast" | "roster";

/** Each overrides what was detected. */
export interface RosterChoices {
  layout?: RosterLayout;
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

/** Each entry runs from `start` up to `end`, in the manner of a History's `start`. */
export interface Stretches {
  start: Float64Array;
  end: Float64Array;
  people: Float64Array;
}

export interface Roster {
  layout: RosterLayout;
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
