import assert from "node:assert/strict";
import { test } from "node:test";
import { load } from "busyness-calculator";
import { inventHistory, iso, near, seeded, total, within } from "../support.js";

const engine = await load();
const day = 86_400_000;
const covers = ([low, high], value) => low <= value && value <= (high ?? Infinity);
const rate = (count, trial) => total(Array.from({ length: count }, (_, i) => Number(trial(i)))) / count;

test("the fit recovers a known α, and its interval covers it 95% of the time", () => {
  const random = seeded(1);
  for (const alpha of [0.1, 2, 25, 400]) {
    const fit = engine.fit(inventHistory(random, { days: 1000, size: 300, variance: 1 / alpha }));
    near(fit.alpha / alpha, 1, 0.06, `α = ${alpha}`);
    near(fit.alphaMoments / alpha, 1, 0.15, `α = ${alpha} by moments`);
  }
  within(
    rate(600, () => covers(engine.fit(inventHistory(random, { days: 8, variance: 0.04 })).alphaInterval, 25)),
    0.92,
    0.98,
  );
});

test("Z, S_j and the periods left out, on a case small enough to do by hand", () => {
  const monday = Date.UTC(2026, 0, 5, 9);
  const history = {
    forecast: [100, 100, 25, 0, Number.NaN, 64],
    actual: [130, 120, 20, 5, 5, Number.NaN],
    start: [0, 7, 8, 9, 10, 11].map((days) => monday + days * day),
  };
  const fit = engine.fit(history);
  assert.deepEqual([...fit.z], [3, 2, -1, Number.NaN, Number.NaN, Number.NaN]);
  assert.deepEqual(fit.leftOut, { noForecast: 2, noActual: 1, belowMinimum: 0, excluded: 0 });
  assert.deepEqual(fit.slots, [
    { weekday: 0, minute: 540, periods: 2, s: 5 / Math.SQRT2, rejected: true, alpha: null },
  ]);
  near(fit.alphaMoments, 75 / (13 / 3 - 1), 1e-9);
  assert.equal(engine.fit(history, { minForecast: 50 }).leftOut.belowMinimum, 1);
});

test("the baseline is the mean of up to four earlier weeks, and never sees the future", () => {
  const start = [0, 1, 2, 3, 4, 5, 6].map((week) => Date.UTC(2026, 0, 5 + 7 * week, 9));
  const actual = [10, 20, Number.NaN, 30, 40, 100, 7];
  assert.deepEqual([...engine.baseline({ start, actual }).forecast], [Number.NaN, 10, 15, 15, 20, 25, 47.5]);
  const ahead = engine.baseline({ start, actual }, { daysAhead: 7, excludeDays: [start[5]] });
  assert.deepEqual(
    [iso(ahead.start.at(-1)), ahead.forecast.at(-1), ahead.actual.at(-1)],
    ["2026-02-23T09:00", 24.25, Number.NaN],
  );
  assert.throws(() => engine.baseline({ start: [start[0]], actual: [1] }), { code: "too-little-data" });
});

test("diagnose finds a known bias, day variance and period variance, with honest 95% intervals", () => {
  const random = seeded(2);
  const truth = { bias: 1.08, dayVariance: 0.01, periodVariance: 0.02 };
  const found = Array.from({ length: 600 }, () =>
    engine.diagnose(inventHistory(random, { ...truth, days: 90, variance: truth.periodVariance })),
  );
  for (const [key, value] of Object.entries(truth)) {
    near(total(found.map((each) => each[key].value)) / found.length / value, 1, key === "bias" ? 0.002 : 0.035, key);
    within(
      rate(found.length, (i) => covers(found[i][key].interval, value)),
      0.92,
      0.98,
      key,
    );
  }
});

test("a true model passes its backtest at every level, even with a few calls a period, and Poisson does not", () => {
  for (const size of [2, 200]) {
    const result = engine.backtest(inventHistory(seeded(3), { days: 1600, size, dayVariance: 0.05, variance: 0.1 }));
    for (const { level, periodCoverage, dayCoverage } of result.levels) {
      near(periodCoverage, level, 0.02, `periods at ${level}`);
      near(dayCoverage, level, 0.05, `days at ${level}`);
    }
    assert.deepEqual([result.periodVerdict, result.dayVerdict, result.alphaBy], ["holds", "holds", "constant"]);
    assert.ok(result.poissonDayCoverage < 0.75 && result.poissonPeriodCoverage < result.periodCoverage);
  }
});

test("the backtest says when the model fails, and when it cannot tell", () => {
  const history = inventHistory(seeded(4), { days: 120, variance: 0.002 });
  const random = seeded(5);
  const worsening = history.actual.map((calls, i) =>
    i < 1200 ? calls : Math.round(calls * random.unitGamma(0.02 * 1.003 ** (i - 1200))),
  );
  assert.equal(engine.backtest({ ...history, actual: worsening }).periodVerdict, "tooNarrow");
  assert.equal(engine.backtest(inventHistory(random, { days: 8, variance: 0.04 })).periodVerdict, "tooLittleData");
  assert.throws(() => engine.backtest(inventHistory(random, { days: 3 })), { code: "too-little-data" });
  assert.throws(() => engine.backtest({ ...history, start: null }), { code: "too-little-data", field: "start" });
});

test("α by volume is chosen where the error does depend on volume", () => {
  const history = inventHistory(seeded(6), { days: 200, variance: (forecast) => (forecast < 80 ? 0.2 : 0.01) });
  assert.notEqual(engine.backtest(history).alphaBy, "constant");
  const { alphas } = engine.diagnose(history).planningAlpha.volume;
  near(alphas[0], 5, 1);
  near(alphas.at(-1), 100, 25);
});

test("the planning α is the true one for gamma errors, and is not swayed by one wild day", () => {
  const history = inventHistory(seeded(10), { days: 400, variance: 0.01 });
  near(engine.diagnose(history).planningAlpha.constant.alphas[0], 100, 7);
  const wild = { ...history, actual: history.actual.map((calls, i) => (i < 20 ? 5 * calls : calls)) };
  const { alpha, planningAlpha } = engine.diagnose(wild);
  assert.ok(alpha < 55 && planningAlpha.constant.alphas[0] > 70, `${alpha} and ${planningAlpha.constant.alphas}`);
});

test("thin cells of the heat map are pulled to the overall α", () => {
  const { alpha, heat } = engine.diagnose(inventHistory(seeded(7), { days: 21, variance: 0.04 }));
  assert.equal(heat.length, 70);
  for (const cell of heat) near(cell.alpha / alpha, 1, 0.35);
});

test("an hour with next to no calls cannot claim a wild α", () => {
  const history = inventHistory(seeded(7), { days: 21, variance: 0.04 });
  const isThin = (i) => i % 140 < 2;
  const thin = {
    ...history,
    forecast: history.forecast.map((calls, i) => (isThin(i) ? 0.5 : calls)),
    actual: history.actual.map((calls, i) => (isThin(i) ? 0 : calls)),
  };
  const { alpha, heat } = engine.diagnose(thin);
  near(heat[0].alpha / alpha, 1, 0.2);
});

test("correcting a bias lowers the error, and WAPE is all chance when the forecast is perfect", () => {
  const biased = inventHistory(seeded(8), { days: 200, bias: 1.2 });
  const corrected = engine.diagnose(biased, { correctBias: true });
  near(corrected.scale, 1.2, 0.005);
  near(corrected.wapeFromChance / corrected.wape, 1, 0.03);
  near(
    engine.diagnose(biased).wape,
    total(biased.actual.map((calls, i) => Math.abs(calls - biased.forecast[i]))) / total(biased.actual),
    1e-12,
  );
});

test("a holiday and an outage are flagged, and left out only on request", () => {
  const history = inventHistory(seeded(9), { days: 60, dayVariance: 0.003, variance: 0.01 });
  history.actual = history.actual.map((calls, i) =>
    Math.floor(i / 20) === 10 ? Math.round(calls / 3) : i === 610 ? 0 : calls,
  );
  const all = engine.diagnose(history);
  assert.deepEqual(
    all.unusualDays.map((each) => [iso(each.day), each.kind]),
    [
      ["2026-01-15T00:00", "quiet"],
      ["2026-02-04T00:00", "outage"],
    ],
  );
  assert.equal(all.days, 60);
  const without = engine.diagnose(history, { excludeDays: all.unusualDays.map((each) => each.day) });
  assert.deepEqual([without.days, without.unusualDays.length], [58, 2]);
  near(without.alpha, 1 / 0.013, 15);
});

test("a total is spread over the history's pattern, or the default one", () => {
  const monday = Date.UTC(2026, 2, 2);
  const pattern = {
    periodMinutes: 60,
    start: [9, 10, 24 + 9].map((hour) => Date.UTC(2026, 0, 5, hour)),
    actual: [10, 30, 60],
  };
  const week = engine.spread({ total: 1000, per: "week", day: monday, pattern });
  assert.deepEqual([...week.forecast], [100, 300, 600]);
  assert.equal(iso(week.start[2]), "2026-03-03T09:00");
  const month = engine.spread({ total: 5000, per: "month", day: monday + 9 * day });
  assert.deepEqual(
    [month.forecast.length, iso(month.start[0]), iso(month.start.at(-1))],
    [22 * 20, "2026-03-02T08:00", "2026-03-31T17:30"],
  );
  near(total(month.forecast), 5000, 1e-8);
  near(total(engine.spread({ total: 70, per: "day", day: monday - day }).forecast), 70, 1e-9);
});
