import type { Call } from "./boundary.js";
import { badArgument } from "./refusal.js";
import type { Engine } from "./types/engine.js";

function joined(parts: Float64Array[]): number[] {
  if (!Array.isArray(parts) || !parts.every(ArrayBuffer.isView))
    throw badArgument("parts", "must be a list of results of planTeamsPart");
  return parts.flatMap((part) => [...part]);
}

export function skillCalls(
  call: Call,
): Pick<Engine, "route" | "staffTeams" | "planTeams" | "planTeamsPart" | "sharedError"> {
  return {
    route: (centre, options) => call("route", { centre, options }),
    staffTeams: (centre, goal, options) => call("staffTeams", { centre, goal, options }),
    planTeams: (week, options, onProgress) =>
      call(
        "planTeams",
        { week, options: options?.parts ? { ...options, parts: joined(options.parts) } : options },
        onProgress,
      ),
    planTeamsPart: (week, options, onProgress) => call("planTeamsPart", { week, options }, onProgress),
    sharedError: (histories, options) => call("sharedError", { histories, options }),
  };
}
