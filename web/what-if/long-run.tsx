import type { LongRun, Measure } from "busyness-calculator";
import type { JSX } from "preact";
import { Task } from "../engine/task";
import { say } from "../state/channel";
import { given, measureLabel, number, share } from "../text/format";
import { bothCases, Chart, colours, errorLine, exactLine, goalRule, percentTicks, wholeTicks } from "../ui/chart";
import { Switch } from "../ui/controls";
import { dot, line, ruleY, text } from "../ui/lazy";
import { type Cell, type Column, figure, type Sheet, shareCell } from "../ui/sheet";
import { Problem, Working } from "../ui/status";
import { Table } from "../ui/table";
import { type Answer, answer, answered, type Row } from "./answer";
import { errorWords, type Question, showsSimulatedTable } from "./state";

interface Props {
  question: Question;
  answer: Answer;
}

const simulatedTable = new Task(
  () => {
    const shown = showsSimulatedTable.value ? answered.value : undefined;
    return shown && !shown.effort.isSimulatedOnly
      ? { ...shown, counts: answer.latest.value?.result.table.map((row) => row.agents) ?? [] }
      : undefined;
  },
  async ({ scenario, effort, counts }, { engine, progress }) => {
    const options = { method: "simulation", periods: effort.quickPeriods } as const;
    const rows: Row[] = [];
    for (const agents of counts) {
      rows.push({
        agents,
        exact: await engine.longRun({ ...scenario, agents, alpha: null }, options),
        withError: await engine.longRun({ ...scenario, agents }, options),
      });
      progress(rows.length / counts.length);
    }
    return rows;
  },
  { delayMs: 200 },
);

function tableSheet({ scenario, goal }: Question, rows: Row[], simulated: Row[] | undefined): Sheet {
  const figures: [string, (run: LongRun, check?: LongRun) => Cell][] = [
    [measureLabel(goal.measure, scenario.targetSeconds), (run) => shareCell(run[goal.measure])],
  ];
  if (simulated) figures.push(["Simulated", (_, check) => shareCell(check?.[goal.measure])]);
  if (simulated || rows[0]?.exact.standardErrors)
    figures.push(["Standard error", (run, check) => shareCell((check ?? run).standardErrors?.[goal.measure], 2)]);
  if (goal.measure !== "abandon" && scenario.patienceSeconds !== null)
    figures.push(["Abandoned", (run) => shareCell(run.abandon)]);
  if (scenario.lines) figures.push(["Busy signal", (run) => shareCell(run.blocked)]);
  if (!simulated)
    figures.push(
      ["Speed of answer\u00a0(s)", (run) => figure(run.answerSeconds, 0, "∞")],
      ["Occupancy", (run) => shareCell(run.occupancy, 0)],
    );

  const cases = (
    [
      { key: "exact", group: "Forecast exact", tone: "exact" },
      { key: "withError", group: `With ${errorWords()}`, tone: "error" },
    ] as const
  ).slice(0, scenario.alpha === null ? 1 : 2);
  return {
    name: "Long-run service",
    columns: [
      say`On the phones`,
      ...cases.flatMap(({ group, tone }) =>
        figures.map(([title], i): Column => ({ title, group, tone, isMinor: i > 0 && title !== "Simulated" })),
      ),
    ],
    rows: rows.map((row, i) => [
      figure(row.agents),
      ...cases.flatMap(({ key }) => figures.map(([, cell]) => cell(row[key], simulated?.[i]?.[key]))),
    ]),
  };
}

/** What the table shows most plainly: what planning as if the forecast were exact comes to. */
function longRunTitle({ question: { scenario, goal }, answer: { compared, need, needExact } }: Props): string {
  const [exact, withError] = [compared.exact, compared.withError].map((run) => share(run[goal.measure]));
  const team = say`${number(compared.agents)} on the phones`;
  if (exact === withError) return `Over the long run, ${team} would get ${exact}`;
  if (scenario.agents !== undefined || need.agents === needExact.agents)
    return `With an exact forecast, ${team} would get ${exact} over the long run, not ${withError}`;
  return `Ignoring forecast error, you would plan ${number(compared.agents)} and get ${withError}, not ${exact}`;
}

export function LongRunTable(props: Props): JSX.Element {
  const {
    question,
    answer: { table, need, effort },
  } = props;
  const sheet = tableSheet(question, table, simulatedTable.current);
  const tag = (row: Row | undefined): string =>
    [row?.agents === question.scenario.agents && "yours", row?.agents === need.agents && "needed"]
      .filter(Boolean)
      .join(", ");
  return (
    <>
      <Table
        sheet={sheet}
        rowClass={(i) => (tag(table[i]) ? "marked" : undefined)}
        renderCell={(i, column) =>
          column === 0 && tag(table[i]) ? (
            <>
              <span class="badge">{tag(table[i])}</span> {table[i]?.agents.toLocaleString()}
            </>
          ) : undefined
        }
        title={longRunTitle(props)}
        tools={!effort.isSimulatedOnly && <Switch setting={showsSimulatedTable}>Check by simulation</Switch>}
      />
      {showsSimulatedTable.value && (
        <>
          <Working task={simulatedTable} label="Simulating" />
          <Problem task={simulatedTable} />
        </>
      )}
      {question.scenario.lines && <p class="help">{say`Shares are of the calls that get a line.`}</p>}
      {question.scenario.concurrency && <p class="help">Occupancy is the share of chat places in use.</p>}
      {table.some((row) => row.withError.answerSeconds === null) && (
        <p class="help">
          {say`∞: if nobody hangs up, the queue in an overloaded period never clears, so the mean wait has no limit.`}
        </p>
      )}
    </>
  );
}

export function ServiceChart({
  question: { scenario, goal },
  answer: { curve, compared, need, needExact },
}: Props): JSX.Element {
  const of = (key: "exact" | "withError", measure: Measure = goal.measure) => ({
    x: "agents",
    y: (row: Row) => row[key][measure],
  });
  const levels = goal.level > 0 ? [goal.level] : [];
  const hasError = scenario.alpha !== null;
  const extra = need.agents - needExact.agents;
  const label = measureLabel(goal.measure, scenario.targetSeconds);
  return (
    <Chart
      title={
        !hasError
          ? say`With an exact forecast, the goal takes ${number(need.agents)} on the phones`
          : extra > 0
            ? say`Forecast error costs ${number(extra)} more on the phones at this goal`
            : "Forecast error costs nobody extra at this goal"
      }
      name="Service by agents"
      legend={bothCases.slice(0, hasError ? 2 : 1)}
      draw={() => ({
        x: { label: say`People on the phones`, tickFormat: wholeTicks },
        y: { label, tickFormat: percentTicks, nice: true, zero: goal.measure === "abandon" },
        marks: [
          ruleY(levels, goalRule),
          text(levels, {
            y: (level: number) => level,
            frameAnchor: goal.measure === "abandon" ? "right" : "left",
            dy: -8,
            dx: 4,
            text: () => `Goal ${given(goal.level)}`,
          }),
          hasError ? line(curve, { ...of("withError"), ...errorLine }) : null,
          line(curve, { ...of("exact"), ...exactLine }),
          dot([compared], { ...of("withError"), fill: colours.error, r: 4 }),
          dot([compared], { ...of("exact"), fill: colours.exact, r: 4 }),
        ],
      })}
      numbers={() => ({
        columns: [say`On the phones`, "Forecast exact", `With ${errorWords()}`],
        rows: curve.map((row) => [
          figure(row.agents),
          shareCell(row.exact[goal.measure]),
          shareCell(row.withError[goal.measure]),
        ]),
      })}
    />
  );
}
