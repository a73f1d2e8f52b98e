import assert from "node:assert/strict";
import { test } from "node:test";
import { load } from "busyness-calculator";
import { simulateCentre } from "../simulated-centre.js";
import { near, seeded, total, within } from "../support.js";
import { day, inventHorizon, minute, monday } from "./shift-checks.js";

const engine = await load();
const goal = { measure: "answered", level: 0.8 };
const horizon = inventHorizon(Array(5).fill([9, 17]), { size: 100 });
const { agents, totals } = engine.plan(horizon, goal);
const span = { from: monday, to: monday + 7 * day };
const all = (value) => horizon.forecast.map(() => value);
const asForecast = { start: horizon.start, actual: horizon.forecast.map(Math.round) };
const review = (actual, more) => engine.reviewPlan(horizon, goal, { agents, actual, ...more });

/** Calls that come as the horizon's own error model has it, with half of the variance common to a day. */
function drawCalls({ forecast, start, alpha, tail }, random) {
  let [today, factor, variance] = [];
  return forecast.map((calls, i) => {
    if (Math.floor(start[i] / day) !== today) {
      today = Math.floor(start[i] / day);
      variance = alpha ? (random.uniform() < tail?.share ? tail.ratio : 1) / alpha / 2 : 0;
      factor = random.unitGamma(variance);
    }
    return random.poisson(calls * factor * random.unitGamma(variance / (1 + variance)));
  });
}

test("when calls come as expected, volume explains nothing on average, and nine totals in ten are in range", () => {
  const random = seeded(3);
  for (const more of [
    { size: 3, alpha: null },
    { size: 12, alpha: 30 },
    { size: 12, alpha: 30, concurrency: 3, handleSeconds: 700 },
    { size: 150, alpha: 100, tail: { share: 0.1, ratio: 8 } },
  ]) {
    const long = inventHorizon(Array(400).fill([9, 13]), more);
    const actual = { start: long.start, actual: drawCalls(long, random) };
    const planned = engine.plan(inventHorizon(Array(7).fill([9, 13]), more), goal).agents;
    const kept = long.forecast.map((_, i) => planned[i % planned.length]);
    const { days, whole } = engine.reviewPlan(long, goal, { agents: kept, actual });
    near(whole.gap.volume, 0, 0.012, JSON.stringify(more));
    within(days.filter((each) => each.isWithinRange).length / 400, 0.86, 0.96, JSON.stringify(more));
  }
});

test("a centre simulated call by call leaves next to nothing unexplained", () => {
  for (const size of [5, 30]) {
    const report = simulateCentre({ agents: size, days: 40, patienceSeconds: 200 });
    const plan = { ...horizon, ...report, forecast: report.actual.map((calls) => calls + 1), handleSeconds: 200 };
    const { whole } = engine.reviewPlan({ ...plan, patienceSeconds: 200 }, goal, {
      agents: report.agents.map((count) => count + 1),
      actual: report,
    });
    assert.ok(whole.gap.handleTime < -0.02 && whole.gap.staffing < -0.02);
    near(whole.gap.rest, 0, 0.015, `${size} agents`);
  }
});

test("each cause takes its own part, and the parts add up", () => {
  const busier = { ...asForecast, actual: horizon.forecast.map((calls) => Math.round(1.3 * calls)) };
  const bare = review(busier).whole;
  assert.deepEqual([bare.actual, bare.isWithinRange, bare.delivered], [total(busier.actual), false, null]);
  near(bare.promised, totals.service, 1e-12);
  assert.deepEqual(bare.gap, { volume: bare.expected - bare.promised, handleTime: null, staffing: null, rest: null });
  assert.ok(bare.gap.volume < -0.2);

  const asPlanned = review({ ...asForecast, handleSeconds: all(300), agents }).whole.gap;
  assert.deepEqual([asPlanned.handleTime, asPlanned.staffing], [0, 0]);
  const scheduled = { ...asForecast, agents: agents.map((count) => count / 0.7) };
  const outcome = { agents, actual: scheduled, agentsAreScheduled: true };
  near(engine.reviewPlan(horizon, { ...goal, shrinkage: 0.3 }, outcome).whole.gap.staffing, 0, 1e-9);

  const full = {
    ...busier,
    handleSeconds: all(270),
    agents: agents.map((count) => count - 1.5),
    serviceLevel: all(0.5),
  };
  const { days, whole } = review(full);
  for (const { gap, promised, expected, delivered } of [...days, whole]) {
    assert.ok(gap.handleTime > 0 && gap.staffing < 0);
    near(delivered, 0.5, 1e-12);
    near(promised + gap.volume + gap.handleTime, expected, 1e-12);
    near(total(Object.values(gap)), delivered - promised, 1e-12);
  }
  assert.equal(review({ ...full, summary: { targetSeconds: 60 } }).whole.delivered, null);
});

test("shorter periods are summed, and those outside the plan or not wholly known are left out", () => {
  const quarters = {
    start: [monday - day, ...horizon.start.flatMap((start) => [start, start + 15 * minute])],
    actual: [99, ...asForecast.actual.flatMap((calls) => [calls - 3, 3])],
  };
  assert.deepEqual(review(quarters), review(asForecast));
  const { days, whole } = review({ start: quarters.start.slice(0, 38), actual: quarters.actual.slice(0, 38) });
  assert.deepEqual(
    days.map((each) => [each.day, each.periods]),
    [
      [monday, 16],
      [monday + day, 2],
    ],
  );
  near(whole.forecast, total(horizon.forecast.slice(0, 18)), 1e-9);
  assert.deepEqual(review({ ...asForecast, actual: all(Number.NaN) }), { days: [], whole: null, callsWhenClosed: 0 });
});

test("calls that came while the plan was closed are in its total, and not in its service", () => {
  // Monday and Wednesday are closed, one with no periods and one with no calls.
  const forecast = horizon.forecast.map((calls, i) => (i >= 32 && i < 48 ? 0 : calls)).slice(16);
  const closed = { ...horizon, start: horizon.start.slice(16), forecast };
  const actual = { start: [...horizon.start, monday + 4 * day + 17 * 60 * minute], actual: [...asForecast.actual, 7] };
  const reviewOf = (more, history) =>
    engine.reviewPlan(closed, goal, { agents: agents.slice(16), actual: history, ...more });
  const onDay = (n) => total(asForecast.actual.slice(16 * n, 16 * n + 16));
  const { whole, days, callsWhenClosed } = reviewOf({ span }, actual);
  assert.deepEqual([days.length, callsWhenClosed], [3, onDay(0) + onDay(2) + 7]);
  assert.deepEqual([whole.actual, whole.isWithinRange], [total(actual.actual), false]);
  assert.equal(reviewOf({}, actual).callsWhenClosed, onDay(2));
  const asClosed = { start: closed.start, actual: forecast.map(Math.round) };
  assert.deepEqual(whole.gap, reviewOf({ span }, asClosed).whole.gap);
});

test("deferred work is followed with the items that came", () => {
  const email = { ...horizon, patienceSeconds: null, targetSeconds: 3600 };
  const planned = engine.plan(email, goal).agents;
  const actual = horizon.forecast.map((calls, i) => Math.round((i < 16 ? 1.3 : 1) * calls));
  const { whole } = engine.reviewPlan(email, goal, { agents: planned, actual: { ...asForecast, actual } });
  near(whole.expected, engine.simulatePlan(email, planned, { ...goal, actual, runs: 200 }).whole.service, 0.03);
  assert.ok(whole.gap.volume < -0.1);
});

test("deferred work that came while closed is counted when the centre next opened", () => {
  const email = { ...horizon, patienceSeconds: null, targetSeconds: 3600 };
  const start = Array.from({ length: 14 * 48 }, (_, i) => monday - 7 * day + 30 * minute * i);
  const outcome = { agents, span, actual: { start, actual: start.map(() => 1) } };
  const { days, callsWhenClosed } = engine.reviewPlan(email, goal, outcome);
  assert.deepEqual([callsWhenClosed, ...days.map(({ actual }) => actual)], [0, 3 * 48, 48, 48, 48, 48]);
});

test("a day's total is shared out as the forecast was", () => {
  const start = Array.from({ length: 6 }, (_, i) => monday + i * day);
  const calls = start.map((_, i) => (i < 5 ? 1.2 * total(horizon.forecast.slice(16 * i, 16 * i + 16)) : 9));
  const { days, whole, callsWhenClosed } = review({ start, actual: calls, periodMinutes: 1440 }, { span });
  for (const [i, { actual }] of days.entries()) near(actual, calls[i], 1e-6);
  assert.deepEqual([days.length, callsWhenClosed], [5, 9]);
  const known = { ...horizon, forecast: horizon.forecast.map((each) => 1.2 * each), alpha: null };
  near(whole.expected, engine.assess(known, { agents }, goal).totals.service, 1e-6);
});

test("a history that cannot be matched is refused by field", () => {
  assert.throws(() => review({ actual: asForecast.actual }), { field: "start" });
  assert.throws(() => review({ ...asForecast, periodMinutes: 10_080 }), { field: "periodMinutes" });
  assert.throws(() => review({ ...asForecast, serviceLevel: all(80) }), { field: "serviceLevel" });
  assert.throws(() => review(asForecast, { agents: [1] }), { field: "agents" });
});
