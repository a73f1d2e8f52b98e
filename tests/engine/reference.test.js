import assert from "node:assert/strict";
import { test } from "node:test";
import { load } from "busyness-calculator";
import { measures, near, paper, reference } from "../support.js";

const engine = await load();

for (const name of ["long-run", "lines", "absence"]) {
  test(`${name}.json, to 1e-7`, () => {
    for (const { scenario, expected } of reference(name)) {
      const result = engine.longRun(scenario);
      for (const [key, value] of Object.entries(expected))
        near(result[key], value, 1e-7, `${key} of ${JSON.stringify(scenario)}`);
    }
  });
}

test("process-variance.json", () => {
  for (const { scenario, processVariance } of reference("process-variance")) {
    for (const measure of measures) {
      const result = engine.shortRun(scenario, { measure, method: "normalMixture" });
      near(result.processVariance, processVariance[measure], 1e-5 * processVariance[measure] + 1e-10, measure);
      assert.equal(result.forecastVariance, 0);
    }
  }
});

test("normal-mixture.json, to 1e-4", () => {
  for (const { scenario, measure, at, expected } of reference("normal-mixture")) {
    const result = engine.shortRun(scenario, { measure, method: "normalMixture", at });
    for (const key of ["mean", "forecastVariance", "processVariance"]) near(result[key], expected[key], 1e-4, key);
    for (const [i, value] of expected.cdf.entries()) near(result.cdf[i], value, 1e-4, `cdf at ${at[i]}`);
  }
});

test("simulated.json: the simulator is within sampling error, and the finite-period law within 0.02", () => {
  for (const { scenario, measure, periods, at, expected } of reference("simulated")) {
    const simulated = engine.shortRun(scenario, { measure, method: "simulation", at, periods, seed: 3 });
    const finite = engine.shortRun(scenario, { measure, method: "finitePeriod", at });
    const { mean, cdf } = simulated.standardErrors;
    near(simulated.mean, expected.mean, 4 * Math.SQRT2 * mean, "mean");
    near(finite.mean, expected.mean, 0.005, "finite-period mean");
    for (const [i, value] of expected.cdf.entries()) {
      near(simulated.cdf[i], value, 4 * Math.SQRT2 * cdf[i], `simulated cdf at ${at[i]}`);
      near(finite.cdf[i], value, 0.02, `finite-period cdf at ${at[i]}`);
    }
  }
});

test("staff.json", () => {
  for (const { scenario, goal, agents } of reference("staff"))
    assert.equal(engine.staff(scenario, goal).agents, agents);
});

test("fit.json, to 1e-6", () => {
  for (const { forecast, actual, expected } of reference("fit")) {
    const result = engine.fit({ forecast, actual });
    for (const [key, value] of Object.entries(expected)) {
      if (value === null) assert.equal(result[key], null);
      else near(result[key], value, 1e-6 * value, key);
    }
  }
});

test("the paper's Table 1: approximations to two decimals, simulation within 0.03", () => {
  const rows = [
    [null, null, 48, [0.75, 0.83, 0], [0.74, 0.82, 0]],
    [25, null, 48, [0.54, 0.58, 0], [0.55, 0.6, 0]],
    [null, 600, 46, [0.69, 0.81, 0.02], [0.68, 0.8, 0.02]],
    [25, 600, 46, [0.56, 0.64, 0.05], [0.57, 0.65, 0.05]],
    [null, 300, 45, [0.68, 0.81, 0.03], [0.67, 0.8, 0.03]],
    [25, 300, 45, [0.57, 0.67, 0.07], [0.58, 0.68, 0.06]],
  ];
  for (const [alpha, patienceSeconds, agents, approximations, simulations] of rows) {
    const scenario = { ...paper, alpha, patienceSeconds, agents };
    const exact = engine.longRun(scenario);
    const simulated = engine.longRun(scenario, { method: "simulation", periods: 100_000 });
    for (const [i, measure] of ["immediate", "virtualWait", "abandon"].entries()) {
      assert.equal(exact[measure].toFixed(2), approximations[i].toFixed(2));
      near(simulated[measure], simulations[i], 0.03, measure);
    }
  }
});
