import type { Calibration, History, Horizon } from "busyness-calculator";
import { ignoresCalibration } from "../compat/switches";
import { planChannel } from "../state/channel";
import type { Field } from "../state/field";
import { modelOf, type Study } from "./error-study";
import { wholeSeconds } from "./measured";
import { origin } from "./origin";
import { matchesAfterCheck, planInputs } from "./plan-inputs";

/** The fields hold the measurements of the queue on show. Any other is planned as if they held its own. */

export interface OtherQueue {
  queue: History;
  past: History | undefined;
  calibration: Calibration | undefined;
}

interface OwnInputs {
  handle: number | undefined;
  scale: number;
  matchesErlangC: boolean;
  model: Partial<Pick<Horizon, "patienceSeconds" | "extraSeconds" | "alpha" | "tail">>;
}

const isOpen = (field: Field): boolean => field.entry.value === null;
const own = (field: Field, measured?: number): number | undefined =>
  isOpen(field) ? (measured ?? (Number(field.spec.initial) || undefined)) : field.optional;

export function measuredOn({ queue, past, calibration }: OtherQueue, study: Study | undefined): OwnInputs {
  const { patienceSeconds, extraSeconds, alpha, wildShare, bias } = planInputs.fields;
  const check = planChannel.value === "calls" && !ignoresCalibration.value ? calibration : undefined;
  const patience = wholeSeconds(check?.use.patienceSeconds) ?? wholeSeconds(past?.summary.patienceSeconds);
  const isOfOthersForecast = origin.value === "baseline" && study?.judged === "theirs";
  const scale = (!isOfOthersForecast && study && modelOf(study)?.scale) || 1;
  return {
    handle: wholeSeconds(queue.summary.handleSeconds || past?.summary.handleSeconds),
    scale: 1 + (own(bias, Number((scale - 1).toFixed(4))) ?? 0),
    matchesErlangC: matchesAfterCheck(check?.model),
    model: {
      patienceSeconds: planInputs.isEmail ? null : (own(patienceSeconds, patience) ?? null),
      extraSeconds: own(extraSeconds, Math.round(check?.use.extraSeconds ?? 0)),
      alpha: own(alpha) ?? null,
      ...(isOpen(wildShare) && { tail: undefined }),
    },
  };
}
