import type { Numbers } from "./period.js";
import type { Roster } from "./roster.js";

/** It starts from `earliest` to `latest` minutes after its shift does. */
export interface BreakRule {
  minutes: number;
  earliest: number;
  latest: number;
  /** False by default. */
  paid?: boolean;
}

export interface ShiftKind {
  name: string;
  /** From start to end, breaks included. */
  minutes: number;
  breaks?: BreakRule[];
  /** In minutes from midnight. A window that ends before it begins runs through midnight. */
  earliestStart?: number;
  latestStart?: number;
  /** Of one shift. By default its paid hours. */
  cost?: number;
  /** Of the people who start on a day. */
  maxShare?: number;
  /** Who start on a day. */
  maxPeople?: number;
  /**
   * So many people, who each work exactly `days` days a week (5 by default). Asks for the best service that they can
   * give. Once any kind has a team, a kind without one has nobody.
   */
  team?: { people: number; days?: number };
  /** The name of an earlier kind, whose people work this one on days that are open for just this long. */
  shortDayFor?: string;
}

export interface ShiftRules {
  shifts: ShiftKind[];
  /** For those at work and not on a break, at any moment. */
  seats?: number;
  /** Who start on every open day, or on each of the horizon's days. Asks for the best service that they can give. */
  people?: number | Numbers;
  /** Changes the head count and the lines. It changes the shifts only for a team. */
  daysOffTogether?: boolean;
  /** Whether a shift that runs past the horizon's end covers its beginning. By default whole weeks do. */
  wrap?: boolean;
  /** 25 by default. */
  timeLimitSeconds?: number;
  /** Asks for a line for each person. */
  lines?: boolean;
  /** Between one person's shifts. 11 by default with `lines`. */
  restHours?: number;
  /** Cuts a shift to the opening hours of a day that is too short for it. True by default with `lines` or a team. */
  cutToFit?: boolean;
  /** A team holds the goal's `level` in every period, or comes evenly near it, before it seeks the best service. */
  keepFloor?: boolean;
  /** Shifts start a multiple of this after midnight, unless the goal needs other starts. */
  startEveryMinutes?: number;
  /** No shift starts from midnight until 06:00, unless the goal needs it. */
  avoidNightStarts?: boolean;
  /** The share of the cost that may be spent on having fewer people and fewer start times. */
  tidyShare?: number;
}

/** Some people with the same times, which are in the manner of a History's `start`. */
export interface Shift {
  name: string;
  /** The entry of `days` on which it starts. */
  day: number;
  start: number;
  end: number;
  breaks: { start: number; end: number }[];
  people: number;
}

/** One person's shifts, in order of time. */
export interface Line {
  /** That of the kind. */
  name: string;
  paidHours: number;
  shifts: Pick<Shift, "start" | "end" | "breaks">[];
}

export interface HeadCount {
  people: number;
  /** In the order of the rules. */
  kinds: { name: string; people: number }[];
}

/** Periods `first` up to `end`, and the shifts that start in them. */
export interface ShiftDay extends HeadCount {
  first: number;
  end: number;
  paidHours: number;
  cost: number;
  service: number;
  meetsGoal: boolean;
}

/** The people who can work the shifts of days `firstDay` up to `endDay`, in at most five days each, or their team's days. */
export interface ShiftWeek extends HeadCount {
  firstDay: number;
  endDay: number;
}

export interface ShiftFigures {
  shifts: Shift[];
  paidHours: number;
  cost: number;
  /** `plan`'s, for the same goal. */
  neededHours: number;
  /** `paidHours` less `neededHours`. */
  hoursOver: number;
  /** In each period, the mean number at work and not on a break. */
  scheduled: number[];
  /** In each period, the whole agents on the phones once shrinkage is taken off. */
  agents: number[];
  /** The same with parts of agents, which the service counts. */
  fractionalAgents: number[];
  /** In each period, in the goal's measure. */
  service: number[];
  overallService: number;
  /** As in `assess`. */
  caveat: string | null;
  /** Those that fail their own goal, counted from 0. */
  shortPeriods: number[];
  /** In every period, and on every day. */
  meetsGoal: boolean;
  days: ShiftDay[];
  weeks: ShiftWeek[];
  /** The caps that changed counts exceed. `name` is that of the kind, for a cap on one. A team's `day` is 0. */
  brokenRules: { rule: "seats" | "people" | "maxPeople" | "maxShare" | "team"; day: number; name: string | null }[];
  /** Whether the shifts that run past the horizon's end are counted at its beginning. */
  wraps: boolean;
  roster: Roster;
  /** Only if the rules ask for them. */
  lines?: Line[];
}

export interface Schedule extends ShiftFigures {
  isProven: boolean;
  /** No schedule costs less. With fixed `people` or a team, none has a better `overallService`. */
  bound: number;
  /** From the bound, as a share of `cost`. With fixed `people` or a team, as a share of the calls. */
  gap: number;
  /** By the time limit, so that another run may give another answer. */
  isCutShort: boolean;
}

/** Told the share of the work that is done and, when there is a better one, the best schedule so far. */
export type OnScheduleProgress = (done: number, best?: Schedule) => void;
