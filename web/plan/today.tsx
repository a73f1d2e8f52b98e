import { computed, signal } from "@preact/signals";
import type { ComponentChildren, JSX } from "preact";
import { typedActuals } from "../centre/edits";
import { study } from "../centre/error-study";
import { dayOf, type Planned, partOf, planOn } from "../centre/plan";
import { asPeople, countWords, hasOwnRoster, rosterCounts, rostered } from "../centre/roster";
import { hasMadeShifts, prefersMadeShifts, usesMadeShifts, usualTask } from "../centre/shift-rules";
import { scheduleTask, shiftsTask } from "../centre/shifts";
import { sources } from "../centre/source";
import { Task } from "../engine/task";
import { take } from "../files/intake";
import type { Basis } from "../state/basis";
import { basisOf } from "../state/basis";
import { say } from "../state/channel";
import { allValid } from "../state/field";
import { count, listed, number, percent, share, signed } from "../text/format";
import { Answer, counted } from "../ui/answer";
import { CellInput } from "../ui/cell-input";
import { ExportButton, FileButton, Switch } from "../ui/controls";
import { doubtRows, PrintedDoubts, WithDoubts } from "../ui/doubts";
import { FieldInput } from "../ui/field-input";
import { Fold } from "../ui/fold";
import { downloadWorkbook } from "../ui/save";
import { figure, sheetOf } from "../ui/sheet";
import { MaybeStale, Problem, Result } from "../ui/status";
import { Table } from "../ui/table";
import { CoverChart } from "./cover-chart";
import type { DayProps } from "./day-chart";
import { RosterProblems, rosterCautions } from "./roster";
import { overForecast, timeNow } from "./settings";
import { outcomeName } from "./words";

const showsToday = signal(false);
const peopleToday = computed(() => (usesMadeShifts.value ? shiftsTask.current?.scheduled : rostered.value));

/** Who is there in each period of the day: the roster's people, and the plan's where it is silent. */
function staffOf({ plan }: Planned, members: number[], roster: number[]) {
  const known = members.filter((i) => !Number.isNaN(roster[i] ?? Number.NaN));
  const counts = known.length > 0 && !usesMadeShifts.value ? rosterCounts.value : "scheduled";
  const name = usesMadeShifts.value ? "The shifts" : known.length > 0 ? "Your roster" : "The plan";
  return {
    name,
    counts,
    known,
    people: members.map((i) => (known.includes(i) ? roster[i] : plan[counts][i]) ?? 0),
  } as const;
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

const offForecast = (factor: number): string => signed(factor - 1, (size) => percent(size, size < 0.095 ? 1 : 0));

/** When less than this share of the gap so far goes on, the answer looks as if it had ignored the gap. */
const littleCarried = 0.25;

function TodayAnswer({
  request: { labels, staff, goal, soFar },
  result,
  actions,
}: Update & { actions: ComponentChildren }): JSX.Element {
  const [next] = result.change;
  if (next === undefined) return <p class="headline">The day is over: no periods are left to plan.</p>;
  const { addedHours, releasedHours, serviceUnchanged, serviceChanged, serviceIfOnlyAdded } = result;
  const [size, noun] = counted(Math.abs(next), "person");
  const hoursOf = (value: number): string => count(Number(value.toFixed(1)), "hour");
  const moves = listed(
    [
      addedHours > 0 ? `adding ${hoursOf(addedHours)}` : "",
      releasedHours > 0 ? `releasing ${hoursOf(releasedHours)}` : "",
    ].filter(Boolean),
  );
  const isMostlyChance = Math.abs(result.factor - 1) < littleCarried * Math.abs((soFar.ratio ?? 1) - 1);
  const when = `at ${labels[result.first]}`;
  return (
    <Answer
      figures={[
        next === 0
          ? ["No change", when]
          : [`${next > 0 ? "Add" : "Release"} ${size}`, `${noun} ${countWords(staff.counts)} ${when}`],
      ]}
      actions={actions}
    >
      The rest of the day should run at {offForecast(result.factor)} against its forecast
      {isMostlyChance && ", as the gap so far is mostly chance"}. It gets <b class="error">{share(serviceUnchanged)}</b>{" "}
      {outcomeName({ goal })} with {staff.name.toLowerCase()}
      {moves && (
        <>
          , or <b class="error">{share(serviceChanged)}</b> after {moves} in whole people
        </>
      )}
      {addedHours > 0 && releasedHours > 0 && ` (${share(serviceIfOnlyAdded)} if you only add)`}.
    </Answer>
  );
}

/** Whose people the changes are against. */
function staffBasis(known: number, periods: number): Basis {
  const label = "People today";
  if (usesMadeShifts.value) return { label, value: "as in the shifts made here", source: "assumed" };
  if (known === 0) return { label, value: "exactly the need, as there is no roster for this day", source: "assumed" };
  if (known < periods)
    return {
      label,
      value: `the need, in ${count(periods - known, "period")} that the roster leaves out`,
      source: "assumed",
    };
  const from = sources.roster.title.value;
  return { label, value: "as in your roster", ...(from ? { source: "measured", from } : { source: "typed" }) };
}

export function Today({ planned, day }: DayProps): JSX.Element {
  const { periods, horizon } = planned;
  const rest = update.current;
  const { name, counts, known, people } = staffOf(planned, day.periods, peopleToday.value ?? []);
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
    ["Add or release", (i) => (change(i) === undefined ? "" : { value: change(i) ?? 0, digits: 0, isChange: true })],
  ]);
  const renderCell = (row: number, column: number): JSX.Element | string | undefined => {
    const i = day.periods[row] ?? 0;
    if (column === 4 && known.length > 0 && !known.includes(i))
      return <span class="help">as planned, {number(people[row] ?? 0)}</span>;
    if (column !== 2) return undefined;
    return (
      <CellInput column={typedActuals} keys={periods.keys.slice(i, day.totals.end)} label={periods.labels[i] ?? ""} />
    );
  };
  const latest = update.latest.value;
  const isAsked = update.isFresh.value || update.isPending.value || !allValid(timeNow, overForecast);
  const download = (
    <ExportButton
      class="primary"
      save={(doubts) => downloadWorkbook("Today", [sheet, { name: "Summary", columns: [], rows: doubtRows(doubts) }])}
    >
      Download
    </ExportButton>
  );
  return (
    <WithDoubts
      basis={[staffBasis(known.length, day.periods.length), ...basisOf([timeNow, overForecast])]}
      cautions={usesMadeShifts.value ? [] : rosterCautions()}
    >
      {usesMadeShifts.value ? <Problem task={scheduleTask.value} /> : <RosterProblems />}
      <div class="today">
        <Result task={update} after={[usualTask, scheduleTask.value, shiftsTask]} label="Updating">
          {isAsked && latest && <TodayAnswer {...latest} actions={download} />}
        </Result>
        {!isAsked && <p class="headline">How is {day.name} going? Give both figures below.</p>}
      </div>
      <div class="choices wide">
        <FieldInput field={timeNow} />
        <FieldInput field={overForecast} />
        {!hasOwnRoster.value && (
          <FileButton class="link" onFiles={(files) => take(files, { expected: "roster" })}>
            Open my roster
          </FileButton>
        )}
        {hasMadeShifts.value && hasOwnRoster.value && (
          <Switch setting={prefersMadeShifts}>Use the shifts made here</Switch>
        )}
      </div>
      <MaybeStale isStale={isAsked && !rest}>
        <CoverChart
          planned={planned}
          day={day}
          name={name}
          counts={counts}
          isWhole
          have={(i) => people[i - day.totals.first]}
          need={rest ? later(rest.plan[counts]) : (i) => planned.plan[counts][i]}
        />
        <Fold title={say`Each period’s calls and changes`} class="section" open={showsToday}>
          <Table title={say`Type each period’s actual calls`} sheet={sheet} renderCell={renderCell} />
        </Fold>
      </MaybeStale>
      <PrintedDoubts />
    </WithDoubts>
  );
}
