import type { Goal, Shares } from "./period.js";
import type { Horizon, StaffingGoal } from "./plan.js";

/** Teams are staffed to the long run's shares. */
export type TeamGoal = Omit<Goal, "confidence" | "maxAnswerSeconds">;

export interface SkillQueue {
  name: string;
  calls: number;
  handleSeconds: number;
  extraSeconds?: number;
  patienceSeconds: number | null;
  targetSeconds: number;
  /** Of the queue's own factor. */
  alpha: number | null;
  /** For `staffTeams`, in place of the common one. */
  goal?: TeamGoal;
}

export interface SkillTeam {
  name: string;
  /** The names of the queues that it takes. */
  skills: string[];
  /** On the phones. Staffing keeps a number that is given, and chooses the others. */
  agents?: number;
  /** Multiplies this team's handle times. */
  handleFactor?: number;
  /** A freed agent takes the first skill that has a call waiting, and not the call that has waited longest. */
  inOrder?: boolean;
  /** Of one agent; 1 by default. */
  cost?: number;
}

/** One period. A call goes to the first team in the list that has its skill and a free agent. */
export interface SkillCentre<Team = SkillTeam> {
  periodMinutes: number;
  /** Of a gamma factor on all the queues at once. */
  sharedAlpha?: number | null;
  queues: SkillQueue[];
  teams: Team[];
}

export interface RouteOptions {
  seed?: number;
  /** The most that is accepted on any queue's `answered`. In staffing, it is that to which a close call is confirmed. */
  standardError?: number;
}

export interface Routed<Team = unknown> {
  /** The standard errors are 0 where there is a formula. */
  queues: (Shares & { name: string; standardErrors: Shares })[];
  teams: ({ name: string; occupancy: number } & Team)[];
}

export interface TeamStaffing extends Routed<{ agents: number; scheduled: number }> {
  cost: number;
}

export interface SkillWeek {
  /** Each as for `plan`, over the same periods. */
  queues: { name: string; horizon: Horizon; goal: StaffingGoal }[];
  /** A team with `fte` has so many people scheduled, and their hours follow the need of its queues. */
  teams: (SkillTeam & { fte?: number })[];
  /** The correlation between the queues' forecast errors, from 0 to 1. */
  sharedShare: number;
}

export interface TeamPlanOptions extends RouteOptions {
  /** Results of `planTeamsPart`. Periods that they lack are staffed now. */
  parts?: Float64Array[];
  /** A quick estimate, in which a dozen periods stand for all. */
  rough?: boolean;
}

export interface TeamPlan {
  teams: { name: string; agents: number[]; scheduled: number[]; neededHours: number; neededFte: number }[];
  queues: {
    name: string;
    /** By period, in the measure of the queue's goal. */
    service: number[];
    totals: { calls: number; service: number; standardError: number; abandon: number };
    /** What the queue's own plan needs. */
    separateFte: number;
  }[];
  neededFte: number;
  separateFte: number;
}

export interface SharedError {
  /** Null unless two queues show forecast error, over 30 or more periods in common. */
  sharedShare: number | null;
  periods: number;
}
