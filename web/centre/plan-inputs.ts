import type { ReadonlySignal } from "@preact/signals";
import { computed, effect, signal } from "@preact/signals";
import { uncheckedPlan } from "../compat/switches";
import { planChannel } from "../state/channel";
import { Field, type Measured } from "../state/field";
import { keptChoice, keptFlag } from "../state/kept";
import { weekdays } from "../text/format";
import { typedText } from "../text/typed-value";
import { calibrated } from "./calibration";
import { CentreInputs, shrinkageSpec } from "./inputs";
import { measured, wholeSeconds } from "./measured";
import { isMadeHere, origin } from "./origin";
import { sources } from "./source";

/** The mean handle time of the days being planned, where they have their own. */
export const plannedHandle = signal<number | undefined>();

/** A smaller gap is the noise of one week, and would only put two figures on the page for one. */
const notableGap = 0.01;

/** The days being planned outrank the file's mean where their handle times have moved away from it. */
function measureHandle(): Measured | undefined {
  const source =
    origin.value === "file" && sources.forecast.queue.value?.summary.handleSeconds ? sources.forecast : sources.history;
  const [ofFile, from] = [source.queue.value?.summary.handleSeconds, source.title.value];
  if (!ofFile || !from) return undefined;
  const planned = plannedHandle.value ?? ofFile;
  if (Math.abs(planned / ofFile - 1) <= notableGap) return { text: String(wholeSeconds(ofFile)), from };
  return {
    text: String(wholeSeconds(planned)),
    from: `the ${isMadeHere() ? "latest weeks" : "planned days"} of ${from}`,
  };
}

/** The lost time that the last plan was matched to. */
export const matchedSeconds = signal<number | undefined>();

export const planInputs: CentreInputs = new CentreInputs("plan.", planChannel, measureHandle, () =>
  matchesErlangC.value && matchedSeconds.value ? typedText(matchedSeconds.value) : undefined,
);

function mayMatch(model: string | null | undefined): boolean {
  const isCalibrated = planChannel.value === "calls" && ["calibrated", "uncalibrated"].includes(model ?? "");
  return (
    uncheckedPlan.value === "matched" && !planInputs.isEmail && planInputs.goalMeasure !== "abandon" && !isCalibrated
  );
}

/** Whether the lost time is matched to Erlang C as long as neither it nor the patience is typed. */
export const mayMatchErlangC: ReadonlySignal<boolean> = computed(() => mayMatch(calibrated.value?.model));

/**
 * Until the user's service or their own figures say otherwise, a plan assumes the lost time at which it would need
 * Erlang C's hours if its forecast were exact.
 */
export function matchesAfterCheck(model: string | null | undefined): boolean {
  const { patienceSeconds, extraSeconds } = planInputs.fields;
  return mayMatch(model) && !patienceSeconds.isTyped && !extraSeconds.isTyped;
}
export const matchesErlangC: ReadonlySignal<boolean> = computed(() => matchesAfterCheck(calibrated.value?.model));

/** A typed handle time then serves only the periods that have none of their own. */
export const prefersOwnHandle = keptFlag("prefersOwnHandle");

/** Which hours count towards an email's deadline. */
export const deadline = keptChoice("deadline", ["openHours", "clockHours"]);
export const deadlineNames = { openHours: "opening hours", clockHours: "all hours, by the clock" };

export const isChecked = computed(() => planInputs.isChecked);

const percent = { unit: "%", kind: "percent" } as const;
const change = { ...percent, initial: "", blank: "none", min: -99, max: 1000 };

export const volumeChange = new Field("volumeChange", {
  ...change,
  label: "Change calls by",
  help: "10 adds a tenth; −10 takes it off.",
});
export const handleChange = new Field("handleChange", {
  ...change,
  label: "Change handle time by",
  help: "In every period.",
});
export const dayShare = new Field(
  "dayShare",
  {
    ...percent,
    label: "Error shared by the day",
    help: "A busy morning then foretells a busy afternoon.",
    initial: "50",
    min: 0,
    max: 100,
  },
  measured.dayShare,
);
export const hoursPerWeek = new Field("hoursPerWeek", {
  label: "Full-time week",
  unit: "h",
  help: "For FTE.",
  initial: "40",
  kind: "number",
  min: 1,
  max: 168,
});
export const minAgents = new Field("minAgents", {
  label: "Fewest on the phones",
  unit: "",
  help: "In every open period, however quiet.",
  initial: "1",
  blank: "none",
  kind: "whole",
  min: 0,
  max: 100_000,
});
export const weekdayShrinkage = weekdays.map(
  (day, weekday) =>
    new Field(`shrinkage.${weekday}`, {
      ...shrinkageSpec,
      label: `Shrinkage on ${day}`,
      help: "",
      blank: "as usual",
      isBlankTold: false,
    }),
);

export const isDayGoal = keptFlag("isDayGoal");
// A backlog evens out the day already.
effect(() => {
  if (planInputs.isEmail && isDayGoal.value) isDayGoal.value = false;
});
const floor = new Field("floor", {
  ...percent,
  label: "Floor for each period",
  help: "No period is planned below this.",
  initial: "60",
  min: 0,
  max: 99,
});
const ceiling = new Field("ceiling", {
  ...percent,
  label: "Limit for each period",
  help: "No period is planned to lose more.",
  initial: "10",
  min: 0.01,
  max: 100,
});
export const periodLimits = [floor, ceiling];
export const periodLimit = computed(() => (planInputs.measure.value === "abandon" ? ceiling : floor));

/** All that bear on the plan, but for those that make its forecast. */
export const planFields = computed(() => [
  ...planInputs.activeFields,
  ...weekdayShrinkage,
  ...(isDayGoal.value ? [periodLimit.value] : []),
  volumeChange,
  handleChange,
  minAgents,
  hoursPerWeek,
]);
