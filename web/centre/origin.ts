import { keptChoice } from "../state/kept";

/**
 * Where the plan's calls come from: a typed total, a forecast file, the history's own forecast for periods still to
 * come ("open"), or a forecast made here from the history ("baseline").
 */
export const origin = keptChoice("planOrigin", ["total", "file", "open", "baseline"]);
