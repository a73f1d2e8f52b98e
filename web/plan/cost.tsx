import type { Costing, Costs, FlexiblePlan, Prices } from "busyness-calculator";
import type { JSX } from "preact";
import { Task } from "../engine/task";
import { allValid, Field } from "../state/field";
import { keptFlag } from "../state/kept";
import { Chart, colours, errorLine, percentTicks } from "../ui/chart";
import { NumberInput } from "../ui/controls";
import { Fold } from "../ui/fold";
import { brief, measureLabel, number, percent, share } from "../ui/format";
import { dot, line, text } from "../ui/lazy";
import { figure, shareCell } from "../ui/sheet";
import { Result } from "../ui/status";
import { Table } from "../ui/table";
import { type Planned, planned } from "./state";

const isOpen = keptFlag("showsCost");
const money = { kind: "number", min: 0, max: 1e9 } as const;
const minutes = { unit: "min", kind: "number", min: 0, max: 1440 } as const;

const agentHour = new Field("agentHour", {
  ...money,
  label: "An agent-hour costs",
  unit: "each",
  help: "On the phones, in any currency.",
  initial: "30",
  min: 0.01,
});
const lostCall = new Field("lostCall", {
  ...money,
  label: "A lost call costs",
  unit: "each",
  help: "A caller who hangs up.",
  initial: "15",
});
const lateCall = new Field("lateCall", {
  ...money,
  label: "A late call costs",
  unit: "each",
  help: "Answered after the target.",
  initial: "2",
});
const premium = new Field("premium", {
  label: "On-call premium",
  unit: "%",
  help: "Extra for a flexible agent’s hour.",
  initial: "20",
  blank: "not used",
  kind: "percent",
  min: 0,
  max: 1000,
});
const watchMinutes = new Field("watchMinutes", {
  ...minutes,
  label: "Decide after",
  help: "Of each day’s calls.",
  initial: "120",
});
const noticeMinutes = new Field("noticeMinutes", {
  ...minutes,
  label: "Notice",
  help: "Until they can start.",
  initial: "60",
});

function priced(): { horizon: Planned["horizon"]; prices: Prices } | undefined {
  if (!isOpen.value || !planned.value || !allValid(agentHour, lostCall, lateCall)) return undefined;
  return {
    horizon: planned.value.horizon,
    prices: { agentHour: agentHour.value, lostCall: lostCall.value, lateCall: lateCall.value },
  };
}

const costs = new Task(priced, ({ horizon, prices }, { engine, progress }) => engine.costs(horizon, prices, progress), {
  delayMs: 200,
});

const split = new Task(
  () => {
    const [base, periods] = [priced(), planned.value?.periods];
    if (!base || !periods || premium.optional === undefined || !allValid(premium, watchMinutes, noticeMinutes))
      return undefined;
    return {
      ...base,
      periods,
      terms: { premium: premium.value, watchMinutes: watchMinutes.value, noticeMinutes: noticeMinutes.value },
    };
  },
  ({ horizon, prices, terms }, { engine, progress }) => engine.flexible(horizon, prices, terms, progress),
  { delayMs: 200 },
);

function CostChart({
  result: { curve, cheapest },
  targetSeconds,
}: {
  result: Costs;
  targetSeconds: number;
}): JSX.Element {
  const place = { x: "answered", y: "cost" };
  const row = (name: string, point: Costing) => [
    name,
    shareCell(point.answered),
    ...[point.agentHours, point.wages, point.penalties, point.cost].map((value) => figure(value)),
  ];
  return (
    <Chart
      title={`The cheapest plan answers ${share(cheapest.answered)} in time, with ${number(cheapest.agentHours)} agent-hours`}
      name="Cost by service level"
      legend={[{ label: "Wages plus lost and late calls", colour: colours.error, mark: "line" }]}
      draw={() => ({
        marginLeft: 64,
        x: { label: measureLabel("answered", targetSeconds), tickFormat: percentTicks, ticks: 6 },
        y: { label: "Total cost", nice: true, insetBottom: 20 },
        marks: [
          line(curve, { ...place, ...errorLine }),
          dot([cheapest], { ...place, fill: colours.ink, r: 4 }),
          text([cheapest], { ...place, dy: 14, text: () => number(cheapest.cost) }),
        ],
      })}
      numbers={() => ({
        columns: ["Goal", "Answered in time", "Agent-hours", "Wages", "Lost and late calls", "Total"],
        rows: [...curve.map((point) => row(percent(point.level), point)), row("Cheapest", cheapest)],
      })}
    />
  );
}

function Split({
  request: { terms, periods },
  result,
}: {
  request: NonNullable<typeof split.latest.value>["request"];
  result: FlexiblePlan;
}): JSX.Element {
  const rows = periods.days.flatMap((day) =>
    day.periods.map((i) => [
      `${day.name} ${periods.labels[i]}`,
      figure(result.fixed[i]),
      figure(result.flexible[i], 1),
    ]),
  );
  return (
    <>
      <p class="subfinding">
        {result.flexibleHours < 0.05 ? (
          "On these terms, on-call agents would save nothing."
        ) : (
          <>
            Schedule <b>{number(result.fixedHours)}</b> fixed hours and call in about{" "}
            <b>{number(result.flexibleHours)}</b> more. That saves <b class="error">{number(result.saving)}</b>, or{" "}
            {percent(result.saving / result.fixedOnlyCost, 1)} of the cheapest fixed plan.
          </>
        )}
      </p>
      <p class="remark">
        The call-in is decided once a day, knowing only the first {brief(terms.watchMinutes)} minutes of its calls.
        On-call agents start {brief(terms.noticeMinutes)} minutes after that, and are paid only for the periods they
        work.
      </p>
      <Fold title="The split by period">
        <Table
          sheet={{ name: "Fixed and on-call agents", columns: ["Period", "Fixed", "On call, on average"], rows }}
        />
      </Fold>
    </>
  );
}

export function Cost(): JSX.Element {
  const [curve, flexible] = [costs.latest.value, split.latest.value];
  return (
    <Fold title="Cost and flexibility" open={isOpen} class="section">
      <div class="choices wide">
        {[agentHour, lostCall, lateCall, premium, watchMinutes, noticeMinutes].map((field) => (
          <NumberInput key={field.name} field={field} />
        ))}
      </div>
      <div class="pair">
        <Result task={costs} label="Costing" isStale={!priced()}>
          {curve && <CostChart result={curve.result} targetSeconds={curve.request.horizon.targetSeconds} />}
        </Result>
        {premium.text.value.trim() !== "" && (
          <Result
            task={split}
            label="Finding the best split"
            isStale={!priced() || !allValid(premium, watchMinutes, noticeMinutes)}
          >
            {flexible && <Split {...flexible} />}
          </Result>
        )}
      </div>
    </Fold>
  );
}
