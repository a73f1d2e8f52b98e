import type { History } from "busyness-calculator";
import type { JSX } from "preact";
import { hasService } from "../centre/calibration";
import {
  excludedDays,
  ifKnown,
  onlyLargeForecasts,
  prefersBaseline,
  type Study,
  study,
  studyTask,
} from "../centre/error-study";
import { planBasis } from "../centre/plan-basis";
import { hasActuals, hasForecast, sources } from "../centre/source";
import { ignoresCalibration, usesFourWeekMean, usesPaperLaw } from "../compat/switches";
import { arrival, textOf } from "../engine/parts";
import { DropZone, TemplateButton } from "../files/drop-zone";
import { read, take } from "../files/intake";
import { ReadingPanel } from "../files/reading";
import { count } from "../text/format";
import { FileButton, Switch } from "../ui/controls";
import { PrintedDoubts, WithDoubts } from "../ui/doubts";
import { Fold } from "../ui/fold";
import { MaybeStale, Result } from "../ui/status";
import { Proof } from "./backtest";
import { ErrorParts, errorCautions, Finding, PlanButton, Spreads } from "./finding";
import { PaperFit } from "./fit-charts";
import { ForecastComparison } from "./forecast-comparison";
import { LastWeek } from "./last-week";
import { ServiceCheck } from "./service";
import { TotalsChart } from "./totals";
import { HeatMap, isEvenError, UnusualDays } from "./where";

async function loadSample(): Promise<void> {
  await arrival("sample");
  const files = [{ name: "Sample history (invented data)", bytes: new TextEncoder().encode(textOf("sample")) }];
  read({ files, options: {}, isInvented: true });
}

function Evidence({ study: shown }: { study: Study }): JSX.Element {
  const { fit, history } = shown;
  const diagnosis = ifKnown(shown.diagnosis);
  const backtest = ifKnown(shown.backtest);
  const unusual = new Set([...(diagnosis?.unusualDays.map(({ day }) => day) ?? []), ...excludedDays.value]).size;
  const heatMap = diagnosis && <HeatMap heat={diagnosis.heat} alphaBy={backtest?.model.alpha.by} />;
  const isEven = diagnosis && isEvenError(diagnosis.heat);
  return (
    <>
      <div class="pair">
        {backtest && <Proof backtest={backtest} />}
        {!isEven && heatMap}
      </div>
      <ForecastComparison study={shown} />
      <ErrorParts study={shown} />
      {diagnosis && unusual > 0 && (
        <Fold title={count(unusual, "unusual day")} class="section">
          <UnusualDays found={diagnosis.unusualDays} />
        </Fold>
      )}
      <Fold title="The statistical fit" class="section">
        <PaperFit fit={fit} history={history} />
        {diagnosis && <Spreads diagnosis={diagnosis} />}
        {isEven && heatMap}
      </Fold>
    </>
  );
}

function Invitation(): JSX.Element {
  return (
    <>
      <div class="finding">
        <p class="headline">How far off are your forecasts? Load a history of forecast and actual calls to find out.</p>
        <p class="remark">
          A report from your phone system, a workbook or a call log will do, as it is. Forecast and actuals can be in
          two files, and actuals alone are enough to start.
        </p>
      </div>
      <DropZone button="Choose a file">
        <button type="button" onClick={loadSample}>
          Try an invented sample
        </button>
        <TemplateButton />
      </DropZone>
    </>
  );
}

function ExpertChoices({ queue }: { queue: History }): JSX.Element {
  return (
    <Fold title="Choices for experts" class="section">
      <Switch setting={onlyLargeForecasts}>Use only periods with a forecast of 50 or more, as the paper does</Switch>
      <Switch setting={usesPaperLaw}>Keep to the paper’s law of error, with no odd periods</Switch>
      {hasForecast(queue) && queue.start && (
        <Switch setting={prefersBaseline}>Judge a forecast made here in place of mine</Switch>
      )}
      <Switch setting={usesFourWeekMean}>Forecast by the plain mean of four weeks</Switch>
      {hasService(queue) && <Switch setting={ignoresCalibration}>Leave the check on service out of plans</Switch>}
    </Fold>
  );
}

export function ForecastErrorView(): JSX.Element {
  const source = sources.history;
  const queue = source.queue.value;
  const shown = study.value;
  const lacks = queue && (!hasActuals(queue) ? "actual calls" : !hasForecast(queue) ? "a forecast" : undefined);
  const isMeasurable = queue && hasActuals(queue);
  return (
    <div class="single">
      {!source.attempt.value && <Invitation />}
      {queue && !isMeasurable && (
        <p class="headline">This has no actual calls, so its error cannot be measured. Add a file with them.</p>
      )}
      <WithDoubts basis={planBasis.value} cautions={shown && errorCautions(shown)}>
        {isMeasurable && (
          <>
            <Result task={studyTask} label="Fitting">
              {shown && <Finding study={shown} />}
            </Result>
            <LastWeek />
          </>
        )}
        <ReadingPanel source={source}>
          {lacks && (
            <FileButton
              class="link"
              multiple
              onFiles={(files) => take(files, { expected: "history", replaces: true }, source.accepted)}
            >{`Add a file with ${lacks}`}</FileButton>
          )}
        </ReadingPanel>
        {isMeasurable && (
          <>
            {hasService(queue) && <ServiceCheck />}
            <MaybeStale isStale={!studyTask.isFresh.value}>
              {shown && (shown.ofTotals ? <TotalsChart history={shown.history} /> : <Evidence study={shown} />)}
            </MaybeStale>
            <ExpertChoices queue={queue} />
            <div class="actions">
              <PlanButton />
            </div>
            <PrintedDoubts />
          </>
        )}
      </WithDoubts>
    </div>
  );
}
