import assert from "node:assert/strict";
import { test } from "node:test";
import { load } from "busyness-calculator";
import { inventCentre, measures, near, paper, seeded, within } from "../support.js";

const engine = await load();
const eightyTwenty = { measure: "answered", level: 0.8 };

function failedGoals(scenario, goal) {
  const run = engine.longRun(scenario);
  const { measure, level, confidence } = goal;
  const reaches = confidence
    ? 1 - engine.shortRun(scenario, { measure, level, method: "finitePeriod" }).missChance >= confidence
    : measure === "abandon"
      ? run.abandon <= level
      : run[measure] >= level;
  const failed = {
    level: !reaches,
    maxAbandon: run.abandon > goal.maxAbandon,
    maxOccupancy: run.occupancy > goal.maxOccupancy,
  };
  return Object.keys(failed).filter((name) => failed[name]);
}

test("the agents meet every goal, and one fewer fails the one named", () => {
  const random = seeded(5);
  for (let i = 0; i < 300; i++) {
    const scenario = { ...inventCentre(random), ...random.pick([{}, {}, { absence: 0.1 }]) };
    const measure = random.pick(scenario.patienceSeconds ? measures : measures.slice(0, 3));
    const goal = {
      measure,
      level: measure === "abandon" ? random.logUniform(0.005, 0.2) : random.pick([0.5, 0.8, 0.95]),
      ...random.pick([{}, {}, { confidence: 0.9 }]),
      ...random.pick([{}, { maxAbandon: 0.02 }, { maxOccupancy: 0.85, maxAbandon: 0.05 }]),
    };
    const { agents, binding, fractionalAgents } = engine.staff(scenario, goal);
    const what = JSON.stringify({ scenario, goal });
    assert.deepEqual(failedGoals({ ...scenario, agents }, goal), [], what);
    assert.ok(failedGoals({ ...scenario, agents: agents - 1 }, goal).includes(binding), what);
    within(fractionalAgents, agents - 1, agents, what);
  }
});

test("a goal with confidence holds in simulation", () => {
  const quarterHour = { ...paper, calls: 125, periodMinutes: 15 };
  const { agents, chance } = engine.staff(quarterHour, { ...eightyTwenty, confidence: 0.9 });
  const missed = (count) =>
    engine.shortRun({ ...quarterHour, agents: count }, { ...eightyTwenty, method: "simulation", periods: 100_000 })
      .missChance;
  near(1 - missed(agents), chance, 0.01);
  assert.ok(missed(agents) < 0.105 && missed(agents - 1) > 0.095);
});

test("shrinkage divides and rounds once, for every whole percentage", () => {
  const demand = { ...paper, calls: 204, alpha: null, patienceSeconds: null, targetSeconds: 25 };
  assert.equal(engine.staff(demand, eightyTwenty).agents, 21);
  for (let percent = 0; percent < 100; percent++) {
    assert.equal(
      engine.staff(demand, { ...eightyTwenty, shrinkage: percent / 100 }).scheduled,
      Math.ceil(2100 / (100 - percent)),
    );
  }
});

test("absence is part of shrinkage, not added to it", () => {
  const absent = { ...paper, absence: 0.1 };
  const { agents, scheduled } = engine.staff(absent, { ...eightyTwenty, shrinkage: 0.28 });
  assert.equal(scheduled, Math.ceil((agents * 90) / 72));
  assert.equal(engine.staff(absent, { ...eightyTwenty, shrinkage: 0.1 }).scheduled, agents);
});

test("a simulated search finds the formula's answer when the refinement is too small to matter", () => {
  const [short, enough] = engine.longRunByAgents(paper, [49, 50]);
  const goal = { measure: "answered", level: (short.answered + enough.answered) / 2 };
  assert.equal(engine.staff({ ...paper, retryChance: 1e-9 }, goal, { periods: 8192 }).agents, 50);
});
