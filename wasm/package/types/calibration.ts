import type { Numbers } from "./period.js";

/** A History will do. NaN stands for unknown. */
export interface Delivered {
  actual: Numbers;
  /** In rising order. Without it there is a fit, but no check. */
  start?: Numbers | null;
  /** By default the shortest step between starts. */
  periodMinutes?: number | null;
  handleSeconds?: Numbers;
  /** On the phones, on average over the period. */
  agents?: Numbers;
  /** Calls that hung up. */
  abandoned?: Numbers;
  /** A share. */
  serviceLevel?: Numbers;
  /** The mean wait of answered calls. */
  answerSeconds?: Numbers;
}

/** How a service level treats calls that hang up: as late, or left out if they went quickly, or all left out. */
export type AbandonRule = "counted" | "shortLeftOut" | "leftOut";

export interface CalibrationOptions {
  /** Of the service level. It may be left out if the History's summary has it. */
  targetSeconds?: number;
  /** What the uncalibrated model assumes: 300 by default. Null: nobody hangs up. */
  patienceSeconds?: number | null;
  /** For a history that has no handle times. */
  handleSeconds?: number;
  /** By default it is detected, or else "counted". */
  abandonRule?: AbandonRule;
  /** How quick a short abandon is. The target by default. */
  shortAbandonSeconds?: number;
  /** Any time within each day, in the manner of `start`. */
  excludeDays?: Numbers;
  /** Taken off the history's `agents`, where those are people scheduled. */
  shrinkage?: number;
}

/** Each is null where the history does not have it. Service is counted as the centre counts it. */
export interface ServiceFigures {
  service: number | null;
  abandon: number | null;
  /** Predicted only where there is no service level, and never by Erlang C. */
  answerSeconds: number | null;
}

/** What was delivered, beside three predictions from the calls, handle times and agents that each period had. */
export interface ServiceComparison<Prediction = ServiceFigures> {
  calls: number;
  delivered: ServiceFigures;
  calibrated: Prediction;
  uncalibrated: Prediction;
  erlangC: Prediction;
}

export interface Calibration {
  /**
   * Fitted to the whole history, whatever the verdict, and added to the handle time. It is negative only where that
   * makes the fit implausible, and null without agents.
   */
  extraSeconds: number | null;
  /** Null where the history cannot show it. The lost time is then fitted with the assumed patience. */
  patienceSeconds: number | null;
  verdict: "helps" | "alreadyRight" | "implausible" | "doesNotHelp" | "patienceOnly" | "tooFewDays" | "periodsTooLong";
  /** The first four go with "implausible", the next three with "doesNotHelp", and the last with its own verdict. */
  reason:
    | "extraNegative"
    | "extraTooLong"
    | "patienceTooShort"
    | "patienceTooLong"
    | "erlangCBetter"
    | "uncalibratedBetter"
    | "missesLaterDays"
    | "periodsTooLong"
    | null;
  /** What a plan should take: the model that did best on later days. Where a number is null, it keeps what was assumed. */
  use: {
    /** On the centre's own service, so that a plan may go below Erlang C. */
    isChecked: boolean;
    extraSeconds: number | null;
    patienceSeconds: number | null;
  };
  /** The one that did best, or null where nothing was checked. For "erlangC", take the lost time from `matchErlangC`. */
  model: "calibrated" | "uncalibrated" | "erlangC" | null;
  /** That model's service level less the delivered one, over the judged days. Null without either. */
  missedBy: number | null;
  abandonRule: AbandonRule;
  abandonRuleSource: "given" | "detected" | "assumed";
  /** How many were fitted to, and how many had calls but no agents or no figure of service. */
  periods: number;
  periodsLeftOut: number;
  /**
   * The later half of the days, each predicted from earlier days alone. `dayError` is the mean size of a day's error,
   * weighted by calls. Null without agents or dates, or with one day.
   */
  check: (ServiceComparison<ServiceFigures & { dayError: ServiceFigures }> & { days: number; firstDay: number }) | null;
  /** A day that is not judged is one of those that the first fit was made to. Empty where `check` is null. */
  days: (ServiceComparison & { day: number; isJudged: boolean })[];
}
