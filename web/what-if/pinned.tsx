import type { Distribution } from "busyness-calculator";
import type { JSX } from "preact";
import { Task } from "../engine/task";
import { measureNames } from "../state/goal";
import { isRecord, kept } from "../state/kept";
import { errorOf } from "../ui/format";
import { type Cell, figure, type Sheet, shareCell, shown } from "../ui/sheet";
import { Result } from "../ui/status";
import { Table } from "../ui/table";
import { type Answer, answered, findAnswer } from "./answer";
import { isSimulatedOnly, periodsFor } from "./effort";
import { questionsFor } from "./risk-tasks";
import type { Question } from "./state";

export const pinned = kept<Question | null>(
  "pinned",
  null,
  (value) => value === null || (isRecord(value) && isRecord(value.scenario) && isRecord(value.goal)),
);

type Side = Question & Answer & { risk: Distribution };

const comparison = new Task(
  () => {
    const current = answered();
    return pinned.value && current ? [pinned.value, current] : undefined;
  },
  async (questions, work) => {
    const sides: Side[] = [];
    for (const question of questions) {
      const { scenario } = question;
      const method = isSimulatedOnly(scenario) ? "simulation" : "finitePeriod";
      const risk = await work.engine.shortRun(scenario, {
        ...questionsFor(question),
        method,
        periods: periodsFor(scenario, 3e7),
      });
      sides.push({ ...question, ...(await findAnswer(question, work)), risk });
    }
    return sides;
  },
);

const inputs: Record<string, (side: Side) => Cell> = {
  "Forecast calls": ({ scenario }) => figure(scenario.calls, Number.isInteger(scenario.calls) ? 0 : 1),
  "Period (min)": ({ scenario }) => figure(scenario.periodMinutes),
  Agents: ({ scenario }) => figure(scenario.agents),
  "Handle time (s)": ({ scenario }) => figure(scenario.handleSeconds),
  "Patience (s)": ({ scenario }) => figure(scenario.patienceSeconds, 0, "endless"),
  "Forecast error": ({ scenario }) => shareCell(errorOf(scenario.alpha)),
  Measure: ({ goal }) => measureNames[goal.measure],
  Goal: ({ goal }) => shareCell(goal.level),
  "Target (s)": ({ scenario }) => figure(scenario.targetSeconds),
  Confidence: ({ goal }) => shareCell(goal.confidence),
  "Abandonment cap": ({ goal }) => shareCell(goal.maxAbandon),
  "Occupancy cap": ({ goal }) => shareCell(goal.maxOccupancy),
  Shrinkage: ({ goal }) => shareCell(goal.shrinkage),
  Absence: ({ scenario }) => shareCell(scenario.absence),
  "Phone lines": ({ scenario }) => figure(scenario.lines),
  "Handle times": ({ scenario }) => scenario.handleLaw ?? "",
  "Their spread": ({ scenario }) => shareCell(scenario.handleSpread),
  "Try again": ({ scenario }) => shareCell(scenario.retryChance),
  "Try again after (s)": ({ scenario }) => figure(scenario.retrySeconds),
  Backlog: ({ scenario }) => figure(scenario.backlog),
};

const outcomes: Record<string, (side: Side) => Cell> = {
  "Service, forecast exact": ({ chosen, goal }) => shareCell(chosen.exact[goal.measure]),
  "Service, with error": ({ chosen, goal }) => shareCell(chosen.withError[goal.measure]),
  Abandoned: ({ chosen }) => shareCell(chosen.withError.abandon),
  Occupancy: ({ chosen }) => shareCell(chosen.withError.occupancy),
  "Chance that a period misses": ({ risk }) => shareCell(risk.missChance, 0),
  "Agents needed": ({ need }) => figure(need.agents),
  "To schedule": ({ need }) => figure(need.scheduled),
};

export function Comparison(): JSX.Element | null {
  if (!pinned.value) return null;
  const sides = comparison.latest.value?.result ?? [];
  const rowsOf = (figures: typeof inputs): Cell[][] =>
    Object.entries(figures).map(([name, cell]) => [name, ...sides.map(cell)]);
  const changed = rowsOf(inputs).filter((row) => new Set(row.slice(1).map(shown)).size > 1);
  const sheet: Sheet = {
    name: "Comparison",
    columns: ["Figure", "Pinned", "Now"],
    rows: [...changed, ...rowsOf(outcomes)],
  };
  return (
    <section class="narrow">
      <h2>Pinned against now</h2>
      <Result task={comparison} label="Comparing">
        {sides.length > 0 && <Table sheet={sheet} rowClass={(row) => (row < changed.length ? "marked" : undefined)} />}
      </Result>
      {changed.length === 0 && <p class="help">Change an input to see the difference.</p>}
    </section>
  );
}
