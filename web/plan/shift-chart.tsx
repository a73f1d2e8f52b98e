import type { Shift } from "busyness-calculator";
import type { JSX } from "preact";
import type { MadeShifts } from "../centre/shifts";
import { clock, number, people } from "../text/format";
import { Chart, colours } from "../ui/chart";
import { rectY, text } from "../ui/lazy";
import type { DayProps } from "./day-chart";
import { daySheet } from "./shift-list";

/** In pixels. */
const [barHeight, margins] = [18, 50];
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

export function ShiftChart(props: MadeShifts & Pick<DayProps, "day">): JSX.Element | null {
  const { result, day } = props;
  const bars = barsOf(result.shifts.filter((shift) => shift.day === day.index));
  if (bars.length === 0) return null;
  const [from, to] = [Math.min(...bars.map(({ start }) => start)), Math.max(...bars.map(({ end }) => end))];
  const ticks = (width: number): number[] => {
    const every = hourMs * Math.ceil((55 * (to - from)) / hourMs / (width - 64));
    const first = Math.ceil(from / hourMs) * hourMs;
    return Array.from({ length: Math.floor((to - first) / every) + 1 }, (_, i) => first + i * every);
  };
  const below = (offset: number) => (_: Bar, i: number) => -i - offset;
  return (
    <Chart
      title={`${day.name} takes ${people(result.days[day.index]?.people ?? 0)}`}
      name="Shifts through the day"
      draw={(width) => ({
        height: margins + barHeight * bars.length,
        marginTop: 8,
        marginLeft: 20,
        marginRight: 20,
        x: { label: "Time of day", domain: [from, to], ticks: ticks(width), tickFormat: clock, grid: true },
        y: { axis: null, grid: false },
        marks: [
          rectY(bars, { x1: "start", x2: "end", y1: below(0.95), y2: below(0.05), fill: colours.bar }),
          text(bars, {
            x: "start",
            y: below(0.5),
            text: (bar: Bar) => `${number(bar.people)} × ${bar.name}`,
            textAnchor: "start",
            dx: 4,
            fill: colours.ink,
          }),
        ],
      })}
      numbers={() => daySheet(props)}
    />
  );
}
