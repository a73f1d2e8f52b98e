import type { Delivered } from "./calibration.js";
import type { Numbers } from "./period.js";

export interface PlanOutcome {
  /** The plan's, on the phones. They may be fractions. */
  agents: Numbers;
  /** A History will do. It needs `start`, and periods of at most a day. */
  actual: Delivered;
  /** Shrinkage has yet to come off the history's own agents. False by default. */
  agentsAreScheduled?: boolean;
  /** The time that the plan stands for, closed or open. By default it runs from the first period to the end of the last. */
  span?: { from: number; to: number };
}

/** Over the plan's open periods whose calls are wholly known. Service is in the goal's measure. */
export interface Review {
  /** How many those are. */
  periods: number;
  forecast: number;
  /** The range that holds the calls nine times in ten, by the horizon's own error. */
  low: number;
  high: number;
  actual: number;
  isWithinRange: boolean;
  promised: number;
  /** Of the plan's agents, with the calls and handle times that came. */
  expected: number;
  /** Null if the history does not report it, or reports it for another target. */
  delivered: number | null;
  /** Signed shares that lead from `promised` to `delivered`, or as far as the history allows. Null without their data. */
  gap: { volume: number; handleTime: number | null; staffing: number | null; rest: number | null };
}

export interface PlanReview {
  /** Those with any actuals. `day` is the midnight at which each starts. */
  days: (Review & { day: number })[];
  /** Null if there are none. Its `actual` includes `callsWhenClosed`, and its service does not. */
  whole: Review | null;
  /** Within the span, but outside the open periods. Deferred work is counted in the next open period instead. */
  callsWhenClosed: number;
}
