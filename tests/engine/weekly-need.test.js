import assert from "node:assert/strict";
import { test } from "node:test";
import { load } from "busyness-calculator";
import { inventHistory, near, seeded, total, within } from "../support.js";
import { inventWeeks, weekOf } from "./hiring-checks.js";

const engine = await load();
const goal = { measure: "answered", level: 0.8, shrinkage: 0.3 };

function fteInFull(week, ownGoal = goal) {
  const matched = ownGoal.matchesErlangC && Number(engine.matchErlangC(week, ownGoal).extraSeconds.toFixed(1));
  return engine.plan({ ...week, extraSeconds: matched || 0 }, { ...ownGoal, weeks: 1 }).totals.neededFte;
}

const mean = (values) => total(values) / values.length;
const covariance = (xs, ys) => mean(xs.map((x, i) => x * ys[i])) - mean(xs) * mean(ys);
const inWeek = ({ outlooks }, week) => outlooks.map((outlook) => outlook[week]);

// Rounding each period up to whole agents moves a small centre's week by itself, hence its wider tolerance.
for (const [name, size, tolerance, centre, aims] of [
  ["calls", 60, 0.01],
  ["a large centre", 900, 0.002],
  ["a small centre with a minimum", 4, 0.03, {}, { minAgents: 2 }],
  ["the day's goal", 60, 0.01, {}, { level: 0.5, dayLevel: 0.8 }],
  ["lost time matched to Erlang C", 60, 0.01, {}, { matchesErlangC: true }],
  ["chat", 90, 0.02, { concurrency: 3 }],
  ["email", 60, 0.02, { patienceSeconds: null, targetSeconds: 8 * 3600 }],
]) {
  test(`each week's need and range are close to those of its full plan: ${name}`, () => {
    const invented = inventWeeks(42, { size });
    const [horizon, ownGoal] = [
      { ...invented.horizon, ...centre },
      { ...goal, ...aims },
    ];
    const { weeks } = engine.weeklyNeed(horizon, ownGoal, { weeks: invented.weeks });
    const full = (week, factor) => fteInFull(weekOf(horizon, weeks[week].day, factor), ownGoal);
    assert.equal(weeks[0].fte, full(0));
    for (const week of [1, 8, 14, 23, 40]) near(weeks[week].fte / full(week), 1, tolerance, `week ${week}`);
    // The 5% and 95% points of a gamma law with mean 1 and variance 0.0004 × (40 - 3/7), which is the drift by week 40.
    near(weeks[40].low / full(40, 0.8024), 1, tolerance + 0.002, "low");
    near(weeks[40].high / full(40, 1.2156), 1, tolerance + 0.002, "high");
  });
}

test("shrinkage that differs from week to week is each week's own", () => {
  const { horizon, weeks } = inventWeeks(4);
  const shrinkage = horizon.start.map((start) => (start >= weeks[3].day ? 0.5 : 0.2));
  const need = engine.weeklyNeed(horizon, { ...goal, shrinkage }, { weeks });
  near(need.weeks[3].fte / fteInFull(weekOf(horizon, weeks[3].day), { ...goal, shrinkage: 0.5 }), 1, 0.01);
});

test("no error is counted twice", () => {
  const { horizon, weeks } = inventWeeks(12, { size: 300, varianceAt: (week) => 0.01 + 0.003 * week });
  const addedVariance = horizon.start.map((start) => (0.003 * (start - weeks[0].day)) / (7 * 86_400_000));
  const byLead = { ...horizon, addedVariance };
  const need = engine.weeklyNeed(byLead, goal, { weeks });
  const [atOwnLead, aWeekAhead] = [byLead, horizon].map((each) => fteInFull(weekOf(each, weeks[10].day)));
  assert.ok(atOwnLead > 1.04 * aWeekAhead);
  near(need.weeks[10].fte / aWeekAhead, 1, 0.005);

  const level = inventWeeks(12, { varianceAt: () => 0.01 });
  for (const { low, high } of engine.weeklyNeed(level.horizon, goal, { weeks: level.weeks }).weeks)
    near(high, low, 1e-9, "an error that does not grow is all in the week's own plan");
});

test("the outlooks have the week's mean and range, and their weeks move together as a random walk's do", () => {
  const { horizon, weeks } = inventWeeks(41, { size: 300 });
  const need = engine.weeklyNeed(horizon, goal, { weeks, outlooks: 1000 });
  for (const week of [4, 10, 40]) {
    const { fte, low, high } = need.weeks[week];
    near(mean(inWeek(need, week)), fte, 1e-9);
    near(inWeek(need, week).filter((each) => each < low).length, 50, 3);
    near(inWeek(need, week).filter((each) => each > high).length, 50, 3);
  }
  for (const week of [10, 20, 39]) {
    const [early, late] = [inWeek(need, week), inWeek(need, 40)];
    const correlation = covariance(early, late) / Math.sqrt(covariance(early, early) * covariance(late, late));
    near(correlation, Math.sqrt(week / 40), 0.07, `week ${week}`);
  }
  const few = (seed) => engine.weeklyNeed(horizon, goal, { weeks: weeks.slice(0, 5), outlooks: 7, seed }).outlooks;
  assert.deepEqual(few(1), few(1));
  assert.notDeepEqual(few(1), few(2));
});

test("a closed week needs nobody, and one wide range does not widen the weeks after it", () => {
  const { horizon, weeks } = inventWeeks(8);
  const isOpen = (start) => start < weeks[2].day || start >= weeks[3].day;
  const closed = { ...horizon, forecast: horizon.forecast.map((calls, i) => (isOpen(horizon.start[i]) ? calls : 0)) };
  const odd = weeks.with(2, { ...weeks[2], total: 0, deviation: 0 }).with(4, { ...weeks[4], deviation: 0.4 });
  const [usual, need] = [engine.weeklyNeed(horizon, goal, { weeks }), engine.weeklyNeed(closed, goal, { weeks: odd })];
  assert.deepEqual(need.weeks[2], { day: weeks[2].day, calls: 0, fte: 0, low: 0, high: 0 });
  near(need.weeks[7].high / usual.weeks[7].high, 1, 0.01);
});

test("a forecast's own weeks lead to a hiring plan", async () => {
  const history = { ...inventHistory(seeded(4), { days: 80, dayVariance: 0.004, variance: 0.005 }), periodMinutes: 30 };
  const forecast = engine.forecast(history, { daysAhead: 180 });
  const horizon = { ...forecast, handleSeconds: 300, patienceSeconds: 200, targetSeconds: 20, alpha: 100 };
  const { weeks, outlooks } = engine.weeklyNeed(horizon, goal, { weeks: forecast.outlook.weeks });
  assert.deepEqual([weeks.length, new Date(weeks[0].day).getUTCDay()], [25, 1]);
  assert.ok(weeks[24].high - weeks[24].low > 2 * (weeks[3].high - weeks[3].low));
  const { whole, months } = await engine.hire({
    need: outlooks,
    people: weeks[0].fte,
    leavingPerWeek: 0.01,
    noticeWeeks: 1,
    ramp: [0, 0],
    classSize: { fewest: 2, most: 10 },
    prices: { week: 800, hire: 0, shortWeek: 3200 },
    firstDay: weeks[0].day,
  });
  near(whole.need, mean(weeks.map(({ fte }) => fte)), 1e-9);
  // A shortage costs four wages, so the last person hired is needed about one week in four.
  within(months[3].shortChance, 0.15, 0.5);
});

test("bad weeks are refused", () => {
  const { horizon, weeks } = inventWeeks(3);
  for (const [own, options, field] of [
    [horizon, { weeks: [] }, "weeks"],
    [horizon, { weeks: [weeks[0], weeks[2]] }, "weeks"],
    [horizon, { weeks: [{ ...weeks[0], deviation: -1 }] }, "deviation"],
    [horizon, { weeks, outlooks: 0 }, "outlooks"],
    [{ ...horizon, start: null }, { weeks }, "start"],
    [{ ...horizon, addedVariance: [0] }, { weeks }, "addedVariance"],
  ])
    assert.throws(() => engine.weeklyNeed(own, goal, options), { name: "Refusal", field });
});
