import assert from "node:assert/strict";
import { test } from "node:test";
import { load } from "busyness-calculator";
import { inventHistory, near, seeded, total, within } from "../support.js";

const engine = await load();

/** A call in every tenth period, so that most periods have a baseline of 0. */
const quietHistory = (seed) => engine.baseline(inventHistory(seeded(seed), { days: 700, size: 0.1 }));

test("bias counts the calls that came when the baseline was 0", () => {
  const history = quietHistory(1);
  const calls = total(history.actual.filter((_, i) => !Number.isNaN(history.forecast[i])));
  const diagnosis = engine.diagnose(history, { correctBias: true });
  near(diagnosis.bias.value, calls / total(history.forecast), 0.005);
  near(diagnosis.scale, 1, 0.03);
  near(total(diagnosis.heat.map((cell) => cell.ratio)) / diagnosis.heat.length, 1, 0.05, "the hours' ratios");
});

test("the backtest judges whole days at low volume", () => {
  const history = quietHistory(2);
  for (const correctBias of [false, true]) {
    const backtest = engine.backtest(history, { correctBias });
    assert.equal(backtest.periods, 20 * backtest.days);
    within(backtest.dayCoverage, 0.8, 0.95);
  }
});

test("closed hours with a forecast of 0 change nothing", () => {
  const open = inventHistory(seeded(3), { days: 40, variance: 0.02 });
  const nights = open.start.map((start) => start - 12 * 3_600_000);
  const zeros = nights.map(() => 0);
  const whole = {
    start: [...open.start, ...nights],
    forecast: [...open.forecast, ...zeros],
    actual: [...open.actual, ...zeros],
  };
  assert.deepEqual(engine.diagnose(whole), engine.diagnose(open));
  assert.deepEqual(engine.backtest(whole), engine.backtest(open));
});
