import type { Shift, ShiftFigures } from "busyness-calculator";
import type { Planned } from "../centre/plan";
import { dayMs, weekdayOf, weekdays } from "../text/format";

/** How exported shifts are dated, so that they cover the same periods when they are read back. */

type Times = Pick<Shift, "start" | "end" | "breaks">;
export type Wrapping = Pick<ShiftFigures, "wraps">;

export const dateOf = (time: number): number => Math.floor(time / dayMs) * dayMs;
export const weekdayName = (time: number): string => weekdays[weekdayOf(time)] ?? "";

/** The reader takes a roster that has only weekdays as a week that repeats. */
export const isByWeekday = ({ days, isAverageMonth }: Planned, { wraps }: Wrapping): boolean =>
  isAverageMonth || (wraps && days.length === 7);

/** Where other dates repeat, the last night's shifts cover the first morning. So they are listed before it too. */
export function withNightBefore<Each extends Times>(planned: Planned, wrapping: Wrapping, shifts: Each[]): Each[] {
  const { start: starts, minutes } = planned.periods;
  if (!starts || !wrapping.wraps || isByWeekday(planned, wrapping)) return shifts;
  const closing = (starts.at(-1) ?? 0) + minutes * 60_000;
  const span = closing - (starts[0] ?? 0);
  const earlier = ({ start, end }: Omit<Times, "breaks">) => ({ start: start - span, end: end - span });
  const late = shifts.filter(({ end }) => end > closing);
  return [...late.map((shift) => ({ ...shift, ...earlier(shift), breaks: shift.breaks.map(earlier) })), ...shifts];
}
