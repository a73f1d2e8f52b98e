/** A public holiday, or an event of your own. `day` is any time within it, in the manner of `start`. */
export interface Holiday {
  day: number;
  name: string;
  /** Most businesses work on it. One that was never seen follows only the other minor ones. */
  minor?: boolean;
}

/** For every holiday with a name, or for the one on a day. `factor` is 0 for closed, 1 for ordinary, or from 0.01 to 100. */
export type HolidayEffect = ({ name: string; day?: number } | { day: number }) & { factor: number };

export interface ComingHoliday {
  day: number;
  name: string;
  /** Whether this is the holiday itself, its eve, or the day or working day after it. */
  relation: "on" | "before" | "after";
  effect: "closed" | "quieter" | "busier" | "ordinary";
  /** On an ordinary day's calls. */
  factor: number;
  /** Learnt from its own past, assumed from the other holidays, or given in the options. */
  basis: "learnt" | "assumed" | "given";
  timesSeen: number;
}

export interface Place {
  /** Such as "GB-ENG". */
  place: string;
  /** Such as "United Kingdom: England". */
  name: string;
}

export interface SuggestedPlace extends Place {
  /** Its holidays that fell on the history's open weekdays, and how many of those were odd. */
  holidays: number;
  oddDays: number;
}
