import type { RosterReport } from "./roster-report.js";

/** Sorted by start, with one entry a period and NaN where a value is unknown. */
export interface History {
  name: string;
  periodMinutes: number | null;
  /** The file's own clock times in milliseconds, with no zone applied: format them in UTC. */
  start: Float64Array | null;
  forecast: Float64Array;
  actual: Float64Array;
  handleSeconds: Float64Array;
  /** Scheduled or staffed. This column and the next three are there only if the file has them. */
  agents?: Float64Array;
  /** Calls that hung up. */
  abandoned?: Float64Array;
  /** A share. */
  serviceLevel?: Float64Array;
  /** The mean wait of answered calls. */
  answerSeconds?: Float64Array;
  summary: {
    periods: number;
    forecastTotal: number;
    actualTotal: number;
    forecastUnknown: number;
    actualUnknown: number;
    /** The mean over all calls. */
    handleSeconds: number | null;
    /** Estimated from a call log's waits and hang-ups. */
    patienceSeconds: number | null;
    /** Of `serviceLevel`, if its heading states it or it was worked out from a call log. */
    targetSeconds?: number;
    /** What `agents` counts, if its heading says so: people before shrinkage, or agents who take calls. */
    agentsAre?: "scheduled" | "onPhones";
  };
}

export type Role =
  | "date"
  | "time"
  | "queue"
  | "forecast"
  | "actual"
  | "handled"
  | "handle"
  | "talk"
  | "hold"
  | "wrap"
  | "wait"
  | "outcome"
  | "agents"
  // A date or a time in parts
  | "year"
  | "month"
  | "day"
  | "minute"
  // In a call log. A duration runs from arrival to end, ringing included.
  | "callId"
  | "direction"
  | "agent"
  | "duration"
  | "answeredAt"
  | "endedAt"
  // The service that a period delivered
  | "abandoned"
  | "serviceLevel"
  | "answerSeconds";

/** A phone system's own layout of a call log. FreePBX's is Asterisk's. */
export type LogFormat = "asteriskCdr" | "freeswitchCdr" | "queueLog";

export type Shape = "periods" | "dayRows" | "dayColumns" | "callLog";
export type DateOrder = "dmy" | "mdy" | "ymd";
/** A line end stands for a single column. */
export type Delimiter = "," | ";" | "\t" | "|" | "\n";

/** Each overrides what was detected. */
export interface FileOptions {
  /** A name that speaks of a forecast makes a plain "Calls" column one. */
  name?: string;
  /** Any label that TextDecoder knows. */
  encoding?: string;
  /** A name, or a position from 0. */
  sheet?: string | number;
  delimiter?: Delimiter;
  /** 0 for none. */
  headerLine?: number;
  shape?: Shape;
  /** A heading, a position from 0, or null for none. */
  columns?: Partial<Record<Role, string | number | null>>;
  /** What the cells of a days-by-intervals table are, or of a table with a column of calls for each queue. */
  gridHolds?: "actual" | "forecast" | "agents";
  dateOrder?: DateOrder;
  /** Of the first date, when dates have none. */
  year?: number;
  decimalMark?: "." | ",";
  handleUnitSeconds?: number;
  handleIsTotal?: boolean;
  /** Whether a handle time of 4:30:00 was typed as 4:30, for 270 seconds. */
  hoursAreMinutes?: boolean;
  /** Whether times with no offset are in UTC. */
  utc?: boolean;
  repeats?: "add" | "first" | "last";
  leaveOut?: { column: string | number; values: string[] }[];
  skipBadRows?: boolean;
}

/** File options given here apply to every file. */
export interface ReadOptions extends FileOptions {
  /** For each file in turn. */
  files?: FileOptions[];
  /** An IANA name, such as "Europe/Berlin", to which UTC stamps are moved. */
  timeZone?: string;
  /** Sums shorter periods, or counts a call log, to this length. */
  periodMinutes?: number;
  addQueues?: boolean;
  /** Of the service level that is worked out from a call log. 20 by default. */
  targetSeconds?: number;
}

export interface Notice {
  code: string;
  message: string;
  /** Of the rows or periods that it covers. */
  count: number;
  /** The first 20. */
  lines: number[];
  /** Whether it is about rows that were not used. */
  leftOut: boolean;
  /** Whether the reading may be wrong, so that the user should check it. */
  isDoubt: boolean;
  file: number | null;
}

export interface FileRow {
  line: number;
  cells: string[];
}

/** How one file was read. */
export interface FileReport {
  /** Null for a workbook. */
  encoding: string | null;
  sheet: string | null;
  sheets: string[];
  /** Those of `sheets` that are read only if chosen. */
  hiddenSheets: string[];
  delimiter: Delimiter;
  firstRows: FileRow[];
  /** Those around a refused line, if it lies beyond the first rows. */
  refusedRows: FileRow[];
  headerLine: number;
  /** With `headerLine` 0, these are the documented names of a known format's fields. */
  headings: string[];
  shape: Shape;
  format: LogFormat | null;
  /** Two roles share a column where calls handled stand in for actual calls. */
  columns: Record<Role, number | null>;
  /** Empty unless each queue has columns of its own. Dates and times are in `columns`. */
  queueColumns: { name: string; columns: Record<Role, number | null> }[];
  gridHolds: NonNullable<FileOptions["gridHolds"]>;
  /** Null where it makes no difference. */
  dateOrder: DateOrder | null;
  /** Null where the dates have their own. */
  year: number | null;
  decimalMark: "." | ",";
  handleUnitSeconds: number;
  handleIsTotal: boolean;
  hoursAreMinutes: boolean;
  abandonedIsRate: boolean;
  /** Whether the column counts the calls that were answered in time. */
  serviceLevelIsCount: boolean;
  answerIsTotal: boolean;
  /** Whether the column of agents holds their time, not their number. */
  agentsAreTime: boolean;
  utc: boolean;
  /** The columns with few different texts, which `leaveOut` can filter on. */
  values: { column: number; counts: { value: string; rows: number }[] }[];
  /** If the daily pattern moves by an hour at a clock change, the zones that explain it, likeliest first. Pass one as `timeZone`, with `utc`. */
  suggestedZones: string[];
  /** Null unless the file was read as shifts. `columns` then has no roles. */
  roster: RosterReport | null;
}

export interface Reading {
  /** In order of first appearance. */
  queues: History[];
  notices: Notice[];
  files: FileReport[];
}

/** A newer history put after an older one. */
export interface Merged {
  queues: History[];
  /** Whether `differences` is empty. The queues are merged either way. */
  isSameCentre: boolean;
  differences: {
    code: "queue-names" | "period-length" | "volume" | "pattern" | "figures" | "dates";
    message: string;
  }[];
  /** Where the newer periods lie. Up to four days between them and the older ones are no gap. */
  sequence: "continues" | "overlaps" | "leavesGap" | "precedes";
  gapDays: number;
  /** Periods, over all queues. */
  added: number;
  replaced: number;
  notices: Notice[];
}
