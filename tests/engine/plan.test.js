import assert from "node:assert/strict";
import { test } from "node:test";
import { load } from "busyness-calculator";
import { inventHistory, near, seeded, total, within } from "../support.js";

const engine = await load();
const centre = { periodMinutes: 30, handleSeconds: 240, patienceSeconds: 180, targetSeconds: 20, alpha: 25 };
const goal = { measure: "answered", level: 0.8 };
const upTo = (count) => Array.from({ length: count }, (_, i) => i);

test("each period of a plan is what staff gives for it", () => {
  const random = seeded(1);
  const forecast = upTo(60).map((i) => (i % 10 === 0 ? 0 : random.logUniform(1, 2000)));
  const handleSeconds = forecast.map(() => random.logUniform(100, 500));
  const alpha = forecast.map(() => random.pick([null, 5, 80]));
  for (const each of [goal, { ...goal, confidence: 0.9, maxOccupancy: 0.8, maxAbandon: 0.02, shrinkage: 0.3 }]) {
    const plan = engine.plan({ ...centre, forecast, handleSeconds, alpha }, each);
    for (const [i, calls] of forecast.entries()) {
      const one = engine.staff({ ...centre, calls, handleSeconds: handleSeconds[i], alpha: alpha[i] }, each);
      assert.deepEqual(
        [plan.agents[i], plan.scheduled[i], plan.binding[i], plan.service[i]],
        [one.agents, one.scheduled, one.binding, one.answered],
      );
    }
    assert.equal(plan.agents[0], 0);
    assert.equal(plan.totals.scheduledHours, total(plan.scheduled) / 2);
    assert.equal(plan.totals.fte, plan.totals.scheduledHours / 16);
  }
});

test("an α rule gives each period its group's α", () => {
  const horizon = { ...centre, forecast: [50, 500], start: [9, 14].map((hour) => Date.UTC(2026, 0, 5, hour)) };
  const expected = engine.plan({ ...horizon, alpha: [3, null] }, goal).agents;
  for (const [by, edge] of [
    ["volume", 100],
    ["timeOfDay", 720],
  ]) {
    assert.deepEqual(
      engine.plan({ ...horizon, alpha: { by, edges: [edge], alphas: [3, null] } }, goal).agents,
      expected,
    );
  }
});

test("the day's level is met with the fewest agents that brute force finds", () => {
  const random = seeded(2);
  for (let trial = 0; trial < 60; trial++) {
    const demand = { ...centre, patienceSeconds: random.pick([null, 180]), alpha: random.pick([null, 10]) };
    const forecast = upTo(3).map(() => random.logUniform(3, 120));
    const [level, dayLevel] = [random.pick([0, 0.3, 0.6]), random.pick([0.65, 0.8, 0.9])];
    const [a, b, c] = forecast.map((calls) =>
      engine
        .longRunByAgents({ ...demand, calls }, upTo(45))
        .map((run) => (run.answered >= level ? calls * run.answered : -Infinity)),
    );
    let fewest = Infinity;
    for (const i of upTo(45))
      for (const j of upTo(45))
        for (const k of upTo(45)) {
          if (a[i] + b[j] + c[k] >= dayLevel * total(forecast)) fewest = Math.min(fewest, i + j + k);
        }
    const plan = engine.plan({ ...demand, forecast }, { ...goal, level, dayLevel });
    assert.equal(total(plan.agents), fewest);
    assert.ok(plan.totals.service >= dayLevel && plan.service.every((share) => share >= level));
  }
});

test("a plan passes its own check, and a thinner schedule is flagged", () => {
  const horizon = { ...centre, forecast: [0, 40, 200, 90] };
  const shrunk = { ...goal, shrinkage: 0.3 };
  const plan = engine.plan(horizon, shrunk);
  const checked = engine.assess(horizon, { scheduled: plan.scheduled }, shrunk);
  assert.deepEqual(
    [checked.agents, checked.scheduled, checked.fails],
    [plan.agents, plan.scheduled, [null, null, null, null]],
  );
  assert.deepEqual(engine.assess(horizon, { agents: plan.agents }, shrunk).service, plan.service);
  // Rounding up to whole people leaves part of an agent over.
  assert.ok(checked.service.slice(1).every((service, i) => service > plan.service[i + 1]));
  assert.deepEqual(engine.assess(horizon, { scheduled: plan.scheduled.with(2, plan.scheduled[2] - 2) }, shrunk).fails, [
    null,
    null,
    "level",
    null,
  ]);
});

test("twelve like periods, simulated as a day, give longRun's share", () => {
  for (const [measure, error] of [
    ["answered", { alpha: null }],
    ["virtualWait", { alpha: 25, dayShare: 1 }],
    ["abandon", { alpha: null, absence: 0.05 }],
  ]) {
    const { dayShare, ...demand } = { ...centre, periodMinutes: 120, ...error };
    const { whole } = engine.simulatePlan({ ...demand, dayShare, forecast: Array(12).fill(400) }, Array(12).fill(16), {
      measure,
      level: 0.8,
      runs: 3000,
    });
    // The day starts empty, which is worth about a thousandth.
    near(
      whole.service,
      engine.longRun({ ...demand, calls: 400, agents: 16 })[measure],
      4 * whole.serviceError + 0.001,
      measure,
    );
  }
});

test("the queue carries over, and a shared day factor widens the day's risk", () => {
  const patient = { ...centre, patienceSeconds: null, alpha: null, forecast: [300, 100] };
  const service = (gapHours) =>
    engine.simulatePlan({ ...patient, start: [0, 3_600_000 * (0.5 + gapHours)] }, [20, 20], { ...goal, runs: 300 })
      .whole.service;
  assert.ok(service(0) < service(3) - 0.15);
  const badDay = (dayShare) =>
    engine.simulatePlan({ ...centre, dayShare, forecast: Array(20).fill(100) }, Array(20).fill(17), goal).anyDay.badDay;
  assert.ok(badDay(1) < badDay(0) - 0.1);
});

test("the cheapest staffing is the one that brute force finds", () => {
  const random = seeded(3);
  for (let trial = 0; trial < 60; trial++) {
    const demand = { ...centre, patienceSeconds: random.pick([null, 180]) };
    const calls = random.logUniform(2, 150);
    const prices = { agentHour: 30, lostCall: random.logUniform(0.5, 50), lateCall: random.logUniform(0.1, 20) };
    const costs = engine
      .longRunByAgents({ ...demand, calls }, upTo(70))
      .map(
        (run, agents) =>
          15 * agents + calls * (prices.lostCall * run.abandon + prices.lateCall * (1 - run.answered - run.abandon)),
      );
    const { cheapest, curve } = engine.costs({ ...demand, forecast: [calls] }, prices);
    assert.deepEqual(cheapest.agents, [costs.indexOf(Math.min(...costs))]);
    for (const point of curve) near(point.cost, costs[2 * point.agentHours], 1e-6);
  }
});

test("flexible agents save money only as far as the morning tells", () => {
  const horizon = { ...centre, forecast: Array(12).fill(200), dayShare: 0.8 };
  const prices = { agentHour: 30, lostCall: 25, lateCall: 3 };
  const saving = (changes, terms) =>
    engine.flexible({ ...horizon, ...changes }, prices, { premium: 0.2, ...terms }).saving;
  const split = engine.flexible(horizon, prices, { premium: 0.2 });
  assert.ok(split.saving > 0);
  assert.deepEqual(split.flexible.slice(0, 6), [0, 0, 0, 0, 0, 0]);
  near(split.fixedOnlyCost / engine.costs(horizon, prices).cheapest.cost, 1, 0.003);
  assert.ok(saving({}, { premium: 0.6 }) < split.saving);
  for (const nothing of [
    saving({ dayShare: 0 }),
    saving({ alpha: null }),
    saving({}, { watchMinutes: 0 }),
    saving({}, { premium: 100 }),
  ])
    near(nothing, 0, 1e-6);
});

test("the morning's calls give the gamma-Poisson posterior, and improve the afternoon's forecast", () => {
  const unknown = Number.NaN;
  const rest = engine.updateToday(
    { ...centre, dayShare: 1, forecast: [100, 100, 100] },
    { actual: [130, 140, unknown], agents: [17, 17, 17] },
    goal,
  );
  near(rest.factor, (25 + 270) / (25 + 200), 1e-12);
  const { agents } = engine.staff({ ...centre, calls: 100 * rest.factor, alpha: 295 }, goal);
  assert.deepEqual([rest.first, rest.plan.agents, rest.change], [2, [agents], [agents - 17]]);

  const random = seeded(4);
  const squares = { before: 0, after: 0 };
  for (let day = 0; day < 300; day++) {
    const { forecast, actual } = inventHistory(random, { days: 1, dayVariance: 0.02, variance: 0.02 });
    const soFar = { actual: actual.map((calls, i) => (i < 6 ? calls : unknown)), agents: forecast.map(() => 0) };
    squares.before += (total(forecast.slice(6)) - total(actual.slice(6))) ** 2;
    squares.after +=
      (total(engine.updateToday({ ...centre, forecast }, soFar, goal).forecast) - total(actual.slice(6))) ** 2;
  }
  within(squares.after / squares.before, 0.2, 0.4);
});
