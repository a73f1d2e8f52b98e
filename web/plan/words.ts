import type { Binding } from "busyness-calculator";
import type { Planned } from "../centre/plan";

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
