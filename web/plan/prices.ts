import type { PlanPrices } from "busyness-calculator";
import { allValid, Field } from "../state/field";
import { keptChoice } from "../state/kept";

const money = { kind: "number", min: 0, max: 1e9 } as const;
const minutes = { unit: "min", kind: "number", min: 0, max: 1440 } as const;

export const agentHour = new Field("agentHour", {
  ...money,
  label: "An hour costs",
  unit: "",
  help: "For one person, in any currency.",
  initial: "30",
  min: 0.01,
});
export const lostCall = new Field("lostCall", {
  ...money,
  label: "A lost call costs",
  unit: "",
  help: "A caller who hangs up.",
  initial: "15",
});
export const lateCall = new Field("lateCall", {
  ...money,
  label: "A late call costs",
  unit: "",
  help: "Answered after the target.",
  initial: "2",
});
export const premium = new Field("premium", {
  label: "On-call premium",
  unit: "%",
  help: "Extra for an hour of those called in.",
  initial: "20",
  blank: "not used",
  kind: "percent",
  min: 0,
  max: 1000,
});
export const watchMinutes = new Field("watchMinutes", {
  ...minutes,
  label: "Decide after",
  help: "Of each day’s calls.",
  initial: "120",
});
export const noticeMinutes = new Field("noticeMinutes", {
  ...minutes,
  label: "Notice",
  help: "Until they can start.",
  initial: "60",
});

/** Which hours the price of an hour is paid for. */
export const hourCounts = keptChoice("hourCounts", ["scheduled", "agents"]);

export const priceFields = [agentHour, lostCall, lateCall];
export const termFields = [premium, watchMinutes, noticeMinutes];

/** Undefined while any is wrong. */
export function prices(): PlanPrices | undefined {
  if (!allValid(...priceFields)) return undefined;
  const hour = hourCounts.value === "agents" ? { agentHour: agentHour.value } : { scheduledHour: agentHour.value };
  return { ...hour, lostCall: lostCall.value, lateCall: lateCall.value };
}
