import type { Signal } from "@preact/signals";
import { batch } from "@preact/signals";
import { calibrated } from "../centre/calibration";
import { aheadTask, weekToPlan } from "../centre/coming-weeks";
import { doubtsOf, prefersBaseline } from "../centre/error-study";
import { asCautions, findingCautions, forecastDoubts } from "../centre/findings";
import { hours } from "../centre/hours";
import { origin } from "../centre/origin";
import type { Planned } from "../centre/plan";
import { isOthersError, planTab } from "../centre/plan";
import { isChecked, matchesErlangC, mayMatchErlangC, planFields, planInputs } from "../centre/plan-inputs";
import { subjectsTask } from "../centre/queues";
import { hasForecast, sources } from "../centre/source";
import { whatIfInputs } from "../centre/what-if-inputs";
import { uncheckedPlan } from "../compat/switches";
import { readingCautions } from "../files/reading";
import type { Caution } from "../state/basis";
import { basisOf, cautionsOn, listText } from "../state/basis";
import { say } from "../state/channel";
import { wantedField } from "../state/field";
import { view } from "../state/view";
import { count, given, listed, number } from "../text/format";
import { showPeriods } from "./settings";

/** What the planner should know before they take a plan away. */

/** In periods shorter than this, most of a queue is left over from the period before, which a plan does not see. */
const shortestSoundPeriod = 15;

/** Shown to whole points, a smaller miss hardly changes the service that is promised. */
const notableMiss = 0.02;

const set =
  <Value>(setting: Signal<Value>, value: NoInfer<Value>) =>
  (): void => {
    setting.value = value;
  };

const seeHistory = set(view, "forecastError");

function serviceCaution(): Caution | false {
  if (planInputs.channel.value !== "calls") return { text: "The service has not been checked against yours." };
  if (!isChecked.value) {
    const text =
      "The service has not been checked against yours. That takes a history with people on the phones and service level.";
    return { text, remedy: ["Go to the history", seeHistory] };
  }
  const missedBy = calibrated.value?.missedBy ?? 0;
  return (
    Math.abs(missedBy) > notableMiss && {
      text: `Checked on your history, the model’s service was ${number(100 * Math.abs(missedBy), 1)} points too ${missedBy > 0 ? "high" : "low"}.`,
      remedy: ["See the check", seeHistory],
    }
  );
}

/** What was typed in What if, where Plan only assumes something else. It moves only on request. */
function typedElsewhere(): Caution | false {
  const pairs = (["handleSeconds", "level", "targetSeconds", "targetHours", "concurrency", "shrinkage"] as const)
    .map((name) => ({ there: whatIfInputs.fields[name], here: planInputs.fields[name] }))
    .filter(({ here }) => planInputs.activeFields.includes(here))
    .filter(({ there, here }) => there.isTyped && !there.problem.value && here.origin.source === "assumed")
    .filter(({ there, here }) => (there.optional ?? 0) !== (here.optional ?? 0));
  const use = (): void =>
    batch(() => {
      for (const { there, here } of pairs) here.entry.value = there.text.value;
    });
  return (
    whatIfInputs.channel.value === planInputs.channel.value &&
    pairs.length > 0 && {
      text: `This plan assumes ${listText(basisOf(pairs.map(({ here }) => here)))}. In What if you typed ${listed(pairs.map(({ there }) => there.describe()))}.`,
      remedy: ["Use that here", use],
    }
  );
}

function matchAgain(): void {
  const { patienceSeconds, extraSeconds } = planInputs.fields;
  batch(() => {
    patienceSeconds.entry.value = extraSeconds.entry.value = null;
  });
}

function useMeasuredHours(): void {
  batch(() => {
    for (const field of hours) field.entry.value = null;
  });
}

function forecastCautions({ given: before, callsOutside, periods, days }: Planned): (Caution | false)[] {
  const blank = before.calls.filter(Number.isNaN).length;
  const empty = days.filter(({ totals }) => totals.calls < 1 && totals.agentHours > 0).map(({ name }) => name);
  const source = origin.value === "file" ? sources.forecast : sources.history;
  const file = origin.value === "file" ? source.queue.value : undefined;
  const { isEmail } = planInputs;
  return [
    blank > 0 && {
      text: `${count(blank, "period")} had no forecast, and ${blank === 1 ? "is" : "are"} planned as closed.`,
      remedy: ["Type one in", showPeriods],
    },
    callsOutside >= 0.5 && {
      text: `${count(Math.round(callsOutside), say`call`)} would come while you are closed. ${isEmail ? "They are counted as coming when you next open." : "Nobody is planned for them."}`,
      remedy: hours.some((field) => field.offer)
        ? ["Use the file’s hours", useMeasuredHours]
        : ["Change the hours", set(wantedField, "hours.0")],
    },
    empty.length > 0 &&
      !isEmail && {
        text: say`No calls are forecast for ${listed(empty)}, so only the minimum is planned then.`,
        remedy: ["Type them in", showPeriods],
      },
    periods.minutes < shortestSoundPeriod &&
      !isEmail &&
      periods.start !== undefined && {
        text: `Periods of ${count(periods.minutes, "minute")} are too short to staff one by one.`,
        remedy: ["Sum them to 30 minutes", () => source.change({ periodMinutes: 30 })],
      },
    isOthersError.value && {
      text: say`These calls are forecast here, but the error allowed for is that of your own past forecasts.`,
      remedy: ["Use the error of the forecast made here", set(prefersBaseline, true)],
    },
    file !== undefined &&
      !hasForecast(file) && { text: say`The file has no forecast column, so its calls are used as the forecast.` },
  ];
}

/** From about here on, the season and growth matter more than the latest weeks. */
const weeksThatAreNear = 13;

function engineCautions({ periods }: Planned): Caution[] {
  const [weeks, planned] = [aheadTask.latest.value?.result.weeks ?? [], weekToPlan.value];
  const looksFar = planTab.value === "hiring" || (planned ? weeks.indexOf(planned) : 0) > weeksThatAreNear;
  const isMeasured = planInputs.fields.alpha.origin.source === "measured";
  const others = subjectsTask.current?.each.filter(({ queue }) => queue.name !== periods.queue) ?? [];
  return [
    ...findingCautions(isMeasured, looksFar),
    ...others.flatMap(({ queue, study, ahead }) =>
      asCautions(forecastDoubts(ahead?.outlook, isMeasured ? doubtsOf(study) : [], looksFar), queue.name),
    ),
  ];
}

export function planCautions(planned: Planned): Caution[] {
  const { wearing } = planned;
  const cautions: (Caution | false)[] = [
    ...engineCautions(planned),
    ...cautionsOn(planFields.value, planInputs.enter),
    ...readingCautions(sources.history, ["See its columns", seeHistory]),
    ...(origin.value === "file" ? readingCautions(sources.forecast) : []),
    typedElsewhere(),
    ...forecastCautions(planned),
    wearing.hours > 0 && {
      text: `Occupancy stays over ${given(wearing.occupancy)} for ${count(wearing.hours, "opening hour")}, which wears people out.`,
      remedy: [
        `Cap it at ${given(wearing.occupancy)}`,
        () => planInputs.fields.maxOccupancy.set(100 * wearing.occupancy),
      ],
    },
    uncheckedPlan.value !== "matched" &&
      !isChecked.value &&
      !planInputs.isEmail && {
        text: `This workspace plans as an earlier version did: with no lost time${uncheckedPlan.value === "floor" ? ", and never below Erlang C" : ""}.`,
        remedy: ["Plan as this version does", set(uncheckedPlan, "matched")],
      },
    mayMatchErlangC.value &&
      !matchesErlangC.value && {
        text: "Because you typed a patience or a lost time, the lost time is no longer matched to Erlang C.",
        remedy: ["Clear them and match it", matchAgain],
      },
    serviceCaution(),
  ];
  return cautions.filter((each) => each !== false);
}
