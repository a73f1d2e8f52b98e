export type RosterLayout = "shiftList" | "peopleByDays" | "grid";

/** `shift` holds a range of times or a code. `length` is a shift's, or the time scheduled in a period. */
export type RosterRole = "date" | "start" | "end" | "shift" | "length" | "person" | "people" | "activity";

export interface ShiftCode {
  code: string;
  /** As a cell would have them, such as "06:00-14:00", or "off". Null if nobody has said. */
  times: string | null;
}

/** How a roster was read. */
export interface RosterReport {
  layout: RosterLayout;
  columns: Record<RosterRole, number | null>;
  breaks: number[];
  /** The columns of shifts or people under a day, a name or a time, and those of a split shift's later parts. */
  cells: number[];
  /** The commonest first. */
  shiftCodes: (ShiftCode & { cells: number })[];
  twelveHour: boolean;
  lengthUnitSeconds: number | null;
}
