import { computed } from "@preact/signals";
import type { Cover, People } from "busyness-calculator";
import { Task } from "../engine/task";
import { say } from "../state/channel";
import { keptChoice } from "../state/kept";
import { typedRoster } from "./edits";
import { freshPlan, planned } from "./plan";
import { sources } from "./source";

/** Whether the roster's people have yet to lose their shrinkage. */
export const rosterCounts = keptChoice("rosterCounts", ["scheduled", "agents"]);
export const countWords = (counts: typeof rosterCounts.value): string =>
  counts === "agents" ? say`on the phones` : "scheduled";

export const hasOwnRoster = computed(
  () =>
    sources.roster.accepted !== undefined ||
    Boolean(planned.value?.periods.keys.some((key) => key in typedRoster.texts.value)),
);

export const rosterHasBreaks = (): boolean => Boolean(sources.roster.contents?.roster?.summary.breakHours);

export const coverTask = new Task(
  () => {
    const [file, periods] = [sources.roster.contents?.roster ?? sources.roster.queue.value, freshPlan.value?.periods];
    return (
      file && periods && { file, start: periods.start, periodMinutes: periods.minutes, count: periods.keys.length }
    );
  },
  async ({ file, start, periodMinutes, count }, { engine }): Promise<Cover> => {
    if ("worked" in file) return engine.cover(file, { start: start ?? [], periodMinutes });
    if (start && file.start)
      return engine.cover({ ...file, periodMinutes: file.periodMinutes ?? periodMinutes }, { start, periodMinutes });
    // Without dates, periods can be matched only by their place.
    const people = file.agents ?? file.actual;
    return { people: people.length === count ? people : new Float64Array(), isByWeekday: false };
  },
);

/** For each period of the plan: what was typed, or else what the file has, or else NaN. Undefined while out of date. */
export const rostered = computed((): number[] | undefined => {
  const keys = freshPlan.value?.periods.keys;
  if (!keys || coverTask.isPending.value || keys.some((key) => typedRoster.problem(key))) return undefined;
  return keys.map((key, i) => typedRoster.value(key) ?? coverTask.current?.people[i] ?? Number.NaN);
});

export const asPeople = (people: number[], counts: typeof rosterCounts.value): People =>
  counts === "agents" ? { agents: people } : { scheduled: people };
