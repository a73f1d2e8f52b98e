import type { PlanCosting, PlanCosts } from "busyness-calculator";
import type { JSX } from "preact";
import { useContext } from "preact/hooks";
import { planOn } from "../centre/plan";
import { Task } from "../engine/task";
import { assumedText, basisOf } from "../state/basis";
import { say } from "../state/channel";
import { fte, measureLabel, number, percent, share } from "../text/format";
import { Grounds } from "../ui/assumptions";
import { Chart, colours, errorLine, percentTicks } from "../ui/chart";
import { Choice } from "../ui/controls";
import { FieldInput } from "../ui/field-input";
import { dot, line, text } from "../ui/lazy";
import { figure, shareCell } from "../ui/sheet";
import { Assumed } from "../ui/standing";
import { Result } from "../ui/status";
import type { DayProps } from "./day-chart";
import { OnCall } from "./on-call";
import { hourCounts, priceFields, prices, termFields } from "./prices";

const costs = new Task(
  () => {
    const [planned, priced] = [planOn("cost"), prices()];
    return (
      planned && priced && { horizon: planned.horizon, goal: planned.goal, agents: planned.plan.agents, prices: priced }
    );
  },
  ({ horizon, goal, agents, prices: priced }, { engine, progress }) =>
    engine.costPlan(horizon, goal, agents, priced, progress),
  { delayMs: 100 },
);

function CostChart({
  result: { curve, cheapest, plan },
  targetSeconds,
  hasFloor,
}: {
  result: PlanCosts;
  targetSeconds: number;
  hasFloor: boolean;
}): JSX.Element {
  const place = { x: "answered", y: "cost" };
  const row = (name: string, point: PlanCosting) => [
    name,
    shareCell(point.answered),
    figure(point.neededFte, 1),
    ...[point.neededHours, point.wages, point.penalties, point.cost, point.saving].map((value) => figure(value)),
  ];
  return (
    <Chart
      title={
        cheapest.saving < 0.5
          ? "At these prices, your plan is the cheapest"
          : `The cheapest plan would save ${number(cheapest.saving)}, or ${percent(cheapest.saving / plan.cost, 1)} of yours`
      }
      name="Cost by service level"
      legend={[{ label: say`Wages plus lost and late calls`, colour: colours.error, mark: "line" }]}
      draw={() => ({
        marginLeft: 64,
        x: { label: measureLabel("answered", targetSeconds), tickFormat: percentTicks, ticks: 6, insetRight: 16 },
        y: { label: "Total cost", nice: true, insetBottom: 20 },
        marks: [
          line(curve, { ...place, ...errorLine }),
          dot([cheapest], { ...place, stroke: colours.ink, fill: colours.paper, r: 4 }),
          text([cheapest], { ...place, dy: 14, text: () => "Cheapest" }),
          dot([plan], { ...place, fill: colours.ink, r: 4 }),
          text([plan], { ...place, dy: -14, text: () => "Your plan" }),
        ],
      })}
      numbers={() => ({
        columns: [
          "Goal",
          "Answered in time",
          "FTE",
          "Hours scheduled",
          "Wages",
          say`Lost and late calls`,
          "Total",
          "Saving",
        ],
        rows: [
          row("Your plan", plan),
          row("Cheapest", cheapest),
          ...curve.map((point) => row(percent(point.level), point)),
        ],
      })}
    >
      <p class="remark">
        Your plan has {fte(plan.neededFte)} FTE, answers {share(plan.answered)} in time and costs {number(plan.cost)}.
        The cheapest has {fte(cheapest.neededFte)} FTE, answers {share(cheapest.answered)} and costs{" "}
        {number(cheapest.cost)}. {hasFloor && "Unlike your plan, these may go below Erlang C."}
      </p>
    </Chart>
  );
}

export function Cost(props: DayProps): JSX.Element {
  const latest = costs.latest.value;
  const basis = basisOf([...priceFields, ...termFields]);
  const assumed = [useContext(Assumed), assumedText(basis)].filter(Boolean).join(", ");
  return (
    <Assumed.Provider value={assumed}>
      <div class="pair">
        <Result task={costs} label="Costing">
          {latest && (
            <CostChart
              result={latest.result}
              targetSeconds={latest.request.horizon.targetSeconds}
              hasFloor={props.planned.plan.binding.includes("erlangC")}
            />
          )}
        </Result>
        <OnCall {...props} />
      </div>
      <Grounds basis={basis} />
      <div class="choices wide">
        {[...priceFields, ...termFields].map((field) => (
          <FieldInput key={field.name} field={field} />
        ))}
        <Choice
          label="The hour’s price is paid for"
          setting={hourCounts}
          names={{ scheduled: "every hour scheduled", agents: say`hours on the phones only` }}
        />
      </div>
    </Assumed.Provider>
  );
}
