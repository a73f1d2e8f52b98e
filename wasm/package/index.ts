import { connect, type OnProgress } from "./boundary.js";
import { read } from "./files/read.js";
import type {
  Backtest,
  BaselineOptions,
  Diagnosis,
  ErrorModelOptions,
  Fit,
  FitOptions,
  Series,
  SpreadOptions,
} from "./types/forecast.js";
import type { Forecast, ForecastOptions, Hindcast, HindcastOptions, Past } from "./types/outlook.js";
import type {
  Demand,
  Goal,
  LongRun,
  LongRunOptions,
  Method,
  Numbers,
  Questions,
  Sampling,
  Scenario,
  ShortRunOptions,
  ShortRuns,
  Simulated,
  Staffing,
} from "./types/period.js";
import type {
  Assessment,
  Costs,
  FlexiblePlan,
  FlexibleTerms,
  GivenStaffing,
  Horizon,
  Plan,
  PlanGoal,
  PlanSimulation,
  PlanSimulationOptions,
  Prices,
  RestOfDay,
} from "./types/plan.js";
import type { History, Reading, ReadOptions } from "./types/reading.js";

export type { OnProgress } from "./boundary.js";
export { checkSize } from "./files/limits.js";
export { Refusal, type RefusalCode, type RefusalDetails } from "./refusal.js";
export type * from "./types/forecast.js";
export type * from "./types/outlook.js";
export type * from "./types/period.js";
export type * from "./types/plan.js";
export type * from "./types/reading.js";

/** Any of these throws a `Refusal` for bad input. */
export interface Engine {
  /** Shares over all the calls of many such periods. */
  longRun(scenario: Scenario, options?: LongRunOptions): LongRun;
  longRunByAgents(scenario: Demand, agents: Numbers, options?: LongRunOptions): LongRun[];
  /** The distribution of one period's share. */
  shortRun<M extends Method>(scenario: Scenario, options: ShortRunOptions<M>): ShortRuns[M];
  /** Raw outcomes for `summarise`. Parts of one run, each starting at a multiple of 128, can be joined end to end. */
  simulate(scenario: Scenario, options?: Sampling & { first?: number }): Float64Array;
  summarise(scenario: Scenario, outcomes: Float64Array, options: Questions): Simulated;
  /** The fewest agents who meet the goal. */
  staff(scenario: Demand, goal: Goal, options?: Sampling): Staffing;

  read(files: Uint8Array | Uint8Array[], options?: ReadOptions, onProgress?: OnProgress): Promise<Reading>;
  /** With no options, the paper's Section 2. */
  fit(history: Series, options?: FitOptions): Fit;
  /** A copy whose forecast averages the same time in earlier weeks. */
  baseline(history: Partial<Series> & Pick<Series, "actual" | "start">, options?: BaselineOptions): History;
  /** How often the ranges held on days that the model had not seen. */
  backtest(history: Series, options?: ErrorModelOptions): Backtest;
  /** Bias, the day factor, where the error lives, and unusual days. */
  diagnose(history: Series, options?: ErrorModelOptions): Diagnosis;
  /** A forecast for each period, from a total. */
  spread(options: SpreadOptions): History;
  /** The periods after the last actual, with their error by lead time. */
  forecast(history: Past, options: ForecastOptions): Forecast;
  /** What `forecast` would have said of each past period, from earlier days alone. */
  hindcast(history: Past, options?: HindcastOptions): Hindcast;

  plan(horizon: Horizon, goal: PlanGoal, onProgress?: OnProgress): Plan;
  /** What given staffing delivers. */
  assess(horizon: Horizon, staffing: GivenStaffing, goal: PlanGoal, onProgress?: OnProgress): Assessment;
  /** Runs whole days call by call, so that a busy spell spills into later periods. */
  simulatePlan(
    horizon: Horizon,
    agents: Numbers,
    options: PlanSimulationOptions,
    onProgress?: OnProgress,
  ): PlanSimulation;
  costs(horizon: Horizon, prices: Prices, onProgress?: OnProgress): Costs;
  /** The cheapest split between fixed and on-call agents. */
  flexible(horizon: Horizon, prices: Prices, terms: FlexibleTerms, onProgress?: OnProgress): FlexiblePlan;
  /** For a horizon of one day. `actual` has NaN for the periods still to come. */
  updateToday(horizon: Horizon, soFar: { actual: Numbers; agents: Numbers }, goal: PlanGoal): RestOfDay;
}

export async function load(): Promise<Engine> {
  const call = await connect();
  return {
    longRun: (scenario, options) => call("longRun", { scenario, options }),
    longRunByAgents: (scenario, agents, options) => call("longRunByAgents", { scenario, agents, options }),
    shortRun: (scenario, options) => call("shortRun", { scenario, options }),
    simulate: (scenario, options) => call("simulate", { scenario, options }),
    summarise: (scenario, outcomes, options) => call("summarise", { scenario, outcomes, options }),
    staff: (scenario, goal, options) => call("staff", { scenario, goal, options }),
    read: (files, options, onProgress) => read(call, files, options, onProgress),
    fit: (history, options) => call("fit", { history, options }),
    baseline: (history, options) => call("baseline", { history, options }),
    backtest: (history, options) => call("backtest", { history, options }),
    diagnose: (history, options) => call("diagnose", { history, options }),
    spread: (options) => call("spread", { options }),
    forecast: (history, options) => call("forecast", { history, options }),
    hindcast: (history, options) => call("hindcast", { history, options }),
    plan: (horizon, goal, onProgress) => call("plan", { horizon, goal }, onProgress),
    assess: (horizon, staffing, goal, onProgress) => call("assess", { horizon, staffing, goal }, onProgress),
    simulatePlan: (horizon, agents, options, onProgress) =>
      call("simulatePlan", { horizon, agents, options }, onProgress),
    costs: (horizon, prices, onProgress) => call("costs", { horizon, prices }, onProgress),
    flexible: (horizon, prices, terms, onProgress) => call("flexible", { horizon, prices, terms }, onProgress),
    updateToday: (horizon, soFar, goal) => call("updateToday", { horizon, soFar, goal }),
  };
}
