import assert from "node:assert/strict";
import { test } from "node:test";
import { load } from "busyness-calculator";
import { measures, near, paper, reference, within } from "../support.js";

const engine = await load();
const goal = { measure: "answered", level: 0.8 };
const centre = {
  periodMinutes: 30,
  handleSeconds: 720,
  patienceSeconds: 300,
  targetSeconds: 60,
  alpha: 25,
  concurrency: 3,
};
const chat = { ...centre, calls: 60, agents: 11 };

test("chat.json, to 1e-6", () => {
  for (const { scenario, expected } of reference("chat")) {
    const result = engine.longRun(scenario);
    for (const [key, value] of Object.entries(expected))
      near(result[key], value, 1e-6, `${key} of ${JSON.stringify(scenario)}`);
  }
});

test("a concurrency of 1 changes nothing, whatever the slowdown", () => {
  const { calls, agents, ...rest } = paper;
  const horizon = { ...rest, forecast: [calls, 90] };
  const answers = (more) => [
    engine.longRun({ ...paper, ...more }),
    engine.staff({ ...paper, ...more }, { ...goal, confidence: 0.9 }),
    engine.simulate({ ...paper, ...more }, { periods: 128 }),
    engine.plan({ ...horizon, ...more }, goal),
    engine.simulatePlan({ ...horizon, ...more }, [agents, 10], { ...goal, runs: 20 }),
  ];
  assert.deepEqual(answers({ concurrency: 1, slowdown: 0.4 }), answers({}));
});

test("with no slowdown, each place is an agent, and occupancy is the share of places in use", () => {
  for (const patienceSeconds of [300, null]) {
    const scenario = { ...chat, patienceSeconds, alpha: patienceSeconds && 25 };
    const asCalls = engine.longRun({ ...scenario, concurrency: 1, agents: 33 });
    for (const [key, value] of Object.entries(engine.longRun({ ...scenario, slowdown: 0 })))
      near(value, asCalls[key], 1e-7 * (1 + value), key);
  }
});

test("the slowdown is 0.15 by default, and at 1 an agent is one server however many chats they hold", () => {
  assert.deepEqual(engine.longRun(chat), engine.longRun({ ...chat, slowdown: 0.15 }));
  // M/M/1 at a load of 0.8: three or more are present with chance 0.8³.
  const lone = { ...chat, agents: 1, calls: 2, slowdown: 1, patienceSeconds: null, alpha: null };
  near(engine.longRun(lone).immediate, 1 - 0.8 ** 3, 1e-12);
});

test("routing to the least busy agent gives nearly the formula's long run and one period's law", () => {
  for (const scenario of [chat, { ...chat, calls: 12, agents: 3, alpha: null, concurrency: 2, slowdown: 0.3 }]) {
    const at = Array.from({ length: 20 }, (_, i) => i / 20 + 0.001);
    const { longRun, shortRun } = engine.summarise(scenario, engine.simulate(scenario, { periods: 12_800 }), {
      ...goal,
      at,
    });
    const exact = engine.longRun(scenario);
    for (const key of measures) near(longRun[key], exact[key], 0.002 + 3 * longRun.standardErrors[key], key);
    // Chats that never move are spread unevenly, and so last a little longer.
    within(longRun.occupancy - exact.occupancy, -0.004, 0.015);
    const { cdf } = engine.shortRun(scenario, { ...goal, at, method: "finitePeriod" });
    for (const [i, chance] of cdf.entries()) near(chance, shortRun.cdf[i], 0.04);
  }
});

test("staff, plan and schedule give the fewest agents on chat", async () => {
  const forecast = [30, 60, 400, 90];
  const { agents } = engine.plan({ ...centre, forecast }, goal);
  for (const [i, calls] of forecast.entries()) {
    const [fewer, enough] = engine.longRunByAgents({ ...centre, calls }, [agents[i] - 1, agents[i]]);
    within(0.8, fewer.answered, enough.answered);
  }
  const { paidHours } = await engine.schedule({ ...centre, forecast }, goal, {
    shifts: [{ name: "All", minutes: 120 }],
  });
  assert.equal(paidHours, 2 * agents[2]);
});

test("whole days of chat keep to the plan, as agents come and go", () => {
  const horizon = {
    ...centre,
    handleSeconds: 300,
    periodMinutes: 60,
    forecast: [200, 300, 340, 300, 260, 300, 240, 200],
  };
  const { agents, totals } = engine.plan(horizon, goal);
  near(engine.simulatePlan(horizon, agents, { ...goal, runs: 600 }).whole.service, totals.service, 0.03);
});

test("bad values are refused by field", () => {
  for (const [field, values] of Object.entries({
    concurrency: [0, 1.5, -2, 21, Number.NaN, "3"],
    slowdown: [-0.1, 1.1, Number.NaN, Infinity],
    lines: [40],
    backlog: [2],
    retryChance: [0.2],
    handleLaw: ["fixed"],
  })) {
    for (const value of values) {
      assert.throws(() => engine.longRun({ ...chat, [field]: value }), { code: "bad-argument", field });
      assert.throws(() => engine.plan({ ...centre, forecast: [9], [field]: value }, goal), {
        code: "bad-argument",
        field,
      });
    }
  }
});
