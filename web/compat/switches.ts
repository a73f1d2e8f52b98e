import { computed } from "@preact/signals";
import { keptChoice, keptFlag } from "../state/kept";

/** Settings that only an older workspace turns on, so that it gives the plans that it gave. */

/** The forecast's periods are planned just as they are, until hours are typed. */
export const keepsOwnPeriods = keptFlag("keepsOwnPeriods");
export const usesFourWeekMean = keptFlag("usesFourWeekMean");
export const usesPaperLaw = keptFlag("usesPaperLaw");
export const ignoresCalibration = keptFlag("ignoresCalibration");
/** What a plan does until it is checked on the user's service: match its lost time to Erlang C, or as it did before. */
export const uncheckedPlan = keptChoice("uncheckedPlan", ["matched", "floor", "noLostTime"]);
/** Such a plan also has no holidays until a place is picked, no clock changes and no widened error. */
export const plansAsBefore = computed(() => uncheckedPlan.value !== "matched");
