import type { History } from "busyness-calculator";
import { clock } from "../text/format";

/** Names for a forecast's periods, with or without dates. */
export interface Periods {
  queue: string;
  minutes: number;
  start: number[] | undefined;
  /** What typed cells are stored under. */
  keys: string[];
  labels: string[];
}

export function namePeriods({ name, start, forecast }: History, minutes: number): Periods {
  const times = start ? Array.from(start) : undefined;
  const numbers = Array.from(forecast, (_, i) => String(i + 1));
  return {
    queue: name,
    minutes,
    start: times,
    keys:
      times?.map((time, i) => `${new Date(time).toISOString().slice(0, 16)}${time === times[i - 1] ? " again" : ""}`) ??
      numbers.map((number) => `#${number}`),
    labels: times?.map(clock) ?? numbers,
  };
}
