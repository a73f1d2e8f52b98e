import { signal } from "@preact/signals";
import type { JSX } from "preact";
import { keepPlannedWeek } from "../centre/kept-weeks";
import { planOn, spanText } from "../centre/plan";
import { planInputs } from "../centre/plan-inputs";
import { rulesBasis, shiftsFrom, usualTask } from "../centre/shift-rules";
import { comparesGoals, type MadeShifts, scheduleTask, shiftsTask } from "../centre/shifts";
import { number, share } from "../text/format";
import { ExportButton, LinkButton } from "../ui/controls";
import { doubtRows, PrintedDoubts, WithDoubts } from "../ui/doubts";
import { Fold } from "../ui/fold";
import { Menu } from "../ui/menu";
import { downloadWorkbook } from "../ui/save";
import { figure, roundShare, type Sheet } from "../ui/sheet";
import type { Doubts } from "../ui/standing";
import { MaybeStale, Problem, Result } from "../ui/status";
import { SheetButtons, Table } from "../ui/table";
import { CoverChart } from "./cover-chart";
import type { DayProps } from "./day-chart";
import { DayRisk, riskCautions, riskTask } from "./day-risk";
import { Roster } from "./roster";
import { ShiftChart } from "./shift-chart";
import { DayGoalSaving, ShiftAnswer, ShiftProof, shiftCautions } from "./shift-finding";
import { ShiftKinds } from "./shift-kinds";
import { ShiftTable, shiftSheet } from "./shift-list";
import { DayChoice } from "./time-choices";
import { WeekGrid } from "./week-grid";

const showsRisk = signal(false);

const shiftRisk = riskTask(() => {
  const [planned, figures] = [planOn("shifts"), shiftsTask.current];
  if (!showsRisk.value || !planned || !figures || scheduleTask.value.state.value === "busy") return undefined;
  const { horizon, goal, days, plan } = planned;
  return {
    horizon,
    goal,
    days,
    ours: { name: "These shifts", agents: figures.fractionalAgents },
    theirs: { name: "The need", agents: plan.agents },
  };
});

function summarySheet({ request: { planned, counts }, result }: MadeShifts, doubts: Doubts): Sheet {
  const rows = [
    [`Shifts: ${spanText(planned)}`],
    ["Paid hours", figure(result.paidHours, 1)],
    ["Hours of the need", figure(result.neededHours, 1)],
    ["Hours over it", figure(result.hoursOver, 1)],
    ["People, at five days a week", figure(Math.max(0, ...result.weeks.map(({ people }) => people)))],
    [
      planned.goal.measure === "abandon" ? "Expected abandonment" : "Expected service",
      roundShare(result.overallService),
    ],
    ["They meet the goal", result.meetsGoal ? "Yes" : "No"],
    ["Periods that fall short", figure(result.shortPeriods.length)],
    ["They keep within the caps", result.brokenRules.length === 0 ? "Yes" : "No"],
    ["Counts typed over", figure(counts.filter((count) => count !== undefined).length)],
    ...doubtRows(doubts),
  ];
  return { name: "Summary", columns: [], rows };
}

function checkRoster(): void {
  shiftsFrom.value = "roster";
}

function Exports(made: MadeShifts): JSX.Element {
  const list = (): Sheet => {
    keepPlannedWeek(made.result.fractionalAgents);
    return shiftSheet(made.request.planned, made.result.shifts);
  };
  return (
    <>
      <button type="button" onClick={checkRoster}>
        Check my roster
      </button>
      <ExportButton class="primary" save={(doubts) => downloadWorkbook("Shifts", [list(), summarySheet(made, doubts)])}>
        Download
      </ExportButton>
      <Menu label="Other exports">
        <SheetButtons sheet={list} />
      </Menu>
    </>
  );
}

function ShiftWeek({ request: { planned }, result, day }: MadeShifts & Pick<DayProps, "day">): JSX.Element {
  const peak = result.scheduled.reduce((most, each) => Math.max(most, each), 1);
  const short = new Set(result.shortPeriods);
  const cell = (i: number) => {
    const atWork = result.scheduled[i] ?? 0;
    const tone = short.has(i) ? ("short" as const) : undefined;
    return planned.horizon.forecast[i] ? { text: number(atWork), strength: tone ? 1 : atWork / peak, tone } : undefined;
  };
  const ifOpen =
    (text: (totals: (typeof result.days)[number]) => string) =>
    ({ index, totals }: DayProps["day"]) =>
      totals.calls > 0 && result.days[index] ? text(result.days[index]) : "";
  const totals = {
    People: ifOpen(({ people }) => number(people)),
    "Paid hours": ifOpen(({ paidHours }) => number(paidHours)),
    Service: ifOpen(({ service }) => share(service)),
  };
  return (
    <WeekGrid title="People scheduled, with breaks taken out" planned={planned} day={day} cell={cell} totals={totals} />
  );
}

function Made({ day: picked }: DayProps): JSX.Element {
  const made = shiftsTask.latest.value;
  const solver = scheduleTask.value;
  const day = made?.request.planned.days[picked.index] ?? picked;
  const isRefused = !solver.isFresh.value && solver.failure.value?.code !== undefined;
  return (
    <WithDoubts
      basis={made && rulesBasis(made.request.rules)}
      cautions={made && [...shiftCautions(made), ...riskCautions(shiftRisk)]}
    >
      <Problem task={usualTask} />
      <Problem task={solver} />
      {!made && (
        <p class="headline">
          {!isRefused && "Choosing the shifts to offer… "}
          <LinkButton onClick={checkRoster}>Check my roster</LinkButton>
        </p>
      )}
      <Result task={shiftsTask} after={[usualTask, solver]} label="Choosing shifts">
        {made && (
          <>
            <ShiftAnswer {...made} actions={<Exports {...made} />} />
            <CoverChart
              planned={made.request.planned}
              day={day}
              name="These shifts"
              counts="scheduled"
              have={(i) => made.result.scheduled[i]}
              need={(i) => made.request.planned.plan.scheduled[i]}
              isShort={(i) => made.result.shortPeriods.includes(i)}
            />
            <ShiftWeek {...made} day={day} />
            <Fold title="See or change each day’s shifts" class="section">
              <DayChoice planned={made.request.planned} day={day} />
              <ShiftProof {...made} />
              <div class="pair">
                <ShiftChart {...made} day={day} />
                <ShiftTable {...made} day={day} />
              </div>
            </Fold>
            <div class="print-only">
              <Table title="The shifts" sheet={shiftSheet(made.request.planned, made.result.shifts)} />
            </div>
          </>
        )}
      </Result>
      <ShiftKinds isWanted={isRefused} />
      {made && (
        <MaybeStale isStale={!shiftsTask.isFresh.value}>
          {made.request.rules.people === undefined && !planInputs.isEmail && (
            <Fold title="What a goal for the whole day saves" open={comparesGoals} class="section">
              <DayGoalSaving {...made} />
            </Fold>
          )}
          <Fold title="Risk with these shifts" open={showsRisk} class="section">
            <DayRisk task={shiftRisk} />
          </Fold>
        </MaybeStale>
      )}
      <PrintedDoubts />
    </WithDoubts>
  );
}

export function Shifts(props: DayProps): JSX.Element {
  return shiftsFrom.value === "made" ? <Made {...props} /> : <Roster {...props} />;
}
