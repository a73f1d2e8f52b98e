import type { Shift } from "busyness-calculator";
import type { JSX } from "preact";
import type { MadeShifts } from "../centre/shifts";
import { clock, number, people } from "../text/format";
import { Chart, colours, errorLine } from "../ui/chart";
import { line, rectY, ruleY, text } from "../ui/lazy";
import { figure, shareCell, sheetOf } from "../ui/sheet";
import { type DayProps, peakOf } from "./day-chart";

/** In pixels. */
const [needHeight, barHeight, margins] = [170, 15, 66];
const hourMs = 3_600_000;

type Bar = Pick<Shift, "name" | "start" | "end" | "people">;

/** Shifts that differ only in their breaks share a bar. */
function barsOf(shifts: Shift[]): Bar[] {
  const bars = new Map<string, Bar>();
  for (const shift of shifts.filter((each) => each.people > 0)) {
    const key = `${shift.start} ${shift.name}`;
    bars.set(key, { ...shift, people: shift.people + (bars.get(key)?.people ?? 0) });
  }
  return [...bars.values()].sort((a, b) => a.start - b.start || b.end - a.end);
}

export function ShiftChart({ request: { planned }, result, day }: MadeShifts & Pick<DayProps, "day">): JSX.Element {
  const { periods, plan, horizon } = planned;
  const length = 60_000 * periods.minutes;
  const startOf = (i: number): number => periods.start?.[i] ?? i * length;
  const bars = barsOf(result.shifts.filter((shift) => shift.day === day.index));
  const from = startOf(day.totals.first);
  const to = Math.max(startOf(day.totals.end - 1) + length, ...bars.map(({ end }) => end));
  const peak = Math.max(peakOf(result.scheduled, day.periods), peakOf(plan.scheduled, day.periods), 1);
  // The bars stand on the same scale, above the people, so that both share the hours below.
  const row = (peak * barHeight) / needHeight;
  const middle = (_: Bar, i: number): number => peak + row * (bars.length - i + 0.5);
  const period = { x1: startOf, x2: (i: number) => startOf(i) + length, insetLeft: 0.5, insetRight: 0.5 };
  const atWork = (i: number): number => result.scheduled[i] ?? 0;
  const short = day.periods.filter((i) => result.shortPeriods.includes(i));
  const steps = day.periods.flatMap((i) => [startOf(i), startOf(i) + length].map((x) => [x, plan.scheduled[i]]));
  const ticks = (width: number): number[] => {
    const every = hourMs * Math.ceil((55 * (to - from)) / hourMs / (width - 64));
    const first = Math.ceil(from / hourMs) * hourMs;
    return Array.from({ length: Math.floor((to - first) / every) + 1 }, (_, i) => first + i * every);
  };
  return (
    <Chart
      title={`${day.name} takes ${people(result.days[day.index]?.people ?? 0)}`}
      name="Shifts over the need"
      legend={[
        { label: "People at work, breaks taken out", colour: colours.muted, mark: "bar" },
        { label: "The plan’s need", colour: colours.error, mark: "line" },
        ...(short.length > 0 ? [{ label: "Short of the goal", colour: colours.short, mark: "bar" } as const] : []),
      ]}
      draw={(width) => ({
        height: margins + needHeight + barHeight * (bars.length + 1),
        marginRight: 20,
        x: { label: "Time of day", domain: [from, to], ticks: ticks(width), tickFormat: clock },
        y: {
          label: "Shifts, and people scheduled",
          domain: [0, peak + row * (bars.length + 1)],
          ticks: [...new Set([0, 0.5, 1].map((part) => Math.round(part * peak)))],
          tickFormat: (value: number) => number(value),
        },
        marks: [
          rectY(bars, {
            x1: "start",
            x2: "end",
            y1: (bar: Bar, i: number) => middle(bar, i) - 0.45 * row,
            y2: (bar: Bar, i: number) => middle(bar, i) + 0.45 * row,
            fill: colours.error,
            fillOpacity: 0.22,
          }),
          text(bars, {
            x: "start",
            y: middle,
            text: (bar: Bar) => `${number(bar.people)} × ${bar.name}`,
            textAnchor: "start",
            dx: 4,
            fontSize: 11,
            fill: colours.ink,
          }),
          rectY(day.periods, { ...period, y1: 0, y2: atWork, fill: colours.muted, fillOpacity: 0.55 }),
          rectY(short, { ...period, y1: 0, y2: peak, fill: colours.short, fillOpacity: 0.25 }),
          line(steps, errorLine),
          ruleY([0]),
        ],
      })}
      numbers={() =>
        sheetOf("", day.periods, [
          ["Period", (i) => periods.labels[i] ?? ""],
          ["At work", (i) => figure(atWork(i), 1)],
          ["Needed", (i) => figure(plan.scheduled[i])],
          ["Service", (i) => (horizon.forecast[i] ? shareCell(result.service[i]) : "")],
        ])
      }
    />
  );
}
