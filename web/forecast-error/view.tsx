import type { JSX } from "preact";
import sample from "../../build/sample-history.csv?raw";
import { DropZone, TemplateButton, usePageDrop } from "../files/drop-zone";
import { ReadingPanel } from "../files/reading";
import { FileButton, Switch } from "../ui/controls";
import { alphaText } from "../ui/format";
import { Problem, Working } from "../ui/status";
import { ErrorParts, Finding } from "./finding";
import { AlphaBySlot, Scatter, ZHistogram } from "./fit-charts";
import { Proof } from "./proof";
import {
  hasActuals,
  hasForecast,
  historySource,
  ifKnown,
  onlyLargeForecasts,
  prefersBaseline,
  type Study,
  study,
  studyTask,
} from "./study";
import { HeatMap, UnusualDays } from "./where";

const theSource = () => historySource;

function loadSample(): void {
  historySource.open({
    files: [{ name: "Sample history (invented data)", bytes: new TextEncoder().encode(sample) }],
    options: {},
    isInvented: true,
  });
}

function Evidence({ study: shown }: { study: Study }): JSX.Element {
  const { fit, history } = shown;
  const diagnosis = ifKnown(shown.diagnosis);
  const backtest = ifKnown(shown.backtest);
  return (
    <>
      <ErrorParts study={shown} />
      <div class="pair">
        <section>
          <h2>Does the model hold for you?</h2>
          {backtest ? (
            <Proof backtest={backtest} />
          ) : (
            <p class="note">There is too little data to tell. {shown.backtest as string}</p>
          )}
        </section>
        {diagnosis && (
          <section>
            <h2>Where the error lives</h2>
            <HeatMap heat={diagnosis.heat} alphaBy={backtest?.alphaBy} />
          </section>
        )}
      </div>
      {diagnosis && (
        <section class="narrow">
          <h2>Unusual days</h2>
          <UnusualDays found={diagnosis.unusualDays} />
        </section>
      )}
      <section>
        <h2>The fit</h2>
        <div class="pair">
          <Scatter fit={fit} history={history} />
          <ZHistogram fit={fit} />
          {fit.slots.length > 0 && <AlphaBySlot fit={fit} />}
        </div>
        {fit.slots.length === 0 && (
          <p class="remark">
            By the method of moments, α is {alphaText(fit.alphaMoments)}. An α for each period of the week needs dates
            from two weeks or more.
          </p>
        )}
      </section>
    </>
  );
}

export function ForecastErrorView(): JSX.Element {
  usePageDrop(theSource);
  const queue = historySource.queue.value;
  const shown = study.value;
  const lacks = queue && (!hasActuals(queue) ? "actual calls" : !hasForecast(queue) ? "a forecast" : undefined);
  return (
    <div class="single">
      {!queue && (
        <div class="finding">
          <p class="headline">
            How far off are your forecasts? Load a history of forecast and actual calls to find out.
          </p>
          <p class="remark">
            A report from your phone system, a workbook or a call log will do, as it is. Forecast and actuals can be in
            two files, and actuals alone are enough to start.
          </p>
        </div>
      )}
      <DropZone source={historySource} button={queue ? "Choose another file" : "Choose a file"}>
        {lacks && (
          <FileButton
            multiple
            onFiles={(files) => historySource.load(files, true)}
          >{`Add a file with ${lacks}`}</FileButton>
        )}
        {!historySource.accepted?.isInvented && (
          <button type="button" onClick={loadSample}>
            Try an invented sample
          </button>
        )}
        {queue ? (
          <button type="button" class="link" onClick={() => historySource.restore(undefined)}>
            Remove
          </button>
        ) : (
          <TemplateButton />
        )}
      </DropZone>
      <ReadingPanel source={historySource} />
      {queue && !hasActuals(queue) && (
        <p class="note">
          This has no actual calls, so its error cannot be measured. Add a file with them, or use this forecast in Plan.
        </p>
      )}
      {queue && hasActuals(queue) && (
        <div class="result" aria-busy={studyTask.state.value === "busy"}>
          <Working task={studyTask} label="Fitting" />
          <Problem task={studyTask} />
          {shown && (
            <div class={studyTask.failure.value ? "stale" : undefined}>
              <Finding study={shown} />
              <Evidence study={shown} />
            </div>
          )}
          <div class="options">
            <Switch setting={onlyLargeForecasts}>
              Use only periods with a forecast of 50 or more, as the paper does
            </Switch>
            {hasForecast(queue) && queue.start && (
              <Switch setting={prefersBaseline}>Judge a simple baseline in place of my forecast</Switch>
            )}
          </div>
        </div>
      )}
    </div>
  );
}
