export type Numbers = ArrayLike<number>;

/** A fat tail for the forecast's error. `alpha` is then that of the ordinary periods. */
export interface Tail {
  /** The chance that a period is wild. */
  share: number;
  /** A wild period's variance over an ordinary one's: 1 or more. */
  ratio: number;
}

/** One period, before it is staffed. */
export interface Demand {
  /** The forecast for the period (λ). */
  calls: number;
  periodMinutes: number;
  /** The mean (1/μ). */
  handleSeconds: number;
  /** What each call costs an agent beyond its handle time. */
  extraSeconds?: number;
  /** The mean (1/θ). Null: nobody hangs up, as in Erlang C. */
  patienceSeconds: number | null;
  /** τ */
  targetSeconds: number;
  /** Null: the forecast is exact. */
  alpha: number | null;
  /** Without one, the error is the paper's single gamma law. */
  tail?: Tail;
  /** Trunk lines. Shares are then of admitted calls. */
  lines?: number;
  /** How likely an agent is not to turn up, whatever the others do. */
  absence?: number;
  /** Any law but "exponential" is simulated. */
  handleLaw?: "exponential" | "lognormal" | "fixed";
  /** For lognormal handle times: their standard deviation over their mean. 1 by default. */
  handleSpread?: number;
  /** The chance that a caller who hangs up or is blocked tries again. Above 0 it is simulated. */
  retryChance?: number;
  /** The mean delay before trying again. 120 by default. */
  retrySeconds?: number;
  /** Callers waiting as the period starts, with every agent busy. Simulated. Steady state by default. */
  backlog?: number;
  /** The most chats that an agent holds. 1 by default. Above 1, lines, retries, a backlog and `handleLaw` are refused. */
  concurrency?: number;
  /** Holding j chats, each takes handleSeconds × (1 + slowdown × (j − 1)). From 0 to 1, and 0.15 by default. */
  slowdown?: number;
}

export interface Scenario extends Demand {
  agents: number;
}

export interface Shares {
  /** Did not queue. */
  immediate: number;
  /** An agent was free in time, whether or not the caller stayed. The paper reports this. */
  virtualWait: number;
  /** Picked up in time. Hang-ups count against it. */
  answered: number;
  abandon: number;
}

export type Measure = keyof Shares;

export interface Sampling {
  /** By default about a second's work, and at most 10,240. */
  periods?: number;
  seed?: number;
}

export interface LongRunOptions extends Sampling {
  /** By default "exact", unless the scenario can only be simulated. */
  method?: "exact" | "simulation";
}

export interface LongRunFigures extends Shares {
  blocked: number;
  occupancy: number;
  /** The mean wait of answered calls. Null where it is infinite. */
  answerSeconds: number | null;
}

export interface LongRun extends LongRunFigures {
  /** These two come with a simulated result. */
  standardErrors?: LongRunFigures;
  periods?: number;
}

export interface Questions {
  measure: Measure;
  at?: Numbers;
  /** Asks for `missChance`. */
  level?: number;
  /** Equal bins from 0 to 1: 20 by default, or 50 for abandonment. */
  binCount?: number;
}

export type Method = "normalMixture" | "finitePeriod" | "simulation";

export interface ShortRunOptions<M extends Method = Method> extends Questions, Sampling {
  method: M;
}

export interface Bin {
  from: number;
  to: number;
  probability: number;
}

export interface Distribution {
  mean: number;
  /** cdf[i] = P(share <= at[i]) */
  cdf: number[];
  /** The first bar holds 0 or less, and the last 1 or more. */
  bins: Bin[];
  /** One period in twenty is worse than this. */
  badDay: number;
  /** Of service below `level`, or abandonment above it. */
  missChance?: number;
}

export interface ShortRuns {
  finitePeriod: Distribution;
  normalMixture: Distribution & {
    forecastVariance: number;
    processVariance: number;
    /** Whether f and σ² were estimated by simulation. */
    simulated: boolean;
  };
  simulation: Distribution & {
    periods: number;
    standardErrors: { mean: number; cdf: number[]; missChance?: number };
  };
}

export interface Simulated {
  longRun: Required<LongRun>;
  shortRun: ShortRuns["simulation"];
}

export interface Goal {
  measure: Measure;
  level: number;
  /** One period must reach the level with this chance. Without it, the long run must. */
  confidence?: number;
  maxAbandon?: number;
  maxOccupancy?: number;
  /** All paid time off the phones, absence included. */
  shrinkage?: number;
  /** On the phones in any period whose forecast is above 0. */
  minAgents?: number;
  /** The long run's mean wait of answered calls. With a `level` of 0 it is the only goal. */
  maxAnswerSeconds?: number;
}

/** The goal that one agent fewer would fail. Null with no agents. */
export type Binding =
  | "level"
  | "maxAbandon"
  | "maxOccupancy"
  | "dayLevel"
  | "minAgents"
  | "erlangC"
  | "maxAnswerSeconds"
  | "workload"
  | null;

/** The shares and occupancy are the long run's, with these agents. */
export interface Staffing extends Shares {
  agents: number;
  /** After shrinkage. */
  scheduled: number;
  /** Where the binding goal is crossed, between `agents - 1` and `agents`. */
  fractionalAgents: number;
  fractionalScheduled: number;
  binding: Binding;
  occupancy: number;
  /** Of reaching the level in one period. Null without `confidence`. */
  chance: number | null;
  /** With `maxAnswerSeconds`. Null where it is infinite. */
  answerSeconds?: number | null;
}

/** The figures are those at `calls`, and `binding` is the goal that more calls would fail. */
export interface Capacity extends Staffing {
  calls: number;
}

/** One cause of the difference between Erlang C's answer and this one. */
export interface Step {
  /**
   * "refinements" are lines, retries, a backlog and laws of handle time. "limits" are the caps and `minAgents`.
   * "rounding" is to whole agents, and comes only with `matchesErlangC`.
   */
  step:
    | "erlangC"
    | "lostTime"
    | "hangUps"
    | "forecastError"
    | "absence"
    | "refinements"
    | "confidence"
    | "limits"
    | "erlangFloor"
    | "shrinkage"
    | "rounding";
  /** In people for one period, and in hours for a plan. */
  change: number;
  total: number;
}

/** How much to simulate while somebody waits. */
export interface Effort {
  /** Whether the scenario has options that no formula covers. */
  isSimulatedOnly: boolean;
  /** `simulate` can share out a run in whole blocks of this many periods. */
  block: number;
  /** For one of many figures, and for a distribution. */
  quickPeriods: number;
  thoroughPeriods: number;
}
