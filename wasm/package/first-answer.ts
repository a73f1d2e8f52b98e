import type { Call } from "./boundary.js";
import type { Engine } from "./types/engine.js";

export type FirstAnswerCalls = Pick<Engine, "staff" | "steps" | "effort">;

/** The calls that the page's small first module answers too. */
export function firstAnswerCalls(call: Call): FirstAnswerCalls {
  return {
    staff: (scenario, goal, options) => call("staff", { scenario, goal, options }),
    steps: (scenario, goal, options) => call("steps", { scenario, goal, options }),
    effort: (scenario) => call("effort", { scenario }),
  };
}
