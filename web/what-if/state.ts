import { computed, type ReadonlySignal } from "@preact/signals";
import type { Demand, Goal } from "busyness-calculator";
import { measureNames } from "../centre/inputs";
import { whatIfFields, whatIfInputs } from "../centre/what-if-inputs";
import { type Basis, basisOf } from "../state/basis";
import { allValid, Field } from "../state/field";
import { isRecord, kept, keptChoice, keptFlag } from "../state/kept";

export const inputs = whatIfInputs;

export const calls = new Field(
  "calls",
  {
    label: "Forecast calls",
    unit: "calls",
    help: "Expected in one period.",
    initial: "500",
    initials: { chat: "100" },
    kind: "number",
    min: 0,
    max: 1e6,
  },
  undefined,
  inputs.channel,
);
export const periodMinutes = new Field(
  "periodMinutes",
  {
    label: "Period",
    unit: "min",
    help: "Usually 15, 30 or 60.",
    initial: "60",
    initials: { chat: "30" },
    kind: "number",
    min: 1,
    max: 1440,
  },
  undefined,
  inputs.channel,
);
export const dailyEmails = new Field("dailyEmails", {
  label: "Emails a day",
  unit: "",
  help: "As forecast.",
  initial: "1000",
  kind: "number",
  min: 0,
  max: 1e7,
});
export const openHours = new Field("openHours", {
  label: "Open each day",
  unit: "h",
  help: "Only these hours count towards the deadline.",
  initial: "8",
  kind: "number",
  min: 1,
  max: 24,
});
export const agents = new Field("agents", {
  label: "Your own people on the phones",
  unit: "",
  help: "To see what they deliver.",
  initial: "",
  blank: "any",
  kind: "whole",
  min: 0,
  max: 100_000,
});

export const lines = new Field("lines", {
  label: "Phone lines",
  unit: "lines",
  help: "Calls beyond these get a busy signal.",
  initial: "",
  blank: "no limit",
  kind: "whole",
  min: 1,
  max: 200_000,
});
export const handleLaw = keptChoice("handleLaw", ["exponential", "lognormal", "fixed"]);
export const handleSpread = new Field("handleSpread", {
  label: "Spread of handle times",
  unit: "%",
  help: "Standard deviation over the mean.",
  initial: "100",
  kind: "percent",
  min: 0,
  max: 500,
});
export const retryChance = new Field("retryChance", {
  label: "Callers who try again",
  unit: "%",
  help: "Of those who hang up or are blocked.",
  initial: "",
  blank: "none",
  kind: "percent",
  min: 0,
  max: 95,
});
export const retrySeconds = new Field("retrySeconds", {
  label: "They try again after",
  unit: "s",
  help: "On average.",
  initial: "120",
  kind: "seconds",
  min: 1,
  max: 86_400,
});
export const backlog = new Field("backlog", {
  label: "Backlog at the start",
  unit: "calls",
  help: "Waiting, with every agent busy.",
  initial: "",
  blank: "steady",
  kind: "whole",
  min: 0,
  max: 100_000,
});

export const showsSimulatedTable = keptFlag("showsSimulatedTable");

whatIfFields.push(calls, periodMinutes, dailyEmails, openHours, agents);

const isCalls = (): boolean => inputs.channel.value === "calls";

/** Those that bear on the answer. */
export const activeFields = computed(() => [
  ...(inputs.isEmail ? [dailyEmails, openHours] : [calls, periodMinutes]),
  ...inputs.activeFields,
  agents,
  ...(isCalls() ? [lines, retryChance, backlog] : []),
  ...(isCalls() && handleLaw.value === "lognormal" ? [handleSpread] : []),
  ...(isCalls() && retryChance.optional ? [retrySeconds] : []),
]);

export const basis = computed((): Basis[] => {
  const chosen = [
    { label: "The goal counts", value: inputs.goalMeasure === "answered" ? "" : measureNames[inputs.goalMeasure] },
    { label: "Handle times", value: isCalls() && handleLaw.value !== "exponential" ? handleLaw.value : "" },
  ];
  return [
    ...basisOf(activeFields.value),
    ...chosen.filter(({ value }) => value).map((each): Basis => ({ ...each, source: "typed" })),
  ];
});

export interface Question {
  /** `agents` are the user's own, if they gave any. */
  scenario: Demand & { agents?: number };
  goal: Goal;
}

/** Undefined while any field is wrong. For email, the period is a day. */
export const question: ReadonlySignal<Question | undefined> = computed(() => {
  const goal = inputs.goal.value;
  if (!goal || !inputs.isValid || !allValid(...activeFields.value)) return undefined;
  const { bias, handleSeconds } = inputs.fields;
  const scenario: Question["scenario"] = {
    calls: (inputs.isEmail ? dailyEmails : calls).value * (1 + (bias.optional ?? 0)),
    periodMinutes: inputs.isEmail ? 60 * openHours.value : periodMinutes.value,
    handleSeconds: handleSeconds.value,
    ...inputs.model,
    agents: agents.optional,
    ...(isCalls() && {
      lines: lines.optional,
      backlog: backlog.optional,
      handleLaw: handleLaw.value,
      ...(handleLaw.value === "lognormal" && { handleSpread: handleSpread.value }),
      ...(retryChance.optional && { retryChance: retryChance.value, retrySeconds: retrySeconds.value }),
    }),
  };
  return { scenario, goal };
});

export const pinned = kept<Question | null>(
  "pinned",
  null,
  (value) => value === null || (isRecord(value) && isRecord(value.scenario) && isRecord(value.goal)),
);

/** "Your error" is only ever one that was measured or typed. */
export const errorWords = (): string =>
  inputs.fields.alpha.origin.source === "assumed" ? "forecast error" : "your error";
