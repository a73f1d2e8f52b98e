import { connect } from "./boundary.js";
import { open } from "./files/open.js";
import { read } from "./files/read.js";
import { readRoster } from "./files/roster.js";
import { firstAnswerCalls } from "./first-answer.js";
import { forecastCalls } from "./forecast.js";
import { hiringCalls } from "./hiring.js";
import createModule from "./module.js";
import { shiftCalls } from "./shifts.js";
import { skillCalls } from "./skills.js";
import { compileEngine } from "./sources.js";
import type { Engine } from "./types/engine.js";
import { instantiate } from "./unpack.js";

export type { OnProgress } from "./boundary.js";
export { checkSize } from "./files/limits.js";
export { Refusal, type RefusalCode, type RefusalDetails } from "./refusal.js";
export type * from "./types/calibration.js";
export type * from "./types/deferred.js";
export type { Engine } from "./types/engine.js";
export type * from "./types/forecast.js";
export type * from "./types/forecast-error.js";
export type * from "./types/hiring.js";
export type * from "./types/holidays.js";
export type * from "./types/opening.js";
export type * from "./types/period.js";
export type * from "./types/plan.js";
export type * from "./types/reading.js";
export type * from "./types/review.js";
export type * from "./types/roster.js";
export type * from "./types/roster-report.js";
export type * from "./types/shifts.js";
export type * from "./types/skills.js";

export async function load(): Promise<Engine> {
  const call = connect(await instantiate(createModule, await compileEngine()));
  return {
    longRun: (scenario, options) => call("longRun", { scenario, options }),
    longRunByAgents: (scenario, agents, options) => call("longRunByAgents", { scenario, agents, options }),
    shortRun: (scenario, options) => call("shortRun", { scenario, options }),
    simulate: (scenario, options) => call("simulate", { scenario, options }),
    summarise: (scenario, outcomes, options) => call("summarise", { scenario, outcomes, options }),
    capacity: (scenario, goal, options) => call("capacity", { scenario, goal, options }),
    staffDaily: (scenario, goal) => call("staffDaily", { scenario, goal }),
    open: (files, options, onProgress) => open(call, files, options, onProgress),
    merge: (older, newer) => call("merge", { older: [older].flat(), newer: [newer].flat() }),
    read: (files, options, onProgress) => read(call, files, options, onProgress),
    fit: (history, options) => call("fit", { history, options }),
    baseline: (history, options) => call("baseline", { history, options }),
    backtest: (history, options) => call("backtest", { history, options }),
    diagnose: (history, options) => call("diagnose", { history, options }),
    calibrate: (history, options) => call("calibrate", { history, options }),
    spread: (options) => call("spread", { options }),
    plan: (horizon, goal, onProgress) => call("plan", { horizon, goal }, onProgress),
    assess: (horizon, staffing, goal, onProgress) => call("assess", { horizon, staffing, goal }, onProgress),
    simulatePlan: (horizon, agents, options, onProgress) =>
      call("simulatePlan", { horizon, agents, options }, onProgress),
    costs: (horizon, prices, onProgress) => call("costs", { horizon, prices }, onProgress),
    flexible: (horizon, prices, terms, onProgress) => call("flexible", { horizon, prices, terms }, onProgress),
    readRoster: (file, options) => readRoster(call, file, options),
    kindOf: (history, options) => call("kindOf", { history, options, today: Date.now() }),
    usualHours: (history) => call("usualHours", { history }),
    explainPlan: (horizon, goal, onProgress) => call("explainPlan", { horizon, goal }, onProgress),
    matchErlangC: (horizon, goal) => call("matchErlangC", { horizon, goal }),
    reviewPlan: (horizon, goal, outcome) => call("reviewPlan", { horizon, goal, outcome }),
    cover: (roster, periods) => call("cover", { roster, periods }),
    checkRoster: (horizon, roster, needed, goal, options) =>
      call("checkRoster", { horizon, roster, needed, goal, options }),
    costPlan: (horizon, goal, agents, prices, onProgress) =>
      call("costPlan", { horizon, goal, agents, prices }, onProgress),
    onCall: (horizon, goal, agents, prices, terms, onProgress) =>
      call("onCall", { horizon, goal, agents, prices, terms }, onProgress),
    updateToday: (horizon, soFar, goal) => call("updateToday", { horizon, soFar, goal }),
    ...firstAnswerCalls(call),
    ...forecastCalls(call),
    ...hiringCalls(call),
    ...shiftCalls(call),
    ...skillCalls(call),
  };
}
