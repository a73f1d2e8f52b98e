import type { Highs, ModelData } from "highs";
import { loadSolver } from "./sources.js";

type Column = "cost" | "lower" | "upper" | "isWhole" | "start";
type Row = "rowLower" | "rowUpper" | "rowStarts" | "columns" | "weights";

/** As core/shifts/program.hpp describes it, with its limits. */
export interface Program extends Record<Column | Row, Float64Array> {
  seconds: number | null;
  gap: number;
  gapShare: number;
  nodes: number;
}

let loading: Promise<Highs> | undefined;

export function solver(): Promise<Highs> {
  loading ??= loadSolver().catch((error) => {
    loading = undefined;
    throw error;
  });
  return loading;
}

function modelOf(program: Program): ModelData {
  const size = { numCols: program.cost.length, numRows: program.rowLower.length };
  return {
    ...size,
    colCost: program.cost,
    colLower: program.lower,
    colUpper: program.upper,
    integrality: Int32Array.from(program.isWhole),
    rowLower: program.rowLower,
    rowUpper: program.rowUpper,
    matrix: {
      ...size,
      format: "csr",
      starts: Int32Array.from(program.rowStarts),
      indices: Int32Array.from(program.columns),
      values: program.weights,
    },
  };
}

/** On a week's relaxation the simplex method takes several times as long, and no corner is needed. */
const forRelaxations = { solver: "ipm", run_crossover: "off" };
/** Rounding finds good shifts early. Feasibility jumps find only dear ones, and restarts repeat the slowest work. */
const forWholeNumbers = {
  mip_heuristic_run_shifting: true,
  mip_heuristic_run_zi_round: true,
  mip_heuristic_run_feasibility_jump: false,
  mip_allow_restart: false,
};

/** Returns the best values, which may be none, and then the bound. `onFound` returns whether to go on. */
export function solve(
  highs: Highs,
  program: Program,
  onFound: (values: Float64Array) => boolean,
  tuning: Record<string, boolean | number> = {},
): Float64Array[] {
  const { callbackType, modelStatus, solutionStatus } = highs.constants;
  const isRelaxation = !program.isWhole.includes(1);
  return highs.withModel(modelOf(program), (model) => {
    model.options.set({
      output_flag: false,
      mip_abs_gap: program.gap,
      mip_rel_gap: program.gapShare,
      mip_max_nodes: program.nodes,
      ...(program.seconds !== null && { time_limit: program.seconds }),
      ...(isRelaxation ? forRelaxations : forWholeNumbers),
      ...tuning,
    });
    if (program.start.length > 0)
      model.setSolution({ indices: Int32Array.from(program.start.keys()), values: program.start });

    let goesOn = true;
    const status = model.run({
      [callbackType.mipImprovingSolution]: ({ data }) => {
        if (goesOn && data.mip_solution) goesOn = onFound(data.mip_solution);
      },
      [callbackType.mipInterrupt]: (event) => {
        if (!goesOn) event.interrupt();
      },
    }).modelStatus;

    const none = new Float64Array();
    if (status === modelStatus.infeasible || status === modelStatus.unboundedOrInfeasible)
      return [none, Float64Array.of(Infinity)];
    if (isRelaxation && status !== modelStatus.optimal) return [none, Float64Array.of(-Infinity)];
    const hasValues = isRelaxation || model.info.get("primal_solution_status") === solutionStatus.feasible;
    const bound = isRelaxation ? model.getObjectiveValue() : Number(model.info.get("mip_dual_bound"));
    return [hasValues ? model.getSolution().colValue : none, Float64Array.of(bound)];
  });
}
