import type { PlotOptions } from "@observablehq/plot";
import type { Day, Planned } from "../centre/plan";

export interface DayProps {
  planned: Planned;
  day: Day;
}

/** For a chart whose x is a period's position in the horizon. */
export function timeAxis({ planned: { periods }, day }: DayProps, width: number): PlotOptions["x"] {
  const every = [1, 2, 4, 8, 12, 24, 48, 96].find((step) => (day.periods.length / step) * 55 < width) ?? 288;
  return {
    label: periods.start ? "Period starting" : "Period",
    ticks: day.periods.filter((_, i) => i % every === 0),
    tickFormat: (i: number) => periods.labels[i] ?? "",
  };
}

export const peakOf = (values: ArrayLike<number | null>, periods: number[]): number =>
  periods.reduce((most, i) => Math.max(most, values[i] || 0), 0);
