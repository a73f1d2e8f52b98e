import { computed, effect } from "@preact/signals";
import type { Schedule, ShiftRules, SkillWeek, TeamPlan } from "busyness-calculator";
import { Task, type Work } from "../engine/task";
import { type Basis, basisOf } from "../state/basis";
import { planChannel } from "../state/channel";
import { allValid } from "../state/field";
import { type PlanRequest, planOn } from "./plan";
import { type QueueNeed, queuesTask, subjectsTask } from "./queues";
import { shiftRules } from "./shift-rules";
import { sharedError, shiftTeam, type Team, teamPeople, teamsFor } from "./team-inputs";

/** Teams with shared skills, for a file's queues together. */

/** Of the people that separate teams need: who is cross-trained until a number is typed, and at the chart's points. */
const usualPart = 0.2;
const chartedParts = [0.1, 0.25, 0.5];
const workers = Math.min(Math.max(navigator.hardwareConcurrency, 1), 4) || 1;

type Asked = QueueNeed & { request: PlanRequest };

/** A queue has no calls in the periods that only the others have. */
function overAllPeriods(needs: Asked[]): SkillWeek["queues"] {
  const periods = needs.flatMap(({ request: { periods, goal } }) =>
    periods.keys.map((key, i) => ({ key, start: periods.start?.[i] ?? i, shrinkage: goal.shrinkage[i] ?? 0 })),
  );
  const all = [...new Map(periods.map((each) => [each.key, each])).values()].sort((a, b) => a.start - b.start);
  return needs.map((need) => {
    const { horizon, goal } = need.request;
    const places = new Map(need.request.periods.keys.map((key, i) => [key, i]));
    const spread = (column: ArrayLike<number>): number[] => all.map(({ key }) => column[places.get(key) ?? -1] ?? 0);
    return {
      name: need.name,
      horizon: {
        ...horizon,
        start: horizon.start && all.map(({ start }) => start),
        forecast: spread(horizon.forecast),
        handleSeconds: spread(horizon.handleSeconds),
        addedVariance: horizon.addedVariance && spread(horizon.addedVariance),
      },
      goal: { ...goal, shrinkage: all.map(({ shrinkage }) => shrinkage) },
    };
  });
}

/** The queues that have something to plan from, as they were last worked out. */
export const teamQueues = computed(() =>
  (queuesTask.latest.value?.result.each ?? []).filter((need): need is Asked => need.request !== undefined),
);
export const teams = computed(() => teamsFor(teamQueues.value.map(({ name }) => name)));
export const hasTeams = computed(
  () => planChannel.value === "calls" && teamQueues.value.length > 1 && !queuesTask.latest.value?.result.pooled,
);

const separateFte = computed(() => teamQueues.value.reduce((sum, { totals }) => sum + (totals?.neededFte ?? 0), 0));
export const isCrossTrained = ({ skills }: Team): boolean => skills.length > 1;
const hasSpecialists = (queue: string): boolean =>
  teams.value.some(
    (team) => team.skills.length === 1 && team.skills[0] === queue && !teamPeople.texts.value[team.name],
  );

/** A team that only backs up specialists has no need of its own, so until its size is typed it is given one. */
export function assumedPeople(team: Team): number | undefined {
  if (!isCrossTrained(team) || !team.skills.every(hasSpecialists) || teamPeople.texts.value[team.name])
    return undefined;
  return Math.max(Math.round((usualPart * separateFte.value) / teams.value.filter(isCrossTrained).length), 1);
}

const alignedQueues = computed(() => overAllPeriods(teamQueues.value));

/** A call goes first to the team with the fewest skills. */
function weekWith(fteOf: (team: Team) => number | undefined): SkillWeek | undefined {
  if (!queuesTask.current || !hasTeams.value || !allValid(sharedError)) return undefined;
  if (teams.value.some(({ name }) => teamPeople.problem(name))) return undefined;
  return {
    queues: alignedQueues.value,
    sharedShare: sharedError.value,
    teams: teams.value
      .filter(({ skills }) => skills.length > 0)
      .sort((a, b) => a.skills.length - b.skills.length)
      .map((team) => ({ ...team, fte: fteOf(team) })),
  };
}

async function planTeams(week: SkillWeek, { engine, engines }: Work, progress: Work["progress"]): Promise<TeamPlan> {
  const done = engines.map(() => 0);
  const parts = await Promise.all(
    engines.map((each, part) =>
      each.planTeamsPart(week, { part, of: engines.length }, (share) => {
        done[part] = share;
        progress(done.reduce((a, b) => a + b) / done.length);
      }),
    ),
  );
  return engine.planTeams(week, { parts });
}

export const teamsTask = new Task<SkillWeek, TeamPlan & { isRough?: true }>(
  () => weekWith((team) => teamPeople.value(team.name) ?? assumedPeople(team)),
  async (week, work, publish) => {
    const [, plan] = await Promise.all([
      work.engine.planTeams(week, { rough: true }).then((rough) => publish({ ...rough, isRough: true })),
      planTeams(week, work, work.progress),
    ]);
    return plan;
  },
  { workers, delayMs: 150, startsAtOnce: true },
);

/** The plan for the inputs as they are, once it is more than a first estimate. */
export const teamPlan = computed(() => (teamsTask.current?.isRough ? undefined : teamsTask.current));

/** Whether the workbook must wait for the teams. */
export const areTeamsDue = computed(
  () =>
    [subjectsTask, queuesTask].some((task) => task.isPending.value && task.state.value === "busy") ||
    (queuesTask.isFresh.value && teamsTask.state.value === "busy"),
);

/** FTE. */
export interface TrainingPoint {
  crossTrained: number;
  total: number;
}

export const trainingPoint = (plan: TeamPlan, week: SkillWeek): TrainingPoint => ({
  crossTrained: week.teams.reduce(
    (sum, team, t) => sum + (isCrossTrained(team) ? (plan.teams[t]?.neededFte ?? 0) : 0),
    0,
  ),
  total: plan.neededFte,
});

/** The need at several numbers of cross-trained people, from none to everybody who can be. */
export const trainingTask = new Task<SkillWeek, TrainingPoint[]>(
  () => {
    const isOpen = teamQueues.value.every(({ name }) => hasSpecialists(name)) && teams.value.some(isCrossTrained);
    return isOpen && teamPlan.value && planOn("need") ? weekWith(() => undefined) : undefined;
  },
  async (week, work, publish) => {
    const shared = week.teams.filter(isCrossTrained);
    const withShared = (fte: number): SkillWeek["teams"] =>
      week.teams.map((team) => (isCrossTrained(team) ? { ...team, fte: fte / shared.length } : team));
    const apart = await work.engine.planTeams({ ...week, teams: withShared(0) });
    const isCovered = ({ skills }: Team): boolean =>
      skills.every((skill) => shared.some((team) => team.skills.includes(skill)));
    const layouts = [
      ...chartedParts.map((part) => withShared(part * apart.neededFte)),
      week.teams.filter((team) => isCrossTrained(team) || !isCovered(team)),
    ];
    const points = [{ crossTrained: 0, total: apart.neededFte }];
    for (const [i, layout] of layouts.entries()) {
      const tried = { ...week, teams: layout };
      points.push(
        trainingPoint(await planTeams(tried, work, (done) => work.progress((i + done) / layouts.length)), tried),
      );
      if (i === 1) publish([...points]);
    }
    return points;
  },
  { workers },
);

// The chart's work gives up the processors when the teams themselves must be staffed again.
effect(() => {
  if (!teamPlan.value && trainingTask.state.peek() === "busy") trainingTask.reset();
});

export const teamBasis = computed((): Basis[] => {
  if (!teamsTask.isFresh.value) return [];
  const assumed = teams.value.flatMap((team): Basis | [] => {
    const fte = assumedPeople(team);
    return fte === undefined ? [] : { label: `Team “${team.name}”`, value: `${fte} FTE`, source: "assumed" };
  });
  return [...basisOf([sharedError]), ...assumed];
});

/** Shifts that put at least a team's need on the phones in every period. */
export const teamShiftsTask = new Task<
  { week: SkillWeek; team: TeamPlan["teams"][number]; rules: ShiftRules },
  Schedule
>(
  () => {
    const team = teamPlan.value?.teams.find(({ name }) => name === shiftTeam.value);
    const [week, rules] = [teamsTask.latest.value?.request, shiftRules.value];
    return team && week && rules && planOn("shifts") ? { week, team, rules } : undefined;
  },
  ({ week, team, rules }, { engine, progress }, publish) => {
    const skills = week.teams.find(({ name }) => name === team.name)?.skills;
    const { horizon, goal } = week.queues.find(({ name }) => skills?.includes(name)) as SkillWeek["queues"][number];
    const { start, periodMinutes } = horizon;
    // Shifts are made for calls and a goal. These are steady work and a cap on occupancy that take just the team's need.
    const forecast = team.agents.map((agents) => agents * periodMinutes * (0.5 - 1e-9));
    return engine.schedule(
      { start, periodMinutes, forecast, handleSeconds: 60, patienceSeconds: null, targetSeconds: 0, alpha: null },
      { measure: "immediate", level: 0.01, maxOccupancy: 0.5, shrinkage: goal.shrinkage },
      rules,
      (done, best) => {
        progress(done);
        if (best) publish(best);
      },
    );
  },
  { delayMs: 200 },
);
