import type { Entry } from "../state/field";
import { isText } from "../state/kept";

/** Brings settings of version 1 up to version 2, so that they give the inputs and the numbers that they gave then. */

type Settings = Record<string, unknown>;

/** The typed inputs that What if and Plan shared, each with its default then. */
const sharedFields = {
  handleSeconds: "300",
  patienceSeconds: "300",
  absence: "",
  errorPercent: "20",
  alpha: "25",
  bias: "",
  level: "80",
  abandonLevel: "5",
  targetSeconds: "20",
  confidence: "",
  maxAbandon: "",
  maxOccupancy: "",
  shrinkage: "",
};

const otherFields = {
  calls: "500",
  periodMinutes: "60",
  agents: "45",
  lines: "",
  handleSpread: "100",
  retryChance: "",
  retrySeconds: "120",
  backlog: "",
  planTotal: "12000",
  planPeriodMinutes: "30",
  volumeChange: "",
  handleChange: "",
  dayShare: "50",
  hoursPerWeek: "40",
  floor: "60",
  ceiling: "10",
  agentHour: "30",
  lostCall: "15",
  lateCall: "2",
  premium: "20",
  watchMinutes: "120",
  noticeMinutes: "60",
};

const defaults: Record<string, string> = { ...sharedFields, ...otherFields };

/** Version 1 did not note what was typed. A value that is still its default is taken to be assumed. */
export const entryFromVersion1 = (name: string, text: string): Entry =>
  text === defaults[name] ? { assumed: text } : text;

/** What plans did before there was a choice. */
const choicesThen = {
  keepsOwnPeriods: true,
  prefersOwnHandle: true,
  minAgents: "",
  hourCounts: "agents",
  liftsFloor: true,
  ignoresCalibration: true,
  usesPaperLaw: true,
  usesFourWeekMean: true,
};

export function fromVersion1(old: Settings, hasHistory: boolean): Settings {
  const settings: Settings = { planDay: 0, ...old, ...choicesThen };
  for (const [name, initial] of Object.entries(defaults)) {
    const text = old[name] ?? initial;
    if (!isText(text)) throw new Error(`has a damaged setting, “${name}”`);
    settings[name] = entryFromVersion1(name, text);
    if (name in sharedFields) settings[`plan.${name}`] = settings[name];
  }
  settings["plan.measure"] = old.measure ?? "answered";
  if (old.errorSource === "history" && hasHistory)
    for (const name of ["plan.errorPercent", "plan.alpha", "plan.bias", "dayShare"]) settings[name] = null;
  settings.planTab = old.showsSchedule ? "shifts" : old.showsToday ? "today" : old.showsCost ? "cost" : "need";
  if (old.showsSchedule) settings.shiftsFrom = "roster";
  return settings;
}
