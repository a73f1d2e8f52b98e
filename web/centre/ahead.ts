import { computed } from "@preact/signals";
import { Task } from "../engine/task";
import { dayMs } from "../text/format";
import { origin } from "./origin";
import { hasActuals, sources } from "./source";
import { excludedDays } from "./study";

/** The forecast that is made here from the history's actual calls. */
export const aheadTask = new Task(
  () => {
    const history = sources.history.queue.value;
    return origin.value === "baseline" && history && hasActuals(history)
      ? { history, excludeDays: excludedDays.value }
      : undefined;
  },
  async ({ history: { start, actual, periodMinutes, name }, excludeDays }, { engine }) => {
    // The week ahead starts after the last day with actual calls, not after any forecast that the file already has.
    const end = actual.findLastIndex((calls) => !Number.isNaN(calls)) + 1;
    const past = { name, periodMinutes, start: start?.slice(0, end), actual: actual.slice(0, end) };
    const periods = await engine.baseline(past, { daysAhead: 7, excludeDays });
    const last = start?.[end - 1] ?? 0;
    return { periods, firstDay: last + dayMs, lastDay: last + 7 * dayMs };
  },
);

export const ahead = computed(() => aheadTask.current);
