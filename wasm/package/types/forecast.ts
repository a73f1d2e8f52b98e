import type { Doubt, OpeningHours, SpreadOptions } from "./forecast-error.js";
import type { ComingHoliday, Holiday, HolidayEffect } from "./holidays.js";
import type { Numbers } from "./period.js";
import type { History } from "./reading.js";

/** A History will do. Periods after the last actual are not learnt from. */
export interface Past {
  start: Numbers | null;
  actual: Numbers;
  periodMinutes: number | null;
  handleSeconds?: Numbers;
  /** Your own, to compare or blend with. */
  forecast?: Numbers;
}

/** A day is any time within it, in the manner of `start`. Marks on days outside the forecast are ignored. */
export interface ForecastOptions {
  /** Calendar days after the last actual, up to 550. */
  daysAhead: number;
  /** Past days that are neither learnt from nor judged. */
  excludeDays?: Numbers;
  closedDays?: Numbers;
  /** A coming day takes an earlier one's hours, shape and calls, grown as the weeks around it have grown since. */
  likeDays?: { day: number; like: number }[];
  /** `days` is 1 by default. Factors that overlap multiply. */
  scaleDays?: { day: number; days?: number; factor: number }[];
  /** Blends with your own forecast, where the history has one for coming periods. */
  blend?: boolean;
  /** Past and coming. Days with one name are one recurring event. */
  holidays?: Holiday[];
  /** What coming holidays will do, in place of what was learnt. */
  holidayEffects?: HolidayEffect[];
  /** A year, such as 0.1 for 10%, in place of what the history shows. */
  growth?: number;
  /** Any time in the export's last day. A queue whose rows end a week or more before it has had no calls since. */
  exportedThrough?: number;
  /** Such as "Europe/London". The hour that its clocks skip then has no periods, and the one they repeat has two sets. */
  timeZone?: string;
  /** What weekly or monthly totals are spread by, as in `spread`. Other histories have their own. */
  pattern?: SpreadOptions["pattern"];
  hours?: OpeningHours;
}

/** Something that happened to the queue once, and lasted. */
export interface Change {
  kind: "launch" | "stop" | "step";
  day: number;
  /** Of a step: the level after it over the level before. */
  factor: number | null;
}

/** Calls, and where 90% of outcomes should fall. */
export interface RangedTotal {
  total: number;
  low: number;
  high: number;
  /** False where the history is too short to measure the error at this lead, so that it is assumed. */
  measured: boolean;
}

export interface ComingDay extends RangedTotal {
  day: number;
  lead: number;
  alpha: number | null;
  /** 1/α at this lead, less 1/α at 7 days. It carries an error model that was fitted to a `hindcast` to this lead. */
  addedVariance: number;
  /** The share of our forecast, if the day was blended. */
  blendWeight: number | null;
}

export interface LeadError {
  /** Days after the last actual. */
  lead: number;
  alpha: number | null;
  /** Of periods, beside the four-week mean's on the same ones. Null if no day could be judged. */
  wape: number | null;
  fourWeekWape: number | null;
  days: number;
  measured: boolean;
}

export interface MemberWeight {
  name: string;
  weight: number;
}

export interface Outlook {
  /** At 1, 2, 4, 7, 14, 21, 28, 42, 63, 91, 126, 182, 273, 364, 455 and 550 days, as far as is needed and at least to 7. From totals, at each week or month. */
  leads: LeadError[];
  /** The open ones. */
  days: ComingDay[];
  /** Monday to Sunday. The first and last may have fewer `days`. `deviation` is the true rate's standard deviation, as a share of `total`. */
  weeks: (RangedTotal & { day: number; days: number; openDays: number; deviation: number })[];
  /** Each coming holiday, and the days beside one that it changes. */
  holidays: ComingHoliday[];
  changes: Change[];
  /** A year. `found` is null in a history of under about 14 months, and so is `used` unless growth was given. */
  growth: { found: number | null; used: number | null };
  doubts: Doubt[];
  /** The last eight weeks' actual calls. There are none from weekly or monthly totals. */
  recent: { day: number; total: number; excluded: boolean }[];
  /** Each period's 90% range. */
  low: Float64Array;
  high: Float64Array;
  /** What makes up a day's total, and its spread over the day. Each list sums to 1. */
  totalWeights: MemberWeight[];
  shapeWeights: MemberWeight[];
  /** The share of the error's variance that a whole day has in common. */
  dayShare: number;
  /** What is left of a period's weight in "today so far" after an hour. 1 is no fading. */
  fadePerHour: number;
}

/** The coming open periods. */
export interface Forecast extends History {
  start: Float64Array;
  /** For each period, at its own day's lead. Null stands for no error beyond chance. */
  alpha: (number | null)[];
  outlook: Outlook;
}

export interface HindcastOptions {
  /** 7 by default. */
  leadDays?: number;
  excludeDays?: Numbers;
  holidays?: Holiday[];
}

export interface Score {
  wape: number;
  /** For planning. */
  alpha: number | null;
}

/** Your forecast, ours and a blend whose weight came from earlier days, all on the same periods. */
export interface Comparison {
  /** Of ours. The lead of yours is not known. */
  leadDays: number;
  days: number;
  theirs: Score;
  ours: Score;
  blend: Score;
  /** The share of ours in a blend from now on. */
  blendWeight: number;
  best: "theirs" | "ours" | "blend" | "unclear";
  /** For your forecast. */
  fadePerHour: number;
}

/** The history, with `forecast` as it would have been made `leadDays` earlier. */
export interface Hindcast extends History {
  /** For that forecast. */
  fadePerHour: number;
  /** Null unless the history came with a forecast of the same periods. */
  comparison: Comparison | null;
  /** `fit`, `diagnose` and `backtest` leave out `oneOffDays`: odd holidays, and the days that a change made wrong. */
  findings: { changes: Change[]; oneOffDays: number[] };
}
