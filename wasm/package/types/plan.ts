import type { Backlog } from "./deferred.js";
import type { AlphaRule } from "./forecast-error.js";
import type { Bin, Binding, Goal, Measure, Numbers, Step, Tail } from "./period.js";

/** Many periods. A forecast of 0 is a closed one. */
export interface Horizon {
  forecast: Numbers;
  /** Multiplies the forecast, to correct a bias. 1 by default. */
  scale?: number;
  /** Without it, the periods follow each other, 24 hours to a day. */
  start?: Numbers | null;
  periodMinutes: number;
  /** In a list, NaN takes the mean of the others. */
  handleSeconds: number | Numbers;
  /** What each call costs an agent beyond its handle time. */
  extraSeconds?: number;
  patienceSeconds: number | null;
  targetSeconds: number;
  alpha: number | null | ArrayLike<number | null> | AlphaRule;
  /**
   * Added to each period's 1/α, such as a forecast's `addedVariance` for its day. At least a quarter of 1/α stays. With
   * a tail, it is shared between the ordinary and the wild periods.
   */
  addedVariance?: Numbers;
  /** In `simulatePlan`, a day is wild or ordinary as a whole. */
  tail?: Tail;
  /** The share of the error's variance that a whole day has in common. 0.5 by default. */
  dayShare?: number;
  absence?: number;
  /** As in a scenario. */
  concurrency?: number;
  slowdown?: number;

  // The rest are for deferred work: a target of a period or longer, with no patience and no concurrency.
  /** Items waiting as the first open period starts. Their time runs from then. */
  backlog?: number;
  /** Which hours count towards the target. "openHours" by default. */
  deadline?: "openHours" | "clockHours";
  /** 1 for each period in which people can work, and else 0. By default, those with a forecast. */
  open?: Numbers;
}

export interface PlanGoal extends Goal {
  /** A long-run level for each day as a whole, met with the fewest agent-hours. `level` is then each period's floor. */
  dayLevel?: number;
  /** Of one full-time agent. 40 by default. */
  hoursPerWeek?: number;
  /** No period gets fewer agents than Erlang C gives it for the same goal. */
  atLeastErlangC?: boolean;
  /** The horizon's `extraSeconds` is from `matchErlangC`, so `explainPlan` has no step for it or for hang-ups. */
  matchesErlangC?: boolean;
  /** The length of the planned span. An FTE then works `hoursPerWeek` times this. */
  weeks?: number;
}

/** A plan's goal, whose shrinkage can differ by period. */
export interface StaffingGoal extends Omit<PlanGoal, "shrinkage"> {
  shrinkage?: number | Numbers;
}

export interface Totals {
  calls: number;
  agentHours: number;
  /** With each period rounded up to whole people after shrinkage. */
  scheduledHours: number;
  /** With shrinkage added to the hours, and no rounding after it. */
  neededHours: number;
  service: number;
  abandon: number;
  occupancy: number;
}

/** One entry a period. Service is the long run's, in the goal's measure. */
export interface Delivery {
  agents: number[];
  scheduled: number[];
  fractionalAgents: number[];
  fractionalScheduled: number[];
  service: number[];
  abandon: number[];
  occupancy: number[];
  /** With `maxAnswerSeconds`. */
  answerSeconds?: (number | null)[];
  /** As each period ends. Null unless the work is deferred. */
  backlog: Backlog | null;
  /** Why whole days may turn out otherwise, where there is a known reason. */
  caveat: string | null;
  /** `fte` goes with `scheduledHours`, and `neededFte` with `neededHours`. */
  totals: Totals & { fte: number; neededFte: number };
}

export interface Plan extends Delivery {
  binding: Binding[];
  /** Of reaching the level in one period. Null without `confidence`. */
  chance: (number | null)[];
}

/** `scheduled` is before shrinkage is taken off. `chance: false` skips the slowest part. */
export type GivenStaffing = ({ agents: Numbers } | { scheduled: Numbers }) & { chance?: boolean };

/** The figures are those of `fractionalAgents`, the agents on the phones. `agents` is their whole part. */
export interface Assessment extends Delivery {
  /** The first goal that the period fails, or null. */
  fails: Binding[];
  /** Of reaching the level in one period. */
  chance: (number | null)[];
}

export interface Explanation {
  plan: Plan;
  /** From Erlang C to the plan's `neededHours`. `fte` is each step's change. */
  steps: (Step & { fte: number })[];
  /** That one FTE works over this horizon. */
  fullTimeHours: number;
  /** In each period, the whole agents with shrinkage added. These make up the plan's `neededHours`. */
  unroundedScheduled: number[];
  /** What Erlang C promises with the forecast taken as exact, and what its agents will really deliver. */
  promised: Plan;
  usual: Assessment;
  /** Each covers periods `first` to `end - 1`. */
  days: (Totals & { first: number; end: number })[];
  /** The opening hours that lie in stretches of two hours or more above this occupancy. */
  wearing: { occupancy: number; hours: number };
}

export interface PlanSimulationOptions {
  measure: Measure;
  level: number;
  binCount?: number;
  /** By default about a second's work, from 100 to 2,000. */
  runs?: number;
  seed?: number;
  /** Replays these counts in place of drawing them. */
  actual?: Numbers;
  /** By default "diffusion" for a large centre, unless `runs` or `actual` is given. */
  method?: PlanSimulation["method"];
}

export interface Risk {
  /** Over all the simulated calls. */
  service: number;
  serviceError: number;
  missChance: number;
  missChanceError: number;
  badDay: number;
  bins: Bin[];
}

export interface PlanSimulation {
  /** Call by call, or in steps of many calls. */
  method: "calls" | "diffusion";
  /** Why the service is more than three points from what `assess` gives, if it is. */
  caveat: string | null;
  runs: number;
  /** Each covers periods `first` to `end - 1`. */
  days: (Risk & { first: number; end: number })[];
  /** An open day, picked at random. */
  anyDay: Risk;
  whole: Risk;
}

export interface Prices {
  /** Of an agent on the phones. */
  agentHour: number;
  /** A caller who hangs up. */
  lostCall: number;
  /** A call answered after the target. */
  lateCall: number;
}

export interface Costing {
  agentHours: number;
  wages: number;
  penalties: number;
  cost: number;
  answered: number;
}

export interface Costs {
  /** Every period staffed to one long-run level of `answered`. */
  curve: (Costing & { level: number })[];
  /** Every period staffed to its own least cost. */
  cheapest: Costing & { agents: number[] };
}

/** The price of an hour is that of an agent on the phones, or of one scheduled. */
export type PlanPrices = Prices | (Omit<Prices, "agentHour"> & { scheduledHour: number });

export interface PlanCosting extends Costing {
  neededHours: number;
  neededFte: number;
  /** Against the plan. Negative where it costs more. */
  saving: number;
}

export interface PlanCosts {
  plan: PlanCosting;
  curve: (PlanCosting & { level: number })[];
  cheapest: PlanCosting & { agents: number[] };
}

export interface FlexibleTerms {
  /** 0.3 makes a flexible hour cost 30% more. */
  premium: number;
  /** The call-in is decided on this much of the day's calls. 120 by default. */
  watchMinutes?: number;
  /** And takes effect this much later. 60 by default. */
  noticeMinutes?: number;
}

export interface FlexiblePlan {
  fixed: number[];
  /** Called in, on average. */
  flexible: number[];
  fixedHours: number;
  flexibleHours: number;
  cost: number;
  fixedOnlyCost: number;
  saving: number;
}

/** People and hours are scheduled ones throughout. */
export interface OnCallPlan extends Omit<FlexiblePlan, "fixedOnlyCost" | "saving"> {
  /** Against the plan, and the sum of the two below. */
  saving: number;
  /** What the cheapest plan with nobody on call saves, which is `costPlan`'s `cheapest.saving`. */
  savingFromFixed: number;
  savingFromOnCall: number;
  answered: number;
  /** The most people that any rule calls in. */
  standby: number;
  /** One a day. The calls of the periods before `watchedEnd` decide who works from `firstHelped` on. */
  rules: { watchedEnd: number; firstHelped: number; forecast: number; cases: { calls: number; people: number }[] }[];
}

/** People in each period: on the phones, or scheduled and so before shrinkage comes off. */
export type People = { agents: Numbers } | { scheduled: Numbers };

export type DaySoFar = People & {
  /** NaN for the periods still to come. It can be left out if `minute` is given. */
  actual?: Numbers;
  /** The time of day. Periods that have ended by then are past. */
  minute?: number;
  /** Calls so far over their forecast, for the past periods that have no actual. */
  ratio?: number;
  /** What is left of a period's weight after an hour. 1 by default. */
  fadePerHour?: number;
};

/** The periods from `first` on, which follow the last known actual. */
export interface RestOfDay {
  first: number;
  /** Today's calls against the forecast. */
  factor: number;
  forecast: number[];
  plan: Plan;
  /** People to add, or to release if negative, counted as they were given. */
  change: number[];
  /** Over the rest of the day, if nobody is added or released. */
  serviceUnchanged: number;
  /** If `change` is followed. */
  serviceChanged: number;
  /** If the additions are made and nobody is released. */
  serviceIfOnlyAdded: number;
  /** Counted as `change` is. Neither is negative. */
  addedHours: number;
  releasedHours: number;
}
