import { batch } from "@preact/signals";
import type { Diagnosis } from "busyness-calculator";
import type { JSX } from "preact";
import { Lane } from "../engine/lane";
import * as centre from "../state/centre";
import { view } from "../state/view";
import { Switch } from "../ui/controls";
import { alphaText, count, errorOf, errorText, percent, share } from "../ui/format";
import * as whatIf from "../what-if/state";
import { correctsBias, ifKnown, measuredError, type Study } from "./study";

/** Sets What if to the history's average period, staffed as if the forecast were exact. */
async function tryInWhatIf({ history: { summary, periodMinutes } }: Study): Promise<void> {
  batch(() => {
    centre.errorSource.value = "history";
    whatIf.calls.set(Math.max(Math.round(summary.forecastTotal / (summary.periods - summary.forecastUnknown)), 1));
    if (periodMinutes) whatIf.periodMinutes.set(periodMinutes);
    if (summary.handleSeconds) centre.handle.set(Math.round(summary.handleSeconds));
    if (summary.patienceSeconds) centre.patience.set(Math.round(summary.patienceSeconds));
  });
  const question = whatIf.question.value;
  const lane = new Lane();
  // If the engine refuses these inputs, What if says why.
  const staffing =
    question && (await lane.engine.staff({ ...question.scenario, alpha: null }, question.goal).catch(() => undefined));
  lane.close();
  if (staffing) whatIf.agents.set(staffing.agents);
  view.value = "whatIf";
}

export function Finding({ study }: { study: Study }): JSX.Element {
  const { fit, plainFit, usesBaseline } = study;
  const { alpha, scale } = measuredError(study);
  const [low, high] = fit.alphaInterval;
  const subject = usesBaseline ? "The baseline is" : "Your forecasts are";
  const { noForecast, noActual, belowMinimum, excluded } = fit.leftOut;
  const leftOut = Object.entries({
    "with no forecast": noForecast,
    "with no actual count": noActual,
    "with a forecast under 50": belowMinimum,
    "on days you left out": excluded,
  })
    .filter(([, periods]) => periods > 0)
    .map(([reason, periods]) => `${periods.toLocaleString()} ${reason}`)
    .join(", ");
  return (
    <div class="finding" aria-live="polite">
      {alpha === null ? (
        <p class="headline">
          The actual calls stray no more than chance allows, so there is <b class="exact">no forecast error</b> to staff
          for (α = ∞).
        </p>
      ) : (
        <p class="headline">
          {subject} typically <b class="error">{share(errorOf(alpha))}</b> off, beyond chance (α = {alphaText(alpha)}).
        </p>
      )}
      <p class="remark">
        {scale === 1 &&
          `The 95% interval is ${percent(errorOf(high), 1)} to ${percent(errorOf(low), 1)}, taking periods as independent. `}
        From {count(fit.periods, "period")}
        {leftOut && `, leaving out ${leftOut}`}.{" "}
        {plainFit && `Before your changes it was ${errorText(plainFit.alpha)}.`}
      </p>
      {usesBaseline && (
        <p class="note">
          This error describes a baseline made here: the mean of the same weekday and time over up to four earlier
          weeks. Your own forecasts may be better or worse.
        </p>
      )}
      <div class="actions">
        <button type="button" class="primary" onClick={() => tryInWhatIf(study)}>
          Try an average period in What if
        </button>
      </div>
    </div>
  );
}

const signed = (ratio: number): string => `${ratio >= 1 ? "+" : "−"}${percent(Math.abs(ratio - 1), 1)}`;

function Parts({ diagnosis }: { diagnosis: Diagnosis }): JSX.Element {
  const { bias, wape, wapeFromChance, dayShare, dayVariance, periodVariance } = diagnosis;
  const [low, high] = bias.interval;
  const size = ({ value, interval }: Diagnosis["dayVariance"]): string =>
    `${percent(Math.sqrt(value), 1)} (${interval.map((end) => percent(Math.sqrt(end), 1)).join(" to ")})`;
  return (
    <div class="cards">
      <div>
        <h3>{low > 1 ? "The forecast runs low" : high < 1 ? "The forecast runs high" : "No clear bias"}</h3>
        <p>
          Calls came in at {signed(bias.value)} against the forecast ({signed(low)} to {signed(high)}).
        </p>
        <Switch setting={correctsBias}>Correct forecasts by {signed(bias.value)}</Switch>
      </div>
      <div>
        <h3>WAPE is {percent(wape, 1)}</h3>
        <p>Chance alone would give {percent(wapeFromChance, 1)}, which no forecaster could remove.</p>
      </div>
      <div>
        <h3>{percent(dayShare)} of the error is shared by the day</h3>
        <p>
          A whole day is off by {size(dayVariance)}, and each period by a further {size(periodVariance)}.
        </p>
      </div>
    </div>
  );
}

export function ErrorParts({ study }: { study: Study }): JSX.Element {
  const diagnosis = ifKnown(study.diagnosis);
  return diagnosis ? (
    <Parts diagnosis={diagnosis} />
  ) : (
    <p class="note">Bias and the day factor cannot be told yet. {study.diagnosis as string}</p>
  );
}
