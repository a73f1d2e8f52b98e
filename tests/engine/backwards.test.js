import assert from "node:assert/strict";
import { test } from "node:test";
import { load } from "busyness-calculator";
import { near, paper, within } from "../support.js";

const engine = await load();
const goal = { measure: "answered", level: 0.8 };
const erlangC = { periodMinutes: 30, handleSeconds: 300, patienceSeconds: null, targetSeconds: 20, alpha: null };
const meanWait = { measure: "answered", level: 0, maxAnswerSeconds: 5 };

test("200 calls in 30 minutes at 300 s, with a mean wait of at most 5 s, take 42 agents", () => {
  const demand = { ...erlangC, calls: 200 };
  const { agents, binding, answerSeconds } = engine.staff(demand, meanWait);
  assert.deepEqual([agents, binding], [42, "maxAnswerSeconds"]);
  within(5, answerSeconds, engine.longRun({ ...demand, agents: 41 }).answerSeconds);
  assert.deepEqual(engine.steps(demand, meanWait), [{ step: "erlangC", change: 42, total: 42 }]);

  const horizon = { ...erlangC, forecast: [200, 0, 200] };
  assert.deepEqual(engine.plan(horizon, meanWait).agents, [42, 0, 42]);
  assert.deepEqual(engine.assess(horizon, { agents: [41, 0, 42] }, meanWait).fails, ["maxAnswerSeconds", null, null]);
});

test("a mean wait holds beside a level, with hang-ups and error", () => {
  for (const [maxAnswerSeconds, binds] of [
    [2, "maxAnswerSeconds"],
    [60, "level"],
  ]) {
    const { agents, binding } = engine.staff(paper, { ...goal, maxAnswerSeconds });
    const meets = (run) => run.answered >= 0.8 && run.answerSeconds <= maxAnswerSeconds;
    assert.deepEqual(
      [binding, ...engine.longRunByAgents(paper, [agents - 1, agents]).map(meets)],
      [binds, false, true],
    );
  }
});

test("a mean wait that is bad, or endless with any team, is refused by field", () => {
  const refusal = { code: "bad-argument", field: "maxAnswerSeconds" };
  for (const maxAnswerSeconds of [0, -1, Number.NaN, "5"])
    assert.throws(() => engine.staff(paper, { ...goal, maxAnswerSeconds }), refusal);
  assert.throws(() => engine.staff({ ...paper, patienceSeconds: null }, meanWait), {
    ...refusal,
    message: /Give a patience/,
  });
});

test("10 agents at 300 s can take 85.56 calls an hour at 80/20", () => {
  const found = engine.capacity({ ...erlangC, periodMinutes: 60, agents: 10 }, goal);
  near(found.calls, 85.56, 0.005);
  near(found.answered, 0.8, 1e-6);
  assert.equal(found.binding, "level");
});

test("capacity is the inverse of staff, for every kind of goal and centre", () => {
  const { calls: _, ...team } = paper;
  for (const [scenario, asked] of [
    [team, goal],
    [team, { measure: "abandon", level: 0.03 }],
    [team, { ...goal, confidence: 0.9 }],
    [team, { ...goal, maxOccupancy: 0.6 }],
    [team, meanWait],
    [{ ...team, absence: 0.1 }, goal],
    [{ ...team, concurrency: 3 }, goal],
  ]) {
    const { calls, binding } = engine.capacity(scenario, asked);
    const [at, past] = [1, 1.001].map((scale) => engine.staff({ ...scenario, calls: scale * calls }, asked));
    assert.deepEqual([at.agents, past.agents, past.binding], [45, 46, binding], JSON.stringify(asked));
  }
});

test("a team that can take nothing, a goal that sets no limit, and bad teams", () => {
  const team = { ...erlangC, agents: 3 };
  assert.equal(engine.capacity({ ...team, agents: 0 }, goal).calls, 0);
  assert.equal(engine.capacity(team, { ...goal, minAgents: 4 }).calls, 0);
  assert.throws(() => engine.capacity(team, { ...goal, level: 0 }), { field: "level", message: /no limit/ });
  for (const agents of [-1, 2.5, undefined])
    assert.throws(() => engine.capacity({ ...team, agents }, goal), { field: "agents" });
});
