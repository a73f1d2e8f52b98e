import { keptChoice } from "../state/kept";

/**
 * Where the plan's calls come from: a typed total, a forecast file, the history's own forecast for periods still to
 * come ("open"), a forecast made here from the history ("baseline"), or a blend of those two.
 */
export const origin = keptChoice("planOrigin", ["total", "file", "open", "baseline", "blend"]);

export const isMadeHere = (): boolean => origin.value === "baseline" || origin.value === "blend";
