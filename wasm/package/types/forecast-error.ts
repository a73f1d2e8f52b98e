import type { Numbers, Tail } from "./period.js";

/** Something to check before planning on a result. */
export interface Doubt {
  code:
    | "wild-error"
    | "stopped"
    | "season-unknown"
    | "part-period"
    | "assumed-pattern"
    | "wild-later"
    | "recent-change"
    | "lately-silent"
    | "steep-growth";
  message: string;
}

/** A History will do. */
export interface Series {
  forecast: Numbers;
  actual: Numbers;
  start?: Numbers | null;
  /** A hindcast has these. They are left out, as `excludeDays` are. */
  findings?: { oneOffDays: Numbers };
}

export interface FitOptions {
  /** The paper uses 50. */
  minForecast?: number;
  /** Any time within each day, in the manner of `start`. */
  excludeDays?: Numbers;
}

/** Null stands for an infinite α throughout. */
export interface Fit {
  alpha: number | null;
  alphaMoments: number | null;
  /** 95%, by the likelihood ratio. */
  alphaInterval: [number, number | null];
  periods: number;
  leftOut: { noForecast: number; noActual: number; belowMinimum: number; excluded: number };
  /** Each period of the week: the paper's S_j, its test at the 99% level, and α by moments. Monday is 0. */
  slots: { weekday: number; minute: number; periods: number; s: number; rejected: boolean; alpha: number | null }[];
  /** One for each period given; NaN where it has no forecast or no actual. */
  z: Float64Array;
  zBins: { from: number; to: number; share: number; normalShare: number }[];
  /** Where 90% of actuals should fall. */
  ranges: { forecast: number; poisson: [number, number]; model: [number, number] }[];
  doubts: Doubt[];
}

export interface BaselineOptions {
  /** How many earlier weeks to average. 4 by default. */
  weeks?: number;
  daysAhead?: number;
  excludeDays?: Numbers;
}

export interface ErrorModelOptions extends FitOptions {
  correctBias?: boolean;
  /** Holds `backtest` to one law. By default it takes the one that predicted better. `diagnose` is always of one gamma. */
  law?: ErrorLaw;
}

/** The paper's one gamma law, or a mixture of two that has a fat tail. */
export type ErrorLaw = "gamma" | "mixture";

/** The error as plans should take it. It can be spread into a Horizon, which then applies `scale` itself. */
export interface ErrorModel {
  law: ErrorLaw;
  /** With a tail, each α is that of the ordinary periods. */
  alpha: AlphaRule;
  /** Only with the law "mixture". */
  tail?: Tail;
  dayShare: number;
  /** What forecasts should be multiplied by: the bias with `correctBias`, or else 1. */
  scale: number;
  /** The one α that, with `tail`, expects to miss by as many calls as `alpha` does. 1/√α is the typical error. */
  typicalAlpha: number | null;
  /** `typicalAlpha` as a rule. It stands in for `alpha` where periods have another length, or no times. */
  constantAlpha: AlphaRule;
}

export interface Coverages {
  periodCoverage: number;
  dayCoverage: number;
  poissonPeriodCoverage: number;
  poissonDayCoverage: number;
}

export type Verdict = "holds" | "tooNarrow" | "tooWide" | "tooLittleData";

/** Its own coverages are those of the 90% ranges. All are of the law that it prefers. */
export interface Backtest extends Coverages {
  /**
   * `widening` is how much wider than the law's the periods' ranges must be to hold what they promise, and is at least 1.
   * `widenedCoverage` is what they held when each was widened by what earlier days showed.
   */
  levels: (Coverages & { level: number; widening: number; widenedCoverage: number })[];
  periodCoverageError: number;
  /** How many were judged, and from when. */
  periods: number;
  days: number;
  firstDay: number;
  periodVerdict: Verdict;
  dayVerdict: Verdict;
  /** Other than "constant" only if that predicted better. */
  alphaBy: AlphaRule["by"];
  /** Of the preferred law, fitted to the whole history. */
  model: ErrorModel;
  /** Where the periods' ranges were too narrow: that model with its error grown by the 90% range's `widening`. */
  widenedModel: ErrorModel | null;
  doubts: Doubt[];
}

/** `edges` are forecasts or minutes of the day. There is one more α than edges. */
export interface AlphaRule {
  by: "constant" | "volume" | "timeOfDay";
  edges: number[];
  alphas: (number | null)[];
}

export interface Estimate {
  value: number;
  /** 95% */
  interval: [number, number];
}

export interface Diagnosis {
  days: number;
  /** Actual calls over forecast calls. */
  bias: Estimate;
  /** What forecasts should be multiplied by: the bias with `correctBias`, or else 1. */
  scale: number;
  alpha: number | null;
  /** Of the factor that a whole day shares, and of each period's own, with the bias taken out. */
  dayVariance: Estimate;
  periodVariance: Estimate;
  dayShare: number;
  wape: number;
  /** The part of `wape` that a perfect forecast would have too. */
  wapeFromChance: number;
  /** For `plan`: scaled to miss by as many calls as the history did. The backtest's `alphaBy` says which to use. */
  planningAlpha: Record<AlphaRule["by"], AlphaRule>;
  heat: { weekday: number; hour: number; periods: number; ratio: number; alpha: number | null }[];
  unusualDays: { day: number; kind: "quiet" | "busy" | "outage"; forecast: number; actual: number }[];
  doubts: Doubt[];
}

/** Seven entries, Monday first, in minutes from midnight. A night closes past 1440, and a closed day as it opens. */
export type OpeningHours = { opens: number; closes: number }[];

export interface SpreadOptions {
  total: number;
  /** An average month comes back as one typical week, with its share of the total. */
  per: "day" | "week" | "month" | "averageMonth";
  /** Any time within the day, the week's first day, or the month. */
  day: number;
  pattern?: Partial<Series> & { periodMinutes: number | null };
  hours?: OpeningHours;
  closedDays?: Numbers;
  /** Gives every open period the same calls. */
  isEven?: boolean;
}

export interface LayoutOptions {
  /** Without them, the forecast's own periods stay as they are. */
  hours?: OpeningHours;
  closedDays?: Numbers;
  /** Any time within each. By default they are the forecast's own. */
  firstDay?: number;
  lastDay?: number;
  /** For deferred work: what comes while you are closed waits for the next open period, or after the last for the first. */
  carriesOver?: boolean;
  /** Such as "Europe/London". No period is added in the hour that its clocks skip. */
  timeZone?: string;
}
