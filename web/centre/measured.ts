import type { Measured } from "../state/field";
import { errorFigure } from "../text/format";
import { typedText } from "../text/typed-value";
import { calibrated } from "./calibration";
import { alphaOf, errorModel, study } from "./error-study";
import { sources } from "./source";

/** What the loaded history says about the centre, each as the text of a field. */

function fromHistory(value: number | null | undefined): Measured | undefined {
  const from = sources.history.title.value;
  return from && value !== undefined ? { text: value === null ? "" : typedText(value), from } : undefined;
}

export const wholeSeconds = (seconds: number | null | undefined): number | undefined =>
  seconds ? Math.max(Math.round(seconds), 1) : undefined;

export const roundedAlpha = (alpha: number | null): number | null =>
  alpha && Number(alpha.toPrecision(alpha < 100 ? 4 : 5));

export const measured = {
  handle: (): Measured | undefined => fromHistory(wholeSeconds(sources.history.queue.value?.summary.handleSeconds)),
  patience: (): Measured | undefined => fromHistory(wholeSeconds(calibrated.value?.patienceSeconds)),
  reportedPatience: (): Measured | undefined =>
    fromHistory(wholeSeconds(sources.history.queue.value?.summary.patienceSeconds)),
  extra(): Measured | undefined {
    const seconds = calibrated.value?.extraSeconds ?? undefined;
    return fromHistory(seconds && Math.round(seconds));
  },
  wildShare(): Measured | undefined {
    const share = errorModel.value?.tail?.share;
    return fromHistory(share && Number((100 * share).toPrecision(3)));
  },
  wildRatio(): Measured | undefined {
    const ratio = errorModel.value?.tail?.ratio;
    return fromHistory(ratio && Number(ratio.toPrecision(3)));
  },
  errorPercent: (): Measured | undefined => fromHistory(study.value && errorFigure(alphaOf(study.value))),
  alpha(): Measured | undefined {
    const alpha = study.value && alphaOf(study.value);
    return fromHistory(alpha && roundedAlpha(alpha));
  },
  bias(): Measured | undefined {
    const scale = errorModel.value?.scale ?? 1;
    return scale === 1 ? undefined : fromHistory(Number((100 * (scale - 1)).toFixed(2)));
  },
  dayShare(): Measured | undefined {
    const share = errorModel.value?.dayShare;
    return fromHistory(share && Math.round(100 * share));
  },
};
