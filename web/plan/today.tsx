import { computed } from "@preact/signals";
import type { RestOfDay } from "busyness-calculator";
import type { JSX } from "preact";
import { typedActuals } from "../centre/edits";
import { study } from "../centre/error-study";
import { dayOf, type Planned, partOf, planOn } from "../centre/plan";
import { asPeople, countWords, hasOwnRoster, rosterCounts, rostered } from "../centre/roster";
import { hasMadeShifts, prefersMadeShifts, usesMadeShifts, usualTask } from "../centre/shift-rules";
import { scheduleTask, shiftsTask } from "../centre/shifts";
import { Task } from "../engine/task";
import { take } from "../files/intake";
import { say } from "../state/channel";
import { allValid } from "../state/field";
import { number, percent, share, signed } from "../text/format";
import { CellInput } from "../ui/cell-input";
import { FileButton, Switch } from "../ui/controls";
import { FieldInput } from "../ui/field-input";
import { figure, sheetOf } from "../ui/sheet";
import { MaybeStale, Problem, Result } from "../ui/status";
import { Table } from "../ui/table";
import type { DayProps } from "./day-chart";
import { RosterNotes } from "./roster";
import { overForecast, timeNow } from "./settings";
import { outcomeName } from "./words";

const peopleToday = computed(() => (usesMadeShifts.value ? shiftsTask.current?.scheduled : rostered.value));

/** Who is there in each period of the day: the roster's people, and the plan's where it is silent. */
function staffOf({ plan }: Planned, members: number[], roster: number[]) {
  const known = members.filter((i) => !Number.isNaN(roster[i] ?? Number.NaN));
  const counts = known.length > 0 && !usesMadeShifts.value ? rosterCounts.value : "scheduled";
  return { counts, known, people: members.map((i) => (known.includes(i) ? roster[i] : plan[counts][i]) ?? 0) } as const;
}

const update = new Task(
  () => {
    const [planned, roster] = [planOn("today"), peopleToday.value];
    const day = planned && dayOf(planned);
    if (!planned || !day || !roster || !allValid(timeNow, overForecast)) return undefined;
    const keys = day.periods.map((i) => planned.periods.keys[i] ?? "");
    const actual = keys.map((key) => typedActuals.value(key) ?? Number.NaN);
    const minute = timeNow.optional;
    const ratio = minute === undefined || overForecast.optional === undefined ? undefined : 1 + overForecast.value;
    if (keys.some((key) => typedActuals.problem(key)) || (ratio === undefined && actual.every(Number.isNaN)))
      return undefined;
    const labels = day.periods.map((i) => planned.periods.labels[i] ?? "");
    return {
      ...partOf(planned, day.periods),
      labels,
      staff: staffOf(planned, day.periods, roster),
      soFar: { actual, minute, ratio, fadePerHour: study.value?.fadePerHour },
    };
  },
  ({ horizon, goal, staff, soFar }, { engine }) =>
    engine.updateToday(horizon, { ...soFar, ...asPeople(staff.people, staff.counts) }, goal),
);

type Update = NonNullable<typeof update.latest.value>;

const action = (change: number): string => `${change > 0 ? "add" : "release"} ${number(Math.abs(change))}`;

/** What to do at once, and the most that will be asked for later. */
function advice({ change, first }: RestOfDay, labels: string[], words: string): [now: string, later: string] {
  const [next = 0, ...rest] = change;
  const at = (value: number): string => `${number(Math.abs(value))} at ${labels[first + 1 + rest.indexOf(value)]}`;
  const [most, least] = [Math.max(...rest), Math.min(...rest)];
  const later = [most > 0 && `the most to add is ${at(most)}`, least < 0 && `the most to release is ${at(least)}`]
    .filter(Boolean)
    .join(", and ");
  return [
    `At ${labels[first]}, ${next === 0 ? "change nothing" : `${action(next)} ${words}`}.`,
    later && `After that, ${later}.`,
  ];
}

function Advice({ request: { labels, staff, goal }, result }: Update): JSX.Element {
  if (result.change.length === 0) return <p class="subfinding">The day is over: no periods are left to plan.</p>;
  const [now, later] = advice(result, labels, countWords(staff.counts));
  return (
    <div aria-live="polite">
      <p class="headline">
        <b>{now}</b> {later}
      </p>
      <p class="remark">
        Expect the rest of the day to run {percent(Math.abs(result.factor - 1), 1)}{" "}
        {result.factor >= 1 ? "above" : "below"} forecast, since part of a morning’s miss is chance. Its{" "}
        {outcomeName({ goal })} would be {share(result.serviceUnchanged)} with no change, and{" "}
        {share(result.plan.totals.service)} with these.
      </p>
    </div>
  );
}

function Against({ known, periods }: { known: number; periods: number }): JSX.Element {
  const openRoster = (
    <FileButton class="link" onFiles={(files) => take(files, "roster")}>
      Open my roster
    </FileButton>
  );
  if (usesMadeShifts.value)
    return <p class="remark">Changes are against the shifts made under Shifts. {!hasOwnRoster.value && openRoster}</p>;
  if (known === periods) return <p class="remark">Changes are against your roster.</p>;
  if (known > 0)
    return (
      <p class="note">
        Changes are against your roster, and against the plan in the {periods - known} periods of which it says nothing.
      </p>
    );
  return (
    <p class="note">There is no roster for this day, so it is assumed that you staffed to the plan. {openRoster}</p>
  );
}

export function Today({ planned, day }: DayProps): JSX.Element {
  const { periods, horizon } = planned;
  const rest = update.current;
  const { counts, known, people } = staffOf(planned, day.periods, peopleToday.value ?? []);
  const words = countWords(counts);
  const later = (values: number[] | undefined) => (i: number) => values?.[i - day.totals.first - (rest?.first ?? 0)];
  const change = later(rest?.change);
  const sheet = sheetOf("Rest of the day", day.periods, [
    ["Period", (i) => periods.labels[i] ?? ""],
    [{ title: "Forecast", isMinor: true }, (i) => figure(horizon.forecast[i], 1)],
    [say`Actual calls`, (i) => figure(typedActuals.value(periods.keys[i] ?? ""))],
    [{ title: "Updated forecast", isMinor: true }, (i) => figure(later(rest?.forecast)(i), 1)],
    [
      `${usesMadeShifts.value ? "Shifts" : known.length > 0 ? "Roster" : "Plan"}, ${words}`,
      (i) => figure(people[i - day.totals.first], people.every(Number.isInteger) ? 0 : 1),
    ],
    [{ title: `Needed now, ${words}`, isMinor: true }, (i) => figure(later(rest?.plan[counts])(i))],
    ["Add or release", (i) => figure(change(i))],
  ]);
  const renderCell = (row: number, column: number): JSX.Element | string | undefined => {
    const i = day.periods[row] ?? 0;
    if (column === 4 && known.length > 0 && !known.includes(i))
      return <span class="help">as planned, {number(people[row] ?? 0)}</span>;
    if (column === 6) return change(i) === undefined ? undefined : signed(change(i) ?? 0);
    if (column !== 2) return undefined;
    return (
      <CellInput column={typedActuals} keys={periods.keys.slice(i, day.totals.end)} label={periods.labels[i] ?? ""} />
    );
  };
  const latest = update.latest.value;
  const isAsked = update.isFresh.value || update.isPending.value || !allValid(timeNow, overForecast);
  return (
    <div class="narrow">
      <div class="choices wide">
        <FieldInput field={timeNow} />
        <FieldInput field={overForecast} />
      </div>
      {usesMadeShifts.value && <Problem task={scheduleTask.value} />}
      <Result task={update} after={[usualTask, scheduleTask.value, shiftsTask]} label="Updating">
        {isAsked && latest && <Advice {...latest} />}
      </Result>
      {!isAsked && (
        <p class="subfinding">
          How is {day.name} going? Give both figures above, or type each period’s {say`calls`} below.
        </p>
      )}
      <Against known={known.length} periods={day.periods.length} />
      {hasMadeShifts.value && hasOwnRoster.value && (
        <Switch setting={prefersMadeShifts}>Count on the shifts made here, and not on my roster</Switch>
      )}
      {!usesMadeShifts.value && <RosterNotes />}
      <MaybeStale isStale={isAsked && !rest}>
        <Table sheet={sheet} renderCell={renderCell} />
        {rest && (
          <p class="help">
            Each change is against that period’s own people. A short spell to spare is a good time for breaks.
          </p>
        )}
      </MaybeStale>
    </div>
  );
}
