import type { Backlog } from "busyness-calculator";
import type { JSX } from "preact";
import { number } from "../text/format";
import { Chart, colours, errorLine, wholeTicks } from "./chart";
import { areaY, line, ruleY } from "./lazy";
import { figure, sheetOf } from "./sheet";

interface Props {
  backlog: Backlog;
  /** What each entry is the end of. */
  axis: string;
  nameOf: (i: number) => string;
  /** The entries that are named on the axis, and their short names. */
  ticks: Map<number, string>;
}

export function BacklogChart({ backlog: { mean, low, high }, axis, nameOf, ticks }: Props): JSX.Element {
  const entries = [...mean.keys()];
  const most = (values: number[]): string => number(values.reduce((a, b) => Math.max(a, b), 0));
  const at = (values: number[]) => (i: number) => values[i];
  const x = (i: number): number => i;
  return (
    <Chart
      title={`The backlog peaks at about ${most(mean)} emails, or ${most(high)} if it is busy, and ends at about ${number(mean.at(-1) ?? 0)}`}
      name="Backlog"
      legend={[
        { label: "On average", colour: colours.error, mark: "line" },
        { label: "9 times in 10", colour: colours.muted, mark: "bar" },
      ]}
      draw={() => ({
        marginLeft: 56,
        x: { label: axis, ticks: [...ticks.keys()], tickFormat: (i: number) => ticks.get(i) ?? "" },
        y: { label: "Emails waiting", zero: true, nice: true, tickFormat: wholeTicks },
        marks: [
          areaY(entries, { x, y1: at(low), y2: at(high), fill: colours.muted, fillOpacity: 0.3 }),
          line(entries, { x, y: at(mean), ...errorLine }),
          ruleY([0]),
        ],
      })}
      numbers={() =>
        sheetOf("", entries, [
          [axis, nameOf],
          ["Waiting, on average", (i) => figure(mean[i])],
          ["From", (i) => figure(low[i])],
          ["To", (i) => figure(high[i])],
        ])
      }
    />
  );
}
