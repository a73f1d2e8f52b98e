import type { JSX } from "preact";
import { aheadTask, plannedWeek, type Week, weeksAhead, weekToPlan } from "../centre/coming-weeks";
import { askForForecast, makeForecast } from "../centre/forecast";
import { isMadeHere, origin } from "../centre/origin";
import { askForPlan, partOf, planTab, selectedDay } from "../centre/plan";
import { hasActuals, sources } from "../centre/source";
import { Task } from "../engine/task";
import { say } from "../state/channel";
import { view } from "../state/view";
import { dayMs, daySpan, fteDigits } from "../text/format";
import { LinkButton, Select } from "../ui/controls";
import { FieldInput } from "../ui/field-input";
import { Fold } from "../ui/fold";
import { figure, sheetOf } from "../ui/sheet";
import { Result } from "../ui/status";
import { Table } from "../ui/table";
import { OutlookChart } from "./forecast-chart";
import { showsWeeks } from "./settings";

function planWeek({ firstDay }: Week): void {
  plannedWeek.value = firstDay;
  selectedDay.value = null;
}

function showWeeks(): void {
  planTab.value = "need";
  showsWeeks.value = true;
  requestAnimationFrame(() => document.querySelector(".coming-weeks")?.scrollIntoView());
}

export function WeekChoice(): JSX.Element | null {
  const weeks = isMadeHere() ? (aheadTask.latest.value?.result.weeks ?? []) : [];
  if (weeks.length < 2) return null;
  return (
    <>
      <Select
        label="Week"
        value={weekToPlan.value}
        choices={weeks.map((week) => [week, daySpan(week.firstDay, week.lastDay)])}
        onChange={(week) => week && planWeek(week)}
      />
      <p class="help marks">
        <LinkButton onClick={showWeeks}>See FTE for each week</LinkButton>
      </p>
    </>
  );
}

const wholeWeeks = (): Week[] => aheadTask.current?.weeks.filter(({ range }) => range?.days === 7) ?? [];

const allWeeks = new Task(() => {
  const weeks =
    showsWeeks.value && isMadeHere() && view.value === "plan" && planTab.value === "need" ? wholeWeeks() : [];
  const [first, last] = [weeks[0], weeks.at(-1)];
  return first && last && askForForecast({ firstDay: first.firstDay, lastDay: last.lastDay });
}, makeForecast);

/** Each week's plan, and the same plan for calls at each end of the week's range. */
const hiring = new Task(
  () => {
    const request = askForPlan(allWeeks.current);
    return request && { request, weeks: wholeWeeks() };
  },
  async ({ request, weeks }, { engine, progress }) => {
    const starts = request.periods.start ?? [];
    const rows = [];
    for (const week of weeks) {
      const periods = [...starts.keys()].filter(
        (i) => (starts[i] ?? 0) >= week.firstDay && (starts[i] ?? 0) < week.lastDay + dayMs,
      );
      const { horizon, goal } = partOf(request, periods);
      const { total = 1, low = 1, high = 1 } = week.range ?? {};
      const totalsAt = async (calls: number) =>
        (await engine.plan({ ...horizon, forecast: horizon.forecast.map((each) => (each * calls) / total) }, goal))
          .totals;
      rows.push({ week, middle: await totalsAt(total), low: await totalsAt(low), high: await totalsAt(high) });
      progress(rows.length / weeks.length);
    }
    return rows;
  },
);

function Hiring({ rows }: { rows: NonNullable<typeof hiring.current> }): JSX.Element {
  const digits = fteDigits(rows[0]?.middle.neededFte ?? 0);
  const isMeasured = rows.every(({ week }) => week.range?.measured);
  const sheet = sheetOf("Hiring plan", rows, [
    ["Week from", ({ week }) => ({ start: week.firstDay, part: "date" })],
    [say`Calls`, ({ middle }) => figure(middle.calls)],
    ["FTE", ({ middle }) => figure(middle.neededFte, digits)],
    ["If quiet", ({ low }) => figure(low.neededFte, digits)],
    ["If busy", ({ high }) => figure(high.neededFte, digits)],
    isMeasured && [{ title: "Hours scheduled", isMinor: true }, ({ middle }) => figure(middle.neededHours)],
    !isMeasured && ["Range", ({ week }) => (week.range?.measured ? "measured" : "assumed")],
  ]);
  return (
    <div>
      <Table
        sheet={sheet}
        rowClass={(row) => (rows[row]?.week.firstDay === weekToPlan.value?.firstDay ? "marked" : undefined)}
      />
      <p class="remark">Quiet and busy are the FTE for calls at each end of the week’s 90% range.</p>
    </div>
  );
}

export function ComingWeeks(): JSX.Element | null {
  const history = sources.history.queue.value;
  if (!history?.start || !hasActuals(history)) return null;
  const { outlook, weeks } = aheadTask.latest.value?.result ?? {};
  const rows = hiring.latest.value?.result;
  const forecastHere = (): void => {
    origin.value = "baseline";
  };
  return (
    <Fold title={say`The coming weeks: calls and FTE`} open={showsWeeks} class="section coming-weeks">
      {!isMadeHere() ? (
        <p class="remark">
          Later weeks are forecast from your history.{" "}
          <LinkButton onClick={forecastHere}>Plan from that forecast</LinkButton>
        </p>
      ) : outlook ? (
        <>
          <div class="pair">
            <Result task={aheadTask} label="Forecasting">
              <OutlookChart outlook={outlook} lastDay={weeks?.at(-1)?.lastDay ?? Infinity} />
            </Result>
            <Result task={hiring} after={[allWeeks]} label="Planning each week">
              {rows && <Hiring rows={rows} />}
            </Result>
          </div>
          <div class="choices wide">
            <FieldInput field={weeksAhead} />
          </div>
        </>
      ) : (
        <p class="remark">
          A four-week mean reaches only one week ahead. The full forecast needs two weeks of history.
        </p>
      )}
    </Fold>
  );
}
