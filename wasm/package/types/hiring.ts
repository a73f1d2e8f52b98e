import type { Numbers } from "./period.js";

export interface WeeklyNeedOptions {
  /** A forecast's `outlook.weeks`, from the first on. Up to 78 may have all seven `days`. */
  weeks: { day: number; days: number; total: number; deviation: number }[];
  /** How many. 100 by default, and up to 1,000. */
  outlooks?: number;
  seed?: number;
}

export interface WeeklyNeed {
  /** The whole weeks. `fte` is the mean of the outlooks, and 90% of them lie between `low` and `high`. */
  weeks: { day: number; calls: number; fte: number; low: number; high: number }[];
  /** Equally likely, each with the FTE needed in every week. */
  outlooks: number[][];
}

export interface HiringRequest {
  /** Equally likely outlooks, each with the FTE needed in every week. Up to 1,000 of up to 78 weeks. */
  need: Numbers[];
  /** FTE in post in week 0, all trained. */
  people: number;
  /** The share of everybody, trainees too, who leave at each week's end. */
  leavingPerWeek: number;
  /** No class starts before this week. */
  noticeWeeks: number;
  /** What a hire gives in their first weeks, in FTE. It is 1 after the list. */
  ramp: Numbers;
  classSize: { fewest: number; most: number };
  /** Of an FTE on the payroll for a week, of a hire, and of an FTE short for a week. */
  prices: { week: number; hire: number; shortWeek: number };
  /** The day on which week 0 starts. It gives the result its dates and its `months`. */
  firstDay?: number;
}

/** A week, a month or the whole plan. FTE are means over its days. */
export interface BudgetLine {
  /** Its first. Null without `firstDay`. */
  day: number | null;
  days: number;
  /** The people who start in it. */
  hires: number;
  /** The mean of the outlooks. */
  need: number;
  /** FTE who are paid, trainees included. */
  payroll: number;
  /** The FTE that they give. */
  staff: number;
  /** FTE missing, averaged over the outlooks. */
  shortfall: number;
  /** The share of outlooks in which any of its weeks is short. */
  shortChance: number;
  wages: number;
  hiringCost: number;
  /** What is paid out: `wages` and `hiringCost`. */
  budget: number;
  shortfallCost: number;
}

export interface HiringFigures {
  /** Whole people, by the week in which they start. */
  hires: number[];
  /** The whole plan's `budget` and `shortfallCost`. */
  cost: number;
  whole: BudgetLine;
  weeks: BudgetLine[];
  /** Calendar months, which share a week by its days. The first and last may be parts. Empty without `firstDay`. */
  months: BudgetLine[];
  /** A rule that the classes break, or why the rules leave the need unmet whichever classes are chosen. */
  caveat: string | null;
}

export interface HiringPlan extends HiringFigures {
  /** No classes cost less. */
  bound: number;
  /** Between `cost` and `bound`, as a share of `cost`. */
  gap: number;
}
