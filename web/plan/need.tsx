import type { JSX } from "preact";
import type { ComparedPlan } from "../centre/compared-plans";
import { asCompared, comparedPlans } from "../centre/compared-plans";
import { total } from "../centre/forecast";
import { keepPlannedWeek } from "../centre/kept-weeks";
import { origin } from "../centre/origin";
import type { Day, Planned } from "../centre/plan";
import { headlineLevel, planOn, planTask } from "../centre/plan";
import { queueSource, queuesTask, showsQueues } from "../centre/queues";
import { areTeamsDue, teamBasis } from "../centre/teams";
import { reword, say } from "../state/channel";
import { count, fte, fteDigits, number, outcomeText, share } from "../text/format";
import { Answer, counted } from "../ui/answer";
import { BacklogChart } from "../ui/backlog-chart";
import { ExportButton } from "../ui/controls";
import { PrintedDoubts, WithDoubts } from "../ui/doubts";
import { Fold } from "../ui/fold";
import { Menu } from "../ui/menu";
import { downloadWorkbook } from "../ui/save";
import type { Sheet } from "../ui/sheet";
import type { Doubts } from "../ui/standing";
import { MaybeStale } from "../ui/status";
import { Steps, stepsInFte, usualName } from "../ui/steps";
import { SheetButtons } from "../ui/table";
import { Compared, comparedSheet, KeepButton } from "./compared";
import type { DayProps } from "./day-chart";
import { DayCharts } from "./day-charts";
import { RiskChart, RiskTable, riskCautions, riskTask } from "./day-risk";
import { DayTable } from "./day-table";
import { HolidayWeeks } from "./holidays";
import { Queues, queueSheet } from "./queues";
import { showsPeriods } from "./settings";
import { teamSheets } from "./teams";
import { DayChoice } from "./time-choices";
import type { GridCell } from "./week-grid";
import { WeekGrid } from "./week-grid";
import { detailSheet, planWorkbook } from "./workbook";

function PlanBacklog({ planned: { plan, periods, days } }: { planned: Planned }): JSX.Element | null {
  if (!plan.backlog) return null;
  const every = Math.ceil(days.length / 7);
  const named = days.filter(({ index }) => index % every === 0);
  return (
    <BacklogChart
      backlog={plan.backlog}
      axis="Opening hours"
      nameOf={(i) => `${days.find(({ totals }) => i < totals.end)?.name} ${periods.labels[i]}`}
      ticks={
        new Map(named.map(({ name, totals }) => [totals.first, days.length > 7 ? name.slice(4) : name.slice(0, 3)]))
      }
    />
  );
}

const risk = riskTask(() => {
  const shown = planOn("need");
  if (!shown || headlineLevel(shown.goal) === 0) return undefined;
  const { horizon, goal, days, plan, usual } = shown;
  const theirs = { name: usualName(goal.measure), agents: usual.agents, isUsual: true };
  return { horizon, goal, days, ours: { name: "This plan", agents: plan.agents }, theirs };
});

/** The plan as a row of the comparison. It waits for the risk. */
function currentPlan(planned: Planned): ComparedPlan | undefined {
  const missChance = headlineLevel(planned.goal) === 0 ? null : risk.current?.ours.anyDay.missChance;
  return missChance === undefined || !planTask.isFresh.value ? undefined : asCompared(planned, missChance);
}

function Exports({ planned, current }: { planned: Planned; current?: ComparedPlan }): JSX.Element {
  const download = (doubts: Doubts): void => {
    keepPlannedWeek();
    const queues = queuesTask.current ? [queueSheet(queuesTask.current), ...teamSheets()] : [];
    downloadWorkbook("Plan", [...planWorkbook(planned, doubts, comparedSheet(current)), ...queues]);
  };
  const detail = (): Sheet => {
    keepPlannedWeek();
    return { ...detailSheet(planned), name: "Plan" };
  };
  return (
    <>
      <KeepButton current={current} />
      <MaybeStale isStale={areTeamsDue.value}>
        <ExportButton class="primary" save={download}>
          Download
        </ExportButton>
      </MaybeStale>
      <Menu label="Other exports">
        <SheetButtons sheet={detail} />
      </Menu>
    </>
  );
}

function NeedAnswer(props: { planned: Planned; current?: ComparedPlan }): JSX.Element {
  const {
    plan: { totals },
    goal,
    horizon,
    periods,
    isAverageMonth,
  } = props.planned;
  const [hoursFigure, hoursNoun] = counted(totals.neededHours, "hour");
  return (
    <Answer
      figures={[
        [fte(totals.neededFte), "FTE"],
        [hoursFigure, `${hoursNoun} scheduled${isAverageMonth ? " a week" : ""}`],
      ]}
      actions={<Exports {...props} />}
      steps={<Steps steps={stepsInFte(props.planned)} measure={goal.measure} digits={fteDigits(totals.neededFte)} />}
    >
      For {origin.value === "total" && !total.isTyped && "an example of "}
      {count(Math.round(totals.calls), say`call`)}
      {periods.queue && queueSource.value && ` in ${periods.queue}`}, expect{" "}
      <b class="error">{share(totals.service)}</b> {outcomeText(goal.measure, horizon.targetSeconds)}.
    </Answer>
  );
}

function NeedGrid(props: DayProps): JSX.Element {
  const { plan, horizon, goal } = props.planned;
  const peak = plan.scheduled.reduce((a, b) => Math.max(a, b), 1);
  const cell = (i: number): GridCell | undefined =>
    plan.scheduled[i] || horizon.forecast[i]
      ? { text: number(plan.scheduled[i] ?? 0), strength: (plan.scheduled[i] ?? 0) / peak }
      : undefined;
  const isRounded = plan.totals.scheduledHours - plan.totals.neededHours > 1e-6;
  const digits = plan.totals.neededHours < 1000 ? 1 : 0;
  return (
    <WeekGrid
      {...props}
      title={`People scheduled, up to ${number(peak)}`}
      cell={cell}
      totals={{
        [reword("Calls")]: ({ totals }) => number(totals.calls),
        ...(isRounded && { "Hours shown": ({ totals }: Day) => number(totals.scheduledHours, digits) }),
        [isRounded ? "Hours unrounded" : "Hours"]: ({ totals }) => number(totals.neededHours, digits),
        [goal.measure === "abandon" ? "Abandoned" : "Service"]: ({ totals }) =>
          totals.calls > 0 ? share(totals.service) : "",
      }}
    />
  );
}

export function Need(props: DayProps): JSX.Element {
  const { planned, day } = props;
  const current = currentPlan(planned);
  const isComparing = comparedPlans.value.length > 0;
  const hasRisk = headlineLevel(planned.goal) > 0;
  // One queue's risk makes room for all the queues.
  const showsRisk = hasRisk && !(queueSource.value && showsQueues.value);
  return (
    <WithDoubts basis={teamBasis.value} cautions={riskCautions(risk)}>
      <NeedAnswer planned={planned} current={current} />
      <div class="evidence">
        <NeedGrid {...props} />
        <HolidayWeeks planned={planned} />
        <div class="pair">
          {showsRisk && <RiskChart task={risk} />}
          {isComparing ? <Compared current={current} /> : showsRisk && <RiskTable task={risk} />}
        </div>
        <PlanBacklog {...props} />
        <Queues />
        {hasRisk && (isComparing || !showsRisk) && (
          <Fold title="Risk by day" class="section">
            <RiskTable task={risk} />
          </Fold>
        )}
        <Fold title="See or edit each period" open={showsPeriods} class="section day-detail">
          {planned.days.length <= 7 && <DayChoice planned={planned} day={day} />}
          {!planned.plan.backlog && <DayCharts {...props} />}
          <DayTable {...props} />
        </Fold>
        <PrintedDoubts />
      </div>
    </WithDoubts>
  );
}
