import assert from "node:assert/strict";
import { test } from "node:test";
import { load } from "busyness-calculator";
import { inventCentre, measures, near, paper, seeded, within } from "../support.js";

const engine = await load();
const figures = [...measures, "blocked", "occupancy", "answerSeconds"];

function agrees(simulated, exact, keys = figures) {
  for (const key of keys) near(simulated[key], exact[key], 4.5 * simulated.standardErrors[key] + 1e-4, key);
}

test("both simulators agree with the formulas", () => {
  const small = { ...paper, calls: 30, periodMinutes: 30, agents: 6, patienceSeconds: 90 };
  const scenarios = [
    paper,
    small,
    { ...paper, absence: 0.1 },
    { ...small, lines: 8 },
    { ...small, lines: 12, patienceSeconds: null },
    { ...paper, lines: 2000, alpha: null },
  ];
  for (const scenario of scenarios)
    agrees(engine.longRun(scenario, { method: "simulation", periods: 20_000 }), engine.longRun(scenario));
});

test("the standard errors match the spread between seeds", () => {
  const runs = Array.from({ length: 200 }, (_, seed) =>
    engine.longRun(paper, { method: "simulation", periods: 256, seed }),
  );
  const exact = engine.longRun(paper).answered;
  const meanSquare =
    runs.reduce((sum, run) => sum + ((run.answered - exact) / run.standardErrors.answered) ** 2, 0) / runs.length;
  within(meanSquare, 0.75, 1.3);
});

test("a seed gives the same outcomes however the run is split", () => {
  for (const scenario of [paper, { ...paper, handleLaw: "lognormal" }]) {
    const part = (first, periods, seed = 7) => [...engine.simulate(scenario, { seed, first, periods })];
    assert.deepEqual([...part(0, 128), ...part(128, 256), ...part(384, 16)], part(0, 400));
    assert.notDeepEqual(part(0, 16, 8), part(0, 16));
    const { shortRun } = engine.summarise(scenario, Float64Array.from(part(0, 400)), { measure: "answered" });
    assert.deepEqual(
      shortRun,
      engine.shortRun(scenario, { measure: "answered", method: "simulation", periods: 400, seed: 7 }),
    );
  }
});

test("the finite-period law is within 0.04 of simulation everywhere", () => {
  const random = seeded(11);
  const at = Array.from({ length: 41 }, (_, i) => i / 40);
  const extras = [
    { ...paper, calls: 125, periodMinutes: 15, absence: 0.1, alpha: null },
    { ...paper, calls: 15, periodMinutes: 15, agents: 6, lines: 9 },
  ];
  for (const scenario of [...extras, ...Array.from({ length: 25 }, () => inventCentre(random))]) {
    const outcomes = engine.simulate(scenario, { periods: 16_384 });
    for (const measure of measures) {
      const simulated = engine.summarise(scenario, outcomes, { measure, at }).shortRun;
      const { cdf } = engine.shortRun(scenario, { measure, method: "finitePeriod", at });
      for (const [i, value] of cdf.entries())
        near(value, simulated.cdf[i], 0.04, `${measure} at ${at[i]} in ${JSON.stringify(scenario)}`);
    }
  }
});

test("one agent with any handle-time law meets Pollaczek and Khinchine's mean wait", () => {
  const queue = {
    calls: 36,
    periodMinutes: 360,
    handleSeconds: 300,
    patienceSeconds: null,
    targetSeconds: 20,
    agents: 1,
    alpha: null,
  };
  for (const [law, spread] of [
    [{ handleLaw: "fixed" }, 0],
    [{ handleLaw: "lognormal", handleSpread: 0.6 }, 0.6],
  ]) {
    const exact = { immediate: 0.5, occupancy: 0.5, answerSeconds: (300 * (1 + spread ** 2)) / 2 };
    agrees(engine.longRun({ ...queue, ...law }, { periods: 20_000 }), exact, Object.keys(exact));
  }
});

test("with no room to wait, blocking is Erlang B's whatever the handle-time law", () => {
  const system = { ...paper, calls: 24, agents: 3, lines: 3, alpha: null, handleLaw: "lognormal", handleSpread: 1.5 };
  agrees(engine.longRun(system, { periods: 20_000 }), { blocked: 8 / 6 / (1 + 2 + 2 + 8 / 6) }, ["blocked"]);
});

test("every fresh call is answered in the end or gives up for good", () => {
  const retrying = { ...paper, alpha: null, agents: 40, patienceSeconds: 60, retryChance: 0.7 };
  const result = engine.longRun(retrying, { periods: 4000 });
  const attempts = 500 / (1 - 0.7 * result.abandon);
  near(result.occupancy, (attempts * (1 - result.abandon)) / (40 * 12), 0.003);
  assert.ok(result.answered < engine.longRun({ ...retrying, retryChance: 0 }).answered - 0.05);
});

test("a backlog that outlasts the target makes calls late, as the fluid model says", () => {
  // 600 callers drain at 12,000 - 6,000 an hour, so waits are over 20 s until (600 - 66.7) / 6,000 of an hour.
  const scenario = {
    calls: 6000,
    periodMinutes: 60,
    handleSeconds: 30,
    patienceSeconds: null,
    targetSeconds: 20,
    agents: 100,
    alpha: null,
    backlog: 600,
  };
  near(engine.longRun(scenario, { periods: 256 }).virtualWait, 1 - (600 - 200 / 3) / 6000, 0.003);
});

test("f and σ² estimated by simulation give the exact mixture back for exponential times", () => {
  const options = { measure: "answered", method: "normalMixture", at: [0.3, 0.6, 0.8, 0.9], periods: 30_000 };
  for (const scenario of [paper, { ...paper, alpha: null }]) {
    const exact = engine.shortRun(scenario, options);
    const estimated = engine.shortRun({ ...scenario, lines: 5000 }, options);
    assert.deepEqual([exact.simulated, estimated.simulated], [false, true]);
    near(estimated.mean, exact.mean, 0.005);
    near(estimated.processVariance / exact.processVariance, 1, 0.1);
    for (const [i, value] of exact.cdf.entries()) near(estimated.cdf[i], value, 0.015);
  }
});
