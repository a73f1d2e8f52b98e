import type { Demand, Step } from "./period.js";

/** The items that are waiting: on average, and the range that holds them nine times in ten. */
export interface Backlog {
  mean: number[];
  low: number[];
  high: number[];
}

/** Deferred work that is the same every day. `calls` are a day's, and `periodMinutes` are its opening hours. */
export interface DailyWork
  extends Pick<
    Demand,
    "calls" | "periodMinutes" | "handleSeconds" | "extraSeconds" | "targetSeconds" | "alpha" | "tail" | "absence"
  > {
  patienceSeconds: null;
  /** Items waiting on the first morning. */
  backlog?: number;
  /** Your own, to see what they deliver. */
  agents?: number;
}

/** Over 60 days, with these agents all day. */
export interface DailyDelivery {
  agents: number;
  service: number;
  occupancy: number;
  /** As each day ends. */
  backlog: Backlog;
}

export interface DailyStaffing extends DailyDelivery {
  scheduled: number;
  steps: Step[];
  /** For a few numbers of agents around those needed, and for your own. */
  nearby: DailyDelivery[];
  /** The items a day that your own agents can take. Null without them. */
  capacity: number | null;
}
