import assert from "node:assert/strict";
import { test } from "node:test";
import { load } from "busyness-calculator";
import { inventSample } from "../../web/scripts/sample.js";
import { errorKinds, inventErrors } from "../invented-errors.js";
import { inventCentre, inventHistory, measures, near, paper, seeded, total, within } from "../support.js";

const engine = await load();
const tail = { share: 0.15, ratio: 9 };
const goal = { measure: "answered", level: 0.8 };
const { calls, agents, ...centre } = paper;

/** What a tail should give, from the two gamma laws that it mixes. */
function mixed(scenario, { share, ratio }, figure) {
  return (1 - share) * figure(scenario) + share * figure({ ...scenario, alpha: scenario.alpha / ratio });
}

test("the long run with a tail is the mean of its two gamma laws", () => {
  const random = seeded(1);
  for (let i = 0; i < 60; i++) {
    const scenario = { ...inventCentre(random), alpha: random.logUniform(5, 1e5) };
    const own = { share: random.logUniform(0.001, 1), ratio: random.logUniform(1.01, 400) };
    const found = engine.longRun({ ...scenario, tail: own });
    for (const name of [...measures, "occupancy"]) {
      near(
        found[name],
        mixed(scenario, own, (one) => engine.longRun(one)[name]),
        2e-7,
        name,
      );
    }
  }
});

test("so is one period's distribution, by each method", () => {
  const scenario = { ...paper, alpha: 200 };
  const at = [0.3, 0.6, 0.8, 0.95];
  for (const [method, tolerance] of [
    ["normalMixture", 1e-4],
    ["finitePeriod", 0.01],
    ["simulation", 0.015],
  ]) {
    const cdf = (one) => engine.shortRun(one, { measure: "answered", method, at }).cdf;
    const [found, ordinary, wild] = [{ ...scenario, tail }, scenario, { ...scenario, alpha: 200 / 9 }].map(cdf);
    for (const i of at.keys()) near(found[i], 0.85 * ordinary[i] + 0.15 * wild[i], tolerance, method);
    assert.ok(found[0] > ordinary[0] + 0.005);
  }
});

test("a tail with no wild periods, or on an exact forecast, changes nothing", () => {
  for (const [alpha, none] of [
    [25, { share: 0, ratio: 9 }],
    [25, { share: 0.2, ratio: 1 }],
    [null, tail],
  ]) {
    const run = (scenario) => [engine.longRun(scenario), engine.simulate(scenario, { periods: 128 })];
    assert.deepEqual(run({ ...paper, alpha, tail: none }), run({ ...paper, alpha }));
  }
  assert.throws(() => engine.longRun({ ...paper, tail: { share: 2, ratio: 9 } }), { field: "tail.share" });
  assert.throws(() => engine.longRun({ ...paper, tail: { share: 0.1, ratio: 0.5 } }), { field: "tail.ratio" });
});

test("where every period is wild, staffing, plans and costs are those of the wider law", () => {
  const wild = { ...centre, alpha: 100, tail: { share: 1, ratio: 4 } };
  const forecast = [300, 500, 400, 450, 350];
  const prices = { agentHour: 25, lostCall: 8, lateCall: 1 };
  const results = (one) => [
    engine.staff({ ...one, calls }, { ...goal, confidence: 0.8 }).agents,
    engine.plan({ ...one, forecast }, goal).agents,
    Math.round(engine.costs({ ...one, forecast }, prices).cheapest.cost),
    Math.round(engine.flexible({ ...one, forecast, dayShare: 0 }, prices, { premium: 0.2 }).cost),
    engine.updateToday({ ...one, forecast, dayShare: 0 }, { minute: 60, agents: forecast }, goal).plan.agents,
  ];
  assert.deepEqual(results(wild), results(centre));
});

test("simulated days are wild as a whole", () => {
  const forecast = Array(8).fill(100);
  const missChance = (one) =>
    engine.simulatePlan({ ...one, forecast }, Array(8).fill(12), { ...goal, runs: 3000 }).anyDay.missChance;
  const ordinary = { ...centre, alpha: 200, dayShare: 0.2 };
  const rare = { share: 0.2, ratio: 100 };
  near(missChance({ ...ordinary, tail: rare }), mixed(ordinary, rare, missChance), 0.025);
});

test("the backtest finds a known tail, whose 99% ranges hold where one gamma's do not", () => {
  const history = inventErrors("wild days", { days: 400, size: 400 });
  const { model, levels } = engine.backtest(history);
  assert.equal(model.law, "mixture");
  within(model.tail.share, 0.06, 0.17);
  within(model.tail.ratio, 7, 20);
  near(model.typicalAlpha, 100, 15);
  near(model.dayShare, 0.5, 0.15);
  assert.deepEqual(model.constantAlpha.alphas, [model.typicalAlpha]);
  near(levels[3].periodCoverage, 0.99, 0.006);

  const held = engine.backtest(history, { law: "gamma" });
  assert.ok(held.levels[3].periodCoverage < 0.98);
  assert.deepEqual(
    [held.model.tail, held.model.alpha],
    [undefined, engine.diagnose(history).planningAlpha[held.alphaBy]],
  );
});

test("gamma errors keep the paper's law", () => {
  const { model } = engine.backtest(inventHistory(seeded(2), { days: 200, variance: 0.04, bias: 1.1 }), {
    correctBias: true,
  });
  assert.equal(model.law, "gamma");
  near(model.typicalAlpha, 25, 2);
  near(model.scale, 1.1, 0.01);
});

test("out of sample, the ranges hold for errors of many kinds", () => {
  for (const [seed, kind] of Object.keys(errorKinds).entries()) {
    const { levels } = engine.backtest(
      engine.baseline(inventErrors(kind, { seed, days: 280, slots: 20, size: seed % 2 ? 8 : 150 })),
    );
    within(levels[2].periodCoverage, 0.87, 0.93, kind);
    within(levels[3].periodCoverage, 0.98, 1, kind);
  }
});

test("the typical α misses by as many calls as the rule does", () => {
  const history = inventErrors("falling with volume", { days: 100, size: 400 });
  const { typicalAlpha, tail: own, alpha: rule } = engine.backtest(history, { law: "mixture" }).model;
  assert.notEqual(rule.by, "constant");
  const random = seeded(3);
  const miss = (alphaAt) =>
    total(
      Array.from({ length: 15 * history.start.length }, (_, draw) => {
        const i = draw % history.start.length;
        const variance = (random.uniform() < own.share ? own.ratio : 1) / alphaAt(i);
        return Math.abs(random.poisson(history.forecast[i] * random.unitGamma(variance)) - history.forecast[i]);
      }),
    );
  const place = (i) => (rule.by === "volume" ? history.forecast[i] : (history.start[i] / 60_000) % 1440);
  const byRule = miss((i) => rule.alphas[rule.edges.filter((edge) => edge <= place(i)).length]);
  near(miss(() => typicalAlpha) / byRule, 1, 0.025);
});

test("a model spread into a horizon brings its error and its scale", () => {
  const { model } = engine.backtest(inventErrors("outages", { days: 60 }), { correctBias: true, law: "mixture" });
  const { alpha, tail: own, scale } = model;
  const horizon = { ...centre, start: [Date.UTC(2026, 5, 1, 12)] };
  assert.deepEqual(
    engine.plan({ ...horizon, forecast: [300], ...model }, goal),
    engine.plan({ ...horizon, forecast: [300 * scale], alpha, tail: own }, goal),
  );
});

test("a few days get no pass for their totals, and the invented sample gets its verdicts", async () => {
  const few = engine.backtest(inventHistory(seeded(1), { days: 24, dayVariance: 0.01, variance: 0.01 }));
  near(few.dayCoverage, 0.9, 0.07);
  assert.equal(few.dayVerdict, "tooLittleData");
  const [sample] = (await engine.read(new TextEncoder().encode(inventSample()))).queues;
  const { periodVerdict, dayVerdict } = engine.backtest(sample);
  assert.deepEqual([periodVerdict, dayVerdict], ["holds", "holds"]);
});
