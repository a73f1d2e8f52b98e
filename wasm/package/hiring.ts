import type { Call } from "./boundary.js";
import { type Program, solve, solver } from "./solver.js";
import type { Engine } from "./types/engine.js";

/** The core hands over nearly the best classes, so searches for better ones take most of the time and find nothing. */
const fromGoodStart = {
  mip_heuristic_run_rins: false,
  mip_heuristic_run_rens: false,
  mip_heuristic_run_root_reduced_cost: false,
  mip_pscost_minreliable: 0,
  mip_allow_cut_separation_at_nodes: false,
};

export function hiringCalls(call: Call): Pick<Engine, "weeklyNeed" | "hire" | "assessHires"> {
  return {
    weeklyNeed: (horizon, goal, options, onProgress) => call("weeklyNeed", { horizon, goal, options }, onProgress),
    async hire(request) {
      const highs = await solver();
      const onMessage = ({ program }: { program: Program }): Float64Array[] =>
        solve(highs, program, () => true, fromGoodStart);
      return call("hire", { request }, undefined, [], onMessage);
    },
    assessHires: (request, hires) => call("assessHires", { request, hires }),
  };
}
