import type { Diagnosis } from "busyness-calculator";
import type { JSX } from "preact";
import { alphaOf, correctsBias, ifKnown, judgedLeadDays, modelOf, type Study } from "../centre/error-study";
import { freshPlan, planTask } from "../centre/plan";
import { planInputs } from "../centre/plan-inputs";
import { queueSource } from "../centre/queues";
import { view } from "../state/view";
import { count, errorText, fte, percent, signed } from "../text/format";
import { Switch } from "../ui/controls";
import { stepsInFte } from "../ui/steps";

const forecastRemarks: Record<Study["judged"], string> = {
  theirs: "",
  ours: `The forecast is made here, each day’s from ${judgedLeadDays} days before it. Your own may be better or worse.`,
  fourWeekMean: "The forecast is made here: the mean of the same weekday and time over up to four earlier weeks.",
};

export function PlanButton(): JSX.Element {
  const open = (): void => {
    view.value = "plan";
    scrollTo(0, 0);
  };
  return (
    <div class="actions">
      <button type="button" class="primary" onClick={open}>
        Plan next week
      </button>
    </div>
  );
}

/** The error's own step in the plan, which Plan shows too. */
function Price(): JSX.Element | null {
  const planned = freshPlan.value;
  if (!planned)
    return planTask.isPending.value ? (
      <span class="pending" aria-busy="true">
        Working out its price…
      </span>
    ) : null;
  if (planInputs.fields.alpha.origin.source !== "measured")
    return <>Plan is set to another error, so it does not price this one.</>;
  const price = stepsInFte(planned).find(({ step }) => step === "forecastError")?.change ?? 0;
  const whole = planned.plan.totals.neededFte;
  const isHeld = planned.plan.binding.includes("erlangC");
  const aboveFloor = stepsInFte(planned)
    .slice(1)
    .reduce((sum, { step, change }) => sum + (step === "shrinkage" ? 0 : change), 0);
  return (
    <>
      That costs <b class="error">{fte(price, whole)} FTE</b> of the {fte(whole)} in your plan
      {queueSource.value && planned.periods.queue && ` for ${planned.periods.queue}`}
      {planned.plan.totals.neededHours > planned.plan.totals.agentHours && ", before shrinkage"}.{" "}
      {isHeld && aboveFloor < price && (
        <span class="remark">
          For now, the plan’s floor at Erlang C would keep {aboveFloor > 0 ? fte(price - aboveFloor, whole) : "all"} of
          them even with a perfect forecast.
        </span>
      )}
    </>
  );
}

export function Finding({ study }: { study: Study }): JSX.Element {
  const { fit, judged } = study;
  const tail = modelOf(study)?.tail;
  const alpha = alphaOf(study);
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
          for.
        </p>
      ) : (
        <p class="headline">
          {judged === "theirs" ? "Your forecasts are" : "A forecast from your history is"} typically{" "}
          <b class="error">{errorText(alpha)}</b> off, beyond chance. <Price />
        </p>
      )}
      <p class="remark">
        From {count(fit.periods, "period")}
        {leftOut && `, leaving out ${leftOut}`}. {forecastRemarks[judged]}{" "}
        {tail && `About ${percent(tail.share)} of periods stray much further, and plans allow for that too.`}
      </p>
      <PlanButton />
    </div>
  );
}

const against = (ratio: number): string => signed(ratio - 1, (size) => percent(size, 1));

function Parts({ diagnosis, dayShare }: { diagnosis: Diagnosis; dayShare: number }): JSX.Element {
  const { bias, wape, wapeFromChance } = diagnosis;
  const [low, high] = bias.interval;
  return (
    <div class="cards">
      <div>
        <h3>{low > 1 ? "The forecast runs low" : high < 1 ? "The forecast runs high" : "No clear bias"}</h3>
        <p>
          Calls came in at {against(bias.value)} against the forecast ({against(low)} to {against(high)}).
        </p>
        {(correctsBias.value || against(bias.value) !== against(1)) && (
          <Switch setting={correctsBias}>Correct forecasts by {against(bias.value)}</Switch>
        )}
      </div>
      <div>
        <h3>WAPE is {percent(wape, 1)}</h3>
        <p>Chance alone would give {percent(wapeFromChance, 1)}, which no forecaster could remove.</p>
      </div>
      <div>
        <h3>{percent(dayShare)} of the error is shared by the day</h3>
        <p>The rest is each period’s own. The more is shared, the more a busy morning foretells a busy afternoon.</p>
      </div>
    </div>
  );
}

export function ErrorParts({ study }: { study: Study }): JSX.Element {
  const diagnosis = ifKnown(study.diagnosis);
  return diagnosis ? (
    <Parts diagnosis={diagnosis} dayShare={modelOf(study)?.dayShare ?? diagnosis.dayShare} />
  ) : (
    <p class="note">Bias and the day factor cannot be told yet. {study.diagnosis as string}</p>
  );
}

/** Standard deviations, which the few periods that are far off make larger than the typical error. */
export function Spreads({ diagnosis: { dayVariance, periodVariance } }: { diagnosis: Diagnosis }): JSX.Element {
  const size = ({ value, interval }: Diagnosis["dayVariance"]): string =>
    `${percent(Math.sqrt(value), 1)} (${interval.map((end) => percent(Math.sqrt(end), 1)).join(" to ")})`;
  return (
    <p class="remark">
      As standard deviations over all periods, a whole day is off by {size(dayVariance)}, and each period by a further{" "}
      {size(periodVariance)}.
    </p>
  );
}
