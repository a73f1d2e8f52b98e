import assert from "node:assert/strict";
import { test } from "node:test";
import { load, Refusal } from "busyness-calculator";
import { paper } from "../support.js";

const engine = await load();
const goal = { measure: "answered", level: 0.8 };
const horizon = {
  forecast: [10, 20],
  periodMinutes: 30,
  handleSeconds: 200,
  patienceSeconds: 100,
  targetSeconds: 20,
  alpha: 25,
};
const simulation = { measure: "answered", method: "simulation" };
const circular = { ...paper };
circular.self = circular;

const cases = [
  [() => engine.longRun({ ...paper, calls: -1 }), "calls", "calls must be between 0 and 10000000, but is -1."],
  [() => engine.longRun({ ...paper, alpha: Number.NaN }), "alpha", "alpha must be at least 0.01, but is NaN."],
  [() => engine.longRun({ ...paper, calls: "500" }), "calls", 'calls must be a number, but is "500".'],
  [() => engine.longRun({ ...paper, agents: 4.5 }), "agents", "agents must be a whole number, but is 4.5."],
  [() => engine.longRun({ ...paper, line: 50 }), "line", "line is not a field of scenario."],
  [() => engine.longRun({ ...paper, alpha: undefined }), "alpha", /^alpha is missing from scenario/],
  [() => engine.longRun({ ...paper, lines: 40 }), "lines", "lines must be at least the 45 agents, but is 40."],
  [() => engine.longRun({ ...paper, calls: 5n }), "calls", "calls must be plain data, but is a bigint."],
  [() => engine.longRun(circular), "arguments", /does not refer to itself/],
  [() => engine.longRun(7), "scenario", "scenario must be an object, but is 7."],
  [() => engine.shortRun(paper, { ...simulation, measure: "fast" }), "measure", /one of "immediate", .* but is "fast"/],
  [() => engine.shortRun(paper, { ...simulation, periods: 1e9 }), "periods", /at most 5000000/, "too-large"],
  [
    () => engine.shortRun({ ...paper, handleLaw: "fixed" }, { ...simulation, method: "finitePeriod" }),
    "method",
    /"simulation"/,
  ],
  [() => engine.staff(paper, { ...goal, level: 80 }), "level", "level must be between 0 and 1, but is 80."],
  [() => engine.staff(paper, { ...goal, level: 1 }), "level", /out of reach/],
  [() => engine.staff({ ...paper, lines: 30 }, { ...goal, maxOccupancy: 0.5 }), "lines", /too few/],
  [() => engine.fit({ forecast: [1, 2], actual: [1] }), "actual", /one entry for each of the 2 periods, but has 1/],
  [() => engine.fit({ forecast: [1, 2], actual: [1, -2] }), "actual", /entry 1 is -2/],
  [() => engine.fit({ forecast: [1, 0], actual: [1, 2] }), undefined, /at least 2 periods/, "too-little-data"],
  [() => engine.plan({ ...horizon, forecast: [10, Number.NaN] }, goal), "forecast", /^Entry 1: forecast .* but is NaN/],
  [() => engine.plan(horizon, { ...goal, shrinkage: 1 }), "shrinkage", /between 0 and 0.99/],
];

for (const [call, field, message, code = "bad-argument"] of cases) {
  test(`refuses: ${message}`, () => {
    assert.throws(call, Refusal);
    assert.throws(call, { code, message, ...(field && { field }) });
  });
}

test("the engine works as before after many refusals", () => {
  const before = engine.longRun(paper);
  for (let i = 0; i < 1000; i++) for (const [call] of cases) assert.throws(call);
  assert.deepEqual(engine.longRun(paper), before);
});
