import assert from "node:assert/strict";
import { test } from "node:test";
import { load } from "busyness-calculator";
import { fixture, near, seeded, total, within } from "../support.js";
import { inventHorizon, minute } from "./shift-checks.js";

// The calls are held against each other: one staffing has one service, however it is asked for.

const engine = await load();
const level = { measure: "answered", level: 0.8 };
const prices = { scheduledHour: 25, lostCall: 15, lateCall: 3 };
const serviceOf = (horizon, staffing, goal) =>
  engine.assess(horizon, { ...staffing, chance: false }, goal).totals.service;

const channels = {
  calls: (random) => ({ handleSeconds: random.logUniform(150, 350), patienceSeconds: random.logUniform(90, 600) }),
  chat: (random) => ({
    handleSeconds: random.logUniform(400, 700),
    concurrency: random.pick([2, 3]),
    targetSeconds: 45,
  }),
  email: (random) => ({
    handleSeconds: random.logUniform(300, 900),
    patienceSeconds: null,
    targetSeconds: 3600 * random.pick([1, 2, 4, 8]),
  }),
};

/** One day, on which about this many people work two overlapping shifts with breaks that split periods. */
function inventCase(channel, people, random) {
  const goal = { ...level, shrinkage: random.pick([0.15, 0.3, 0.35]) };
  const centre = { alpha: random.pick([null, 100, 25]), ...channels[channel](random) };
  const busyShare = (channel === "email" ? 1.25 : 1 - 0.9 / Math.sqrt(people)) * random.logUniform(0.6, 0.9);
  const callsEach = (1800 / centre.handleSeconds) * (1 + 0.65 * ((centre.concurrency ?? 1) - 1));
  const size = 0.72 * people * (1 - goal.shrinkage) * busyShare * callsEach;
  const horizon = inventHorizon([[9, 17]], { size, ...centre });
  const rules = { shifts: [{ name: "Day", minutes: 450, breaks: [{ minutes: 20, earliest: 180, latest: 270 }] }] };
  const shifts = [0, 1].map((late) => {
    const start = horizon.start[late];
    const breaks = [{ start: start + 210 * minute, end: start + 230 * minute }];
    return { name: "Day", start, end: start + 450 * minute, breaks, people: (people + late) >> 1 };
  });
  const figures = engine.assessShifts(horizon, goal, rules, shifts);
  return { horizon, goal, figures, scheduled: figures.scheduled, name: `${people} on ${channel}` };
}

const random = seeded(22);
const cases = Object.keys(channels).flatMap((channel) =>
  [3, 5, 9, 24, 80, 300].map((people) => inventCase(channel, people, random)),
);

test("one staffing has one service, by whichever call it is asked", () => {
  for (const { horizon, goal, figures, scheduled, name } of cases) {
    const assessed = engine.assess(horizon, { scheduled, chance: false }, goal);
    const roster = engine.checkRoster(horizon, { scheduled }, assessed.agents, goal);
    const agents = assessed.fractionalAgents;
    const actual = { start: horizon.start, actual: horizon.forecast };
    const others = {
      shifts: figures.overallService,
      roster: roster.whole.service,
      onThePhones: serviceOf(horizon, { agents: roster.agents }, level),
      today: engine.updateToday(horizon, { scheduled, minute: 0 }, goal).serviceUnchanged,
      review: engine.reviewPlan(horizon, goal, { agents, actual }).whole.promised,
      ...(horizon.patienceSeconds &&
        scheduled[1] < 30 && { costs: engine.costPlan(horizon, goal, agents, prices).plan.answered }),
    };
    for (const [call, service] of Object.entries(others))
      near(service, assessed.totals.service, 0.002, `${name}, ${call}`);
    assert.deepEqual(
      figures.shortPeriods,
      [...assessed.fails.keys()].filter((i) => assessed.fails[i]),
      name,
    );
    near(assessed.totals.neededHours, total(scheduled) / 2, 1e-6, name);
    near(assessed.totals.agentHours, total(agents) / 2, 1e-6, name);
  }
});

test("its simulated mean is within 3 points of that, or a caveat says why", () => {
  let agreeing = 0;
  for (const { horizon, goal, scheduled, name } of cases) {
    const { totals, fractionalAgents } = engine.assess(horizon, { scheduled, chance: false }, goal);
    const runs = Math.ceil(Math.min(1500, 2e6 / totals.calls));
    const { whole, caveat } = engine.simulatePlan(horizon, fractionalAgents, { ...level, runs });
    const gap = Math.abs(whole.service - totals.service);
    if (gap <= 0.03) agreeing++;
    else assert.match(caveat, /^Simulation gives/, name);
    assert.ok(gap < 0.08, `${name}: ${gap}`);
  }
  assert.ok(agreeing >= 0.75 * cases.length, `only ${agreeing} agree`);
});

test("more people, fewer calls or a longer deadline never do worse", () => {
  for (const { horizon, goal, scheduled, name } of cases) {
    const [service, hours] = [serviceOf(horizon, { scheduled }, goal), engine.plan(horizon, goal).totals.agentHours];
    const more = serviceOf(horizon, { scheduled: scheduled.map((people) => people + 0.4) }, goal);
    assert.ok(more >= service, name);
    for (const change of [{ scale: 0.85 }, { targetSeconds: 1.4 * horizon.targetSeconds }]) {
      const [easier, what] = [{ ...horizon, ...change }, `${name}, ${Object.keys(change)}`];
      assert.ok(serviceOf(easier, { scheduled }, goal) >= service - 1e-9, what);
      assert.ok(engine.plan(easier, goal).totals.agentHours <= hours, what);
    }
  }
});

test("steps and savings add up", () => {
  for (const { horizon: assumed, goal, scheduled, name } of cases) {
    const horizon = { ...assumed, ...engine.matchErlangC(assumed, goal) };
    const { steps, plan, fullTimeHours } = engine.explainPlan(horizon, { ...goal, matchesErlangC: true });
    assert.ok(!steps.some(({ step }) => step === "lostTime" || step === "hangUps"), name);
    near(total(steps.map(({ change }) => change)), plan.totals.neededHours, 1e-9, name);
    near(total(steps.map(({ fte }) => fte)) * fullTimeHours, plan.totals.neededHours, 1e-9, name);
    assert.ok(!engine.assess(horizon, { agents: plan.agents, chance: false }, goal).fails.some(Boolean), name);
    if (!horizon.patienceSeconds || scheduled[1] > 100) continue;
    const costs = engine.costPlan(horizon, goal, plan.agents, prices);
    const standby = engine.onCall(horizon, goal, plan.agents, prices, { premium: 0.2 });
    assert.equal(standby.savingFromFixed, costs.cheapest.saving, name);
    assert.equal(standby.saving, standby.savingFromFixed + standby.savingFromOnCall, name);
    assert.ok(standby.savingFromFixed >= 0 && standby.savingFromOnCall >= 0, name);
    near(costs.plan.cost - standby.saving, standby.cost, 1e-8, name);
  }
});

test("part of an agent is that share of periods with one more, in the chance and in what fails too", () => {
  const period = { periodMinutes: 30, handleSeconds: 300, patienceSeconds: 300, targetSeconds: 20, alpha: 25 };
  const horizon = { ...period, forecast: [12, 12, 12, 12] };
  const { service, chance, fails } = engine.assess(horizon, { agents: [3, 4, 3.25, 3.99] }, level);
  const [three, four] = engine.longRunByAgents({ ...period, calls: 12 }, [3, 4]).map(({ answered }) => answered);
  near(service[2], 0.75 * three + 0.25 * four, 1e-9);
  near(chance[2], 0.75 * chance[0] + 0.25 * chance[1], 1e-12);
  assert.deepEqual(fails, ["level", null, "level", null]);
});

test("both methods of simulation honour part of an agent", () => {
  const horizon = inventHorizon([[9, 17]], { alpha: null, handleSeconds: 180, forecast: Array(16).fill(200) });
  for (const method of ["calls", "diffusion"]) {
    const [fewer, between, more] = [21, 21.5, 22].map(
      (agents) => engine.simulatePlan(horizon, Array(16).fill(agents), { ...level, runs: 600, method }).whole.service,
    );
    within((between - fewer) / (more - fewer), 0.35, 0.65, method);
  }
});

test("Today says what its change gives, and what it gives if nobody is released", () => {
  const horizon = inventHorizon([[9, 17]]);
  const goal = { ...level, shrinkage: 0.3 };
  const scheduled = engine.plan(horizon, goal).scheduled.map((people, i) => people + (i < 14 ? 6 : -2));
  const rest = engine.updateToday(horizon, { scheduled, minute: 660, ratio: 1.05 }, goal);
  const following = (change) => {
    const changed = scheduled.map((people, i) => people + (change[i - rest.first] ?? 0));
    return engine.updateToday(horizon, { scheduled: changed, minute: 660, ratio: 1.05 }, goal).serviceUnchanged;
  };
  const added = rest.change.map((people) => Math.max(people, 0));
  assert.deepEqual([rest.serviceChanged, rest.serviceIfOnlyAdded], [following(rest.change), following(added)]);
  assert.deepEqual([rest.addedHours, rest.releasedHours], [total(added) / 2, (total(added) - total(rest.change)) / 2]);
  assert.ok(rest.serviceChanged < rest.serviceUnchanged && rest.serviceUnchanged < rest.serviceIfOnlyAdded);
});

test("five people with 30% shrinkage have one service, and a sixth changes the risk", async () => {
  const [history] = (await engine.read(fixture("inputs/planner/small-centre.csv"))).queues;
  const roster = await engine.readRoster(fixture("inputs/planner/small-roster.csv"));
  const forecast = engine.forecast(history, { daysAhead: 7 });
  const goal = { ...level, shrinkage: 0.3 };
  const assumed = { ...forecast, patienceSeconds: 300, targetSeconds: 20 };
  const horizon = { ...assumed, ...engine.matchErlangC(assumed, goal) };
  const needed = engine.plan(horizon, goal).agents;
  const five = Array.from(engine.cover(roster, horizon).people);

  const [few, more] = [five, five.map((people) => (people > 0 ? people + 1 : 0))].map((scheduled) => {
    const { whole, agents } = engine.checkRoster(horizon, { scheduled }, needed, goal);
    const risk = engine.simulatePlan(horizon, agents, { ...level, runs: 600 }).whole;
    near(risk.service, whole.service, 0.03);
    assert.ok(risk.badDay < whole.service);
    return risk;
  });
  assert.ok(more.service > few.service + 0.08 && more.badDay > few.badDay + 0.08 && more.missChance < few.missChance);

  const made = await engine.schedule(horizon, goal, { ...engine.usualShifts(horizon), timeLimitSeconds: 5 });
  const readBack = engine.checkRoster(horizon, { scheduled: made.scheduled }, needed, goal);
  near(readBack.whole.service, made.overallService, 1e-9);
});
