import type { HeadCount, Measure, Schedule, ShiftFigures } from "busyness-calculator";
import type { ComponentChildren, JSX } from "preact";
import { headlineLevel } from "../centre/plan";
import { isDayGoal, minAgents, periodLimit, planInputs } from "../centre/plan-inputs";
import { prefersShiftsByDay } from "../centre/shift-rules";
import {
  areShiftsByDay,
  hasGivenPeople,
  type MadeShifts,
  mayChooseGoal,
  otherGoalTask,
  scheduleTask,
  shiftsTask,
  typedCounts,
} from "../centre/shifts";
import { hasTeam, startOwnTeam, teamNames } from "../centre/team";
import type { Basis, Caution } from "../state/basis";
import { say } from "../state/channel";
import { wantedField } from "../state/field";
import { brief, count, given, listed, number, people, percent, share, uncapitalised } from "../text/format";
import { Answer, counted } from "../ui/answer";
import { LinkButton, Switch } from "../ui/controls";
import { FieldInput } from "../ui/field-input";
import { Problem, Working } from "../ui/status";
import { outcomeName } from "./words";

const kindsText = ({ kinds }: HeadCount): string =>
  listed(kinds.flatMap((kind) => (kind.people > 0 ? `${number(kind.people)} ${uncapitalised(kind.name)}` : [])));

function proofText({ isProven, gap }: Schedule, hasFixedPeople: boolean): string {
  const isUnfinished = scheduleTask.value.state.value !== "idle";
  const within = number(100 * Math.max(gap, 0.001), 1);
  if (isProven)
    return hasFixedPeople
      ? "No shifts that keep the same floor give better service."
      : "No shifts by these rules cost less.";
  const room = hasFixedPeople
    ? `keep the same floor and do better by at most ${within} percentage points`
    : `cost at most ${within}% less`;
  return `${isUnfinished ? "This is the best so far. " : ""}Other shifts could ${room}.`;
}

const ruleNames = {
  seats: "the seats",
  people: "the people a day",
  maxPeople: "the most a day",
  maxShare: "the largest share",
  team: "the team",
};

/** How many of a long list are named. */
const mostNamed = 4;
const some = (names: string[]): string =>
  `${names.slice(0, mostNamed).join(", ")}${names.length > mostNamed ? ` and ${names.length - mostNamed} more` : ""}`;

export function shiftCautions({ request: { planned, goal, rules, counts }, result }: MadeShifts): Caution[] {
  const { days, periods } = planned;
  const named = (i: number): string => `${days.find(({ totals }) => i < totals.end)?.name} ${periods.labels[i]}`;
  const shortDays = days.filter(({ index }) => goal.dayLevel !== undefined && result.days[index]?.meetsGoal === false);
  const badness = (i: number): number => (planned.goal.measure === "abandon" ? 1 : -1) * (result.service[i] ?? 0);
  const [worst] = result.shortPeriods.toSorted((a, b) => badness(b) - badness(a));
  const broken = result.brokenRules.map(
    ({ rule, day, name }) =>
      `${ruleNames[rule]}${name ? ` of ${name}` : ""}${rule === "team" ? "" : ` on ${days[day]?.name}`}`,
  );
  const changed = counts.filter((each) => each !== undefined).length;
  const [names, lines] = [teamNames.value.length, result.lines?.length ?? 0];
  const raiseMinimum = (): void => {
    wantedField.value = minAgents.name;
  };
  const cautions: (Caution | false)[] = [
    shortDays.length > 0 && {
      text: `The goal for the day, or the limit for one of its periods, is missed on ${some(shortDays.map(({ name }) => name))}.`,
    },
    worst !== undefined && {
      text: `The shifts are short in ${count(result.shortPeriods.length, "period")}: ${some(result.shortPeriods.map(named))}.${planInputs.isEmail ? "" : ` ${named(worst)} gets ${share(result.service[worst] ?? 0)} ${outcomeName(planned)}.`}`,
      remedy: rules.people === undefined ? undefined : [say`Raise the fewest on the phones`, raiseMinimum],
    },
    broken.length > 0 && { text: `These counts go over ${some(broken)}.` },
    names > 0 && names !== lines && { text: `You have given ${count(names, "name")} for ${people(lines)}.` },
    changed > 0 && { text: `You have changed ${count(changed, "count")}.`, remedy: ["Undo that", typedCounts.clear] },
    changed === 0 &&
      !typedCounts.isEmpty &&
      shiftsTask.isFresh.value && {
        text: "The counts that you typed were for other shifts.",
        remedy: ["Forget them", typedCounts.clear],
      },
  ];
  return cautions.filter((each) => each !== false);
}

/** Where the shifts are asked for less in a period than the plan is. */
export function goalBasis({ request: { planned, goal } }: MadeShifts): Basis[] {
  if (goal.dayLevel === undefined || planned.goal.dayLevel !== undefined) return [];
  const value = `${given(goal.dayLevel)} over each day, ${limitText(goal.measure, given(goal.level))}`;
  return [{ ...periodLimit.value.origin, label: "Goal for the shifts", value, field: periodLimit.value.name }];
}

const limitText = (measure: Measure, limit: string): string =>
  `with no period ${measure === "abandon" ? "over" : "under"} ${limit}`;

/** Against the figure on the Need tab. */
export const hoursOverNeed = ({ request: { planned }, result }: MadeShifts): number =>
  result.paidHours - planned.plan.totals.neededHours;

function againstNeed(made: MadeShifts): string {
  const need = made.request.planned.plan.totals.neededHours;
  const over = need > 0 ? hoursOverNeed(made) / need : 0;
  return Math.abs(over) < 0.005
    ? "the hours needed"
    : `${percent(Math.abs(over))} ${over < 0 ? "fewer" : "more"} hours than the need`;
}

export const busiestWeek = ({ weeks }: ShiftFigures): ShiftFigures["weeks"][number] | undefined =>
  weeks.toSorted((a, b) => b.people - a.people)[0];

export function ShiftAnswer({ actions, ...made }: MadeShifts & { actions: ComponentChildren }): JSX.Element {
  const {
    request: { planned },
    result,
  } = made;
  const busiest = busiestWeek(result);
  const hasFullWeek =
    !hasTeam.value && result.weeks.length === 1 && result.days.filter((day) => day.people > 0).length >= 5;
  const onShortWeeks = hasFullWeek ? (result.lines ?? []).filter(({ shifts }) => shifts.length < 5).length : 0;
  return (
    <Answer
      figures={[counted(busiest?.people ?? 0, "person"), counted(result.paidHours, "paid hour")]}
      actions={actions}
    >
      {(busiest && kindsText(busiest)) || "These shifts"}
      {onShortWeeks > 0 && ` (${number(onShortWeeks)} on under five days)`} {busiest?.people === 1 ? "gives" : "give"}{" "}
      <b class="error">{share(result.overallService)}</b> {outcomeName(planned)}, for {againstNeed(made)}
      {result.meetsGoal ? "" : ", and miss the goal"}.{" "}
      {busiest && !hasTeam.value && !planInputs.isEmail && (
        <span class="screen-only">
          <LinkButton onClick={() => startOwnTeam(busiest)}>Use my own team</LinkButton>
        </span>
      )}
    </Answer>
  );
}

/** How good the shifts are known to be. */
export function ShiftProof({ request, result }: MadeShifts): JSX.Element {
  const isAsSolved = request.counts.every((each) => each === undefined);
  return (
    <p class="remark">
      The need is {count(Math.round(request.planned.plan.totals.neededHours), "hour")}.{" "}
      {!hasTeam.value && "Each person works up to five shifts a week. "}
      {Math.abs(result.cost - result.paidHours) > 0.005 && `They cost ${brief(result.cost)} hours’ pay. `}
      {isAsSolved && proofText(request.solved, hasGivenPeople(request.rules))}
    </p>
  );
}

/** What it is worth to meet the goal over each day, and not in every period. */
export function DayGoalSaving({ request: { solved, goal } }: MadeShifts): JSX.Element {
  const task = otherGoalTask.value;
  const other = task.state.value === "busy" ? undefined : task.current;
  const [byDay, everyPeriod] = areShiftsByDay.value ? [solved, other] : [other, solved];
  const saved = byDay && everyPeriod ? everyPeriod.paidHours - byDay.paidHours : undefined;
  const limit = limitText(
    goal.measure,
    given((areShiftsByDay.value ? goal : task.latest.value?.request.goal)?.level ?? 0),
  );
  return (
    <div class="narrow">
      {saved !== undefined && byDay && everyPeriod && (
        <p>
          Meeting {given(headlineLevel(goal))} over each day, {limit}, {areShiftsByDay.value ? "saves" : "would save"}{" "}
          {saved > 0 ? (
            <b>{`${number(saved)} paid hours (${percent(saved / everyPeriod.paidHours, 1)})`}</b>
          ) : (
            "nothing"
          )}{" "}
          against meeting it in every period, and gives {share(byDay.overallService)} in place of{" "}
          {share(everyPeriod.overallService)}.
        </p>
      )}
      <Switch setting={mayChooseGoal.value ? prefersShiftsByDay : isDayGoal}>Meet the goal over each day</Switch>
      {mayChooseGoal.value && prefersShiftsByDay.value && (
        <div class="choices wide">
          <FieldInput field={periodLimit.value} />
        </div>
      )}
      <div aria-busy={task.state.value === "busy"}>
        <Working task={task} label="Working out what that saves" />
        <Problem task={task} />
      </div>
    </div>
  );
}
