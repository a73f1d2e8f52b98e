import type { TeamPlan } from "busyness-calculator";
import type { JSX } from "preact";
import { queueName, sharedError, type Team, teamPeople, tick } from "../centre/team-inputs";
import {
  assumedPeople,
  isCrossTrained,
  type TrainingPoint,
  teamPlan,
  teamQueues,
  teams,
  teamsTask,
  trainingPoint,
  trainingTask,
} from "../centre/teams";
import { fte, fteDigits, number, percent, roundedParts } from "../text/format";
import { CellInput } from "../ui/cell-input";
import { Chart, colours, errorLine } from "../ui/chart";
import { FieldInput } from "../ui/field-input";
import { dot, line } from "../ui/lazy";
import { type Cell, type ColumnOf, figure, type Sheet, sheetOf } from "../ui/sheet";
import { Stale } from "../ui/standing";
import { Result } from "../ui/status";
import { Table } from "../ui/table";

export function TeamsFinding(): JSX.Element | null {
  const latest = teamsTask.latest.value;
  if (!latest) return null;
  const { neededFte, separateFte, isRough } = latest.result;
  // From the figures as they are shown, so that they add up.
  const rounded = (value: number): number => Number(value.toFixed(fteDigits(separateFte)));
  const saved = rounded(separateFte) - rounded(neededFte);
  const gap = `${fte(Math.abs(saved), separateFte)} FTE (${percent(Math.abs(saved) / separateFte)})`;
  return (
    <p class="subfinding">
      These teams take {isRough && "about "}
      <b>{fte(neededFte, separateFte)} FTE</b>, which is{" "}
      {saved === 0 ? "the same as" : `${gap} ${saved > 0 ? "less" : "more"} than`} the {fte(separateFte)} of a team for
      each queue.
    </p>
  );
}

/** Rounded so that the teams add up to their total. Those of a given size come first, and so keep it. */
function shownFte(plan: TeamPlan | undefined, team: Team): number | undefined {
  const isGiven = ({ name }: { name: string }): boolean =>
    teamsTask.latest.value?.request.teams.find((each) => each.name === name)?.fte !== undefined;
  const inOrder = plan?.teams.toSorted((a, b) => Number(isGiven(b)) - Number(isGiven(a))) ?? [];
  const parts = roundedParts(
    inOrder.map(({ neededFte }) => neededFte),
    fteDigits(plan?.separateFte ?? 0),
  );
  return parts[inOrder.findIndex(({ name }) => name === team.name)];
}

function teamSheet(rows: Team[]): Sheet {
  const plan = teamsTask.latest.value?.result;
  return sheetOf("Teams", rows, [
    ["Team", ({ name }) => name],
    ...teamQueues.value.map(
      ({ name }): ColumnOf<Team> => [queueName(name), ({ skills }) => (skills.includes(name) ? "yes" : "")],
    ),
    ["FTE", (team) => figure(shownFte(plan, team), fteDigits(plan?.separateFte ?? 0))],
  ]);
}

export function TeamGrid(): JSX.Element {
  const queues = teamQueues.value.map(({ name }) => name);
  const rows = [...teams.value, { name: "New team", skills: [] }];
  const sheet = teamSheet(rows);
  const renderCell = (row: number, column: number): JSX.Element | undefined => {
    const [team, queue] = [rows[row], queues[column - 1]];
    if (!team || column === 0 || (queue === undefined && team.skills.length === 0)) return undefined;
    if (queue !== undefined) {
      return (
        <input
          type="checkbox"
          aria-label={`${team.name} takes ${queueName(queue)}`}
          checked={team.skills.includes(queue)}
          onChange={(event) => tick(queues, row, queue, event.currentTarget.checked)}
        />
      );
    }
    const plan = teamsTask.current;
    const need = shownFte(plan, team) ?? assumedPeople(team);
    const placeholder = need === undefined ? "" : fte(need, plan?.separateFte);
    return (
      <CellInput
        column={teamPeople}
        keys={[team.name]}
        label={team.name}
        placeholder={placeholder}
        isAssumed={assumedPeople(team) !== undefined}
      />
    );
  };
  return (
    <div>
      <Stale.Provider value={!teamPlan.value}>
        <Table title="Tick each team’s queues, or type its size" sheet={sheet} renderCell={renderCell} />
      </Stale.Provider>
      <FieldInput field={sharedError} />
    </div>
  );
}

/** Of the greatest saving. */
const mostOfIt = 0.75;

/** Where the drawn line first falls to this total. */
function crossTrainedFor(total: number, points: TrainingPoint[]): number {
  const reached = points.findIndex((point) => point.total <= total);
  const [from, to] = [points[reached - 1], points[reached]];
  if (!from || !to) return 0;
  return from.crossTrained + ((to.crossTrained - from.crossTrained) * (from.total - total)) / (from.total - to.total);
}

export function TrainingChart(): JSX.Element | null {
  const [curve, chosen] = [trainingTask.latest.value?.result, teamsTask.latest.value];
  if (!chosen || (teamPlan.value && !trainingTask.isFresh.value && !trainingTask.isPending.value)) return null;
  const here = trainingPoint(chosen.result, chosen.request);
  const isOnCurve = chosen.request.teams.filter(isCrossTrained).length === 1;
  const points = [...(curve ?? []), ...(isOnCurve ? [here] : [])].sort((a, b) => a.crossTrained - b.crossTrained);
  const apart = chosen.result.separateFte;
  const most = apart - Math.min(...points.map(({ total }) => total));
  const enough = crossTrainedFor(apart - mostOfIt * most, points);
  const xy = { x: "crossTrained", y: "total" };
  return (
    <Result task={trainingTask} label="Trying other numbers cross-trained">
      {curve && (
        <Chart
          title={
            most > 0
              ? `Most of the saving comes by ${number(enough)} FTE cross-trained`
              : "Cross-training saves nothing here"
          }
          name="What cross-training saves"
          notes="A shared team answers its queues alike, so a large one must give them all the strictest goal. That can raise the total again."
          legend={[{ label: "These teams", colour: colours.ink, mark: "bar" }]}
          draw={() => ({
            x: { label: "FTE cross-trained" },
            y: { label: "FTE in all", nice: true },
            marks: [line(points, { ...xy, ...errorLine }), dot([here], { ...xy, r: 5, fill: colours.ink })],
          })}
          numbers={() =>
            sheetOf("", points, [
              ["FTE cross-trained", ({ crossTrained }) => figure(crossTrained, fteDigits(apart))],
              ["FTE in all", ({ total }) => figure(total, fteDigits(apart))],
            ])
          }
        />
      )}
    </Result>
  );
}

/** For the plan's workbook: the teams, and each one's need in every period. */
export function teamSheets(): Sheet[] {
  const [plan, start] = [teamPlan.value, teamsTask.latest.value?.request.queues[0]?.horizon.start];
  if (!plan) return [];
  const moment =
    (part: "date" | "time") =>
    (i: number): Cell => ({ start: start?.[i] ?? 0, part });
  const sheet = teamSheet(teams.value);
  const totalRow = (name: string, value: number): Cell[] => [
    name,
    ...plan.queues.map(() => ""),
    figure(value, fteDigits(plan.separateFte)),
  ];
  return [
    {
      ...sheet,
      rows: [
        ...sheet.rows,
        totalRow("All these teams", plan.neededFte),
        totalRow("A team for each queue", plan.separateFte),
      ],
    },
    sheetOf(
      "Teams by period",
      [...(plan.teams[0]?.agents.keys() ?? [])],
      [
        start ? ["Date", moment("date")] : false,
        start ? ["Time", moment("time")] : ["Period", (i) => figure(i + 1)],
        ...plan.teams.flatMap(({ name, agents, scheduled }): ColumnOf<number>[] => [
          [`${name}: on the phones`, (i) => figure(agents[i])],
          [`${name}: scheduled`, (i) => figure(scheduled[i])],
        ]),
      ],
    ),
  ];
}
