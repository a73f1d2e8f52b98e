import { signal } from "@preact/signals";
import type { JSX } from "preact";
import { planOn, spanText } from "../centre/plan";
import { periodLimit, planInputs } from "../centre/plan-inputs";
import { rulesBasis, shiftsFrom, usualTask } from "../centre/shift-rules";
import { comparesGoals, type MadeShifts, scheduleTask, shiftsTask } from "../centre/shifts";
import { hasTeam } from "../centre/team";
import { number, share } from "../text/format";
import { ExportButton, LinkButton } from "../ui/controls";
import { doubtRows, PrintedDoubts, WithDoubts } from "../ui/doubts";
import { Fold } from "../ui/fold";
import { Menu } from "../ui/menu";
import { downloadWorkbook } from "../ui/save";
import { figure, roundShare, type Sheet } from "../ui/sheet";
import type { Doubts } from "../ui/standing";
import { MaybeStale, Problem, Result } from "../ui/status";
import { SheetButtons } from "../ui/table";
import { CoverChart } from "./cover-chart";
import type { DayProps } from "./day-chart";
import { DayRisk, riskCautions, riskTask } from "./day-risk";
import { Roster } from "./roster";
import { exportedRota, Rota } from "./rota";
import { ShiftChart } from "./shift-chart";
import {
  busiestWeek,
  DayGoalSaving,
  goalBasis,
  hoursOverNeed,
  ShiftAnswer,
  ShiftProof,
  shiftCautions,
} from "./shift-finding";
import { ShiftKinds } from "./shift-kinds";
import { ShiftTable, shiftSheet } from "./shift-list";
import { Team } from "./team";
import { showsTeamShifts, TeamChoice, TeamShifts } from "./team-shifts";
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

function summarySheet(made: MadeShifts, doubts: Doubts): Sheet {
  const {
    request: { planned, counts },
    result,
  } = made;
  const rows = [
    [`Shifts: ${spanText(planned)}`],
    ["Paid hours", figure(result.paidHours, 1)],
    ["Hours of the need", figure(planned.plan.totals.neededHours, 1)],
    ["Hours over it", figure(hoursOverNeed(made), 1)],
    ["People", figure(busiestWeek(result)?.people ?? 0)],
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
  const rota = (): Sheet => exportedRota(made);
  const download = (doubts: Doubts): Promise<void> =>
    downloadWorkbook("Shifts", [
      rota(),
      shiftSheet(made.request.planned, made.result.shifts, made.result),
      summarySheet(made, doubts),
    ]);
  return (
    <>
      <button type="button" onClick={checkRoster}>
        Check my roster
      </button>
      <ExportButton class="primary" save={download}>
        Download
      </ExportButton>
      <Menu label="Other exports">
        <ExportButton save={() => print()}>Print the rota</ExportButton>
        <SheetButtons sheet={rota} />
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

function DayCover({ request: { planned, goal }, result, day }: MadeShifts & Pick<DayProps, "day">): JSX.Element {
  const services = day.periods.flatMap((i) => (planned.horizon.forecast[i] ? (result.service[i] ?? []) : []));
  const worst = goal.measure === "abandon" ? Math.max(...services) : Math.min(...services);
  const ofDay = `${day.name} gets ${share(result.days[day.index]?.service ?? 0)}, and its worst period ${share(worst)}`;
  return (
    <div class="screen-only">
      <CoverChart
        planned={planned}
        day={day}
        name="These shifts"
        counts="scheduled"
        have={(i) => result.scheduled[i]}
        need={(i) => planned.unroundedScheduled[i]}
        isShort={(i) => result.shortPeriods.includes(i)}
        finding={goal.dayLevel !== undefined && services.length > 0 ? ofDay : undefined}
      />
    </div>
  );
}

function Made({ day: picked }: DayProps): JSX.Element {
  const made = shiftsTask.latest.value;
  const solver = scheduleTask.value;
  const day = made?.request.planned.days[picked.index] ?? picked;
  const isRefused = !solver.isFresh.value && solver.failure.value?.code !== undefined;
  return (
    <WithDoubts
      basis={made && [...rulesBasis(made.request.rules), ...goalBasis(made)]}
      cautions={made && [...shiftCautions(made), ...riskCautions(shiftRisk, made.result)]}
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
        {made && <ShiftAnswer {...made} actions={<Exports {...made} />} />}
      </Result>
      {hasTeam.value && <Team />}
      {made && (
        <MaybeStale isStale={!shiftsTask.isFresh.value}>
          <DayCover {...made} day={day} />
          <Rota {...made} day={day} />
          <Fold title="See or change each day’s shifts" class="section">
            <ShiftWeek {...made} day={day} />
            <ShiftProof {...made} />
            <div class="pair">
              <ShiftChart {...made} day={day} />
              <ShiftTable {...made} day={day} />
            </div>
          </Fold>
        </MaybeStale>
      )}
      <ShiftKinds isWanted={isRefused && !hasTeam.value} />
      {made && !planInputs.isEmail && (
        <Fold title="A goal for the whole day" open={comparesGoals} class="section" fields={[periodLimit.value]}>
          <DayGoalSaving {...made} />
        </Fold>
      )}
      {made && (
        <MaybeStale isStale={!shiftsTask.isFresh.value}>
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
  if (shiftsFrom.value !== "made") return <Roster {...props} />;
  return (
    <>
      <TeamChoice {...props} />
      {showsTeamShifts() ? <TeamShifts {...props} /> : <Made {...props} />}
    </>
  );
}
