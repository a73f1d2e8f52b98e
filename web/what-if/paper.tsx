import { signal } from "@preact/signals";
import type { Measure, Scenario } from "busyness-calculator";
import type { JSX } from "preact";
import { Task } from "../engine/task";
import { alphaText, measureLabel } from "../text/format";
import { colours } from "../ui/chart";
import { Fold } from "../ui/fold";
import { Histogram } from "../ui/histogram";
import { type Cell, figure } from "../ui/sheet";
import { Result } from "../ui/status";
import { Table } from "../ui/table";

const isOpen = signal(false);
const system = { calls: 500, periodMinutes: 60, handleSeconds: 300, targetSeconds: 20 };
const tabled: [Measure, string][] = [
  ["immediate", "At once"],
  ["virtualWait", "In 20 s"],
  ["abandon", "Abandon"],
];
const periods = 20_480;

const figures: { title: string; measure: Measure; patienceSeconds: number | null }[] = [
  {
    title: "Figure 3. With no hang-ups, an hour is either very good or very bad",
    measure: "immediate",
    patienceSeconds: null,
  },
  {
    title: "Figure 4. Hang-ups remove the worst hours, but poor ones remain",
    measure: "immediate",
    patienceSeconds: 300,
  },
  { title: "Figure 5. Abandonment in one hour can pass 15%", measure: "abandon", patienceSeconds: 300 },
];

const results = new Task(
  () => isOpen.value || undefined,
  async (_, { engine, progress }) => {
    // As in the paper, agents are the fewest that reach 80/20 with an exact forecast.
    const staffed = async (patienceSeconds: number | null, alpha: number | null): Promise<Scenario> => {
      const { agents } = await engine.staff(
        { ...system, patienceSeconds, alpha: null },
        { measure: "virtualWait", level: 0.8 },
      );
      return { ...system, patienceSeconds, alpha, agents };
    };
    const rows: Cell[][] = [];
    for (const patienceSeconds of [null, 600, 300]) {
      for (const alpha of [null, 25]) {
        const scenario = await staffed(patienceSeconds, alpha);
        const runs = [
          await engine.longRun(scenario),
          await engine.longRun(scenario, { method: "simulation", periods }),
        ];
        rows.push([
          alphaText(alpha),
          figure(patienceSeconds ? 3600 / patienceSeconds : 0),
          figure(scenario.agents),
          ...runs.flatMap((run) => tabled.map(([measure]) => figure(run[measure], 2))),
        ]);
        progress(rows.length / 9);
      }
    }
    const charts = figures.map(async ({ title, measure, patienceSeconds }) => {
      const scenario = await staffed(patienceSeconds, 25);
      const simulated = await engine.shortRun(scenario, { measure, method: "simulation", periods });
      return {
        title,
        measure,
        simulated,
        mixture: await engine.shortRun(scenario, { measure, method: "normalMixture" }),
      };
    });
    return { rows, charts: await Promise.all(charts) };
  },
);

export function Paper(): JSX.Element {
  const result = results.latest.value?.result;
  const columns = [
    "α",
    "Hang-up rate θ",
    "On the phones",
    ...["Approximation", "Simulation"].flatMap((group) => tabled.map(([, title]) => ({ title, group }))),
  ];
  return (
    <Fold title="The published results, computed live" open={isOpen} class="section">
      <p class="remark">
        Table 1: 500 calls an hour, each taking 5 minutes. Where nobody hangs up and an hour is overloaded, the
        simulation here counts every call as late. The paper’s simulation builds such a queue during a warm-up, and so
        comes out a little higher.
      </p>
      <Result task={results} label="Simulating">
        {result && (
          <>
            <Table title="The paper’s Table 1" sheet={{ name: "Table 1", columns, rows: result.rows }} />
            <div class="pair">
              {result.charts.map(({ title, measure, simulated, mixture }) => (
                <Histogram
                  key={title}
                  title={title}
                  name={title.slice(0, 8)}
                  axis={measureLabel(measure, system.targetSeconds)}
                  unit="periods"
                  bars={{ label: "Simulated hours", colour: colours.error, bins: simulated.bins }}
                  outline={{ label: "Normal mixture", colour: colours.ink, bins: mixture.bins }}
                />
              ))}
            </div>
          </>
        )}
      </Result>
    </Fold>
  );
}
