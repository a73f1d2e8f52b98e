import type { Day, Planned } from "../centre/plan";
import { dayMs } from "../text/format";

export interface Grid {
  /** The times of day at which any of the days has a period. */
  labels: string[];
  /** For each day and label, the period's position in the horizon. */
  places: (number | undefined)[][];
}

export function gridOf({ periods }: Planned, days: Day[]): Grid {
  const labelOf = (day: Day, i: number): string =>
    periods.start ? (periods.labels[i] ?? "") : String(i - day.totals.first + 1);
  const byLabel = days.map((day) => new Map(day.periods.map((i) => [labelOf(day, i), i])));
  const labels = [...new Set(byLabel.flatMap((day) => [...day.keys()]))];
  if (periods.start) labels.sort();
  return { labels, places: byLabel.map((day) => labels.map((label) => day.get(label))) };
}

/** The plan's days that share a week with `day`. Weeks are counted from the plan's first day. */
export function weekOf({ days }: Planned, day: Day): Day[] {
  const dayNumber = ({ start, index }: Day): number => (start === undefined ? index : Math.floor(start / dayMs));
  const weekNumber = (each: Day): number => Math.floor((dayNumber(each) - dayNumber(days[0] ?? each)) / 7);
  return days.filter((each) => weekNumber(each) === weekNumber(day));
}
