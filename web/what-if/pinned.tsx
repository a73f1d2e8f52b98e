import type { Distribution } from "busyness-calculator";
import type { JSX } from "preact";
import { measureNames } from "../centre/inputs";
import { Task } from "../engine/task";
import { reword } from "../state/channel";
import { errorOf } from "../text/format";
import { type Cell, figure, type Sheet, shareCell, shown } from "../ui/sheet";
import { Result } from "../ui/status";
import { Table } from "../ui/table";
import { type Answer, answer, answered, type Row, type Staffed, staffed } from "./answer";
import { questionsFor } from "./risk-tasks";
import { pinned } from "./state";

type Side = Staffed & Answer & { chosen: Row; risk: Distribution };

const comparison = new Task(
  () => {
    const current = answered.value && answer.latest.value?.request;
    return pinned.value && current ? [pinned.value, current] : undefined;
  },
  async (questions, work) => {
    const sides: Side[] = [];
    for (const question of questions) {
      const found = await work.engine.findAnswer(question.scenario, question.goal, work.progress);
      const side = { ...found, ...staffed(question, found) };
      const risk = await work.engine.shortRun(side.scenario, {
        ...questionsFor(question),
        method: side.effort.isSimulatedOnly ? "simulation" : "finitePeriod",
        periods: side.effort.quickPeriods,
      });
      sides.push({ ...side, chosen: side.curve.find((row) => row.agents === side.scenario.agents) as Row, risk });
    }
    return sides;
  },
);

const inputs: Record<string, (side: Side) => Cell> = {
  "Forecast calls": ({ scenario }) => figure(scenario.calls, Number.isInteger(scenario.calls) ? 0 : 1),
  "Period (min)": ({ scenario }) => figure(scenario.periodMinutes),
  "On the phones": ({ scenario }) => figure(scenario.agents),
  "Handle time (s)": ({ scenario }) => figure(scenario.handleSeconds),
  "Chats at a time": ({ scenario }) => figure(scenario.concurrency),
  "Each further chat adds": ({ scenario }) => shareCell(scenario.slowdown),
  "Patience (s)": ({ scenario }) => figure(scenario.patienceSeconds, 0, "endless"),
  "Forecast error": ({ scenario }) => shareCell(errorOf(scenario.alpha)),
  "Share of periods far off": ({ scenario }) => shareCell(scenario.tail?.share),
  "Lost time per call (s)": ({ scenario }) => figure(scenario.extraSeconds),
  Measure: ({ goal }) => measureNames[goal.measure],
  Goal: ({ goal }) => shareCell(goal.level),
  "Target (s)": ({ scenario }) => figure(scenario.targetSeconds),
  Confidence: ({ goal }) => shareCell(goal.confidence),
  "Mean wait, at most (s)": ({ goal }) => figure(goal.maxAnswerSeconds),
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
  "Needed on the phones": ({ need }) => figure(need.agents),
  "Needed, scheduled": ({ need }) => figure(need.scheduled),
};

export function Comparison(): JSX.Element | null {
  if (!pinned.value) return null;
  const sides = comparison.latest.value?.result ?? [];
  const rowsOf = (figures: typeof inputs): Cell[][] =>
    Object.entries(figures).map(([name, cell]) => [reword(name), ...sides.map(cell)]);
  const changed = rowsOf(inputs).filter((row) => new Set(row.slice(1).map(shown)).size > 1);
  const sheet: Sheet = {
    name: "Comparison",
    columns: ["Figure", "Pinned", "Now"],
    rows: [...changed, ...rowsOf(outcomes)],
  };
  return (
    <section class="narrow">
      <Result task={comparison} label="Comparing">
        {sides.length > 0 && (
          <Table
            title="Pinned against now"
            sheet={sheet}
            rowClass={(row) => (row < changed.length ? "marked" : undefined)}
          />
        )}
      </Result>
      {changed.length === 0 && <p class="help">Change an input to see the difference.</p>}
    </section>
  );
}
