import assert from "node:assert/strict";
import { test } from "node:test";
import { load } from "busyness-calculator";
import { near, seeded, within } from "../support.js";

/** The shortcuts that keep a large centre's plan quick, each against the long way round. */

const engine = await load();
const goal = { measure: "answered", level: 0.8 };
const centre = { periodMinutes: 30, handleSeconds: 280, patienceSeconds: 300, targetSeconds: 20, alpha: 116 };
const shape = [0.3, 0.7, 1, 0.9, 0.8, 0.4];

test("a large centre's days are a diffusion, with every chance good to 1.5 points", () => {
  const forecast = Array.from({ length: 140 }, (_, i) => 1800 * shape[i % 6]);
  const horizon = { ...centre, forecast };
  const { agents } = engine.plan(horizon, goal);
  const { method, days } = engine.simulatePlan(horizon, agents, goal);
  assert.equal(method, "diffusion");
  for (const { missChanceError } of days) within(missChanceError, 0, 0.015);
  assert.equal(engine.simulatePlan(horizon, agents, { ...goal, runs: 2 }).method, "calls");
  assert.throws(() => engine.simulatePlan({ ...horizon, concurrency: 2 }, agents, { ...goal, method }), {
    field: "method",
  });
});

test("the diffusion agrees with the simulation of single calls", () => {
  for (const [peak, more, asked] of [
    [330, {}, goal],
    [600, { patienceSeconds: null, alpha: null }, goal],
    [400, { patienceSeconds: 40, absence: 0.05 }, { measure: "abandon", level: 0.05 }],
  ]) {
    const horizon = { ...centre, ...more, forecast: shape.map((share) => share * peak) };
    const { agents } = engine.plan(horizon, asked);
    const [quick, slow] = ["diffusion", "calls"].map(
      (method) => engine.simulatePlan(horizon, agents, { ...asked, method, runs: 3000 }).whole,
    );
    near(quick.service, slow.service, 0.01);
    near(quick.missChance, slow.missChance, 0.035);
  }
});

test("a plan with confidence has the fewest agents by the whole finite-period law", () => {
  const forecast = shape.map((share) => 1500 * share);
  const { agents, chance } = engine.plan({ ...centre, forecast }, { ...goal, confidence: 0.9 });
  for (const [i, calls] of forecast.entries()) {
    const whole = (count) =>
      1 - engine.shortRun({ ...centre, calls, agents: count }, { ...goal, method: "finitePeriod" }).missChance;
    within(0.9, whole(agents[i] - 1), whole(agents[i]));
    near(chance[i], whole(agents[i]), 3e-4);
  }
});

test("so has any large centre, and its fraction of an agent is the whole law's", () => {
  const random = seeded(3);
  for (let i = 0; i < 25; i++) {
    const scenario = { ...centre, calls: random.logUniform(300, 3000), alpha: random.logUniform(60, 400) };
    const confidence = random.pick([0.5, 0.8, 0.9]);
    const found = engine.staff(scenario, { ...goal, confidence });
    const [fewer, enough] = [found.agents - 1, found.agents].map(
      (agents) => 1 - engine.shortRun({ ...scenario, agents }, { ...goal, method: "finitePeriod" }).missChance,
    );
    within(confidence, fewer, enough);
    near(found.fractionalAgents, found.agents - (enough - confidence) / (enough - fewer), 0.06);
  }
});

test("the cheapest agents are those that trying every number finds, whatever the prices", () => {
  const counts = Array.from({ length: 130 }, (_, i) => i);
  for (const more of [{}, { alpha: null }, { alpha: 8, patienceSeconds: null }, { tail: { share: 0.1, ratio: 12 } }]) {
    const runs = engine.longRunByAgents({ ...centre, ...more, calls: 300 }, counts);
    for (const [lostCall, lateCall] of [
      [15, 2],
      [2.4, 0.1],
      [2, 3],
      [0.5, 2.6],
      [1, 0.5],
      [200, 0],
    ]) {
      const costs = runs.map(
        ({ abandon, answered }, i) => 15 * i + 300 * (lostCall * abandon + lateCall * (1 - answered - abandon)),
      );
      const { cheapest } = engine.costs({ ...centre, ...more, forecast: [300] }, { agentHour: 30, lostCall, lateCall });
      near(cheapest.cost, Math.min(...costs), 1e-6, JSON.stringify([more, lostCall, lateCall]));
    }
  }
});

test("with few lines, one period's law is within 0.04 of simulation", () => {
  const at = Array.from({ length: 50 }, (_, i) => i / 50 + 0.011);
  for (const [calls, handleSeconds, patienceSeconds, agents, lines, alpha] of [
    [4.2, 900, 60, 2, 5, 25],
    [12, 255, 150, 1, 2, null],
    [8, 665, 1354, 2, 3, 10],
    [98, 124, null, 10, 13, 48],
    [60, 300, 200, 12, 200, null],
  ]) {
    const scenario = {
      calls,
      periodMinutes: 30,
      handleSeconds,
      patienceSeconds,
      targetSeconds: 45,
      agents,
      lines,
      alpha,
    };
    const outcomes = engine.simulate(scenario, { periods: 12_800, seed: 7 });
    for (const measure of ["answered", "abandon"]) {
      const { cdf } = engine.shortRun(scenario, { measure, at, method: "finitePeriod" });
      for (const [i, chance] of engine.summarise(scenario, outcomes, { measure, at }).shortRun.cdf.entries())
        near(cdf[i], chance, 0.04, `${measure} with ${lines} lines`);
    }
  }
});
