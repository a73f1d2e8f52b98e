import assert from "node:assert/strict";
import { test } from "node:test";
import { load } from "busyness-calculator";
import { coverage, daysOf, inventedKinds, inventPast } from "../bench/forecasting.js";
import { fixture, near, seeded, total, within } from "../support.js";

const engine = await load();
/** Days since the invented histories' first Monday. */
const on = (days) => Date.UTC(2023, 0, 2 + days);
const codes = (doubts) => doubts.map(({ code }) => code);
const hourly = { periodMinutes: 60, size: 500, dayNoise: 0.05, noise: 0 };

/** The error as the page measures it for a plan. */
function studied(past) {
  const { comparison, fadePerHour, ...history } = engine.hindcast(past);
  return engine.backtest(history);
}

test("stray calls before a launch change neither the plan nor its error", async () => {
  const [past] = (await engine.read(fixture("inputs/planner/launch.csv"))).queues;
  const launch = Date.UTC(2026, 1, 16);
  const clean = { ...past, actual: past.actual.map((calls, i) => (past.start[i] < launch ? 0 : calls)) };
  const hours = (history) => {
    const { outlook, ...week } = engine.forecast(history, { daysAhead: 7 });
    const horizon = { ...week, ...studied(history).model, handleSeconds: 300, patienceSeconds: 300, targetSeconds: 20 };
    return total(engine.plan(horizon, { measure: "answered", level: 0.8 }).agents);
  };
  near(hours(past) / hours(clean), 1, 0.05);
  const { changes, weeks } = engine.forecast(past, { daysAhead: 9 }).outlook;
  assert.deepEqual(changes, [{ kind: "launch", day: launch, factor: null }]);
  within(6590, weeks[1].low, weeks[1].high);
  assert.ok(weeks[1].high < 1.1 * weeks[1].low);
});

test("a queue that has stopped is forecast as silent, and one that opened again at its level", () => {
  for (const left of [0, 0.0005]) {
    const { past } = inventPast(1, { ...hourly, days: 154, effect: (at) => (at >= 98 ? left : 1) });
    const { forecast, outlook } = engine.forecast(past, { daysAhead: 7 });
    assert.ok(total(forecast) < 0.01 * total(past.actual.slice(0, 72)));
    assert.deepEqual(outlook.changes, [{ kind: "stop", day: on(98), factor: null }]);
    assert.deepEqual(codes(outlook.doubts), ["stopped"]);
  }
  const { past, rate } = inventPast(2, { ...hourly, days: 182, effect: (at) => (at >= 70 && at < 112 ? 0 : 1) });
  const { forecast, outlook } = engine.forecast(past, { daysAhead: 8 });
  assert.deepEqual(
    outlook.changes.map(({ kind, day }) => [kind, day]),
    [
      ["stop", on(70)],
      ["launch", on(112)],
    ],
  );
  near(total(forecast) / total(rate.slice(0, 72)), 1, 0.06);
  assert.ok(studied(past).model.typicalAlpha > 200);
});

test("a lasting step is found, and is not counted as error", () => {
  for (const factor of [0.4, 1.6]) {
    const { past } = inventPast(3, { ...hourly, days: 140, effect: (at) => (at >= 93 ? factor : 1) });
    const { changes, leads } = engine.forecast(past, { daysAhead: 7 }).outlook;
    assert.deepEqual(
      changes.map(({ kind, day }) => [kind, day]),
      [["step", on(93)]],
    );
    near(changes[0].factor / factor, 1, 0.07);
    for (const alpha of [leads.at(-1).alpha, studied(past).model.typicalAlpha])
      within(1 / Math.sqrt(alpha), 0.035, 0.075);
  }
});

test("spells, drift and wild days are not taken for changes", () => {
  for (const kind of [
    "busy spells",
    "random walk",
    "growth",
    "two busy weeks",
    "wild days",
    "gaps",
    "a call an hour",
  ]) {
    const { past } = inventPast(4, { ...inventedKinds[kind], periodMinutes: 240 });
    assert.deepEqual(engine.hindcast(past).findings.changes, [], kind);
  }
});

test("an error that nobody could plan on is a doubt, wherever it is measured", () => {
  for (const [dayNoise, expected] of [
    [0.9, ["wild-error"]],
    [0.1, []],
  ]) {
    const { past } = inventPast(5, { ...hourly, days: 100, dayNoise });
    const { comparison, fadePerHour, ...history } = engine.hindcast(past);
    const results = [
      engine.forecast(past, { daysAhead: 7 }).outlook,
      engine.fit(history),
      engine.diagnose(history),
      engine.backtest(history),
    ];
    for (const { doubts } of results) assert.deepEqual(codes(doubts), expected);
  }
});

test("ranges that fell short on a history's own past are widened until they hold", () => {
  const random = seeded(6);
  // One period in six is far out, which no one gamma law allows for.
  const effect = () => random.pick([1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 0.6, 1.4]);
  const { past } = inventPast(6, { ...hourly, size: 5000, dayNoise: 0, days: 200, effect });
  const origins = daysOf(past)
    .slice(100, -8)
    .filter((_, i) => i % 4 === 0);
  within(coverage(engine, [{ past, origins }], [7])["periods, 7"], 0.86, 0.96);

  const { comparison, fadePerHour, ...history } = engine.hindcast(past);
  const { periodCoverage, widening, widenedCoverage } = engine.backtest(history, { law: "gamma" }).levels.at(-1);
  assert.ok(periodCoverage < 0.95 && widening > 1.2);
  within(widenedCoverage, 0.96, 1);
});
