import { signal } from "@preact/signals";
import type { History, Review } from "busyness-calculator";
import type { JSX } from "preact";
import { lacksTarget, reportedTarget } from "../centre/calibration";
import { hasUnplannedDays, pastWeeks, spanOf } from "../centre/kept-weeks";
import { sources } from "../centre/source";
import { Task } from "../engine/task";
import { say } from "../state/channel";
import { allValid } from "../state/field";
import { view } from "../state/view";
import { dayMs, daySpan, listed, number, outcomeText, percent, shortDay, signed } from "../text/format";
import { Select } from "../ui/controls";
import { FieldInput } from "../ui/field-input";
import type { Cell, ColumnOf, Sheet } from "../ui/sheet";
import { figure, shareCell, sheetOf } from "../ui/sheet";
import { Result } from "../ui/status";
import { Table } from "../ui/table";

/** A kept plan beside what happened. */

/** Counted back from the latest. */
const weeksBack = signal(0);

// A new export is about its own week.
sources.history.queue.subscribe(() => {
  weeksBack.value = 0;
});

const withTarget = (history: History, targetSeconds?: number): History => ({
  ...history,
  summary: { ...history.summary, targetSeconds },
});

const review = new Task(
  () => {
    const [week, actual] = [pastWeeks.value[weeksBack.value] ?? pastWeeks.value[0], sources.history.queue.value];
    if (view.value !== "forecastError" || !week || !actual || (lacksTarget(actual) && !allValid(reportedTarget)))
      return undefined;
    return { week, actual, targetSeconds: lacksTarget(actual) ? reportedTarget.value : actual.summary.targetSeconds };
  },
  ({ week: { horizon, goal, agents, span }, actual, targetSeconds }, { engine }) =>
    engine.reviewPlan(horizon, goal, {
      agents,
      span,
      actual: withTarget(actual, targetSeconds),
      agentsAreScheduled: actual.summary.agentsAre === "scheduled",
    }),
);

type Reviewed = NonNullable<typeof review.latest.value>;

const causes = { volume: "Volume", handleTime: "Handle time", staffing: "Staffing", rest: "Other causes" };

/** In whole points, each the gap between two rounded totals, so that they add up to the two figures beside them. */
function pointsOf({ promised, gap }: Review): Partial<Record<keyof typeof causes, number>> {
  let total = promised;
  return Object.fromEntries(
    (Object.keys(causes) as (keyof typeof causes)[]).flatMap((cause) => {
      const [before, part] = [total, gap[cause]];
      total += part ?? 0;
      return part === null ? [] : [[cause, Math.round(100 * total) - Math.round(100 * before)]];
    }),
  );
}

const outcomeOf = ({ promised, gap }: Review): number =>
  Object.values(gap).reduce((sum: number, part) => sum + (part ?? 0), promised);

/** When the history's last known period ends. */
const endOf = ({ start, actual, periodMinutes }: History): number =>
  (start?.[actual.findLastIndex((calls) => calls >= 0)] ?? 0) + (periodMinutes ?? 0) * 60_000;

function reviewSheet(
  { request: { week, actual: history }, result: { days, callsWhenClosed } }: Reviewed,
  whole: Review,
): Sheet {
  const end = endOf(history);
  const toCome =
    Array.from(week.horizon.start ?? []).find((start, i) => start >= end && week.horizon.forecast[i]) ?? Infinity;
  const rows = [
    ...days.map((day) => ({ ...day, name: `${shortDay(day.day)}${toCome < day.day + dayMs ? ", so far" : ""}` })),
    ...(days.length > 1 || callsWhenClosed > 0 ? [{ ...whole, name: "In all" }] : []),
  ];
  const change = (value: number | undefined, isShare = false): Cell =>
    value === undefined ? "" : { value, digits: 0, isShare, isChange: true };
  const hasOutcome = ({ actual, delivered }: Review): boolean =>
    actual > 0 && (delivered !== null || whole.delivered === null);
  const [calls, service] = [
    { group: say`Calls` },
    { group: week.goal.measure === "abandon" ? "Abandoned" : "Service" },
  ];
  const sheet = sheetOf("Plan against actual", rows, [
    ["Day", ({ name }) => name],
    [{ ...calls, title: "Forecast" }, ({ forecast }) => figure(forecast)],
    [{ ...calls, title: "90% range", isMinor: true }, ({ low, high }) => `${number(low)} to ${number(high)}`],
    [{ ...calls, title: "Came" }, ({ actual }) => figure(actual)],
    [
      { ...calls, title: "Off by", isMinor: true },
      ({ actual, forecast }) => change(forecast > 0 ? actual / forecast - 1 : undefined, true),
    ],
    [{ ...calls, title: "In range", isMinor: true }, ({ isWithinRange }) => (isWithinRange ? "yes" : "no")],
    [{ ...service, title: "Promised" }, ({ promised }) => shareCell(promised, 0)],
    [
      { ...service, title: whole.delivered === null ? "Estimated" : "Delivered" },
      (row) => (hasOutcome(row) ? shareCell(outcomeOf(row), 0) : ""),
    ],
    ...Object.keys(pointsOf(whole)).map(
      (cause): ColumnOf<(typeof rows)[number]> => [
        { group: "Why, in points", title: causes[cause as keyof typeof causes], isMinor: true },
        (row) => change(hasOutcome(row) ? pointsOf(row)[cause as keyof typeof causes] : undefined),
      ],
    ),
  ]);
  if (callsWhenClosed > 0)
    sheet.rows.splice(days.length, 0, [
      "When closed",
      figure(0),
      "",
      figure(callsWhenClosed),
      ...sheet.columns.slice(4).map(() => ""),
    ]);
  return sheet;
}

function titleOf(
  { request: { week, actual: history }, result: { days, callsWhenClosed } }: Reviewed,
  whole: Review,
): string {
  const excess = whole.forecast > 0 ? whole.actual / whole.forecast - 1 : 0;
  const howMany =
    Math.abs(excess) < 0.005
      ? say`as many calls as`
      : say`${percent(Math.abs(excess))} ${excess < 0 ? "fewer" : "more"} calls than`;
  const [first, last] =
    callsWhenClosed > 0 && week.span
      ? [week.span.from, Math.min(week.span.to, endOf(history)) - 1]
      : [days[0]?.day ?? 0, days.at(-1)?.day ?? 0];
  return `${daySpan(first, last)} brought ${howMany} forecast`;
}

function Remark({
  request: { week, targetSeconds },
  whole,
}: Pick<Reviewed, "request"> & { whole: Review }): JSX.Element {
  const isForOtherTarget =
    whole.delivered === null && targetSeconds !== undefined && targetSeconds !== week.horizon.targetSeconds;
  const why = Object.entries(pointsOf(whole)).map(
    ([cause, points]) => `${causes[cause as keyof typeof causes].toLowerCase()} ${signed(points)}`,
  );
  return (
    <p class="remark">
      {week.isRota ? "Your rota" : week.isOnlySeen ? "Staffing to the need" : "The plan that you downloaded or saved"}{" "}
      promised {percent(whole.promised)} {outcomeText(week.goal.measure, week.horizon.targetSeconds)}, and{" "}
      {whole.delivered === null ? "is estimated to have given" : "you delivered"} {percent(outcomeOf(whole))}. The gap
      in points of service comes from {listed(why)}.
      {isForOtherTarget && ` The file’s service level is for ${number(targetSeconds)} s, so it cannot be compared.`}
      {hasUnplannedDays.value && week === pastWeeks.value[0] && " No plan was kept for the days since."}
    </p>
  );
}

function ReviewTable(reviewed: Reviewed): JSX.Element | null {
  const { days, whole } = reviewed.result;
  if (!whole) return null;
  const sheet = reviewSheet(reviewed, whole);
  const rowClass = (row: number): string | undefined => {
    if (row < days.length) return days[row]?.isWithinRange ? undefined : "at-risk";
    return row === sheet.rows.length - 1 ? "marked" : undefined;
  };
  const weeks = pastWeeks.value.map((each, i) => [i, daySpan(...spanOf(each))] as const);
  const pick = (back: number): void => {
    weeksBack.value = back;
  };
  return (
    <>
      <Table
        title={titleOf(reviewed, whole)}
        sheet={sheet}
        rowClass={rowClass}
        tools={weeks.length > 1 && <Select label="Week" value={weeksBack.value} choices={weeks} onChange={pick} />}
      />
      <Remark request={reviewed.request} whole={whole} />
    </>
  );
}

export function LastWeek(): JSX.Element | null {
  const [latest, history] = [review.latest.value, sources.history.queue.value];
  if (pastWeeks.value.length === 0) return null;
  return (
    <section id="last-week">
      <Result task={review} label="Comparing">
        {latest && <ReviewTable {...latest} />}
      </Result>
      {/* With agents in the file, the check of its service asks this. */}
      {history && lacksTarget(history) && !history.agents && (
        <div class="choices wide">
          <FieldInput field={reportedTarget} />
        </div>
      )}
    </section>
  );
}
