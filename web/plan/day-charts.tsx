import type { JSX } from "preact";
import { headlineLevel } from "../centre/plan";
import { say } from "../state/channel";
import { count, given, measureLabel, number } from "../text/format";
import { Chart, colours, errorLine, exactLine, goalRule, percentTicks, wholeTicks } from "../ui/chart";
import type { LegendEntry } from "../ui/chart-image";
import { line, ruleY } from "../ui/lazy";
import { type Cell, figure, shareCell } from "../ui/sheet";
import { usualName } from "../ui/steps";
import { type DayProps, peakOf, timeAxis } from "./day-chart";

/** One day of the plan beside Erlang C's, if the two differ. */
export function DayCharts(props: DayProps): JSX.Element | null {
  const { planned, day } = props;
  const { plan, usual, goal, horizon, periods } = planned;
  if (day.periods.every((i) => plan.agents[i] === usual.agents[i])) return null;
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
            ? `${theirs} is expected to miss ${aim} in ${short} of ${count(day.periods.filter(isOpen).length, "period")}`
            : `${theirs} is also expected to meet ${aim} in every period`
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
