import type { RestOfDay } from "busyness-calculator";
import type { JSX } from "preact";
import { Task } from "../engine/task";
import { keptFlag } from "../state/kept";
import { Fold } from "../ui/fold";
import { count, percent } from "../ui/format";
import { figure, type Sheet } from "../ui/sheet";
import { Result } from "../ui/status";
import { Table } from "../ui/table";
import { CellInput, typedActuals } from "./cells";
import type { Day } from "./periods";
import { dayOf, type Planned, planned } from "./state";

const isOpen = keptFlag("showsToday");

const update = new Task(
  () => {
    if (!isOpen.value || !planned.value) return undefined;
    const { horizon, goal, plan, periods } = planned.value;
    const members = dayOf(periods).periods;
    const today = (column: ArrayLike<number>): number[] => members.map((i) => column[i] ?? 0);
    const actual = members.map((i) => typedActuals.value(periods.keys[i] ?? "") ?? Number.NaN);
    if (actual.every(Number.isNaN)) return undefined;
    return {
      horizon: {
        ...horizon,
        forecast: today(horizon.forecast),
        handleSeconds: today(horizon.handleSeconds),
        start: horizon.start && today(horizon.start),
      },
      soFar: { actual, agents: today(plan.agents) },
      goal,
    };
  },
  ({ horizon, soFar, goal }, { engine }) => engine.updateToday(horizon, soFar, goal),
);

function advice({ factor, change }: RestOfDay): string {
  if (change.length === 0) return "The day is over: no periods are left to plan.";
  const [most, least] = [Math.max(...change), Math.min(...change)];
  const action =
    [most > 0 && `add up to ${count(most, "agent")}`, least < 0 && `release up to ${count(-least, "agent")}`]
      .filter(Boolean)
      .join(" or ") || "keep the plan";
  return `Expect the rest of the day to run ${percent(Math.abs(factor - 1), 1)} ${factor >= 1 ? "above" : "below"} forecast. In the periods left, ${action}.`;
}

export function Today({ planned: { periods, horizon, plan }, day }: { planned: Planned; day: Day }): JSX.Element {
  const rest = update.current;
  const sheet: Sheet = {
    name: "Rest of the day",
    columns: ["Period", "Forecast", "Actual", "Updated forecast", "Planned agents", "Needed now", "Add or release"],
    rows: day.periods.map((i, row) => {
      const later = row - (rest?.first ?? Infinity);
      return [
        periods.labels[i] ?? "",
        figure(horizon.forecast[i], 1),
        figure(typedActuals.value(periods.keys[i] ?? "")),
        figure(rest?.forecast[later], 1),
        figure(plan.agents[i]),
        figure(rest?.plan.agents[later]),
        figure(rest?.change[later]),
      ];
    }),
  };
  const input = (row: number): JSX.Element => (
    <CellInput
      column={typedActuals}
      keys={day.periods.slice(row).map((i) => periods.keys[i] ?? "")}
      label={periods.labels[day.periods[row] ?? 0] ?? ""}
    />
  );
  const withSign = (row: number): string | undefined => {
    const change = rest?.change[row - rest.first] ?? 0;
    return change > 0 ? `+${change}` : undefined;
  };
  return (
    <Fold title="Today so far" open={isOpen} class="section">
      <div class="narrow">
        <Result task={update} label="Updating">
          <p class="subfinding" aria-live="polite">
            {rest ? advice(rest) : `Type or paste the calls that have come in on ${day.name}.`}
          </p>
          <Table
            sheet={sheet}
            renderCell={(row, column) => (column === 2 ? input(row) : column === 6 ? withSign(row) : undefined)}
          />
        </Result>
      </div>
    </Fold>
  );
}
