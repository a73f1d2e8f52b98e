import type { PlotOptions } from "@observablehq/plot";
import type { JSX } from "preact";
import { Chart, colours, errorLine, exactLine, goalRule, percentTicks, wholeTicks } from "../ui/chart";
import type { LegendEntry } from "../ui/chart-image";
import { count, given, measureLabel, number } from "../ui/format";
import { line, ruleY } from "../ui/lazy";
import { type Cell, type Column, figure, type Sheet, shareCell } from "../ui/sheet";
import { SheetButtons, Table } from "../ui/table";
import { CellInput, clearEdits, editedCalls, editedHandle } from "./cells";
import { goalName } from "./export";
import type { Day } from "./periods";
import { headlineLevel, type Planned } from "./state";

interface Props {
  planned: Planned;
  day: Day;
}

const legend: LegendEntry[] = [
  { label: "Usual plan (Erlang C, forecast exact)", colour: colours.exact, mark: "dashed" },
  { label: "This plan", colour: colours.error, mark: "line" },
];

function timeAxis({ planned: { periods }, day }: Props, width: number): PlotOptions["x"] {
  const every = [1, 2, 4, 8, 12, 24, 48, 96].find((step) => (day.periods.length / step) * 55 < width) ?? 288;
  return {
    label: periods.start ? "Period starting" : "Period",
    ticks: day.periods.filter((_, i) => i % every === 0),
    tickFormat: (i: number) => periods.labels[i] ?? "",
  };
}

export function DayCharts(props: Props): JSX.Element {
  const { planned, day } = props;
  const { plan, usual, goal, horizon, periods } = planned;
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
    columns: ["Period", "Usual plan", "This plan"],
    rows: day.periods.map((i) => [periods.labels[i] ?? "", cell(usual, i), cell(plan, i)]),
  });
  const peak = (agents: number[]): number => Math.max(...day.periods.map((i) => agents[i] ?? 0));
  const level = headlineLevel(goal);
  const short = day.periods.filter((i) => isOpen(i) && usual.fails[i] === "level").length;
  return (
    <div class="pair">
      <Chart
        title={`The peak takes ${count(peak(plan.agents), "agent")} (usual plan: ${number(peak(usual.agents))})`}
        name="Agents by period"
        legend={legend}
        draw={(width) => ({
          x: timeAxis(props, width),
          y: { label: "Agents", zero: true, nice: true, tickFormat: wholeTicks },
          marks: both("agents", "step"),
        })}
        numbers={numbers((which, i) => figure(which.agents[i]))}
      />
      <Chart
        title={
          short > 0
            ? `The usual plan misses ${given(level)} in ${short} of ${count(day.periods.filter(isOpen).length, "period")}`
            : `The usual plan meets ${given(level)} all day`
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
          marks: [ruleY([level], goalRule), ...both("service", "linear")],
        })}
        numbers={numbers((which, i) => shareCell(which.service[i]))}
      />
    </div>
  );
}

function daySheet({ planned, day }: Props): Sheet {
  const { plan, usual, goal, horizon, periods, given: before } = planned;
  const isScaled = day.periods.some(
    (i) =>
      Math.abs((horizon.forecast[i] ?? 0) - (editedCalls.value(periods.keys[i] ?? "") ?? (before.calls[i] || 0))) >
      1e-9,
  );
  const ours = (title: string): Column => ({
    title,
    group: "This plan",
    tone: "error",
    isMinor: !["Agents", "Scheduled", "Service"].includes(title),
  });
  const theirs = (title: string): Column => ({
    title,
    group: "Usual plan",
    tone: "exact",
    isMinor: title !== "Agents",
  });
  const ifOpen =
    (shares: (number | null)[]) =>
    (i: number): Cell =>
      horizon.forecast[i] ? shareCell(shares[i]) : "";
  const columns: (false | [string | Column, (i: number) => Cell])[] = [
    ["Period", (i) => periods.labels[i] ?? ""],
    ["Calls", (i) => figure(editedCalls.value(periods.keys[i] ?? "") ?? before.calls[i], 1)],
    [
      { title: "AHT (s)", isMinor: true },
      (i) => figure(editedHandle.value(periods.keys[i] ?? "") ?? before.handleSeconds[i]),
    ],
    isScaled && [{ title: "Calls, scaled", isMinor: true }, (i) => figure(horizon.forecast[i], 1)],
    [theirs("Agents"), (i) => figure(usual.agents[i])],
    [theirs("Service"), ifOpen(usual.service)],
    [ours("Agents"), (i) => figure(plan.agents[i])],
    [ours("Fractional"), (i) => figure(plan.fractionalAgents[i], 1)],
    Boolean(goal.shrinkage) && [ours("Scheduled"), (i) => figure(plan.scheduled[i])],
    Boolean(goal.shrinkage) && [ours("Unrounded"), (i) => figure(plan.fractionalScheduled[i], 1)],
    [ours("Service"), ifOpen(plan.service)],
    Boolean(goal.confidence) && [ours("Chance to meet"), ifOpen(plan.chance)],
    [ours("Occupancy"), ifOpen(plan.occupancy)],
    [ours("Set by"), (i) => (horizon.forecast[i] ? goalName(plan.binding[i], planned) : "closed")],
  ];
  const used = columns.filter((column) => column !== false);
  return {
    name: "Plan for the day",
    columns: used.map(([column]) => column),
    rows: day.periods.map((i) => used.map(([, cell]) => cell(i))),
  };
}

export function DayTable(props: Props): JSX.Element {
  const {
    planned: { periods, given: before },
    day,
  } = props;
  const sheet = daySheet(props);
  const edits = periods.keys.filter((key) => key in editedCalls.texts.value || key in editedHandle.texts.value).length;
  const input = (row: number, column: number): JSX.Element | undefined => {
    const i = day.periods[row] ?? 0;
    if (column !== 1 && column !== 2) return undefined;
    const value = (column === 1 ? before.calls : before.handleSeconds)[i] ?? Number.NaN;
    return (
      <CellInput
        column={column === 1 ? editedCalls : editedHandle}
        keys={periods.keys.slice(i, i + 1000)}
        label={periods.labels[i] ?? ""}
        placeholder={Number.isNaN(value) ? "" : number(value, column === 1 ? 1 : 0)}
      />
    );
  };
  return (
    <Table
      sheet={sheet}
      renderCell={input}
      tools={
        <>
          {edits > 0 ? (
            <button type="button" onClick={clearEdits}>
              Undo edits to {count(edits, "period")}
            </button>
          ) : (
            <span class="help">Type in a cell to edit it.</span>
          )}
          <SheetButtons sheet={() => sheet} />
        </>
      }
    />
  );
}
