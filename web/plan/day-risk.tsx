import type { PlanSimulation } from "busyness-calculator";
import type { JSX } from "preact";
import { headlineLevel, type Planned } from "../centre/plan";
import { planInputs } from "../centre/plan-inputs";
import { same } from "../engine/same";
import { Task } from "../engine/task";
import type { Caution } from "../state/basis";
import { aChanceOf, count, given, measureLabel, number, share } from "../text/format";
import { colours } from "../ui/chart";
import { Histogram } from "../ui/histogram";
import type { Column, ColumnOf } from "../ui/sheet";
import { chanceCell, roundShare, sheetOf } from "../ui/sheet";
import { MaybeStale, Result } from "../ui/status";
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

interface Risks {
  ours: PlanSimulation;
  /** Missing where the two ways of staffing are the same. */
  theirs?: PlanSimulation;
}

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
        same(ours.agents, theirs.agents)
          ? undefined
          : (engines[1] ?? engine).simulatePlan(horizon, theirs.agents, options),
      ]);
      return { ours: first, theirs: second };
    },
    { delayMs: 50, workers: 2 },
  );

interface Props {
  task: Task<RiskRequest, Risks>;
}

function DayHistogram({ request, result: { ours, theirs } }: { request: RiskRequest; result: Risks }): JSX.Element {
  const { goal, horizon } = request;
  const worstError = Math.max(...[...ours.days, ours.whole].map((risk) => risk.missChanceError));
  const outline = theirs && {
    label: request.theirs.name,
    colour: request.theirs.isUsual ? colours.exact : colours.ink,
    bins: theirs.anyDay.bins,
  };
  return (
    <Histogram
      title={`A day has ${aChanceOf(ours.anyDay.missChance)} of missing ${given(headlineLevel(goal))}`}
      name="A whole day"
      axis={`${measureLabel(goal.measure, horizon.targetSeconds)}, over the whole day`}
      unit="days"
      bars={{ label: request.ours.name, colour: colours.error, bins: ours.anyDay.bins }}
      outline={outline}
      level={headlineLevel(goal)}
      missesAbove={goal.measure === "abandon"}
      notes={`From ${number(ours.runs)} simulated runs, with ${share(horizon.dayShare ?? 0)} of the error shared by the day and the queue carried between periods. The chances are good to ±${count(Math.max(Math.round(200 * worstError), 1), "point")}.`}
    />
  );
}

export function RiskChart({ task }: Props): JSX.Element {
  const latest = task.latest.value;
  return (
    <Result task={task} label="Simulating whole days">
      {latest && <DayHistogram {...latest} />}
    </Result>
  );
}

export function RiskTable({ task }: Props): JSX.Element | null {
  const latest = task.latest.value;
  if (!latest) return null;
  const { request, result } = latest;
  const { horizon, days } = request;
  const span = days.length >= 5 && days.length <= 7 ? "week" : "whole plan";
  const rows = [
    ...days.filter(({ periods }) => periods.some((i) => horizon.forecast[i])),
    ...(days.length > 1 ? [{ name: `The ${span}`, index: undefined }] : []),
  ];
  const columnsOf = (side: keyof Risks, tone: Column["tone"]): ColumnOf<(typeof rows)[number]>[] => {
    const [risks, head] = [result[side], result.theirs && { group: request[side].name, tone }];
    const riskOn = (index?: number) => (index === undefined ? risks?.whole : risks?.days[index]);
    return risks
      ? [
          [{ ...head, title: "Chance to miss" }, ({ index }) => chanceCell(riskOn(index)?.missChance)],
          [{ ...head, title: "Worst 1 in 20" }, ({ index }) => roundShare(riskOn(index)?.badDay)],
        ]
      : [];
  };
  const sheet = sheetOf("Risk by day", rows, [
    ["Day", ({ name }) => name],
    ...columnsOf("ours", "error"),
    ...columnsOf("theirs", request.theirs.isUsual ? "exact" : undefined),
  ]);
  return (
    <MaybeStale isStale={!task.isFresh.value}>
      <Table
        title={days.length > 1 ? `The ${span} has ${aChanceOf(result.ours.whole.missChance)} of missing it` : "Risk"}
        sheet={sheet}
      />
    </MaybeStale>
  );
}

export const DayRisk = (props: Props): JSX.Element => (
  <div class="pair">
    <RiskChart {...props} />
    <RiskTable {...props} />
  </div>
);

/** Where the hours cannot hold a backlog's work, or whole days, simulated, do not bear out the service promised. */
export function riskCautions({ current }: Props["task"], assessed?: { caveat: string | null }): Caution[] {
  // Any other caveat on assessed figures says only that they may be out, which the simulation settles.
  const texts = new Set([planInputs.isEmail && assessed?.caveat, current?.ours.caveat]);
  return [...texts].flatMap((text) => (text ? { text } : []));
}
