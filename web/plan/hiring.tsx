import type { JSX } from "preact";
import { aheadTask, type Week, weeksAhead, weekToPlan } from "../centre/coming-weeks";
import { askForForecast, makeForecast } from "../centre/forecast";
import { isMadeHere, origin } from "../centre/origin";
import { askForPlan, partOf, planTab, withLostTime } from "../centre/plan";
import { hasActuals, sources } from "../centre/source";
import { Task } from "../engine/task";
import { DropZone } from "../files/drop-zone";
import type { Basis } from "../state/basis";
import { say } from "../state/channel";
import { view } from "../state/view";
import { count, dayMs, fte, fteDigits, shortDay } from "../text/format";
import { Answer } from "../ui/answer";
import { ExportButton } from "../ui/controls";
import { doubtRows, PrintedDoubts, WithDoubts } from "../ui/doubts";
import { FieldInput } from "../ui/field-input";
import { downloadWorkbook } from "../ui/save";
import type { Sheet } from "../ui/sheet";
import { figure, sheetOf } from "../ui/sheet";
import type { Doubts } from "../ui/standing";
import { Result } from "../ui/status";
import { Table } from "../ui/table";
import { OutlookChart } from "./forecast-chart";

const wholeWeeks = (): Week[] => aheadTask.current?.weeks.filter(({ range }) => range?.days === 7) ?? [];

const allWeeks = new Task(() => {
  const weeks = isMadeHere() && view.value === "plan" && planTab.value === "hiring" ? wholeWeeks() : [];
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
      const { goal, ...part } = partOf(request, periods, 1);
      const horizon = await withLostTime({ ...part, goal }, engine);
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

type Row = NonNullable<typeof hiring.current>[number];

function weeksSheet(rows: Row[]): Sheet {
  const digits = fteDigits(rows[0]?.middle.neededFte ?? 0);
  return sheetOf("FTE by week", rows, [
    ["Week from", ({ week }) => ({ start: week.firstDay, part: "date" })],
    [say`Calls`, ({ middle }) => figure(middle.calls)],
    ["FTE", ({ middle }) => figure(middle.neededFte, digits)],
    ["If quiet", ({ low }) => figure(low.neededFte, digits)],
    ["If busy", ({ high }) => figure(high.neededFte, digits)],
    [{ title: "Hours", isMinor: true }, ({ middle }) => figure(middle.neededHours)],
  ]);
}

function HiringAnswer({ rows }: { rows: Row[] }): JSX.Element {
  const least = (key: "low" | "middle"): number => Math.min(...rows.map((row) => row[key].neededFte));
  const most = (key: "high" | "middle"): number => Math.max(...rows.map((row) => row[key].neededFte));
  const written = (value: number): string => fte(value, rows[0]?.middle.neededFte);
  const download = (doubts: Doubts): Promise<void> =>
    downloadWorkbook("FTE by week", [weeksSheet(rows), { name: "Summary", columns: [], rows: doubtRows(doubts) }]);
  return (
    <Answer
      figures={[[[...new Set([least("middle"), most("middle")].map(written))].join(" to "), "FTE"]]}
      actions={
        <ExportButton class="primary" save={download}>
          Download
        </ExportButton>
      }
    >
      That covers the next {count(rows.length, "week")}. A quiet week could take {written(least("low"))}, and a busy one{" "}
      {written(most("high"))}.
    </Answer>
  );
}

function NoWeeks(): JSX.Element {
  const history = sources.history.queue.value;
  const forecastHere = (): void => {
    origin.value = "baseline";
  };
  if (isMadeHere())
    return (
      <p class="headline">
        A four-week mean reaches only one week ahead. The full forecast needs two weeks of history.
      </p>
    );
  return (
    <>
      <p class="headline">The coming weeks are forecast from your history.</p>
      {history?.start && hasActuals(history) ? (
        <button type="button" class="primary" onClick={forecastHere}>
          Plan from that forecast
        </button>
      ) : (
        <DropZone button="Choose a file" />
      )}
    </>
  );
}

export function Hiring(): JSX.Element {
  const { outlook, weeks } = aheadTask.latest.value?.result ?? {};
  const rows = hiring.latest.value?.result;
  if (!isMadeHere() || !outlook) return <NoWeeks />;
  const unmeasured = rows?.find(({ week }) => !week.range?.measured)?.week;
  const range: Basis[] = unmeasured
    ? [
        {
          label: "The range",
          value: `from ${shortDay(unmeasured.firstDay)}, beyond what the history can measure`,
          source: "assumed",
        },
      ]
    : [];
  return (
    <WithDoubts basis={range}>
      <Result task={hiring} after={[allWeeks]} label="Planning each week">
        {rows && <HiringAnswer rows={rows} />}
        <div class="pair">
          <OutlookChart outlook={outlook} lastDay={weeks?.at(-1)?.lastDay ?? Infinity} />
          {rows && (
            <Table
              title="FTE by week, with its 90% range"
              sheet={weeksSheet(rows)}
              rowClass={(row) => (rows[row]?.week.firstDay === weekToPlan.value?.firstDay ? "marked" : undefined)}
            />
          )}
        </div>
      </Result>
      <div class="choices wide">
        <FieldInput field={weeksAhead} />
      </div>
      <PrintedDoubts />
    </WithDoubts>
  );
}
