import type { JSX } from "preact";
import type { Week } from "../centre/coming-weeks";
import { aheadTask, isLaterWeek, mostWeeksAhead, plannedWeek, weeksAhead, weekToPlan } from "../centre/coming-weeks";
import { keepSeenWeek } from "../centre/kept-weeks";
import { isMadeHere } from "../centre/origin";
import type { Planned } from "../centre/plan";
import { selectedDay, spanText } from "../centre/plan";
import { capitalised, dayMs, daySpan } from "../text/format";
import { Select } from "../ui/controls";
import type { DayProps } from "./day-chart";

export function DayChoice({ planned: { days }, day }: DayProps): JSX.Element | null {
  const pick = (index: number): void => {
    selectedDay.value = index;
  };
  return days.length > 1 ? (
    <div class="day-choice">
      <Select label="Day" value={day.index} choices={days.map(({ index, name }) => [index, name])} onChange={pick} />
    </div>
  ) : null;
}

function planWeek(week: Week | undefined): void {
  if (!week) return;
  // Next week's actuals may well arrive while a later week is on show.
  if (!isLaterWeek.value) keepSeenWeek();
  if (!week.range) weeksAhead.set(mostWeeksAhead);
  plannedWeek.value = week.firstDay;
  selectedDay.value = null;
}

/** The time being planned. Where the forecast is made here, it can be moved to any of the coming weeks. */
export function WeekChoice({ shown }: { shown?: Planned }): JSX.Element | null {
  const { request, result } = (isMadeHere() && aheadTask.latest.value) || {};
  const last = result?.outlook && (request?.weeks ?? 0) < mostWeeksAhead ? result.weeks.at(-1) : undefined;
  // The week after the last has no range yet. Choosing it takes the forecast as far as it goes.
  const later = last ? [{ firstDay: last.lastDay + dayMs, lastDay: last.lastDay + 7 * dayMs }] : [];
  const weeks: Week[] = [...(result?.weeks ?? []), ...later];
  if (weeks.length < 2) return shown ? <p class="week-choice">{capitalised(spanText(shown))}</p> : null;
  const step = (by: number, label: string, sign: string): JSX.Element => {
    const week = weeks[weeks.indexOf(weekToPlan.value as Week) + by];
    return (
      <button type="button" class="quiet" aria-label={label} disabled={!week} onClick={() => planWeek(week)}>
        {sign}
      </button>
    );
  };
  return (
    <div class="week-choice">
      {step(-1, "Week before", "‹")}
      <Select
        label="Week"
        value={weekToPlan.value}
        choices={weeks.map((week) => [week, week.range ? daySpan(week.firstDay, week.lastDay) : "Later weeks…"])}
        onChange={planWeek}
      />
      {step(1, "Week after", "›")}
    </div>
  );
}
