import type { PlanSimulation } from "busyness-calculator";
import type { JSX } from "preact";
import { headlineLevel, type Planned, planOn } from "../centre/plan";
import { Task } from "../engine/task";
import { count, given, measureLabel, number, share } from "../text/format";
import { colours } from "../ui/chart";
import { Histogram } from "../ui/histogram";
import { shareCell } from "../ui/sheet";
import { Result } from "../ui/status";
import { usualName } from "../ui/steps";
import { Table } from "../ui/table";

/** Agents on the phones in each period, and what to call them. */
export interface Staffed {
  name: string;
  agents: number[];
  /** Whether they were found with the forecast taken as exact, which has a colour of its own. */
  isUsual?: boolean;
}

export interface RiskRequest extends Pick<Planned, "horizon" | "goal" | "days"> {
  ours: Staffed;
  theirs: Staffed;
}

type Risks = Record<"ours" | "theirs", PlanSimulation>;

/** Simulates the same days under two ways of staffing them. */
export const riskTask = (ask: () => RiskRequest | undefined): Task<RiskRequest, Risks> =>
  new Task(
    ask,
    async ({ horizon, goal, ours, theirs }, { engines, engine, progress }) => {
      const options = {
        measure: goal.measure,
        level: headlineLevel(goal),
        binCount: goal.measure === "abandon" ? 100 : 40,
      };
      const [first, second] = await Promise.all([
        engine.simulatePlan(horizon, ours.agents, options, progress),
        (engines[1] ?? engine).simulatePlan(horizon, theirs.agents, options),
      ]);
      return { ours: first, theirs: second };
    },
    { delayMs: 50, workers: 2 },
  );

function RiskFigures({ request, result: { ours, theirs } }: { request: RiskRequest; result: Risks }): JSX.Element {
  const { goal, horizon, days } = request;
  const span = days.length >= 5 && days.length <= 7 ? "week" : "whole plan";
  const rows = [
    ...days
      .filter(({ periods }) => periods.some((i) => horizon.forecast[i]))
      .map(({ name, index }) => ({ name, ours: ours.days[index], theirs: theirs.days[index] })),
    ...(days.length > 1 ? [{ name: `The ${span}`, ours: ours.whole, theirs: theirs.whole }] : []),
  ];
  const worstError = Math.max(...[...ours.days, ours.whole].map((risk) => risk.missChanceError));
  const columns = [
    { group: request.theirs.name, tone: request.theirs.isUsual ? "exact" : undefined } as const,
    { group: request.ours.name, tone: "error" } as const,
  ].flatMap((head) => ["Chance to miss", "On a bad day"].map((title) => ({ ...head, title })));
  return (
    <div class="pair">
      <Histogram
        title={`A day has a ${share(ours.anyDay.missChance)} chance of missing ${given(headlineLevel(goal))}${days.length > 1 ? `. For the ${span} it is ${share(ours.whole.missChance)}.` : ""}`}
        name="A whole day"
        axis={`${measureLabel(goal.measure, horizon.targetSeconds)}, over the whole day`}
        unit="days"
        bars={{ label: request.ours.name, colour: colours.error, bins: ours.anyDay.bins }}
        outline={{
          label: request.theirs.name,
          colour: request.theirs.isUsual ? colours.exact : colours.ink,
          bins: theirs.anyDay.bins,
        }}
        level={headlineLevel(goal)}
        missesAbove={goal.measure === "abandon"}
      >
        <p class="remark">
          From {number(ours.runs)} simulated runs, with {share(horizon.dayShare ?? 0)} of the error shared by the day
          and the queue carried between periods. The chances are good to ±
          {count(Math.max(Math.round(200 * worstError), 1), "point")}. A bad day is the worst 1 in 20.
        </p>
        {ours.caveat && <p class="note">{ours.caveat}</p>}
      </Histogram>
      <Table
        sheet={{
          name: "Risk by day",
          columns: ["Day", ...columns],
          rows: rows.map((row) => [
            row.name,
            ...[row.theirs, row.ours].flatMap((risk) => [
              shareCell(risk?.missChance, 0),
              shareCell(risk?.badDay, goal.measure === "abandon" ? 1 : 0),
            ]),
          ]),
        }}
      />
    </div>
  );
}

export function DayRisk({ task }: { task: Task<RiskRequest, Risks> }): JSX.Element {
  const latest = task.latest.value;
  return (
    <Result task={task} label="Simulating whole days">
      {latest && <RiskFigures {...latest} />}
    </Result>
  );
}

const planRisk = riskTask(() => {
  const shown = planOn("need");
  if (!shown) return undefined;
  const { horizon, goal, days, plan, usual } = shown;
  return {
    horizon,
    goal,
    days,
    ours: { name: "This plan", agents: plan.agents },
    theirs: { name: usualName(goal.measure), agents: usual.agents, isUsual: true },
  };
});

export const PlanRisk = (): JSX.Element => <DayRisk task={planRisk} />;
