import { keptDays, keptRecords } from "../state/kept";

/** What the user has said of single days. */

export const closedDays = keptDays("closedDays");
export const likeDays = keptRecords<{ day: number; like: number }>("likeDays", "day", "like");
export const scaleDays = keptRecords<{ day: number; days: number; factor: number }>(
  "scaleDays",
  "day",
  "days",
  "factor",
);
