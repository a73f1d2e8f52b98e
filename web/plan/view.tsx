import type { JSX } from "preact";
import { usePageDrop } from "../files/drop-zone";
import { ReadingPanel } from "../files/reading";
import type { Source } from "../files/source";
import { errorOrigin, hasForecast, historySource, study } from "../forecast-error/study";
import { goalFields, measure, measureNames } from "../state/goal";
import { Assumptions, describeFields } from "../ui/assumptions";
import { Select } from "../ui/controls";
import { count, errorText, given, number, share } from "../ui/format";
import { Problem, Result } from "../ui/status";
import { DayCharts, DayTable } from "./by-period";
import { Cost } from "./cost";
import { DayRisk } from "./day-risk";
import { ExportButtons } from "./export";
import { forecast, forecastSource, madeForecast, origin } from "./forecast";
import { originNames, PlanInputs } from "./inputs";
import { ScheduleCheck } from "./schedule";
import { correction, dayOf, measured, type Planned, planFields, planned, plans, request, selectedDay } from "./state";
import { Today } from "./today";

function takeForecastFile(): Source {
  origin.value = "file";
  return forecastSource;
}

function errorRemark({ horizon: { alpha } }: Planned): string {
  const [, source] = errorOrigin.value;
  if (typeof alpha === "number" || alpha === null) return `Forecast error: ${errorText(alpha)}, ${source}.`;
  const rule = measured.value?.alpha;
  if (rule?.by === "constant")
    return `Forecast error: ${errorText(rule.alphas[0] ?? null)}, ${source} with each period weighted by its calls.`;
  return `Forecast error varies by ${rule?.by === "volume" ? "volume" : "time of day"}, ${source}.`;
}

function Finding({ planned: shown }: { planned: Planned }): JSX.Element {
  const { plan, promised, usual, goal, given: before } = shown;
  const { totals } = plan;
  const outcome = goal.measure === "abandon" ? "abandonment" : "service";
  const blank = before.calls.filter(Number.isNaN).length;
  const file = origin.value === "file" ? forecastSource.queue.value : undefined;
  return (
    <div class="finding" aria-live="polite">
      <p class="headline">
        You need <b>{number(totals.agentHours)}</b> agent-hours for <b class="error">{share(totals.service)}</b>{" "}
        {outcome}. The usual plan has {number(usual.totals.agentHours)}, promises {share(promised.totals.service)} and
        would give <b class="exact">{share(usual.totals.service)}</b>.
      </p>
      <p class="remark">
        {number(totals.calls)} calls in {count(plan.agents.length, "period")}
        {correction.value !== 0 && `, after a correction of ${given(correction.value)}`}.{" "}
        {goal.shrinkage
          ? `With ${given(goal.shrinkage)} shrinkage, schedule ${number(totals.scheduledHours)} hours: `
          : "That is "}
        {number(totals.fte, 1)} FTE{goal.shrinkage ? "" : " before shrinkage"}. {errorRemark(shown)}{" "}
        {usual.totals.agentHours > totals.agentHours &&
          "The usual plan is larger because Erlang C assumes that nobody hangs up."}
      </p>
      {blank > 0 && (
        <p class="note">
          {count(blank, "period")} had no forecast, and {blank === 1 ? "is" : "are"} planned as closed unless you type
          one in.
        </p>
      )}
      {origin.value === "baseline" && measured.value && !study.value?.usesBaseline && (
        <p class="note">
          This error is your own forecast’s. To use the baseline’s, tick “Judge a simple baseline” under Forecast error.
        </p>
      )}
      {file && !hasForecast(file) && (
        <p class="note">The file has no forecast column, so its calls are used as the forecast.</p>
      )}
      <ExportButtons planned={shown} />
    </div>
  );
}

function Evidence({ planned: shown }: { planned: Planned }): JSX.Element {
  const { days } = shown.periods;
  const day = dayOf(shown.periods);
  return (
    <div class={!request.value || plans.failure.value ? "stale" : undefined}>
      <section>
        <div class="section-head">
          <h2>
            By period<span class="print-only">: {day.name}</span>
          </h2>
          {days.length > 1 && (
            <Select
              label="Day"
              value={days.indexOf(day)}
              choices={days.map((each, i) => [i, each.name])}
              onChange={(i) => {
                selectedDay.value = i;
              }}
            />
          )}
        </div>
        <DayCharts planned={shown} day={day} />
        <DayTable planned={shown} day={day} />
      </section>
      <section>
        <h2>The risk over a whole day</h2>
        <DayRisk />
      </section>
      <ScheduleCheck planned={shown} day={day} />
      <Cost />
      <Today planned={shown} day={day} />
    </div>
  );
}

export function PlanView(): JSX.Element {
  usePageDrop(takeForecastFile);
  const shown = planned.value;
  const isMade = origin.value === "total" || (origin.value === "baseline" && historySource.queue.value);
  const from = origin.value === "file" ? (forecastSource.title.value ?? "") : originNames[origin.value];
  return (
    <div class="split">
      <div class="summary">
        {origin.value === "file" && <ReadingPanel source={forecastSource} />}
        {isMade && <Problem task={madeForecast} />}
        {!forecast.value && !isMade && (
          <p class="headline">
            {origin.value === "file"
              ? "Choose, drop or paste a forecast with calls for each period."
              : "That forecast is no longer there. Choose another."}
          </p>
        )}
        <Result task={plans} label="Planning" isStale={!request.value}>
          {shown && <Finding planned={shown} />}
        </Result>
      </div>
      <PlanInputs />
      <div class="evidence">
        <Assumptions
          items={[
            ["Forecast", from],
            ...describeFields([...planFields.value, ...goalFields.value]),
            ["Measure", measureNames[measure.value]],
            errorOrigin.value,
          ]}
        />
        {shown && <Evidence planned={shown} />}
      </div>
    </div>
  );
}
