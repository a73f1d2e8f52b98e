import type { RosterCheck } from "busyness-calculator";
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { typedRoster } from "../centre/edits";
import type { Planned } from "../centre/plan";
import { planOn } from "../centre/plan";
import {
  asPeople,
  countWords,
  coverTask,
  hasOwnRoster,
  rosterCounts,
  rostered,
  rosterHasBreaks,
} from "../centre/roster";
import { shiftsFrom } from "../centre/shift-rules";
import { sources } from "../centre/source";
import { Task } from "../engine/task";
import { DropZone } from "../files/drop-zone";
import { ReadingPanel } from "../files/reading";
import { say } from "../state/channel";
import { brief, count, number, percent, signed } from "../text/format";
import { CellInput } from "../ui/cell-input";
import { Chart, colours, errorLine, wholeTicks } from "../ui/chart";
import { Choice } from "../ui/controls";
import { Fold } from "../ui/fold";
import { line, rectY, ruleY } from "../ui/lazy";
import { isPhone } from "../ui/screen";
import { figure, shareCell, sheetOf } from "../ui/sheet";
import { MaybeStale, Problem, Result } from "../ui/status";
import { Table } from "../ui/table";
import { type DayProps, timeAxis } from "./day-chart";
import { DayRisk, riskTask } from "./day-risk";
import { WeekGrid } from "./week-grid";
import { outcomeName } from "./words";

interface Request {
  planned: Planned;
  people: number[];
  counts: typeof rosterCounts.value;
}

const check = new Task<Request, RosterCheck>(
  () => {
    const [planned, people] = [planOn("shifts"), rostered.value];
    return planned && shiftsFrom.value === "roster" && people?.some((each) => !Number.isNaN(each))
      ? { planned, people, counts: rosterCounts.value }
      : undefined;
  },
  ({ planned: { horizon, goal, plan }, people, counts }, { engine }) =>
    engine.checkRoster(horizon, asPeople(people, counts), plan.agents, goal),
);

const rosterRisk = riskTask(() => {
  const [result, planned] = [check.current, check.latest.value?.request.planned];
  if (!result || !planned) return undefined;
  const { horizon, goal, days, plan } = planned;
  // A period on which the roster is silent is not judged.
  const ifKnown = (values: (number | null)[]): number[] =>
    values.map((value, i) => (result.agents[i] === null ? 0 : (value ?? 0)));
  return {
    horizon: { ...horizon, forecast: ifKnown(horizon.forecast) },
    goal,
    days,
    ours: { name: "Your roster", agents: ifKnown(result.agents).map(Math.round) },
    theirs: { name: "The plan", agents: ifKnown(plan.agents) },
  };
});

const needOf = ({ planned: { plan }, counts }: Pick<Request, "planned" | "counts">): number[] => plan[counts];
const tenths = (value: number): string => brief(Number(value.toFixed(1)));

type Props = DayProps & { request: Request; result: RosterCheck };

function RosterChart(props: Props): JSX.Element {
  const {
    day,
    request,
    result: { spare },
  } = props;
  const need = needOf(request);
  const known = day.periods.filter((i) => spare[i] !== null);
  const worst = known.reduce((a, b) => ((spare[b] ?? 0) < (spare[a] ?? 0) ? b : a), known[0] ?? -1);
  const [gap, labels] = [spare[worst] ?? 0, request.planned.periods.labels];
  const bar = { x1: (i: number) => i - 0.5, x2: (i: number) => i + 0.5, insetLeft: 0.5, insetRight: 0.5 };
  const have = (i: number): number => request.people[i] ?? 0;
  const title =
    known.length === 0
      ? `The roster says nothing of ${day.name}`
      : gap < 0
        ? `${day.name} is shortest at ${labels[worst]}, by ${tenths(-gap)}`
        : `${day.name} is covered in every period`;
  return (
    <Chart
      title={title}
      name="Roster against need"
      legend={[
        { label: "Your roster", colour: colours.muted, mark: "bar" },
        { label: "Short", colour: colours.short, mark: "bar" },
        { label: "Needed", colour: colours.error, mark: "line" },
      ]}
      draw={(width) => ({
        x: timeAxis(props, width),
        y: { label: `People ${countWords(request.counts)}`, nice: true, tickFormat: wholeTicks },
        marks: [
          rectY(known, { ...bar, y1: 0, y2: have, fill: colours.muted, fillOpacity: 0.55 }),
          rectY(
            known.filter((i) => (spare[i] ?? 0) < 0),
            { ...bar, y1: have, y2: (i: number) => need[i], fill: colours.short, fillOpacity: 0.35 },
          ),
          line(day.periods, { x: (i: number) => i, y: (i: number) => need[i], curve: "step", ...errorLine }),
          ruleY([0]),
        ],
      })}
      numbers={() =>
        sheetOf("", day.periods, [
          ["Period", (i) => labels[i] ?? ""],
          ["Your roster", (i) => figure(request.people[i], 1)],
          ["Needed", (i) => figure(need[i])],
        ])
      }
    />
  );
}

function Checked({ request, result, day: picked }: Omit<Props, "planned">): JSX.Element {
  const { planned } = request;
  const { whole, spare, days } = result;
  const props = { request, result, planned, day: planned.days[picked.index] ?? picked };
  const widest = spare.reduce((most: number, each) => Math.max(most, Math.abs(each ?? 0)), 1);
  const cell = (i: number) => {
    const gap = spare[i];
    if (gap === null || gap === undefined) return planned.horizon.forecast[i] ? { text: "?", strength: 0 } : undefined;
    const text = signed(gap, Math.abs(gap) < 0.95 ? tenths : number);
    return {
      text,
      strength: gap === 0 ? 0 : 0.25 + (0.75 * Math.abs(gap)) / widest,
      tone: gap < 0 ? ("short" as const) : ("spare" as const),
    };
  };
  const ifChecked =
    (text: (totals: RosterCheck["whole"]) => string) =>
    ({ index }: DayProps["day"]) =>
      days[index]?.calls ? text(days[index]) : "";
  return (
    <>
      <p class="subfinding" aria-live="polite">
        Your roster gives <b class="error">{percent(whole.service, 1)}</b> {outcomeName(planned)}
        {whole.uncheckedPeriods > 0 && " in the periods that it lists"}.{" "}
        {whole.shortPeriods > 0
          ? `It is short in ${count(whole.shortPeriods, "period")}, by ${tenths(whole.shortHours)} hours in all`
          : "It is short in no period"}
        , and has {tenths(whole.spareHours)} hours to spare.
      </p>
      {planned.goal.dayLevel !== undefined && whole.shortPeriods > 0 && (
        <p class="remark">
          Your goal is for whole days, and the need is only one way to meet it. Hours to spare in one period can make up
          for hours short in another, so go by each day’s {outcomeName(planned)}.
        </p>
      )}
      {whole.uncheckedPeriods > 0 && (
        <p class="note">
          The roster does not list {count(whole.uncheckedPeriods, "open period")}, marked “?”. They are left out of
          these figures.
        </p>
      )}
      <WeekGrid
        {...props}
        title={`People ${countWords(request.counts)}: over (+) and under (−) the need`}
        cell={cell}
        totals={{
          "Hours short": ifChecked(({ shortHours }) => number(shortHours)),
          Spare: ifChecked(({ spareHours }) => number(spareHours)),
          Service: ifChecked(({ service }) => percent(service, 1)),
        }}
      />
      <RosterChart {...props} />
    </>
  );
}

function RosterTable({ planned, day }: DayProps): JSX.Element {
  const { periods } = planned;
  const result = check.current;
  const need = needOf({ planned, counts: rosterCounts.value });
  const words = countWords(rosterCounts.value);
  const sheet = sheetOf("Roster check", day.periods, [
    ["Period", (i) => periods.labels[i] ?? ""],
    [`Roster, ${words}`, (i) => figure(rostered.value?.[i], 1)],
    [`Needed, ${words}`, (i) => figure(need[i])],
    ["Over or under", (i) => figure(result?.spare[i], 1)],
    ["Service", (i) => (planned.horizon.forecast[i] ? shareCell(result?.service[i]) : "")],
  ]);
  const input = (i: number): JSX.Element => {
    const fromFile = coverTask.current?.people[i] ?? Number.NaN;
    return (
      <CellInput
        column={typedRoster}
        keys={periods.keys.slice(i, i + 1000)}
        label={periods.labels[i] ?? ""}
        placeholder={Number.isNaN(fromFile) ? "" : brief(fromFile)}
      />
    );
  };
  return (
    <MaybeStale isStale={check.isPending.value || !rostered.value}>
      <Table
        sheet={sheet}
        rowClass={(row) => ((result?.spare[day.periods[row] ?? 0] ?? 0) < 0 ? "at-risk" : undefined)}
        renderCell={(row, column) => (column === 1 ? input(day.periods[row] ?? 0) : undefined)}
      />
    </MaybeStale>
  );
}

/** How the roster is being read, where that bears on its figures. */
export function RosterNotes(): JSX.Element {
  const cover = coverTask.current;
  return (
    <>
      <Problem task={coverTask} />
      {cover?.isByWeekday && sources.roster.contents?.roster?.hasDates !== false && (
        <p class="note">
          The roster is for other dates than the plan, so each of its days stands in for the same weekday.
        </p>
      )}
      {cover && !cover.people.some((each) => each >= 0) && (
        <p class="note problem">None of the roster’s periods is in this plan. Check its days and times.</p>
      )}
    </>
  );
}

export function Roster(props: DayProps): JSX.Element {
  const latest = hasOwnRoster.value ? check.latest.value : undefined;
  const shownFile = latest && sources.roster.accepted;
  // On a phone the check lies below the fold, and opening a roster would seem to do nothing.
  useEffect(() => {
    if (shownFile && isPhone.value) document.querySelector(".tab-bar")?.scrollIntoView();
  }, [shownFile]);
  return (
    <>
      {!sources.roster.accepted && (
        <DropZone expected="roster" button="Choose my roster">
          <span class="help">A row a shift, people by days, or a grid of weekdays by times.</span>
        </DropZone>
      )}
      <RosterNotes />
      {latest && (
        <div class="choices wide">
          <Choice
            label="The roster counts people"
            setting={rosterCounts}
            names={{ scheduled: "scheduled: take shrinkage off", agents: say`on the phones: take nothing off` }}
            help={rosterHasBreaks() ? "Its breaks are taken out already, so leave them out of shrinkage." : undefined}
          />
        </div>
      )}
      <Result task={check} label="Checking">
        {latest && <Checked {...latest} day={props.day} />}
      </Result>
      <ReadingPanel source={sources.roster} />
      <Fold title={`${props.day.name}, period by period: type or edit a roster`} class="section">
        <div class="narrow">
          <RosterTable {...props} />
        </div>
      </Fold>
      {latest && (
        <section>
          <h2>The risk with this roster</h2>
          <DayRisk task={rosterRisk} />
        </section>
      )}
    </>
  );
}
