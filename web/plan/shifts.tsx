import type { JSX } from "preact";
import { planOn } from "../centre/plan";
import { planBasis } from "../centre/plan-basis";
import { rulesBasis, shiftsFrom, usualTask } from "../centre/shift-rules";
import { type MadeShifts, scheduleTask, shiftsTask } from "../centre/shifts";
import { assumedText, type Basis, listText, originText } from "../state/basis";
import { number, percent } from "../text/format";
import { ExportButton, Tabs } from "../ui/controls";
import { downloadWorkbook } from "../ui/save";
import { isPhone } from "../ui/screen";
import { figure, type Sheet, shareCell } from "../ui/sheet";
import { Assumed } from "../ui/standing";
import { MaybeStale, Problem, Result, Working } from "../ui/status";
import { SheetButtons } from "../ui/table";
import type { DayProps } from "./day-chart";
import { DayRisk, riskTask } from "./day-risk";
import { Roster } from "./roster";
import { ShiftChart } from "./shift-chart";
import { DayGoalSaving, ShiftFinding } from "./shift-finding";
import { ShiftKinds } from "./shift-kinds";
import { ShiftTable, shiftSheet } from "./shift-list";
import { WeekGrid } from "./week-grid";
import { spanText } from "./words";

const shiftRisk = riskTask(() => {
  const [planned, figures] = [planOn("shifts"), shiftsTask.current];
  if (!planned || !figures || scheduleTask.value.state.value === "busy") return undefined;
  const { horizon, goal, days, plan } = planned;
  return {
    horizon,
    goal,
    days,
    ours: { name: "These shifts", agents: figures.agents },
    theirs: { name: "The bare need", agents: plan.agents },
  };
});

function summarySheet({ request: { planned, counts }, result }: MadeShifts, basis: Basis[]): Sheet {
  const rows = [
    [`Shifts: ${spanText(planned)}`],
    ["Paid hours", figure(result.paidHours, 1)],
    ["Hours of the bare need", figure(result.neededHours, 1)],
    ["Hours over it", figure(result.hoursOver, 1)],
    ["People, at five days a week", figure(Math.max(0, ...result.weeks.map(({ people }) => people)))],
    [
      planned.goal.measure === "abandon" ? "Expected abandonment" : "Expected service",
      shareCell(result.overallService),
    ],
    ["They meet the goal", result.meetsGoal ? "Yes" : "No"],
    ["Periods that fall short", figure(result.shortPeriods.length)],
    ["They keep within the caps", result.brokenRules.length === 0 ? "Yes" : "No"],
    ["Counts typed over", figure(counts.filter((count) => count !== undefined).length)],
    [],
    ["What they rest on"],
    ...basis.map((item) => [item.label, item.value, originText(item)]),
  ];
  return { name: "Summary", columns: [], rows };
}

function Exports({ made, basis }: { made: MadeShifts; basis: Basis[] }): JSX.Element {
  const list = (): Sheet => shiftSheet(made.request.planned, made.result.shifts);
  return (
    <div class="actions" id="shift-export">
      <Assumed.Provider value={assumedText(basis)}>
        <ExportButton class="primary" save={() => downloadWorkbook("Shifts", [list(), summarySheet(made, basis)])}>
          Download the shifts (xlsx)
        </ExportButton>
        <SheetButtons sheet={list} />
      </Assumed.Provider>
    </div>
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
    Hours: ifOpen(({ paidHours }) => number(paidHours)),
    Service: ifOpen(({ service }) => percent(service, 1)),
  };
  return <WeekGrid title="People at work on these shifts" planned={planned} day={day} cell={cell} totals={totals} />;
}

function RuleGrounds({ basis }: { basis: Basis[] }): JSX.Element {
  const assumed = basis.filter(({ source }) => source === "assumed");
  const typed = basis.filter(({ source }) => source !== "assumed");
  return (
    <p class="grounds">
      {assumed.length > 0 && (
        <>
          <span class="source assumed">Assumed</span> {listText(assumed)}.{" "}
        </>
      )}
      {typed.length > 0 && (
        <>
          <span class="source">Your rules</span> {listText(typed)}.
        </>
      )}
    </p>
  );
}

function Made({ day: picked }: DayProps): JSX.Element {
  const made = shiftsTask.latest.value;
  const solver = scheduleTask.value;
  const basis = made ? rulesBasis(made.request.rules) : [];
  const day = made?.request.planned.days[picked.index] ?? picked;
  const isRefused = !solver.isFresh.value && solver.failure.value?.code !== undefined;
  return (
    <>
      <Problem task={usualTask} />
      <Problem task={solver} />
      <Result task={shiftsTask} after={[usualTask, solver]} label="Choosing shifts">
        {made && (
          <>
            <ShiftFinding {...made} />
            <RuleGrounds basis={basis} />
          </>
        )}
      </Result>
      <ShiftKinds isWanted={isRefused}>
        {/* On a phone, the same lines above are out of sight from the rules. */}
        {isPhone.value && (
          <>
            <Problem task={solver} />
            <Working task={solver} label="Choosing shifts" />
          </>
        )}
      </ShiftKinds>
      {made && (
        <MaybeStale isStale={!shiftsTask.isFresh.value}>
          <DayGoalSaving {...made} />
          <Exports made={made} basis={[...basis, ...planBasis.value]} />
          <ShiftWeek {...made} day={day} />
          <div class="pair">
            <ShiftChart {...made} day={day} />
            <ShiftTable {...made} day={day} />
          </div>
          {!isRefused && (
            <section>
              <h2>The risk with these shifts</h2>
              <DayRisk task={shiftRisk} />
            </section>
          )}
        </MaybeStale>
      )}
    </>
  );
}

export function Shifts(props: DayProps): JSX.Element {
  return (
    <>
      <Tabs
        label="Whose shifts"
        class="switch"
        setting={shiftsFrom}
        names={{ made: "Shifts to offer", roster: "Check my roster" }}
      />
      {shiftsFrom.value === "made" ? <Made {...props} /> : <Roster {...props} />}
    </>
  );
}
