import type { WeeklyNeed } from "busyness-calculator";
import type { JSX } from "preact";
import { dayAndMonth, fte, monthAndYear } from "../text/format";
import { Chart, colours, errorLine } from "../ui/chart";
import { areaY, dot, line } from "../ui/lazy";
import { figure } from "../ui/sheet";
import { digitsOf, needSheet } from "./hiring-sheets";
import type { HiringShown } from "./hiring-tasks";

/** The need with its range, and the staff once there are classes. */
export function HiringChart({ need, shown }: { need: WeeklyNeed["weeks"]; shown?: HiringShown }): JSX.Element {
  const weeks = need.map((week, i) => ({ ...shown?.weeks[i], ...week, x: new Date(week.day) }));
  const peak = weeks.reduce((most, week) => (week.fte > most.fte ? week : most));
  const sheet = needSheet(need);
  const nameOf = need.length > 26 ? monthAndYear : dayAndMonth;
  return (
    <Chart
      title={`The need peaks at ${fte(peak.fte, need[0]?.fte)} FTE, in the week of ${dayAndMonth(peak.day)}`}
      name="FTE by week"
      legend={[
        { label: "Needed, with its 90% range", colour: colours.error, mark: "bar" },
        ...(shown
          ? ([
              { label: "Ready to work", colour: colours.ink, mark: "line" },
              { label: "A class starts", colour: colours.ink, mark: "dot" },
            ] as const)
          : []),
      ]}
      draw={(width) => ({
        x: {
          type: "utc",
          label: "Week",
          ticks:
            need.length > 26
              ? width / 110
              : weeks.filter((_, i) => i % Math.ceil((90 * need.length) / width) === 0).map(({ x }) => x),
          tickFormat: (day: Date) => nameOf(day.getTime()),
          inset: 8,
        },
        y: { label: "FTE", zero: true, nice: true },
        marks: [
          areaY(weeks, { x: "x", y1: "low", y2: "high", fill: colours.error, fillOpacity: 0.2 }),
          line(weeks, { x: "x", y: "fte", ...errorLine }),
          shown && line(weeks, { x: "x", y: "staff", stroke: colours.ink, strokeWidth: 1.5 }),
          shown && dot(weeks, { x: "x", y: "staff", filter: "hires", fill: colours.ink, r: 3.5 }),
        ],
      })}
      numbers={() => ({
        columns: [...sheet.columns, ...(shown ? ["FTE ready"] : [])],
        rows: sheet.rows.map((row, i) => (shown ? [...row, figure(weeks[i]?.staff, digitsOf(need))] : row)),
      })}
      notes="Each week’s FTE allow for the error that remains a week ahead. The range is how far its forecast may move before then."
    />
  );
}
