import { data, inventCentre, measures, needsData, seeded } from "../support.js";
import { replay } from "./replay.js";
import { median } from "./timing.js";

/** Each approximation's largest gap from the simulated distribution function, over a seeded grid. */
function shortRunErrors(engine) {
  const random = seeded(2009);
  const at = Array.from({ length: 200 }, (_, i) => i / 200);
  const gaps = {};
  for (let i = 0; i < 300; i++) {
    const scenario = inventCentre(random);
    const outcomes = engine.simulate(scenario, { periods: 65_536, seed: i });
    for (const measure of measures) {
      const simulated = engine.summarise(scenario, outcomes, { measure, at }).shortRun.cdf;
      for (const method of ["finitePeriod", "normalMixture"]) {
        const { cdf } = engine.shortRun(scenario, { measure, method, at });
        gaps[`${method}, ${measure}`] ??= [];
        gaps[`${method}, ${measure}`].push(Math.max(...cdf.map((value, j) => Math.abs(value - simulated[j]))));
      }
    }
  }
  const summary = (all) => ({
    median: median(all).toFixed(3),
    "9 in 10": all.toSorted((a, b) => a - b)[0.9 * all.length].toFixed(3),
    worst: Math.max(...all).toFixed(3),
  });
  console.table(
    Object.fromEntries(
      Object.entries(gaps)
        .sort()
        .map(([name, all]) => [name, summary(all)]),
    ),
  );
}

const percent = (share) => `${(100 * share).toFixed(1)}%`;

async function banks(engine) {
  if (needsData.skip) return console.log(`Skipped: ${needsData.skip}.`);
  for (const name of ["us-bank-2003-30min-wide.csv", "israeli-bank-1999-30min.csv"]) {
    const history = engine.baseline((await engine.read(data(name))).queues[0]);
    const { levels, days, periods, alphaBy } = engine.backtest(history);
    const { alpha, dayShare } = engine.diagnose(history);
    console.log(name, { days, periods, alphaBy, alpha, dayShare });
    console.table(
      levels.map((row) => Object.fromEntries(Object.entries(row).map(([key, share]) => [key, percent(share)]))),
    );
  }
  for (const centre of [
    { handleSeconds: 300, patienceSeconds: 300 },
    { handleSeconds: 240, patienceSeconds: 120 },
    { handleSeconds: 180, patienceSeconds: null },
  ]) {
    console.log("Replay of the US bank's second half", centre);
    const plans = Object.entries(await replay(engine, { ...centre, runs: 20 }));
    console.table(
      plans.map(([plan, { agentHours, promised, delivered }]) => ({
        plan,
        agentHours,
        promised: percent(promised),
        delivered: percent(delivered),
      })),
    );
  }
}

export const parts = { shortRun: shortRunErrors, banks };
