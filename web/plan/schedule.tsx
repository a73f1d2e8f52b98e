import { computed } from "@preact/signals";
import type { History } from "busyness-calculator";
import type { JSX } from "preact";
import { Task } from "../engine/task";
import { DropZone } from "../files/drop-zone";
import { ReadingPanel } from "../files/reading";
import { Source } from "../files/source";
import { keptFlag } from "../state/kept";
import { Fold } from "../ui/fold";
import { brief, count, given, number, share } from "../ui/format";
import { figure, type Sheet, shareCell } from "../ui/sheet";
import { Result } from "../ui/status";
import { Table } from "../ui/table";
import { CellInput, typedSchedule } from "./cells";
import { goalName } from "./export";
import type { Day, Periods } from "./periods";
import { type Planned, planned } from "./state";

const isOpen = keptFlag("showsSchedule");
const scheduleSource = new Source("schedule", () => {
  typedSchedule.texts.value = {};
});

/** For each period of the plan, the fewest agents that the file has at any time within it. */
function matchSchedule(file: History, periods: Periods): (number | undefined)[] {
  const agents = Array.from(file.agents ?? file.actual, (value) => (Number.isNaN(value) ? undefined : value));
  const { start } = file;
  if (!start || !periods.start) return agents.length === periods.keys.length ? agents : [];
  const length = 60_000 * (file.periodMinutes ?? periods.minutes);
  let first = 0;
  return periods.start.map((from) => {
    while ((start[first] ?? Infinity) + length <= from) first++;
    let fewest: number | undefined;
    for (let i = first; (start[i] ?? Infinity) < from + 60_000 * periods.minutes; i++) {
      const there = agents[i];
      if (there !== undefined) fewest = Math.min(fewest ?? Infinity, there);
    }
    return fewest;
  });
}

const loaded = computed(() =>
  scheduleSource.queue.value && planned.value ? matchSchedule(scheduleSource.queue.value, planned.value.periods) : [],
);
const scheduled = computed(
  () => planned.value?.periods.keys.map((key, i) => typedSchedule.value(key) ?? loaded.value[i]) ?? [],
);

const check = new Task(
  () =>
    isOpen.value && planned.value && scheduled.value.some((agents) => agents !== undefined)
      ? { planned: planned.value, scheduled: scheduled.value }
      : undefined,
  // A period with no figure is not judged.
  ({ planned: { horizon, goal }, scheduled: agents }, { engine, progress }) =>
    engine.assess(
      { ...horizon, forecast: horizon.forecast.map((calls, i) => (agents[i] === undefined ? 0 : calls)) },
      { scheduled: agents.map((each) => each ?? 0) },
      goal,
      progress,
    ),
  { delayMs: 150 },
);

function Checked({ planned: shown, day }: { planned: Planned; day: Day }): JSX.Element {
  const { periods, plan, horizon, goal } = shown;
  const result = check.current;
  const isJudged = (i: number): boolean => scheduled.value[i] !== undefined && Boolean(horizon.forecast[i]);
  const judged = periods.keys.filter((_, i) => isJudged(i)).length;
  const missing = horizon.forecast.filter(Boolean).length - judged;
  const atRisk = periods.days
    .map(({ name, periods: members }) => ({ name, periods: members.filter((i) => result?.fails[i]).length }))
    .filter((each) => each.periods > 0);
  const sheet: Sheet = {
    name: "Schedule check",
    columns: ["Period", "Scheduled", "Needed", "Service", "Chance to miss", "Fails on"],
    rows: day.periods.map((i) => [
      periods.labels[i] ?? "",
      figure(scheduled.value[i], 1),
      figure(plan.scheduled[i]),
      ...(result && isJudged(i)
        ? [shareCell(result.service[i]), shareCell(1 - (result.chance[i] ?? 1), 0), goalName(result.fails[i], shown)]
        : ["", "", ""]),
    ]),
  };
  const input = (i: number): JSX.Element => {
    const fromFile = loaded.value[i];
    return (
      <CellInput
        column={typedSchedule}
        keys={periods.keys.slice(i, i + 1000)}
        label={periods.labels[i] ?? ""}
        placeholder={fromFile === undefined ? "" : brief(fromFile)}
      />
    );
  };
  return (
    <Result task={check} label="Checking">
      {scheduleSource.queue.value && !loaded.value.some((agents) => agents !== undefined) && (
        <p class="note problem">None of that file’s periods is in this plan. Check its dates.</p>
      )}
      <p class="subfinding" aria-live="polite">
        {result && judged > 0 ? (
          <>
            Your schedule gives <b class="error">{share(result.totals.service)}</b> over {count(judged, "period")}.{" "}
            {atRisk.length > 0
              ? `At risk: ${atRisk
                  .slice(0, 10)
                  .map((each) => `${number(each.periods)} on ${each.name}`)
                  .join(", ")}${atRisk.length > 10 ? " and more" : ""}.`
              : "None is at risk."}
            {missing > 0 && ` Not checked, for want of a figure: ${count(missing, "open period")}.`}
          </>
        ) : (
          `Load a schedule, or type or paste the agents below${goal.shrinkage ? `, before the ${given(goal.shrinkage)} shrinkage comes off` : ""}.`
        )}
      </p>
      <h3>{day.name}</h3>
      <Table
        sheet={sheet}
        rowClass={(row) => (result?.fails[day.periods[row] ?? 0] ? "at-risk" : undefined)}
        renderCell={(row, column) => (column === 1 ? input(day.periods[row] ?? 0) : undefined)}
      />
    </Result>
  );
}

export function ScheduleCheck(props: { planned: Planned; day: Day }): JSX.Element {
  return (
    <Fold title="Check my schedule" open={isOpen} class="section">
      <DropZone source={scheduleSource} button="Choose a schedule">
        {scheduleSource.accepted && (
          <button type="button" class="link" onClick={() => scheduleSource.restore(undefined)}>
            Remove
          </button>
        )}
      </DropZone>
      <ReadingPanel source={scheduleSource} />
      <div class="narrow">
        <Checked {...props} />
      </div>
    </Fold>
  );
}
