import type { JSX } from "preact";
import { hasService } from "../centre/calibration";
import { ifKnown, onlyLargeForecasts, prefersBaseline, type Study, study, studyTask } from "../centre/error-study";
import { planBasis } from "../centre/plan-basis";
import { hasActuals, hasForecast, sources } from "../centre/source";
import { ignoresCalibration, usesFourWeekMean, usesPaperLaw } from "../compat/switches";
import { arrival, textOf } from "../engine/parts";
import { DropZone, TemplateButton } from "../files/drop-zone";
import { read, take } from "../files/intake";
import { ReadingPanel } from "../files/reading";
import { Assumptions } from "../ui/assumptions";
import { FileButton, Switch } from "../ui/controls";
import { Fold } from "../ui/fold";
import { Result } from "../ui/status";
import { Proof } from "./backtest";
import { ErrorParts, Finding, PlanButton, Spreads } from "./finding";
import { PaperFit } from "./fit-charts";
import { Contest } from "./forecast-comparison";
import { ServiceCheck } from "./service";
import { HeatMap, UnusualDays } from "./where";

async function loadSample(): Promise<void> {
  await arrival("sample");
  const files = [{ name: "Sample history (invented data)", bytes: new TextEncoder().encode(textOf("sample")) }];
  read({ files, options: {}, isInvented: true }, "history");
}

function Evidence({ study: shown }: { study: Study }): JSX.Element {
  const { fit, history } = shown;
  const diagnosis = ifKnown(shown.diagnosis);
  const backtest = ifKnown(shown.backtest);
  return (
    <>
      <Contest study={shown} />
      <ErrorParts study={shown} />
      <div class="pair">
        <section>
          <h2>Does the model hold for your calls?</h2>
          {backtest ? (
            <Proof backtest={backtest} />
          ) : (
            <p class="note">There is too little data to tell. {shown.backtest as string}</p>
          )}
        </section>
        {diagnosis && (
          <section>
            <h2>Where the error lives</h2>
            <HeatMap heat={diagnosis.heat} alphaBy={backtest?.model.alpha.by} />
          </section>
        )}
      </div>
      {diagnosis && (
        <section class="narrow">
          <h2>Unusual days</h2>
          <UnusualDays found={diagnosis.unusualDays} />
        </section>
      )}
      <Fold title="The paper’s fit, and its α" class="section">
        <PaperFit fit={fit} history={history} />
        {diagnosis && <Spreads diagnosis={diagnosis} />}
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

export function ForecastErrorView(): JSX.Element {
  const source = sources.history;
  const queue = source.queue.value;
  const shown = study.value;
  const lacks = queue && (!hasActuals(queue) ? "actual calls" : !hasForecast(queue) ? "a forecast" : undefined);
  return (
    <div class="single">
      {!source.attempt.value && <Invitation />}
      <ReadingPanel source={source}>
        {lacks && (
          <FileButton
            class="link"
            multiple
            onFiles={(files) => take(files, "history", source.accepted)}
          >{`Add a file with ${lacks}`}</FileButton>
        )}
      </ReadingPanel>
      {queue && !hasActuals(queue) && (
        <p class="note">This has no actual calls, so its error cannot be measured. Add a file with them.</p>
      )}
      {queue && hasActuals(queue) && (
        <>
          {hasService(queue) && queue.agents && <ServiceCheck />}
          <Result task={studyTask} label="Fitting">
            {shown && (
              <>
                <Finding study={shown} />
                <Evidence study={shown} />
              </>
            )}
          </Result>
          {hasService(queue) && !queue.agents && <ServiceCheck />}
          <Fold title="Choices for experts" class="section">
            <Switch setting={onlyLargeForecasts}>
              Use only periods with a forecast of 50 or more, as the paper does
            </Switch>
            <Switch setting={usesPaperLaw}>Keep to the paper’s law of error, with no odd periods</Switch>
            {hasForecast(queue) && queue.start && (
              <Switch setting={prefersBaseline}>Judge a forecast made here in place of mine</Switch>
            )}
            <Switch setting={usesFourWeekMean}>Forecast by the plain mean of four weeks</Switch>
            {hasService(queue) && <Switch setting={ignoresCalibration}>Leave the check on service out of plans</Switch>}
          </Fold>
          <PlanButton />
          <Assumptions basis={planBasis.value} />
        </>
      )}
    </div>
  );
}
