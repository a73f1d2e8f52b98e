import type { JSX } from "preact";
import { Task } from "../engine/task";
import { colours } from "../ui/chart";
import { given, measureLabel, number, share } from "../ui/format";
import { Histogram } from "../ui/histogram";
import { shareCell } from "../ui/sheet";
import { Result } from "../ui/status";
import { Table } from "../ui/table";
import { headlineLevel, planned } from "./state";

const risks = new Task(
  () => planned.value,
  async ({ horizon, goal, plan, usual }, { engines, engine, progress }) => {
    const options = {
      measure: goal.measure,
      level: headlineLevel(goal),
      binCount: goal.measure === "abandon" ? 100 : 40,
    };
    const [ours, theirs] = await Promise.all([
      engine.simulatePlan(horizon, plan.agents, options, progress),
      (engines[1] ?? engine).simulatePlan(horizon, usual.agents, options),
    ]);
    return { ours, theirs };
  },
  { delayMs: 300, workers: 2 },
);

function Risks({
  request: { goal, horizon, periods },
  result: { ours, theirs },
}: NonNullable<typeof risks.latest.value>): JSX.Element {
  const level = given(headlineLevel(goal));
  const span = periods.days.length >= 5 && periods.days.length <= 7 ? "week" : "whole plan";
  const isOpen = (day: number): boolean => periods.days[day]?.periods.some((i) => horizon.forecast[i]) ?? false;
  const rows = [
    ...periods.days.flatMap(({ name }, day) =>
      isOpen(day) ? [{ name, ours: ours.days[day], theirs: theirs.days[day] }] : [],
    ),
    ...(periods.days.length > 1 ? [{ name: `The ${span}`, ours: ours.whole, theirs: theirs.whole }] : []),
  ];
  const columns = [
    { group: "Usual plan", tone: "exact" } as const,
    { group: "This plan", tone: "error" } as const,
  ].flatMap((head) => ["Chance to miss", "Bad day"].map((title) => ({ ...head, title })));
  return (
    <div class="pair">
      <Histogram
        title={`A day has a ${share(ours.anyDay.missChance)} chance of missing ${level}${periods.days.length > 1 ? `. For the ${span} it is ${share(ours.whole.missChance)}.` : ""}`}
        name="A whole day"
        axis={`${measureLabel(goal.measure, horizon.targetSeconds)}, over the whole day`}
        unit="days"
        bars={{ label: "This plan", colour: colours.error, bins: ours.anyDay.bins }}
        outline={{ label: "Usual plan", colour: colours.exact, bins: theirs.anyDay.bins }}
        level={headlineLevel(goal)}
        missesAbove={goal.measure === "abandon"}
      >
        <p class="remark">
          From {number(ours.runs)} simulated runs, with {share(horizon.dayShare ?? 0)} of the error shared by the day
          and the queue carried between periods. The chances are good to ±
          {number(200 * Math.max(...ours.days.map((day) => day.missChanceError), ours.whole.missChanceError))} points. A
          bad day is the worst 1 in 20.
        </p>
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

export function DayRisk(): JSX.Element {
  const latest = risks.latest.value;
  return (
    <Result task={risks} label="Simulating whole days">
      {latest && <Risks {...latest} />}
    </Result>
  );
}
