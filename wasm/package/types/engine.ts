import type { OnProgress } from "../boundary.js";
import type { Calibration, CalibrationOptions, Delivered } from "./calibration.js";
import type { DailyStaffing, DailyWork } from "./deferred.js";
import type { Forecast, ForecastOptions, Hindcast, HindcastOptions, Past } from "./forecast.js";
import type {
  Backtest,
  BaselineOptions,
  Diagnosis,
  ErrorModelOptions,
  Fit,
  FitOptions,
  LayoutOptions,
  OpeningHours,
  Series,
  SpreadOptions,
} from "./forecast-error.js";
import type { HiringFigures, HiringPlan, HiringRequest, WeeklyNeed, WeeklyNeedOptions } from "./hiring.js";
import type { Holiday, Place, SuggestedPlace } from "./holidays.js";
import type { Opened, OpenOptions } from "./opening.js";
import type {
  Capacity,
  Demand,
  Effort,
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
  Step,
} from "./period.js";
import type {
  Assessment,
  Costs,
  DaySoFar,
  Explanation,
  FlexiblePlan,
  FlexibleTerms,
  GivenStaffing,
  Horizon,
  OnCallPlan,
  People,
  Plan,
  PlanCosts,
  PlanPrices,
  PlanSimulation,
  PlanSimulationOptions,
  Prices,
  RestOfDay,
  StaffingGoal,
} from "./plan.js";
import type { History, Merged, Reading, ReadOptions } from "./reading.js";
import type { PlanOutcome, PlanReview } from "./review.js";
import type { Cover, FileKind, Roster, RosterCheck, RosterOptions } from "./roster.js";
import type { OnScheduleProgress, Schedule, Shift, ShiftFigures, ShiftRules } from "./shifts.js";
import type {
  Routed,
  RouteOptions,
  SharedError,
  SkillCentre,
  SkillTeam,
  SkillWeek,
  TeamGoal,
  TeamPlan,
  TeamPlanOptions,
  TeamStaffing,
} from "./skills.js";

/** Any of these throws a `Refusal` for bad input. */
export interface Engine {
  /** Shares over all the calls of many such periods. */
  longRun(scenario: Scenario, options?: LongRunOptions): LongRun;
  longRunByAgents(scenario: Demand, agents: Numbers, options?: LongRunOptions): LongRun[];
  /** The distribution of one period's share. */
  shortRun<M extends Method>(scenario: Scenario, options: ShortRunOptions<M>): ShortRuns[M];
  /** Raw outcomes for `summarise`. Parts of one run, each starting at a multiple of `effort`'s `block`, can be joined end to end. */
  simulate(scenario: Scenario, options?: Sampling & { first?: number }): Float64Array;
  summarise(scenario: Scenario, outcomes: Float64Array, options: Questions): Simulated;
  /** The fewest agents who meet the goal. */
  staff(scenario: Demand, goal: Goal, options?: Sampling): Staffing;
  /** The largest forecast with which these agents meet the goal. */
  capacity(scenario: Omit<Scenario, "calls">, goal: Goal, options?: Sampling): Capacity;
  /** The fewest agents for deferred work that is the same every day. */
  staffDaily(scenario: DailyWork, goal: Goal): DailyStaffing;
  /** The way from Erlang C's answer to the people to schedule, one cause at a time. */
  steps(scenario: Demand, goal: Goal, options?: Sampling): Step[];
  effort(scenario: Demand): Effort;

  /** Decides what a file is, and reads it. A file that cannot be read gives a `refusal`, and throws none. */
  open(files: Uint8Array | Uint8Array[], options?: OpenOptions, onProgress?: OnProgress): Promise<Opened>;
  read(files: Uint8Array | Uint8Array[], options?: ReadOptions, onProgress?: OnProgress): Promise<Reading>;
  /** Null if the file is not laid out as a roster. One with a row a period is read by `read`. */
  readRoster(file: Uint8Array, options?: RosterOptions): Promise<Roster | null>;
  /** What a table of periods is for. */
  kindOf(history: History, options?: { isRosterExpected?: boolean }): FileKind;
  /** Where both have a figure, the newer is used. Queues are matched by name. */
  merge(older: History | History[], newer: History | History[]): Merged;
  /** With no options, the paper's Section 2. */
  fit(history: Series, options?: FitOptions): Fit;
  /** A copy whose forecast averages the same time in earlier weeks. */
  baseline(history: Partial<Series> & Pick<Series, "actual" | "start">, options?: BaselineOptions): History;
  /** How often the ranges held on days that the model had not seen. */
  backtest(history: Series, options?: ErrorModelOptions): Backtest;
  /** Bias, the day factor, where the error lives, and unusual days. */
  diagnose(history: Series, options?: ErrorModelOptions): Diagnosis;
  /** The lost time and the patience with which the model gives the service that was delivered. */
  calibrate(history: Delivered, options: CalibrationOptions): Calibration;
  /** A forecast for each period, from a total. */
  spread(options: SpreadOptions): History;
  /** Null if the history has no times of day. */
  usualHours(history: History): OpeningHours | null;
  /** The forecast for just the open periods, each with some calls, and the calls that this leaves out. */
  layOut(forecast: History, options: LayoutOptions): { forecast: History; callsOutside: number };
  /** The periods after the last actual, with their error by lead time. */
  forecast(history: Past, options: ForecastOptions): Forecast;
  /** What `forecast` would have said of each past period, from earlier days alone. */
  hindcast(history: Past, options?: HindcastOptions): Hindcast;
  /** The public holidays of a place such as "US" or "GB-ENG", in order. Both ends count, and lie from 1995 to 2040. */
  holidays(place: string, span: { from: number; to: number }): Promise<Holiday[]>;
  /** Every place that `holidays` knows. A country comes before its regions. */
  places(): Promise<Place[]>;
  /** From the history's odd days and languages such as "en-GB". Null if neither points anywhere. */
  suggestPlace(history: Past, options?: { languages?: readonly string[] }): Promise<SuggestedPlace | null>;

  plan(horizon: Horizon, goal: StaffingGoal, onProgress?: OnProgress): Plan;
  /** The plan, its days, and the steps to it from Erlang C. */
  explainPlan(horizon: Horizon, goal: StaffingGoal, onProgress?: OnProgress): Explanation;
  /** The lost time at which this horizon, with its forecast taken as exact, needs Erlang C's hours. */
  matchErlangC(horizon: Horizon, goal: StaffingGoal): { extraSeconds: number };
  /** A plan that was kept, beside what then happened. */
  reviewPlan(horizon: Horizon, goal: StaffingGoal, outcome: PlanOutcome): PlanReview;
  /** A roster's people in each of these periods. */
  cover(roster: Roster | History, periods: { start: Numbers; periodMinutes: number }): Cover;
  /** A roster against a plan's `agents`. Its people may be fractions, and NaN where it is silent. */
  checkRoster(
    horizon: Horizon,
    roster: People,
    needed: Numbers,
    goal: StaffingGoal,
    options?: {
      /** Leaves the people needed unrounded, so that the hours short less those spare are the plan's `neededHours` less the roster's. */
      unrounded?: boolean;
    },
  ): RosterCheck;
  /** What given staffing delivers. */
  assess(horizon: Horizon, staffing: GivenStaffing, goal: StaffingGoal, onProgress?: OnProgress): Assessment;
  /** Runs whole days, so that a busy spell spills into later periods. The agents may be fractions. */
  simulatePlan(
    horizon: Horizon,
    agents: Numbers,
    options: PlanSimulationOptions,
    onProgress?: OnProgress,
  ): PlanSimulation;
  costs(horizon: Horizon, prices: Prices, onProgress?: OnProgress): Costs;
  /** The cheapest split between fixed and on-call agents. */
  flexible(horizon: Horizon, prices: Prices, terms: FlexibleTerms, onProgress?: OnProgress): FlexiblePlan;
  /** `costs` and `flexible`, measured from a plan's `agents` and with its shrinkage and minimum. */
  costPlan(
    horizon: Horizon,
    goal: StaffingGoal,
    agents: Numbers,
    prices: PlanPrices,
    onProgress?: OnProgress,
  ): PlanCosts;
  onCall(
    horizon: Horizon,
    goal: StaffingGoal,
    agents: Numbers,
    prices: PlanPrices,
    terms: FlexibleTerms,
    onProgress?: OnProgress,
  ): OnCallPlan;
  /** For a horizon of one day. */
  updateToday(horizon: Horizon, soFar: DaySoFar, goal: StaffingGoal): RestOfDay;

  /** The FTE that each coming week will need, with equally likely outlooks of it. The horizon needs `start`. */
  weeklyNeed(horizon: Horizon, goal: StaffingGoal, options: WeeklyNeedOptions, onProgress?: OnProgress): WeeklyNeed;
  /** The classes of new people with the least cost of wages, hires and shortfall. */
  hire(request: HiringRequest): Promise<HiringPlan>;
  /** The same figures for classes of your own: whole people, by the week in which they start. */
  assessHires(request: HiringRequest, hires: Numbers): HiringFigures;
  /** What teams with shared skills deliver to each queue. */
  route(centre: SkillCentre<SkillTeam & { agents: number }>, options?: RouteOptions): Routed;
  /** The cheapest teams found that meet every queue's goal. */
  staffTeams(centre: SkillCentre, goal?: TeamGoal, options?: RouteOptions): TeamStaffing;
  /** The same in every period of a week. */
  planTeams(week: SkillWeek, options?: TeamPlanOptions, onProgress?: OnProgress): TeamPlan;
  /** One worker's share of that work, counting from 0. The plan is the same however many parts there are. */
  planTeamsPart(
    week: SkillWeek,
    options: RouteOptions & { part: number; of: number },
    onProgress?: OnProgress,
  ): Float64Array;
  /** How much of their forecast error several queues have in common. */
  sharedError(histories: Series[], options?: FitOptions): SharedError;

  /** The cheapest shifts that meet the goal. Its shrinkage is the time off the phones other than the breaks placed. */
  schedule(horizon: Horizon, goal: StaffingGoal, rules: ShiftRules, onProgress?: OnScheduleProgress): Promise<Schedule>;
  /** The same figures for a schedule's shifts, once their `people` have been changed. */
  assessShifts(horizon: Horizon, goal: StaffingGoal, rules: ShiftRules, shifts: Omit<Shift, "day">[]): ShiftFigures;
  /** Rules that can be met in this horizon's opening hours. */
  usualShifts(horizon: Horizon): ShiftRules;
}
