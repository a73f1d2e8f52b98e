import type { Outlook } from "busyness-calculator";
import type { JSX } from "preact";
import { say } from "../state/channel";
import { dayMs, number, percent, shortDay } from "../text/format";
import { Chart, colours } from "../ui/chart";
import { dot, rectY, ruleY } from "../ui/lazy";
import { figure } from "../ui/sheet";

const middle = ({ day }: { day: number }): Date => new Date(day + dayMs / 2);
const wholeDay = {
  x1: ({ day }: { day: number }) => new Date(day + 0.1 * dayMs),
  x2: ({ day }: { day: number }) => new Date(day + 0.9 * dayMs),
};

/** `lastDay` ends the weeks that are shown. */
export function OutlookChart({ outlook, lastDay }: { outlook: Outlook; lastDay: number }): JSX.Element {
  const days = outlook.days.filter(({ day }) => day <= lastDay);
  const week = outlook.weeks.find((each) => each.days === 7);
  const judged = outlook.leads.find(({ lead, wape }) => lead === 7 && wape !== null);
  return (
    <Chart
      title={
        week
          ? say`Next week brings about ${number(week.total)} calls, and 9 times in 10 from ${number(week.low)} to ${number(week.high)}`
          : "The coming days"
      }
      name="Recent and coming days"
      legend={[
        { label: say`Actual calls`, colour: colours.ink, mark: "dot" },
        { label: "Forecast, with its 90% range", colour: colours.error, mark: "bar" },
      ]}
      draw={(width) => ({
        marginLeft: 56,
        x: {
          type: "utc",
          label: "Day",
          ticks: width / 110,
          tickFormat: (day: Date) => shortDay(day.getTime()).slice(4),
        },
        y: { label: say`Calls a day`, zero: true, nice: true },
        marks: [
          rectY(days, { ...wholeDay, y1: "low", y2: "high", fill: colours.error, fillOpacity: 0.3 }),
          dot(days, { x: middle, y: "total", fill: colours.error, r: 2 }),
          dot(outlook.recent, { x: middle, y: "total", fill: colours.ink, r: 2 }),
          ruleY([0]),
        ],
      })}
      numbers={() => ({
        columns: ["Day", "Actual", "Forecast", "From", "To"],
        rows: [
          ...outlook.recent.map(({ day, total }) => [{ start: day, part: "date" as const }, figure(total), "", "", ""]),
          ...days.map(({ day, total, low, high }) => [
            { start: day, part: "date" as const },
            "",
            ...[total, low, high].map((calls) => figure(calls)),
          ]),
        ],
      })}
      notes={`${judged ? `A week ahead, its WAPE on your history was ${percent(judged.wape ?? 0, 1)}, against ${percent(judged.fourWeekWape ?? 0, 1)} for a four-week mean. ` : ""}Days further ahead are planned with the larger error that they had.`}
    />
  );
}
