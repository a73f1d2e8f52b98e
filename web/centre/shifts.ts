import { computed, effect, signal } from "@preact/signals";
import type { Horizon, Schedule, Shift, ShiftFigures, ShiftRules, StaffingGoal } from "busyness-calculator";
import { Task } from "../engine/task";
import { allValid } from "../state/field";
import { TypedColumn } from "../state/typed-column";
import { headlineLevel, type Planned, planOn } from "./plan";
import { isDayGoal, periodLimit, planInputs } from "./plan-inputs";
import {
  daysOffTogether,
  hasMadeShifts,
  planForShifts,
  prefersShiftsByDay,
  shiftRules,
  shiftsFrom,
} from "./shift-rules";

/** The shifts that are made here for the plan. */

interface Request {
  horizon: Horizon;
  goal: StaffingGoal;
  rules: ShiftRules;
}

effect(() => {
  if (shiftsFrom.value === "made" && planOn("shifts")) hasMadeShifts.value = true;
});

/** A chance of reaching the level is a promise about each period, and a backlog evens out the day already. */
export const mayChooseGoal = computed(
  () => !isDayGoal.value && !planInputs.isEmail && !planForShifts.value?.goal.confidence,
);
export const areShiftsByDay = computed(() => isDayGoal.value || (mayChooseGoal.value && prefersShiftsByDay.value));

export const hasGivenPeople = ({ people, shifts }: ShiftRules): boolean =>
  people !== undefined || shifts.some(({ team }) => team);

function goalFor({ goal }: Planned, isByDay: boolean): StaffingGoal {
  const level = headlineLevel(goal);
  if (!isByDay) return { ...goal, dayLevel: undefined, level };
  if (goal.dayLevel !== undefined) return goal;
  // A limit that the plan does not use must not ask more of a period than the plan does.
  const milder = goal.measure === "abandon" ? Math.max : Math.min;
  return { ...goal, dayLevel: level, level: milder(periodLimit.value.value, level) };
}

export const comparesGoals = signal(false);

/** On request the goal that was not chosen is solved too, after the chosen one, to show what the choice is worth. */
function solverFor(isByDay: boolean): Task<Request, Schedule> {
  const isCompared = (rules: ShiftRules): boolean => {
    const { isFresh, state } = scheduleTask.value;
    return (
      comparesGoals.value &&
      !planInputs.isEmail &&
      !hasGivenPeople(rules) &&
      allValid(periodLimit.value) &&
      isFresh.value &&
      state.value === "idle"
    );
  };
  return new Task<Request, Schedule>(
    () => {
      const [planned, rules] = [planForShifts.value, shiftRules.value];
      if (!planned || !rules || (isByDay !== areShiftsByDay.value && !isCompared(rules))) return undefined;
      if (isByDay && !allValid(periodLimit.value)) return undefined;
      return { horizon: planned.horizon, goal: goalFor(planned, isByDay), rules };
    },
    ({ horizon, goal, rules }, { engine, progress }, publish) =>
      engine.schedule(horizon, goal, rules, (done, best) => {
        progress(done);
        if (best) publish(best);
      }),
    { delayMs: 200 },
  );
}

const [everyPeriod, byDay] = [solverFor(false), solverFor(true)];
export const scheduleTask = computed((): Task<Request, Schedule> => (areShiftsByDay.value ? byDay : everyPeriod));
export const otherGoalTask = computed(() => (areShiftsByDay.value ? everyPeriod : byDay));

export const typedCounts = new TypedColumn("shiftCounts", "People", { kind: "whole", min: 0, max: 100_000 });

/** It names the schedule too, so that a count typed for one never changes another. */
export const countKey = ({ paidHours }: Schedule, { name, start, breaks, people }: Shift): string =>
  [paidHours, name, start, ...breaks.map((each) => each.start), people].join(" ");

interface Changes extends Request {
  solved: Schedule;
  counts: (number | undefined)[];
}

const isAsSolved = ({ counts, rules }: Changes): boolean =>
  (!rules.daysOffTogether || rules.shifts.some(({ team }) => team)) && counts.every((count) => count === undefined);

/** The solver's shifts, with the counts that the user has typed over them. */
export const shiftsTask = new Task<Changes & { planned: Planned }, ShiftFigures>(
  () => {
    const { current: solved, latest } = scheduleTask.value;
    const [planned, request] = [planForShifts.value, latest.value?.request];
    if (!solved || !request || !planned) return undefined;
    const keys = solved.shifts.map((shift) => countKey(solved, shift));
    if (keys.some((key) => typedCounts.problem(key))) return undefined;
    const rules = { ...request.rules, daysOffTogether: daysOffTogether.value };
    return { ...request, rules, planned, solved, counts: keys.map((key) => typedCounts.value(key)) };
  },
  async (request, { engine }) => {
    const { horizon, goal, rules, solved, counts } = request;
    if (isAsSolved(request)) return solved;
    const shifts = solved.shifts.map((shift, i) => ({ ...shift, people: counts[i] ?? shift.people }));
    return engine.assessShifts(horizon, goal, rules, shifts);
  },
);

export type MadeShifts = NonNullable<typeof shiftsTask.latest.value>;
