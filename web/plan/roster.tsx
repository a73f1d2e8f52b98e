import type { RosterCheck } from "busyness-calculator";
import type { JSX } from "preact";
import { typedRoster } from "../centre/edits";
import { keepPlannedWeek } from "../centre/kept-weeks";
import type { Day, Planned } from "../centre/plan";
import { planOn } from "../centre/plan";
import { planInputs } from "../centre/plan-inputs";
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
import { ReadingPanel, readingCautions } from "../files/reading";
import type { Caution } from "../state/basis";
import { say } from "../state/channel";
import { brief, count, number, outcomeText, share, signed } from "../text/format";
import { Answer } from "../ui/answer";
import { CellInput } from "../ui/cell-input";
import { Choice, ExportButton, LinkButton } from "../ui/controls";
import { doubtRows, PrintedDoubts, WithDoubts } from "../ui/doubts";
import { Fold } from "../ui/fold";
import { downloadWorkbook } from "../ui/save";
import type { Sheet } from "../ui/sheet";
import { figure, roundShare, shareCell, sheetOf } from "../ui/sheet";
import type { Doubts } from "../ui/standing";
import { MaybeStale, Problem, Result } from "../ui/status";
import { Table } from "../ui/table";
import { CoverChart, tenths } from "./cover-chart";
import type { DayProps } from "./day-chart";
import { DayRisk, riskCautions, riskTask } from "./day-risk";
import { DayChoice } from "./time-choices";
import type { GridCell } from "./week-grid";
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
    engine.checkRoster(horizon, asPeople(people, counts), plan.agents, goal, { unrounded: true }),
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
    ours: { name: "Your roster", agents: ifKnown(result.agents) },
    theirs: { name: "The need", agents: ifKnown(plan.agents) },
  };
});

const needOf = ({ planned: { plan, unroundedScheduled }, counts }: Pick<Request, "planned" | "counts">): number[] =>
  counts === "agents" ? plan.agents : unroundedScheduled;

type Props = DayProps & { request: Request; result: RosterCheck };

function showMade(): void {
  shiftsFrom.value = "made";
}

function checkSheet(planned: Planned, members: number[], isDated = false): Sheet {
  const { periods, horizon } = planned;
  const need = needOf({ planned, counts: rosterCounts.value });
  const words = countWords(rosterCounts.value);
  return sheetOf("Roster check", members, [
    isDated && periods.start !== undefined && ["Date", (i) => ({ start: periods.start?.[i] ?? 0, part: "date" })],
    ["Period", (i) => periods.labels[i] ?? ""],
    [`Roster, ${words}`, (i) => figure(rostered.value?.[i], 1)],
    [`Needed, ${words}`, (i) => figure(need[i], 1)],
    ["Over or under", (i) => figure(check.current?.spare[i], 1)],
    ["Service", (i) => (horizon.forecast[i] ? shareCell(check.current?.service[i]) : "")],
  ]);
}

function RosterAnswer({ planned, result: { whole, agents } }: Props): JSX.Element {
  const download = (doubts: Doubts): Promise<void> => {
    // A roster with gaps promises nothing for the whole week.
    if (whole.uncheckedPeriods === 0) keepPlannedWeek(agents.map((each) => each ?? 0));
    return downloadWorkbook("Roster check", [
      checkSheet(planned, [...planned.periods.keys.keys()], true),
      {
        name: "Summary",
        columns: [],
        rows: [[`Expected ${outcomeName(planned)}`, roundShare(whole.service)], ...doubtRows(doubts)],
      },
    ]);
  };
  const actions = (
    <>
      <button type="button" onClick={showMade}>
        Shifts to offer
      </button>
      <ExportButton class="primary" save={download}>
        Download
      </ExportButton>
    </>
  );
  const hoursOf = (value: number): string => count(Number(value.toFixed(1)), "hour");
  return (
    <Answer
      figures={[[share(whole.service), outcomeText(planned.goal.measure, planned.horizon.targetSeconds)]]}
      actions={actions}
    >
      {whole.uncheckedPeriods > 0 ? "Where it lists people, your" : "Your"} roster is{" "}
      {whole.shortPeriods > 0
        ? `${hoursOf(whole.shortHours)} short over ${count(whole.shortPeriods, "period")}`
        : "short in no period"}
      , and has {hoursOf(whole.spareHours)} to spare.
    </Answer>
  );
}

function RosterWeek(props: Props): JSX.Element {
  const {
    planned,
    request,
    result: { spare, days },
  } = props;
  const widest = spare.reduce((most: number, each) => Math.max(most, Math.abs(each ?? 0)), 1);
  const cell = (i: number): GridCell | undefined => {
    const gap = spare[i];
    if (gap === null || gap === undefined) return planned.horizon.forecast[i] ? { text: "?", strength: 0 } : undefined;
    const text = signed(gap, Math.abs(gap) < 9.95 ? tenths : number);
    return {
      text,
      strength: gap === 0 ? 0 : 0.25 + (0.75 * Math.abs(gap)) / widest,
      tone: gap < 0 ? "short" : "spare",
    };
  };
  const ifChecked =
    (text: (totals: RosterCheck["whole"]) => string) =>
    ({ index }: Day): string =>
      days[index]?.calls ? text(days[index]) : "";
  return (
    <WeekGrid
      {...props}
      title={`People ${countWords(request.counts)}: over (+) and under (−) the need`}
      cell={cell}
      totals={{
        "Hours short": ifChecked(({ shortHours }) => tenths(shortHours)),
        "Hours spare": ifChecked(({ spareHours }) => tenths(spareHours)),
        Service: ifChecked(({ service }) => share(service)),
      }}
    />
  );
}

function RosterTable({ planned, day }: DayProps): JSX.Element {
  const { periods } = planned;
  const result = check.current;
  const sheet = checkSheet(planned, day.periods);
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
        title={`${day.name}: type in a cell, or paste a column`}
        sheet={sheet}
        rowClass={(row) => ((result?.spare[day.periods[row] ?? 0] ?? 0) < 0 ? "at-risk" : undefined)}
        renderCell={(row, column) => (column === 1 ? input(day.periods[row] ?? 0) : undefined)}
      />
    </MaybeStale>
  );
}

/** How the roster is being read, where that bears on its figures. */
export function rosterCautions(): Caution[] {
  const cover = coverTask.current;
  const cautions: (Caution | false | undefined)[] = [
    ...readingCautions(sources.roster),
    cover?.isByWeekday &&
      sources.roster.contents?.roster?.hasDates !== false && {
        text: "The roster is for other dates than the plan, so each of its days stands in for the same weekday.",
      },
    rosterHasBreaks() &&
      rosterCounts.value === "scheduled" &&
      Boolean(planInputs.fields.shrinkage.optional) && {
        text: "The roster’s breaks are taken out already, so leave them out of shrinkage.",
      },
  ];
  return cautions.filter((each) => typeof each === "object");
}

export function RosterProblems(): JSX.Element {
  const cover = coverTask.current;
  return (
    <>
      <Problem task={coverTask} />
      {cover && !cover.people.some((each) => each >= 0) && (
        <p class="note problem">None of the roster’s periods is in this plan. Check its days and times.</p>
      )}
    </>
  );
}

export function Roster(props: DayProps): JSX.Element {
  const latest = hasOwnRoster.value ? check.latest.value : undefined;
  const checked = latest && {
    ...latest,
    planned: latest.request.planned,
    day: latest.request.planned.days[props.day.index] ?? props.day,
  };
  const unchecked = latest?.result.whole.uncheckedPeriods;
  const silence = unchecked
    ? [
        {
          text: `The roster does not list ${count(unchecked, "open period")}, marked “?”, and the figures leave out what it does not list.`,
        },
      ]
    : [];
  return (
    <WithDoubts cautions={[...silence, ...rosterCautions(), ...riskCautions(rosterRisk, latest?.result)]}>
      {!checked && (
        <p class="headline">
          Does your roster cover the need? <LinkButton onClick={showMade}>Shifts to offer</LinkButton>
        </p>
      )}
      {!checked && !sources.roster.accepted && (
        <DropZone expected="roster" button="Choose my roster">
          <span class="help">A row a shift, people by days, or a grid of weekdays by times.</span>
        </DropZone>
      )}
      <RosterProblems />
      <Result task={check} after={[coverTask]} label="Checking">
        {checked && (
          <>
            <RosterAnswer {...checked} />
            <RosterWeek {...checked} />
            <DayRisk task={rosterRisk} />
          </>
        )}
      </Result>
      <ReadingPanel source={sources.roster} />
      <Fold title="Type or edit a roster" class="section">
        <div class="choices wide">
          <DayChoice {...props} />
          <Choice
            label="The roster counts people"
            setting={rosterCounts}
            names={{ scheduled: "scheduled: take shrinkage off", agents: say`on the phones: take nothing off` }}
          />
        </div>
        <div class="pair">
          <RosterTable {...props} />
          {checked && check.current && (
            <CoverChart
              {...checked}
              name="Your roster"
              counts={checked.request.counts}
              have={(i) => checked.request.people[i]}
              need={(i) => needOf(checked.request)[i]}
            />
          )}
        </div>
      </Fold>
      <PrintedDoubts />
    </WithDoubts>
  );
}
