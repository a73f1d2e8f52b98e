import assert from "node:assert/strict";
import { test } from "node:test";
import { load } from "busyness-calculator";
import { near, total, within } from "../support.js";
import { inventHorizon } from "./shift-checks.js";

const engine = await load();
const goal = { measure: "answered", level: 0.8 };
const week = (more) => inventHorizon(Array(5).fill([8, 18]), { patienceSeconds: 300, ...more });
const matched = (horizon, aim = goal) => ({ ...horizon, ...engine.matchErlangC(horizon, aim) });
const exactAgents = (horizon, aim) =>
  total(engine.plan({ ...horizon, alpha: null }, aim)[aim.dayLevel ? "agents" : "fractionalAgents"]);

test("with the matched lost time, an exact forecast needs Erlang C's agents", () => {
  for (const size of [3, 40, 900]) {
    for (const [more, aim, tolerance = 1e-4] of [
      [{}, goal],
      [{ patienceSeconds: 60 }, { measure: "virtualWait", level: 0.9 }],
      [{ concurrency: 3, handleSeconds: 700 }, goal],
      [{ patienceSeconds: 900 }, { ...goal, level: 0, maxAnswerSeconds: 20 }],
      [{}, { ...goal, level: 0.5, dayLevel: 0.8 }, 0.01],
    ]) {
      const horizon = week({ size, ...more });
      const erlangC = exactAgents({ ...horizon, patienceSeconds: null }, aim);
      near(exactAgents(matched(horizon, aim), aim) / erlangC, 1, tolerance, JSON.stringify([size, more, aim]));
    }
  }
});

test("the match ignores the horizon's lost time, error and absence, and the goal's limits", () => {
  const { extraSeconds } = engine.matchErlangC(week(), goal);
  const other = week({ extraSeconds: 50, alpha: 5, tail: { share: 0.1, ratio: 6 }, absence: 0.1 });
  const limits = { confidence: 0.9, shrinkage: 0.3, minAgents: 20, maxOccupancy: 0.5, atLeastErlangC: true };
  near(engine.matchErlangC(other, { ...goal, ...limits }).extraSeconds, extraSeconds, 1e-6);
});

test("it is 0 with nothing to cancel, and never more than the handle time", () => {
  for (const [horizon, aim] of [
    [week({ patienceSeconds: null }), goal],
    [week({ patienceSeconds: null, targetSeconds: 7200 }), goal],
    [week(), { measure: "abandon", level: 0.05 }],
    [week({ size: 0 }), goal],
    [week({ forecast: [], start: [] }), goal],
  ])
    assert.equal(engine.matchErlangC(horizon, aim).extraSeconds, 0);
  near(
    engine.matchErlangC(week({ size: 900, patienceSeconds: 2 }), { ...goal, measure: "virtualWait" }).extraSeconds,
    300,
    1e-9,
  );
  for (const size of [0.01, 0.3, 1]) within(engine.matchErlangC(week({ size }), goal).extraSeconds, 0, 60);
});

test("a matched plan hardly depends on the patience that nobody measured", () => {
  const hours = (make) =>
    [60, 1200].map(
      (patienceSeconds) => engine.plan(make(week({ size: 900, patienceSeconds })), goal).totals.agentHours,
    );
  const [[hasty, patient], [matchedHasty, matchedPatient]] = [hours((horizon) => horizon), hours(matched)];
  assert.ok(patient / hasty > 1.15);
  within(matchedPatient / matchedHasty, 1, 1.05);
});

test("its steps are Erlang C and what a perfect forecast would save", () => {
  const horizon = matched(week({ size: 900 }));
  const { steps, plan, promised } = engine.explainPlan(horizon, { ...goal, shrinkage: 0.3, matchesErlangC: true });
  assert.deepEqual(
    steps.map(({ step }) => step),
    ["erlangC", "forecastError", "shrinkage"],
  );
  assert.equal(steps[0].total, promised.totals.agentHours);
  const saved = plan.totals.agentHours - engine.plan({ ...horizon, alpha: null }, goal).totals.agentHours;
  near(steps[1].change / saved, 1, 0.01);
  near(total(steps.map(({ fte }) => fte)), plan.totals.neededFte, 1e-9);
});

test("rounding is never called forecast error where there is none, and hang-ups that stay have their step", () => {
  const namesOf = (horizon) => {
    const { steps, plan } = engine.explainPlan(horizon, { ...goal, matchesErlangC: true });
    assert.equal(total(steps.map(({ change }) => change)), plan.totals.agentHours);
    return steps.map(({ step }) => step).join(" ");
  };
  const small = [2, 3, 4, 5, 6].map((size) => namesOf(matched(week({ size, alpha: null }))));
  assert.ok(small.includes("erlangC rounding") && small.every((names) => /^erlangC( rounding)?$/.test(names)));
  assert.equal(namesOf(week({ size: 900 })), "erlangC hangUps forecastError");
});

test("a week with days closed is still a full-time week", () => {
  const open = [9, 17];
  const listed = inventHorizon(Array(5).fill(open));
  listed.forecast.fill(0, 16, 48);
  for (const [horizon, weeks, hours] of [
    [listed, undefined, 40],
    [inventHorizon([open, open, null, open, null, open]), undefined, 40],
    [inventHorizon([open, open, open]), 1, 40],
    [inventHorizon([open, open, open]), undefined, 24],
    [inventHorizon(Array(12).fill(open)), 2, 80],
  ]) {
    const { fullTimeHours, plan } = engine.explainPlan(horizon, { ...goal, weeks });
    assert.deepEqual([fullTimeHours, plan.totals.neededFte], [hours, plan.totals.neededHours / hours]);
  }
  assert.throws(() => engine.plan(listed, { ...goal, weeks: 0 }), { field: "weeks" });
});
