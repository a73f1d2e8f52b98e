import { computed } from "@preact/signals";
import type { History, Holiday, Place } from "busyness-calculator";
import { plansAsBefore } from "../compat/switches";
import type { RemoteEngine } from "../engine/lane";
import { isRecord, isText, kept, keptRecords } from "../state/kept";
import { dayMs } from "../text/format";
import { sources } from "./source";

/** The public holidays of the centre's place, and the user's own events. */

/** Null leaves it to be suggested, and a blank means no public holidays. */
export const chosenPlace = kept<string | null>("holidayPlace", null, (value) => value === null || isText(value));
export const ownEvents = kept<Holiday[]>(
  "ownEvents",
  [],
  (list) =>
    Array.isArray(list) && list.every((each) => isRecord(each) && isText(each.name) && Number.isFinite(each.day)),
);
/** What the user says that a coming holiday or event will do. */
export const holidayEffects = keptRecords<{ day: number; factor: number }>("holidayEffects", "day", "factor");

export const mostDaysAhead = 550;

export interface Calendar {
  /** A place's code, or the history from which to suggest one. Every queue of a file gets the same place. */
  place: string | History;
  events: Holiday[];
}

export const calendar = computed(
  (): Calendar => ({
    place: chosenPlace.value ?? ((!plansAsBefore.value && sources.history.queue.value) || ""),
    events: ownEvents.value,
  }),
);

/** The years that the table of holidays covers. */
const withinTable = (time: number): number => Math.min(Math.max(time, Date.UTC(1995, 0)), Date.UTC(2040, 11, 31));

/** Some systems give the browser a language such as "C" or "en-US@posix", which is no tag. */
const languages = (): string[] =>
  navigator.languages.flatMap((tag) => /^[a-z]{2,3}(-[A-Z]{2})?\b/.exec(tag)?.[0] ?? []);

/** From the history's start to as far as it can be forecast. */
export async function holidaysFor(
  { start }: History,
  { place: asked, events }: Calendar,
  engine: RemoteEngine,
): Promise<{ place: Place | undefined; holidays: Holiday[] }> {
  const place = isText(asked)
    ? asked && (await engine.places()).find((each) => each.place === asked)
    : await engine.suggestPlace(asked, { languages: languages() });
  // The last period may be a month long.
  const span = {
    from: withinTable((start?.[0] ?? 0) - 7 * dayMs),
    to: withinTable((start?.at(-1) ?? 0) + (mostDaysAhead + 32) * dayMs),
  };
  const listed = place ? await engine.holidays(place.place, span) : [];
  // An event is no day off, so one that was never seen must not take after the holidays.
  return { place: place || undefined, holidays: [...listed, ...events.map((event) => ({ ...event, minor: true }))] };
}

/** It is known where the history's times were moved from UTC. */
export const timeZone = computed(() => (plansAsBefore.value ? undefined : sources.history.accepted?.options.timeZone));
