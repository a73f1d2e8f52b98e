import type { Scenario } from "busyness-calculator";

export const block = 128;

/** Whether the scenario has options that no formula covers. */
export function isSimulatedOnly({ handleLaw = "exponential", retryChance, backlog }: Scenario): boolean {
  return handleLaw !== "exponential" || Boolean(retryChance) || backlog !== undefined;
}

/** How many periods to simulate for about `calls` calls' worth of work. It depends on the scenario alone. */
export function periodsFor(scenario: Scenario, calls: number): number {
  const warmUp = isSimulatedOnly(scenario) ? 15 * scenario.agents : 0;
  const cost = (scenario.calls + warmUp + 50) * (isSimulatedOnly(scenario) || scenario.lines ? 10 : 1);
  return block * Math.min(Math.max(Math.round(calls / cost / block), 2), 400);
}
