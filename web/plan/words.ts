import type { Binding } from "busyness-calculator";
import type { Planned } from "../centre/plan";
import { count, daySpan } from "../text/format";

export function goalName(binding: Binding | undefined, { goal }: Planned): string {
  const level = goal.dayLevel !== undefined ? "period floor" : goal.confidence ? "confidence" : "service level";
  const names = {
    level,
    maxAbandon: "abandonment",
    maxOccupancy: "occupancy",
    dayLevel: "day level",
    minAgents: "minimum",
    erlangC: "Erlang C",
    maxAnswerSeconds: "mean wait",
    workload: "workload",
  };
  return binding ? names[binding] : "";
}

export const outcomeName = ({ goal }: Pick<Planned, "goal">): string =>
  goal.measure === "abandon" ? "abandonment" : "service";

/** The time that a plan covers. */
export function spanText({ periods: { start, keys }, isAverageMonth }: Planned): string {
  if (isAverageMonth) return "a week’s share of an average month";
  return start ? daySpan(start[0] ?? 0, start.at(-1) ?? 0) : count(keys.length, "period");
}
