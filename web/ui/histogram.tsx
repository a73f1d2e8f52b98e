import type { Bin } from "busyness-calculator";
import type { ComponentChildren, JSX } from "preact";
import { given } from "../text/format";
import { Chart, colours, goalRule, percentTicks } from "./chart";
import { dot, line, rectY, ruleX, ruleY, text } from "./lazy";
import { shareCell } from "./sheet";

export interface Bars {
  label: string;
  colour: string;
  bins: Bin[];
}

interface Props {
  title: string;
  name: string;
  axis: string;
  unit: "periods" | "days";
  bars: Bars;
  outline?: Bars;
  level?: number;
  /** The bars on this side of the level miss the goal. */
  missesAbove?: boolean;
  notes?: ComponentChildren;
  children?: ComponentChildren;
}

/** Moves the bars for exactly 0 and 1 just outside the range, and drops empty stretches at either end. */
function place(bins: Bin[], [first, last]: [number, number]): Bin[] {
  const width = bins[1]?.to ?? 0.05;
  const gap = 0.3 * width;
  const placed = bins.map((bin, i) =>
    i === 0
      ? { ...bin, from: -gap - width, to: -gap }
      : i === bins.length - 1
        ? { ...bin, from: 1 + gap, to: 1 + gap + width }
        : bin,
  );
  return placed.slice(first, last + 1);
}

function visibleRange(all: Bin[][], level: number | undefined): [number, number] {
  const matters = (_: Bin, i: number): boolean =>
    all.some((bins) => {
      const bin = bins[i];
      return (
        bin &&
        (bin.probability > 0.001 || (level !== undefined && Math.abs(bin.from - level) <= 1.5 * (bin.to - bin.from)))
      );
    });
  return [all[0]?.findIndex(matters) ?? 0, all[0]?.findLastIndex(matters) ?? 0];
}

const middle = (bin: Bin): number => (bin.from + bin.to) / 2;
const isInside = (bin: Bin): boolean => middle(bin) > 0 && middle(bin) < 1;

export function Histogram({
  title,
  name,
  axis,
  unit,
  bars,
  outline,
  level,
  missesAbove,
  notes,
  children,
}: Props): JSX.Element {
  const series = outline ? [bars, outline] : [bars];
  const range = visibleRange(
    series.map((each) => each.bins),
    level,
  );
  const shownBars = place(bars.bins, range);
  const shownOutline = outline ? place(outline.bins, range) : [];
  const misses = (bin: Bin): boolean => level === undefined || middle(bin) > level === Boolean(missesAbove);
  const goal = level === undefined ? [] : [level];
  return (
    <Chart
      title={title}
      name={name}
      notes={notes}
      legend={series.map(({ label, colour }, i) => ({ label, colour, mark: i === 0 ? "bar" : "line" }))}
      draw={(width) => ({
        x: {
          label: axis,
          ticks: width / 90,
          tickFormat: (value: number) => (value >= 0 && value <= 1 ? percentTicks(value) : ""),
        },
        y: { label: `Share of ${unit}`, tickFormat: percentTicks },
        marks: [
          rectY(shownBars, {
            x1: "from",
            x2: "to",
            y: "probability",
            fill: bars.colour,
            fillOpacity: (bin: Bin) => (misses(bin) ? 0.9 : 0.4),
            insetLeft: 0.5,
            insetRight: 0.5,
          }),
          line(shownOutline.filter(isInside), {
            x: middle,
            y: "probability",
            stroke: outline?.colour,
            strokeWidth: 1.5,
          }),
          dot(shownOutline, { x: middle, y: "probability", fill: outline?.colour, r: 2.2 }),
          ruleX(goal, goalRule),
          text(goal, {
            x: (value: number) => value,
            frameAnchor: "top",
            dy: -13,
            text: (value: number) => `Goal ${given(value)}`,
            fill: colours.ink,
          }),
          ruleY([0]),
        ],
      })}
      numbers={() => ({
        columns: ["From", "To", ...series.map((each) => each.label)],
        rows: bars.bins.map((bin, i) => [
          shareCell(bin.from, 0),
          shareCell(bin.to, 0),
          ...series.map((each) => shareCell(each.bins[i]?.probability, 2)),
        ]),
      })}
    >
      {children}
    </Chart>
  );
}
