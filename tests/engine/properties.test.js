import assert from "node:assert/strict";
import { test } from "node:test";
import { load } from "busyness-calculator";
import { measures, near, paper, seeded, total, within } from "../support.js";

const engine = await load();

/** The far ends of every input: tiny and huge centres, idle and swamped ones, instant and endless patience. */
function extremeScenario(random) {
  const periodMinutes = random.pick([5, 15, 30, 60]);
  const handleSeconds = random.logUniform(10, 3000);
  const agents = Math.round(random.logUniform(1, 20_000));
  const load = agents * random.pick([random.logUniform(0.001, 10), random.logUniform(0.9, 1.1), 1]);
  return {
    calls: Math.min((load * 60 * periodMinutes) / handleSeconds, 1e7),
    periodMinutes,
    handleSeconds,
    agents,
    patienceSeconds: random.pick([null, random.logUniform(0.01, 1e12), random.logUniform(10, 3000)]),
    targetSeconds: random.pick([0, 20, random.logUniform(1, 3000)]),
    alpha: random.pick([null, random.logUniform(0.1, 100), random.logUniform(100, 1e13)]),
    ...random.pick([
      {},
      {},
      {},
      { absence: 0.3 * random.uniform() },
      { lines: agents + 1 + Math.floor(random.logUniform(1, 300)) },
    ]),
  };
}

function forScenarios(seed, count, check) {
  const random = seeded(seed);
  for (let i = 0; i < count; i++) {
    const scenario = extremeScenario(random);
    check(scenario, JSON.stringify(scenario), random);
  }
}

test("shares lie in [0, 1], in their natural order, and waits are not negative", () => {
  forScenarios(1, 3000, (scenario, what) => {
    const result = engine.longRun(scenario);
    for (const key of [...measures, "blocked", "occupancy"]) {
      assert.equal(typeof result[key], "number", what);
      within(result[key], 0, 1, what);
    }
    within(result.answered, result.immediate - 1e-8, Math.min(result.virtualWait, 1 - result.abandon) + 1e-8, what);
    if (scenario.patienceSeconds !== null) assert.equal(typeof result.answerSeconds, "number", what);
    within(result.answerSeconds, 0, Infinity, what);
  });
});

test("one more agent never hurts", () => {
  forScenarios(2, 1500, (scenario, what) => {
    const [fewer, more] = engine.longRunByAgents(scenario, [scenario.agents, scenario.agents + 1]);
    for (const measure of measures) {
      const gain = (more[measure] - fewer[measure]) * (measure === "abandon" ? -1 : 1);
      assert.ok(gain > -2e-8, `${measure} changes by ${gain} in ${what}`);
    }
  });
});

test("a huge α meets the exact forecast, and a huge patience meets Erlang C", () => {
  forScenarios(3, 400, ({ absence, ...scenario }, what) => {
    const stable = {
      ...scenario,
      calls: 0.97 * Math.min(scenario.calls, (scenario.agents * 60 * scenario.periodMinutes) / scenario.handleSeconds),
    };
    const pairs = [
      [
        { ...stable, alpha: 1e12 },
        { ...stable, alpha: null },
      ],
      [
        { ...stable, alpha: null, patienceSeconds: 1e12 },
        { ...stable, alpha: null, patienceSeconds: null },
      ],
    ];
    for (const [nearLimit, limit] of pairs.map((pair) => pair.map((each) => engine.longRun(each)))) {
      for (const key of [...measures, "occupancy"]) near(nearLimit[key], limit[key], 1e-5, `${key} of ${what}`);
      if (nearLimit.answerSeconds !== null)
        near(nearLimit.answerSeconds, limit.answerSeconds, 1e-4 * limit.answerSeconds + 1e-6, what);
    }
  });
});

test("every short-run method gives a proper distribution", () => {
  const at = [-0.1, 0, 0.2, 0.5, 0.8, 0.99, 1];
  forScenarios(4, 250, (scenario, what, random) => {
    const measure = random.pick(measures);
    const methods = [
      "finitePeriod",
      ...(scenario.lines ? [] : ["normalMixture"]),
      ...(scenario.calls < 1e4 ? ["simulation"] : []),
    ];
    for (const method of methods) {
      const result = engine.shortRun(scenario, { measure, method, at, level: 0.8, periods: 16 });
      const shares = [
        result.mean,
        result.badDay,
        result.missChance,
        ...result.cdf,
        ...result.bins.map((bin) => bin.probability),
      ];
      assert.ok(
        shares.every((share) => share !== null && share >= 0 && share <= 1),
        `${method} of ${measure} in ${what}`,
      );
      assert.deepEqual(
        result.cdf,
        result.cdf.toSorted((a, b) => a - b),
        what,
      );
      near(total(result.bins.map((bin) => bin.probability)), 1, 1e-9, what);
      if (method !== "normalMixture") assert.deepEqual([result.cdf[0], result.cdf.at(-1)], [0, 1], what);
    }
  });
});

test("with no calls every share is 1, nobody hangs up and nobody is needed", () => {
  const idle = { ...paper, calls: 0 };
  assert.deepEqual(engine.longRun(idle), {
    immediate: 1,
    virtualWait: 1,
    answered: 1,
    abandon: 0,
    blocked: 0,
    occupancy: 0,
    answerSeconds: 0,
  });
  assert.equal(engine.staff(idle, { measure: "answered", level: 0.8 }).agents, 0);
  for (const method of ["normalMixture", "finitePeriod", "simulation"]) {
    assert.equal(engine.shortRun(idle, { measure: "answered", method }).mean, 1);
    assert.equal(engine.shortRun(idle, { measure: "abandon", method }).mean, 0);
  }
});

test("the wait is infinite where an endless queue is possible", () => {
  const patient = { ...paper, patienceSeconds: null, agents: 48 };
  assert.equal(engine.longRun(patient).answerSeconds, null);
  // Erlang C's mean wait is its chance of waiting, here from long-run.json, over the spare capacity.
  near(
    engine.longRun({ ...patient, alpha: null }).answerSeconds,
    (3600 * (1 - 0.7482069306856641)) / (576 - 500),
    1e-6,
  );
});
