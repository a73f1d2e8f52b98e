import type { HeadCount, Schedule, ShiftFigures } from "busyness-calculator";
import type { JSX } from "preact";
import { headlineLevel } from "../centre/plan";
import { isDayGoal, minAgents, periodLimit, planInputs } from "../centre/plan-inputs";
import { type MadeShifts, otherGoalTask, scheduleTask, shiftsTask, typedCounts } from "../centre/shifts";
import { brief, count, given, number, people, percent } from "../text/format";
import { LinkButton, Switch } from "../ui/controls";
import { Problem, Working } from "../ui/status";
import { outcomeName } from "./words";

const kindsText = ({ kinds }: HeadCount): string =>
  kinds.flatMap((kind) => (kind.people > 0 ? `${number(kind.people)} ${kind.name}` : [])).join(", ");

function proofText({ isProven, gap }: Schedule, hasFixedPeople: boolean): string {
  const isUnfinished = scheduleTask.value.state.value !== "idle";
  const within = number(100 * Math.max(gap, 0.001), 1);
  if (isProven)
    return hasFixedPeople ? "No shifts for them give better service." : "No shifts by these rules cost less.";
  const room = hasFixedPeople ? `do better by at most ${within} percentage points` : `cost at most ${within}% less`;
  return `${isUnfinished ? "This is the best so far. " : ""}Other shifts could ${room}.`;
}

const ruleNames = {
  seats: "the seats",
  people: "the people a day",
  maxPeople: "the most a day",
  maxShare: "the largest share",
};

/** How many of a long list are named. */
const mostNamed = 4;
const some = (names: string[]): string =>
  `${names.slice(0, mostNamed).join(", ")}${names.length > mostNamed ? ` and ${names.length - mostNamed} more` : ""}`;

function Shortfalls({ request: { planned, rules }, result }: MadeShifts): JSX.Element {
  const { days, periods } = planned;
  const named = (i: number): string => `${days.find(({ totals }) => i < totals.end)?.name} ${periods.labels[i]}`;
  const shortDays = days.filter(({ index }) => isDayGoal.value && result.days[index]?.meetsGoal === false);
  const badness = (i: number): number => (planned.goal.measure === "abandon" ? 1 : -1) * (result.service[i] ?? 0);
  const [worst] = result.shortPeriods.toSorted((a, b) => badness(b) - badness(a));
  const broken = result.brokenRules.map(
    ({ rule, day, name }) => `${ruleNames[rule]}${name ? ` of ${name}` : ""} on ${days[day]?.name}`,
  );
  return (
    <>
      {shortDays.length > 0 && (
        <p class="note problem">
          The goal for the day, or the limit for one of its periods, is missed on{" "}
          {some(shortDays.map(({ name }) => name))}.
        </p>
      )}
      {worst !== undefined && (
        <p class="note problem">
          Short in {count(result.shortPeriods.length, "period")}: {some(result.shortPeriods.map(named))}.{" "}
          {!planInputs.isEmail &&
            `${named(worst)} gets ${percent(result.service[worst] ?? 0)} ${outcomeName(planned)}. `}
          {rules.people !== undefined &&
            `The best ${outcomeName(planned)} overall can leave quiet periods nearly empty. To prevent that, raise “${minAgents.spec.label}” under More goals.`}
        </p>
      )}
      {broken.length > 0 && <p class="note problem">These counts go over {some(broken)}.</p>}
    </>
  );
}

function overText({ hoursOver, neededHours }: ShiftFigures): string {
  const part = neededHours > 0 ? ` (${percent(Math.abs(hoursOver) / neededHours)})` : "";
  // From the rounded figures, so that the sentence adds up.
  const shown = Math.round(neededHours + hoursOver) - Math.round(neededHours);
  return `${number(Math.abs(shown))}${part} ${hoursOver < 0 ? "under" : "over"} the bare need of ${number(neededHours)}`;
}

export function ShiftFinding(made: MadeShifts): JSX.Element {
  const { request, result } = made;
  const changed = request.counts.filter((each) => each !== undefined).length;
  const busiest = result.weeks.toSorted((a, b) => b.people - a.people)[0];
  const worked = result.days.slice(busiest?.firstDay, busiest?.endDay).reduce((all, day) => all + day.people, 0);
  const busiestText =
    busiest && worked < 4.9 * busiest.people
      ? ` On average they work ${number(worked / busiest.people, 1)} shifts.`
      : "";
  return (
    <div aria-live="polite">
      <p class="headline">
        These shifts take <b>{number(result.paidHours)} paid hours</b>, {overText(result)}.
      </p>
      <p class="subfinding">
        They give <b class="error">{percent(result.overallService, 1)}</b> {outcomeName(request.planned)}.{" "}
        {busiest &&
          result.days.length > 1 &&
          `${result.weeks.length > 1 ? "The busiest week takes" : "They take"} ${people(busiest.people)}, at up to five shifts each: ${kindsText(busiest)}.${busiestText}`}
      </p>
      <p class="remark">
        {Math.abs(result.cost - result.paidHours) > 0.005 && `They cost ${brief(result.cost)} hours’ pay. `}
        {changed === 0 ? (
          proofText(request.solved, request.rules.people !== undefined)
        ) : (
          <>
            You have changed {count(changed, "count")}. <LinkButton onClick={typedCounts.clear}>Undo that</LinkButton>
          </>
        )}
        {changed === 0 && !typedCounts.isEmpty && shiftsTask.isFresh.value && (
          <>
            {" "}
            The counts that you typed were for other shifts.{" "}
            <LinkButton onClick={typedCounts.clear}>Forget them</LinkButton>
          </>
        )}
      </p>
      <Shortfalls {...made} />
    </div>
  );
}

/** What it is worth to meet the goal over each day, and not in every period. */
export function DayGoalSaving({ request: { solved, goal, rules } }: MadeShifts): JSX.Element | null {
  if (rules.people !== undefined || planInputs.isEmail) return null;
  const task = otherGoalTask.value;
  const other = task.state.value === "busy" ? undefined : task.current;
  const [byDay, everyPeriod] = isDayGoal.value ? [solved, other] : [other, solved];
  const saved = byDay && everyPeriod ? everyPeriod.paidHours - byDay.paidHours : undefined;
  const limit = `with no period ${goal.measure === "abandon" ? "over" : "under"} ${periodLimit.value.describe()}`;
  return (
    <div class="note question">
      {saved !== undefined && byDay && everyPeriod && (
        <p>
          Meeting {given(headlineLevel(goal))} over each day, {limit}, {isDayGoal.value ? "saves" : "would save"}{" "}
          {saved > 0 ? (
            <b>{`${number(saved)} paid hours (${percent(saved / everyPeriod.paidHours, 1)})`}</b>
          ) : (
            "nothing"
          )}{" "}
          against meeting it in every period, and gives {percent(byDay.overallService, 1)} in place of{" "}
          {percent(everyPeriod.overallService, 1)}.{" "}
          {goal.atLeastErlangC && goal.measure !== "abandon" && "Neither goes below Erlang C, which limits the saving."}
        </p>
      )}
      <Switch setting={isDayGoal}>Meet the goal over each day</Switch>
      <div aria-busy={task.state.value === "busy"}>
        <Working task={task} label="Working out what that saves" />
        <Problem task={task} />
      </div>
    </div>
  );
}
