import type { History } from "busyness-calculator";
import type { JSX } from "preact";
import { say } from "../state/channel";
import { percent } from "../text/format";
import { Chart, colours, errorLine } from "../ui/chart";
import { dot, line } from "../ui/lazy";
import { figure } from "../ui/sheet";

/** Weekly or monthly totals beside what would have been forecast for them. */
export function TotalsChart({ history: { start, actual, forecast } }: { history: History }): JSX.Element {
  const totals = Array.from(start ?? [], (day, i) => ({ day, actual: actual[i], forecast: forecast[i] }));
  const latest = totals.findLast((each) => (each.actual ?? 0) > 0 && (each.forecast ?? 0) > 0);
  const x = ({ day }: { day: number }): Date => new Date(day);
  return (
    <Chart
      title={`Forecast from the earlier totals alone, the latest was ${percent(Math.abs((latest?.forecast ?? 0) / (latest?.actual ?? 1) - 1), 1)} off`}
      name="Totals and their forecasts"
      legend={[
        { label: say`Actual calls`, colour: colours.ink, mark: "dot" },
        { label: "Forecast", colour: colours.error, mark: "line" },
      ]}
      draw={(width) => ({
        marginLeft: 56,
        x: { type: "utc", label: "Start", ticks: width / 110 },
        y: { label: say`Calls`, zero: true, nice: true },
        marks: [
          line(totals, { x, y: "forecast", ...errorLine }),
          dot(totals, { x, y: "actual", fill: colours.ink, r: 2 }),
        ],
      })}
      numbers={() => ({
        columns: ["Start", "Actual", "Forecast"],
        rows: totals.map((each) => [
          { start: each.day, part: "date" as const },
          figure(each.actual),
          figure(each.forecast),
        ]),
      })}
    />
  );
}
