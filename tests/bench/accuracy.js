import { errorKinds, inventErrors } from "../invented-errors.js";
import { simulateCentre } from "../simulated-centre.js";
import { data, inventCentre, measures, needsData, seeded, total } from "../support.js";
import { bankService, longRunOf } from "./bank-service.js";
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

const inPercent = (row) => Object.fromEntries(Object.entries(row).map(([key, share]) => [key, percent(share)]));

/** The share of the periods over three ordinary deviations out that fall on the tenth of the days with most of them. */
function clustering({ start, forecast, actual }, { alpha: { by, edges, alphas } }) {
  const days = new Map();
  for (const [i, mean] of forecast.entries()) {
    if (!(mean > 0)) continue;
    const place = by === "volume" ? mean : (start[i] / 60_000) % 1440;
    const variance = mean + mean ** 2 / alphas[edges.filter((edge) => edge <= place).length];
    const day = Math.floor(start[i] / 86_400_000);
    days.set(day, (days.get(day) ?? 0) + ((actual[i] - mean) ** 2 > 9 * variance));
  }
  const counts = [...days.values()].sort((a, b) => b - a);
  return total(counts.slice(0, counts.length / 10)) / total(counts);
}

/** The ranges out of sample on invented histories, with `baseline` as the forecast. */
function tails(engine) {
  const rows = Object.keys(errorKinds).flatMap((kind, i) =>
    [3, 30, 500].map((size, j) => {
      const history = engine.baseline(inventErrors(kind, { seed: 100 + 3 * i + j, days: 180, size }));
      const { levels, model } = engine.backtest(history);
      return {
        kind,
        size,
        law: model.law,
        ...inPercent({ "90%": levels[2].periodCoverage, "99%": levels[3].periodCoverage }),
      };
    }),
  );
  console.table(rows);
}

function calibration(engine) {
  const rows = [5, 20, 80, 300].flatMap((agents) =>
    [0, 40].map((extraSeconds) => {
      const report = simulateCentre({
        seed: agents + extraSeconds,
        agents,
        extraSeconds,
        patienceSeconds: 200,
        safety: 0.3,
      });
      const fit = engine.calibrate(report, { targetSeconds: 20 });
      return {
        agents,
        lost: extraSeconds,
        found: fit.extraSeconds.toFixed(1),
        patience: fit.patienceSeconds.toFixed(0),
        verdict: fit.verdict,
      };
    }),
  );
  console.table(rows);
  const year = simulateCentre({ agents: 15, extraSeconds: 30, days: 365, slots: 48 });
  const before = process.cpuUsage();
  engine.calibrate({ ...year, agents: year.agents.map((agents) => agents + 0.1) }, { targetSeconds: 20 });
  console.log(
    `A year of half-hours with fractional agents took ${Math.round(process.cpuUsage(before).user / 1000)} ms.`,
  );

  if (needsData.skip) return console.log(`Skipped: ${needsData.skip}.`);
  const { days, ...month } = engine.calibrate(bankService(), { targetSeconds: 20 });
  console.dir(month, { depth: null });
  const half = engine.calibrate(bankService(1, 15), { targetSeconds: 20 });
  for (const { extraSeconds, patienceSeconds } of [half, { extraSeconds: 0, patienceSeconds: 300 }]) {
    const behaviour = { extraSeconds, patienceSeconds };
    console.log("The second half by longRun", behaviour, inPercent(longRunOf(engine, bankService(16), behaviour)));
  }
}

async function banks(engine) {
  if (needsData.skip) return console.log(`Skipped: ${needsData.skip}.`);
  for (const name of ["us-bank-2003-30min-wide.csv", "israeli-bank-1999-30min.csv"]) {
    const history = engine.baseline((await engine.read(data(name))).queues[0]);
    for (const law of ["gamma", undefined]) {
      const { levels, days, periods, alphaBy, model } = engine.backtest(history, { law });
      console.log(name, { days, periods, alphaBy, ...model, alpha: model.alpha.alphas.join(" ") });
      console.table(levels.map(inPercent));
      if (model.tail) console.log("Of the wildest periods, on the wildest days:", percent(clustering(history, model)));
    }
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

export const parts = { shortRun: shortRunErrors, banks, tails, calibration };
