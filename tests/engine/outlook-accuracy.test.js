import assert from "node:assert/strict";
import { test } from "node:test";
import { load } from "busyness-calculator";
import { againstBaseline, coverage, daysOf, inventedKinds, inventPast, wapes } from "../bench/forecasting.js";
import { data, needsData, within } from "../support.js";

const engine = await load();

/** The baseline's WAPE on the last 64 days, then ours a day and a week ahead. */
async function bankWapes(name) {
  const [past] = (await engine.read(data(name))).queues;
  const ours = [1, 7].map((leadDays) => engine.hindcast(past, { leadDays }).forecast);
  return wapes(past, daysOf(past).at(-64), engine.baseline(past).forecast, ...ours);
}

test("on the US bank, WAPE is under 4.9% a day ahead and 5.7% a week ahead", needsData, async () => {
  const [baseline, day, week] = await bankWapes("us-bank-2003-30min-wide.csv");
  within(baseline, 0.0685, 0.0695, "the baseline");
  within(day, 0, 0.049, "a day ahead");
  within(week, 0, 0.057, "a week ahead");
});

test("on the Israeli bank, it is 5% under the baseline a day ahead and no worse a week ahead", needsData, async () => {
  const [baseline, day, week] = await bankWapes("israeli-bank-1999-30min.csv");
  within(day / baseline, 0, 0.95, "a day ahead");
  within(week / baseline, 0, 1, "a week ahead");
});

test("on no kind of invented history does it lose to the four-week mean by 2%", () => {
  for (const [k, [kind, options]] of Object.entries(inventedKinds).entries()) {
    const { past } = inventPast(1000 + k, { ...options, days: Math.min(options.days ?? 140, 150) });
    for (const ratio of againstBaseline(engine, past)) within(ratio, 0, 1.02, kind);
  }
});

test("out of sample, the 90% ranges hold at leads of 1, 7 and 21 days, and for weeks", () => {
  const kind = { days: 161, periodMinutes: 180, week: [1.2, 1, 1, 1, 1, 0.6, 0.5], wander: 0.015, swing: 0.05 };
  const cases = Array.from({ length: 56 }, (_, seed) => {
    const { past } = inventPast(seed, kind);
    return { past, origins: [daysOf(past)[100 + (seed % 7)], daysOf(past)[133 + (seed % 7)]] };
  });
  const shares = Object.entries(coverage(engine, cases, [1, 7, 21]));
  assert.equal(shares.length, 7);
  // 112 forecasts give a standard error of 2.8 points.
  for (const [what, share] of shares) within(share, 0.84, 0.96, what);
});
