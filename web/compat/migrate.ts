import { fromVersion1 } from "./version-1";

type Settings = Record<string, unknown>;

/**
 * Version 2 held an unchecked plan at or above Erlang C, unless the user had lifted that floor. Its shifts were the
 * cheapest for the plan's own goal.
 */
const fromVersion2 = ({ liftsFloor, ...old }: Settings): Settings => ({
  ...old,
  uncheckedPlan: liftsFloor ? "noLostTime" : "floor",
  ...(old.hasMadeShifts === true && { prefersShiftsByDay: false, tidiesShifts: false, cutsShifts: false }),
});

/** Brings stored settings up to this version, so that they give the inputs and the plans that they gave. */
export function upToDate(settings: Settings, version: unknown, hasHistory: boolean): Settings {
  if (version === 1) return fromVersion2(fromVersion1(settings, hasHistory));
  return version === 2 ? fromVersion2(settings) : settings;
}
