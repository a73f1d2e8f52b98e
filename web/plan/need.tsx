import type { JSX } from "preact";
import type { Planned } from "../centre/plan";
import { headlineLevel } from "../centre/plan";
import { reword, say } from "../state/channel";
import { count, given, measureLabel, number, percent } from "../text/format";
import { BacklogChart } from "../ui/backlog-chart";
import { Chart, colours, errorLine, exactLine, goalRule, percentTicks, wholeTicks } from "../ui/chart";
import type { LegendEntry } from "../ui/chart-image";
import { Fold } from "../ui/fold";
import { line, ruleY } from "../ui/lazy";
import { type Cell, figure, shareCell } from "../ui/sheet";
import { usualName } from "../ui/steps";
import { type DayProps, peakOf, timeAxis } from "./day-chart";
import { PlanRisk } from "./day-risk";
import { DayTable } from "./day-table";
import { Queues } from "./queues";
import { showsPeriods } from "./settings";
import { WeekGrid } from "./week-grid";
import { ComingWeeks } from "./weeks";

function DayCharts(props: DayProps): JSX.Element {
  const { planned, day } = props;
  const { plan, usual, goal, horizon, periods } = planned;
  const theirs = usualName(goal.measure);
  const legend: LegendEntry[] = [
    { label: `${theirs}, forecast taken as exact`, colour: colours.exact, mark: "dashed" },
    { label: "This plan", colour: colours.error, mark: "line" },
  ];
  const isOpen = (i: number): boolean => Boolean(horizon.forecast[i]);
  const both = (key: "agents" | "service", curve: "step" | "linear") =>
    [[usual, exactLine] as const, [plan, errorLine] as const].map(([which, style]) =>
      line(day.periods, {
        x: (i: number) => i,
        y: (i: number) => (key === "agents" || isOpen(i) ? which[key][i] : undefined),
        curve,
        marker: day.periods.length === 1,
        ...style,
      }),
    );
  const numbers = (cell: (which: typeof plan | typeof usual, i: number) => Cell) => () => ({
    columns: ["Period", theirs, "This plan"],
    rows: day.periods.map((i) => [periods.labels[i] ?? "", cell(usual, i), cell(plan, i)]),
  });
  const level = headlineLevel(goal);
  const short = day.periods.filter((i) => isOpen(i) && usual.fails[i]).length;
  const aim = goal.level > 0 ? given(goal.level) : "the goal";
  return (
    <div class="pair">
      <Chart
        title={say`${day.name} peaks at ${number(peakOf(plan.agents, day.periods))} on the phones (${theirs}: ${number(peakOf(usual.agents, day.periods))})`}
        name={say`On the phones by period`}
        legend={legend}
        draw={(width) => ({
          x: timeAxis(props, width),
          y: { label: say`People on the phones`, zero: true, nice: true, tickFormat: wholeTicks },
          marks: both("agents", "step"),
        })}
        numbers={numbers((which, i) => figure(which.agents[i]))}
      />
      <Chart
        title={
          short > 0
            ? `${theirs} would miss ${aim} in ${short} of ${count(day.periods.filter(isOpen).length, "period")}`
            : `${theirs} would also meet ${aim} in every period`
        }
        name="Service by period"
        legend={legend}
        draw={(width) => ({
          x: timeAxis(props, width),
          y: {
            label: `${measureLabel(goal.measure, horizon.targetSeconds)} (expected)`,
            nice: true,
            tickFormat: percentTicks,
          },
          marks: [ruleY(level > 0 ? [level] : [], goalRule), ...both("service", "linear")],
        })}
        numbers={numbers((which, i) => shareCell(which.service[i]))}
      />
    </div>
  );
}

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

export function Need(props: DayProps): JSX.Element {
  const { plan, horizon, goal } = props.planned;
  const peak = plan.scheduled.reduce((a, b) => Math.max(a, b), 1);
  const cell = (i: number) =>
    horizon.forecast[i]
      ? { text: number(plan.scheduled[i] ?? 0), strength: (plan.scheduled[i] ?? 0) / peak }
      : undefined;
  return (
    <>
      <WeekGrid
        {...props}
        title={`People scheduled in each period, up to ${number(peak)}`}
        cell={cell}
        totals={{
          [reword("Calls")]: ({ totals }) => number(totals.calls),
          Hours: ({ totals }) => number(totals.neededHours),
          [goal.measure === "abandon" ? "Abandoned" : "Service"]: ({ totals }) =>
            totals.calls > 0 ? percent(totals.service, 1) : "",
        }}
      />
      <Queues />
      {plan.backlog ? <PlanBacklog {...props} /> : <DayCharts {...props} />}
      <ComingWeeks />
      <Fold title={`${props.day.name}, period by period: see or edit`} open={showsPeriods} class="section">
        <DayTable {...props} />
      </Fold>
      {headlineLevel(goal) > 0 && (
        <section>
          <h2>The risk over a whole day</h2>
          <PlanRisk />
        </section>
      )}
    </>
  );
}
