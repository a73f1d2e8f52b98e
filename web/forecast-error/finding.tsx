import type { Diagnosis } from "busyness-calculator";
import type { JSX } from "preact";
import { alphaOf, correctsBias, doubtsOf, ifKnown, judgedLeadDays, modelOf, type Study } from "../centre/error-study";
import { asCautions, biasCautions, changeText } from "../centre/findings";
import { freshPlan, planTab, planTask } from "../centre/plan";
import { planInputs } from "../centre/plan-inputs";
import { queueSource } from "../centre/queues";
import { sources } from "../centre/source";
import { readingCautions } from "../files/reading";
import type { Caution } from "../state/basis";
import { cautionsOn } from "../state/basis";
import { say } from "../state/channel";
import { view } from "../state/view";
import { count, errorText, fte, listed, number, percent, signed } from "../text/format";
import type { LeadFigure } from "../ui/answer";
import { Answer } from "../ui/answer";
import { Switch } from "../ui/controls";
import { Fold } from "../ui/fold";
import { stepsInFte } from "../ui/steps";

const forecastRemarks: Record<Study["judged"], string> = {
  theirs: "",
  ours: `The forecast is made here, each day’s from ${judgedLeadDays} days before it. Your own may be better or worse.`,
  fourWeekMean: "The forecast is made here: the mean of the same weekday and time over up to four earlier weeks.",
};

export function PlanButton({ isMain }: { isMain?: boolean }): JSX.Element {
  const open = (): void => {
    view.value = "plan";
    planTab.value = "need";
    scrollTo(0, 0);
  };
  return (
    <button type="button" class={isMain ? "primary" : undefined} onClick={open}>
      Plan next week
    </button>
  );
}

/** The error's own step in the plan, which Plan shows too. */
function priceOfError(): { figure: LeadFigure; whole: string } | undefined {
  const planned = freshPlan.value;
  if (!planned || planInputs.fields.alpha.origin.source !== "measured") return undefined;
  const { neededFte, neededHours, agentHours } = planned.plan.totals;
  const price = stepsInFte(planned).find(({ step }) => step === "forecastError")?.change ?? 0;
  const queue = queueSource.value && planned.periods.queue ? ` for ${planned.periods.queue}` : "";
  return {
    figure: [fte(price, neededFte), `FTE to allow for it${neededHours > agentHours ? ", before shrinkage" : ""}`],
    whole: `. The whole plan${queue} takes ${fte(neededFte)} FTE`,
  };
}

function totalsText({ ofTotals, history }: Study, whole = ""): string {
  const [lead, span] = [ofTotals?.leads[0], history.periodMinutes === 7 * 1440 ? "week" : "month"];
  if (!lead?.measured) return `That is assumed, because there are too few ${span}s to measure it${whole}.`;
  return `A ${span}’s total is typically ${percent(lead.wape ?? 0, 1)} off, and its days and half-hours are assumed to stray further${whole}.`;
}

export function Finding({ study }: { study: Study }): JSX.Element {
  const alpha = alphaOf(study);
  const changes = study.changes?.slice(-3) ?? [];
  const tail = modelOf(study)?.tail;
  const tailText = tail ? `, apart from the oddest ${percent(tail.share)} of periods` : "";
  const price = alpha === null ? undefined : priceOfError();
  return (
    <div aria-busy={planTask.isPending.value}>
      <Answer
        figures={[[errorText(alpha), "forecast error"], ...(price ? [price.figure] : [])]}
        actions={<PlanButton isMain />}
      >
        {study.ofTotals
          ? totalsText(study, price?.whole)
          : alpha === null
            ? "The actual calls stray no more than chance allows, so there is no error to staff for."
            : `The error is how far ${study.judged === "theirs" ? "your forecasts are" : "a forecast from your history is"} typically off${tailText}${price?.whole ?? ""}.`}
      </Answer>
      {changes.length > 0 && (
        <p class="remark">
          {say`Calls`} {listed(changes.map(changeText))}. That is not counted as error.
        </p>
      )}
    </div>
  );
}

function Method({ study }: { study: Study }): JSX.Element {
  const { fit, judged } = study;
  const tail = modelOf(study)?.tail;
  const { noForecast, noActual, belowMinimum, excluded } = fit.leftOut;
  const leftOut = Object.entries({
    "with no forecast": noForecast,
    "with no actual count": noActual,
    "with a forecast under 50": belowMinimum,
    "on holidays, after changes or on days you left out": excluded,
  }).flatMap(([reason, periods]) => (periods > 0 ? `${number(periods)} ${reason}` : []));
  return (
    <p class="remark">
      The error counts only what is beyond chance. It is measured on {count(fit.periods, "period")}
      {leftOut.length > 0 && `, leaving out ${listed(leftOut)}`}. {forecastRemarks[judged]}{" "}
      {tail && `About ${percent(tail.share)} of periods stray much further, and plans allow for that too.`}
    </p>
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
  return (
    <Fold title="Bias, WAPE and how it was measured" class="section">
      <Method study={study} />
      {diagnosis ? (
        <Parts diagnosis={diagnosis} dayShare={modelOf(study)?.dayShare ?? diagnosis.dayShare} />
      ) : (
        <p class="remark">Bias and the day factor cannot be told yet. {study.diagnosis as string}</p>
      )}
    </Fold>
  );
}

/** What about the history should be looked at before its error is relied on. */
export function errorCautions(study: Study): Caution[] {
  const cautions: (Caution | false)[] = [
    ...asCautions(doubtsOf(study)),
    ...readingCautions(sources.history),
    ...cautionsOn([planInputs.fields.errorPercent], planInputs.enter).map((each) => ({
      ...each,
      text: `In Plan: ${each.text}`,
    })),
    ...biasCautions(study),
    typeof study.backtest === "string" && {
      text: `There is too little data to tell whether the model holds. ${study.backtest}`,
    },
  ];
  return cautions.filter((each) => each !== false);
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
