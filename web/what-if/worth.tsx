import { signal } from "@preact/signals";
import type { JSX } from "preact";
import { quickSampling } from "../engine/one-period";
import { Task } from "../engine/task";
import { say } from "../state/channel";
import { alphaOfError, errorOf, errorText, number } from "../text/format";
import { Chart, colours, errorLine, percentTicks, wholeTicks } from "../ui/chart";
import { dot, line, text } from "../ui/lazy";
import { figure, shareCell } from "../ui/sheet";
import { Result } from "../ui/status";
import { answered } from "./answer";
import { errorWords } from "./state";

interface Point {
  error: number;
  agents: number;
}

/** With nobody hanging up, any error makes the mean wait endless. */
const isPriced = (): boolean =>
  !(answered.value?.goal.maxAnswerSeconds && answered.value.scenario.patienceSeconds === null);

export const showsCurves = signal(false);

const worth = new Task(
  () => (showsCurves.value && isPriced() ? answered.value : undefined),
  async ({ scenario, goal, effort }, { engine, progress }) => {
    const own = errorOf(scenario.alpha);
    const sampling = quickSampling(effort);
    const steps = sampling ? 4 : 16;
    const errors = Array.from({ length: steps + 1 }, (_, i) => (2 * i * (own || 0.15)) / steps).filter(
      (error) => error <= 10,
    );
    const points: Point[] = [];
    for (const error of errors) {
      points.push({
        error,
        agents: (await engine.staff({ ...scenario, alpha: alphaOfError(error) }, goal, sampling)).agents,
      });
      progress(points.length / errors.length);
    }
    return { points, own: points[own > 0 ? steps / 2 : 0] as Point, half: points[steps / 4] as Point };
  },
  { delayMs: 120 },
);

function WorthChart({ points, own, half }: { points: Point[]; own: Point; half: Point }): JSX.Element {
  const saved = own.agents - half.agents;
  const title =
    own.error === 0
      ? say`A forecast error of 30% would take ${number(points.at(-1)?.agents ?? 0)} on the phones`
      : `Halving ${errorWords()} would save ${saved > 0 ? say`${number(saved)} on the phones` : "nobody"}`;
  return (
    <Chart
      title={title}
      name="Agents by forecast error"
      legend={[{ label: "Needed for the goal", colour: colours.error, mark: "line" }]}
      draw={() => ({
        x: { label: "Forecast error", tickFormat: percentTicks, ticks: 5 },
        y: { label: say`People on the phones`, tickFormat: wholeTicks, nice: true },
        marks: [
          line(points, { x: "error", y: "agents", ...errorLine }),
          dot(points.slice(0, 1), { x: "error", y: "agents", fill: colours.exact, r: 4 }),
          dot([own], { x: "error", y: "agents", fill: colours.ink, r: 4 }),
          text([own], {
            x: "error",
            y: "agents",
            dy: own.error > 0 ? -12 : -40,
            dx: own.error > 0 ? -4 : 4,
            textAnchor: own.error > 0 ? "end" : "start",
            text: () => `Now: ${number(own.agents)} at ${errorText(alphaOfError(own.error))}`,
          }),
        ],
      })}
      numbers={() => ({
        columns: ["Forecast error", say`On the phones`],
        rows: points.map((point) => [shareCell(point.error), figure(point.agents)]),
      })}
    />
  );
}

export function Worth(): JSX.Element | null {
  if (!isPriced()) return null;
  const result = worth.latest.value?.result;
  return (
    <Result task={worth} label="Calculating">
      {result && <WorthChart {...result} />}
    </Result>
  );
}
