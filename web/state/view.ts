import { keptChoice } from "./kept";

export const view = keptChoice("view", ["whatIf", "forecastError", "plan"]);
export type View = typeof view.value;
