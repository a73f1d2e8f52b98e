import { clock, shortDay } from "../ui/format";
import type { Forecast } from "./forecast";

const dayMs = 86_400_000;

export interface Day {
  name: string;
  /** Positions in the horizon. */
  periods: number[];
}

/** Names for a forecast's periods, with or without dates. */
export interface Periods {
  queue: string;
  minutes: number;
  start: number[] | undefined;
  /** What typed cells are stored under. */
  keys: string[];
  labels: string[];
  days: Day[];
}

export function namePeriods({ queue, start, calls, periodMinutes }: Forecast): Periods {
  const times = start ?? calls.map((_, i) => i * periodMinutes * 60_000);
  const days: Day[] = [];
  for (const [i, time] of times.entries()) {
    const day = Math.floor(time / dayMs);
    if (i === 0 || day !== Math.floor((times[i - 1] ?? 0) / dayMs))
      days.push({ name: start ? shortDay(time) : `Day ${day + 1}`, periods: [] });
    days.at(-1)?.periods.push(i);
  }
  return {
    queue,
    minutes: periodMinutes,
    start,
    keys: times.map((time, i) =>
      start ? `${new Date(time).toISOString().slice(0, 16)}${time === times[i - 1] ? " again" : ""}` : `#${i + 1}`,
    ),
    labels: times.map((time, i) => (start ? clock(time) : String(i + 1))),
    days,
  };
}
