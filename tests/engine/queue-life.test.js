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
const studied = (past) => engine.backtest(engine.hindcast(past));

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

test("a queue that opened days ago is forecast with an assumed error and a doubt", () => {
  const { past, rate } = inventPast(7, { ...hourly, days: 56, effect: (at) => (at < 45 ? 0.0005 : 1) });
  const { forecast, outlook } = engine.forecast(past, { daysAhead: 8 });
  near(total(forecast) / total(rate.slice(-72)), 1, 0.15);
  assert.deepEqual([codes(outlook.doubts), outlook.leads[0].measured], [["recent-change"], false]);
  within(1 / Math.sqrt(outlook.leads[0].alpha), 0.1, 0.3);
});

test("a queue's first weeks of building up are neither error nor growth", () => {
  const effect = (at) => Math.min(Math.max((at - 28) / 35, 0.0005), 1);
  const { past } = inventPast(8, { ...hourly, days: 112, effect });
  within(1 / Math.sqrt(studied(past).model.typicalAlpha), 0.03, 0.09);
  const { growth } = engine.forecast(inventPast(8, { ...hourly, days: 530, effect }).past, { daysAhead: 7 }).outlook;
  near(growth.found, 0, 0.05);
});

test("growth that has ended is not carried on, and steep growth is a doubt", () => {
  const outlookWith = (effect) =>
    engine.forecast(inventPast(9, { ...hourly, periodMinutes: 240, days: 700, effect }).past, { daysAhead: 60 })
      .outlook;
  near(outlookWith((at) => 2 ** (Math.min(at, 300) / 300)).growth.found, 0, 0.05);
  const steady = outlookWith((at) => 1.5 ** (at / 365));
  near(steady.growth.found, 0.5, 0.05);
  assert.deepEqual(codes(steady.doubts), ["steep-growth"]);
});

test("a silence too short to be a stop is a doubt, and so is a step that may not last", () => {
  for (const [factor, code] of [
    [0, "lately-silent"],
    [2, "recent-change"],
  ]) {
    const { past } = inventPast(10, { ...hourly, days: 98, effect: (at) => (at < 88 ? 1 : factor) });
    assert.deepEqual(codes(engine.forecast(past, { daysAhead: 7 }).outlook.doubts), [code]);
  }
});

test("a range that grows too wide to plan on is a doubt from the week in which it does", () => {
  const { past } = inventPast(11, { ...hourly, periodMinutes: 240, days: 300, wander: 0.05 });
  const doubtsTo = (daysAhead) => codes(engine.forecast(past, { daysAhead }).outlook.doubts);
  assert.deepEqual([doubtsTo(14), doubtsTo(550).includes("wild-later")], [[], true]);
});

test("a model whose ranges were too narrow comes with one that is widened by what they showed", () => {
  const random = seeded(12);
  const backtestOf = (variance) => {
    const start = Array.from({ length: 2000 }, (_, i) => on(Math.floor(i / 20)) + (i % 20) * 1_800_000);
    const actual = start.map((_, i) => random.poisson(1000 * random.unitGamma(variance(i))));
    return engine.backtest({ start, actual, forecast: start.map(() => 1000) }, { law: "gamma" });
  };
  assert.equal(backtestOf(() => 0.01).widenedModel, null);
  const { model, widenedModel, levels } = backtestOf((i) => (0.02 + i / 10_000) ** 2);
  assert.ok(levels[2].widening > 1.2);
  near(Math.sqrt(model.typicalAlpha / widenedModel.typicalAlpha), levels[2].widening, 1e-9);
});

test("a queue whose rows end long before its file's has stopped", () => {
  const start = Array.from({ length: 56 }, (_, day) => Date.UTC(2026, 0, 5 + day));
  const history = { start, actual: start.map((_, day) => 200 + (day % 5)), periodMinutes: 1440 };
  const ahead = (daysLater) =>
    engine.forecast(history, { daysAhead: 7, exportedThrough: Date.UTC(2026, 0, 60 + daysLater) });
  assert.deepEqual(ahead(2), engine.forecast(history, { daysAhead: 7 }));
  const { outlook } = ahead(35);
  assert.deepEqual([outlook.weeks[0].day, outlook.changes.at(-1).kind], [Date.UTC(2026, 0, 96), "stop"]);
  assert.ok(outlook.weeks[0].total < 10);
});
