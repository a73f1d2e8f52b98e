import type { Demand, Goal } from "busyness-calculator";
import createModule from "first-answer-glue";
import { connect } from "../../wasm/package/boundary";
import { firstAnswerCalls } from "../../wasm/package/first-answer";
import { instantiate } from "../../wasm/package/unpack";
import type { Need } from "./one-period";

/**
 * The people needed, worked out on the page's own thread, since that takes less time than starting a worker. It gives
 * nothing for a scenario that may take long.
 */
export async function findFirstNeed(scenario: Demand, goal: Goal): Promise<Need | undefined> {
  const engine = firstAnswerCalls(connect(await instantiate(createModule, await firstAnswerModule)));
  if (engine.effort(scenario).isSimulatedOnly || scenario.lines) return undefined;
  return { need: engine.staff(scenario, goal), steps: engine.steps(scenario, goal) };
}
