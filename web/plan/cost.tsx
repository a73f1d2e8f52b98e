import type { PlanCosting, PlanCosts } from "busyness-calculator";
import type { JSX } from "preact";
import { planOn } from "../centre/plan";
import { Task } from "../engine/task";
import { basisOf } from "../state/basis";
import { say } from "../state/channel";
import { measureLabel, number, percent, share, uncapitalised } from "../text/format";
import { Answer } from "../ui/answer";
import { Chart, colours, errorLine, percentTicks } from "../ui/chart";
import { Choice, ExportButton } from "../ui/controls";
import { doubtRows, PrintedDoubts, WithDoubts } from "../ui/doubts";
import { FieldInput } from "../ui/field-input";
import { dot, line, text } from "../ui/lazy";
import { downloadWorkbook } from "../ui/save";
import type { Sheet } from "../ui/sheet";
import { figure, roundShare, shareCell, sheetOf } from "../ui/sheet";
import type { Doubts } from "../ui/standing";
import { MaybeStale, Problem, Result, Working } from "../ui/status";
import { Table } from "../ui/table";
import type { DayProps } from "./day-chart";
import { OnCall, standbyTask } from "./on-call";
import { hourCounts, premium, priceFields, prices, termFields } from "./prices";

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
}: {
  result: PlanCosts;
  targetSeconds: number;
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
      title={`The cost is least at about ${share(cheapest.answered)} service`}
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
          text([plan], { ...place, dy: -14, text: () => "The need" }),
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
          row("The need", plan),
          row("Cheapest", cheapest),
          ...curve.map((point) => row(percent(point.level), point)),
        ],
      })}
    />
  );
}

interface Way {
  name: string;
  answered: number;
  /** Rounded as it is shown, so that the savings add up. */
  cost: number;
}

/** Each is cheaper than the one before. */
function waysOf({ plan, cheapest }: PlanCosts): Way[] {
  const standby = premium.optional === undefined ? undefined : standbyTask.current;
  const ways = [
    { name: "The need", ...plan },
    { name: "Cheapest staffing", ...cheapest },
    ...(standby?.standby ? [{ name: `With ${number(standby.standby)} on standby`, ...standby }] : []),
  ].map(({ name, answered, cost }) => ({ name, answered, cost: Math.round(cost) }));
  return ways.filter(({ cost }, i) => i === 0 || ways.slice(0, i).every((earlier) => cost < earlier.cost));
}

const waysSheet = (ways: Way[]): Sheet =>
  sheetOf(
    "Cost",
    [...ways.entries()],
    [
      ["Staffing", ([, { name }]) => name],
      ["Answered in time", ([, { answered }]) => roundShare(answered)],
      ["Cost", ([, { cost }]) => figure(cost)],
      ["Further saving", ([i, { cost }]) => figure((ways[i - 1]?.cost ?? Number.NaN) - cost)],
    ],
  );

function CostAnswer({ ways }: { ways: Way[] }): JSX.Element {
  const [own, best] = [ways[0]?.cost ?? 0, ways.at(-1)];
  const download = (doubts: Doubts): Promise<void> =>
    downloadWorkbook("Cost", [waysSheet(ways), { name: "Summary", columns: [], rows: doubtRows(doubts) }]);
  const actions = (
    <MaybeStale isStale={standbyTask.isPending.value}>
      <ExportButton class="primary" save={download}>
        Download
      </ExportButton>
    </MaybeStale>
  );
  return (
    <Answer figures={[[number(own), "in wages, and lost and late calls"]]} actions={actions}>
      {best && best.cost < own ? (
        <>
          You could save up to <b>{number(own - best.cost)}</b>{" "}
          {ways.length > 2 ? uncapitalised(best.name) : "with the cheapest staffing"}.
        </>
      ) : (
        "At these prices, staffing to the need is cheapest."
      )}
    </Answer>
  );
}

export function Cost(props: DayProps): JSX.Element {
  const latest = costs.latest.value;
  const ways = latest && waysOf(latest.result);
  return (
    <WithDoubts basis={basisOf([...priceFields, ...termFields])}>
      <Working task={standbyTask} label="Finding the best split" />
      <Problem task={standbyTask} />
      <Result task={costs} label="Costing">
        {latest && ways && (
          <>
            <CostAnswer ways={ways} />
            <div class="pair">
              <CostChart result={latest.result} targetSeconds={latest.request.horizon.targetSeconds} />
              {ways.length > 1 && <Table title="Where the saving comes from" sheet={waysSheet(ways)} />}
            </div>
          </>
        )}
      </Result>
      <div class="choices wide">
        {priceFields.map((field) => (
          <FieldInput key={field.name} field={field} />
        ))}
        <Choice
          label="Pay is for"
          setting={hourCounts}
          names={{ scheduled: "hours scheduled", agents: say`hours on the phones` }}
        />
      </div>
      <OnCall {...props} />
      <PrintedDoubts />
    </WithDoubts>
  );
}
