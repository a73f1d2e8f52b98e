import assert from "node:assert/strict";
import { test } from "node:test";
import { load } from "busyness-calculator";
import { data, iso, near, needsData, seeded, total } from "../support.js";

const engine = await load();
const demand = { periodMinutes: 30, handleSeconds: 240, patienceSeconds: 300, targetSeconds: 20, alpha: 25 };
const erlangC = { ...demand, patienceSeconds: null, alpha: null };
const goal = { measure: "answered", level: 0.8 };
const monday = Date.UTC(2026, 2, 16);
const open = (opens, closes) => ({ opens: 60 * opens, closes: 60 * closes });
const week = (weekday, saturday = open(0, 0), sunday = open(0, 0)) => [...new Array(5).fill(weekday), saturday, sunday];
const changes = (steps) => steps.map(({ step, change }) => `${step} ${change}`).join(", ");

test("200 calls at 4:00 with 30% shrinkage: Erlang C 32, −2, +3, +15", () => {
  assert.equal(
    changes(engine.steps({ ...demand, calls: 200 }, { ...goal, shrinkage: 0.3 })),
    "erlangC 32, hangUps -2, forecastError 3, shrinkage 15",
  );
});

test("whatever is switched on, the steps end at the people to schedule", () => {
  const random = seeded(5);
  for (let trial = 0; trial < 25; trial++) {
    const maybe = (value) => random.pick([undefined, value]);
    const scenario = {
      ...demand,
      calls: random.logUniform(1, 500),
      absence: maybe(0.1),
      lines: maybe(300),
      extraSeconds: maybe(20),
    };
    const aim = {
      ...goal,
      confidence: maybe(0.8),
      maxOccupancy: maybe(0.7),
      minAgents: maybe(9),
      shrinkage: maybe(0.3),
    };
    const steps = engine.steps(scenario, aim);
    assert.equal(steps[0].total, engine.staff({ ...erlangC, calls: scenario.calls }, goal).agents);
    assert.equal(total(steps.map(({ change }) => change)), engine.staff(scenario, aim).scheduled);
  }
});

test("35,357 calls spread evenly over a 24/7 week take 72.6 FTE, with shrinkage before rounding", () => {
  const forecast = engine.spread({
    total: 35_357,
    per: "week",
    day: monday,
    hours: new Array(7).fill(open(0, 24)),
    isEven: true,
  });
  const { plan, steps } = engine.explainPlan(
    { ...forecast, ...erlangC, handleSeconds: 180, targetSeconds: 30 },
    { ...goal, shrinkage: 0.19 },
  );
  assert.deepEqual([plan.totals.neededFte.toFixed(1), plan.totals.fte.toFixed(1)], ["72.6", "75.6"]);
  near(total(steps.map(({ fte }) => fte)), plan.totals.neededFte, 1e-9);
});

test("the same days take the same FTE, wherever the horizon ends among its closed days", () => {
  const fteOf = (days) => {
    const start = days.map((day) => Date.UTC(2026, 0, 5 + day, 9));
    const horizon = { ...demand, periodMinutes: 60, start, forecast: start.map(() => 100) };
    const { agents, totals } = engine.plan(horizon, goal);
    return (40 * totals.fte) / agents[0];
  };
  const weeks = (weekdays, count) =>
    Array.from({ length: count }, (_, week) => weekdays.map((day) => 7 * week + day)).flat();
  for (const weekdays of [
    [0, 1, 2, 3, 4],
    [0, 2, 4],
    [0, 1, 2, 3, 4, 5],
    [0, 1, 2, 3, 4, 5, 6],
  ]) {
    for (const count of [1, 2, 4]) near(fteOf(weeks(weekdays, count)), weekdays.length, 1e-9, `${weekdays} × ${count}`);
    near(fteOf(weeks(weekdays, 2).slice(0, -1)), weekdays.length, 1e-9, `${weekdays}, cut short`);
  }
  // A holiday takes work away, but does not shorten anybody's fortnight.
  near(fteOf(weeks([0, 1, 2, 3, 4], 2).toSpliced(2, 1)), 4.5, 1e-9);
});

test("an explained plan has the plan, Erlang C's, and each day's totals", () => {
  const horizon = { ...engine.spread({ total: 9000, per: "week", day: monday }), ...demand };
  const { plan, promised, usual, days, steps } = engine.explainPlan(horizon, goal);
  assert.deepEqual([plan, promised], [engine.plan(horizon, goal), engine.plan({ ...horizon, ...erlangC }, goal)]);
  assert.deepEqual(usual, engine.assess(horizon, { agents: promised.agents, chance: false }, goal));
  assert.deepEqual(
    days.map(({ first, end, agentHours }) => [first, end, agentHours]),
    [0, 20, 40, 60, 80].map((first) => [first, first + 20, total(plan.agents.slice(first, first + 20)) / 2]),
  );
  assert.equal(steps[1].total, engine.plan({ ...horizon, alpha: null }, goal).totals.agentHours);
});

test("only two hours or more on end over 90% occupancy count as wearing", () => {
  const hoursFor = (forecast) => engine.explainPlan({ ...demand, alpha: null, forecast }, goal).wearing.hours;
  assert.deepEqual([hoursFor([3000, 3000, 3000, 20, 3000]), hoursFor([3000, 3000, 3000, 3000, 20, 3000])], [0, 2]);
});

test("minAgents holds in every open period, and shrinkage can differ by period", () => {
  const horizon = { ...demand, forecast: [0, 1e-6, 2, 200] };
  const plan = engine.plan(horizon, { ...goal, minAgents: 3, shrinkage: [0, 0, 0.5, 0.25] });
  assert.deepEqual(
    [plan.agents, plan.scheduled, plan.binding],
    [
      [0, 3, 3, 33],
      [0, 3, 6, 44],
      [null, "minAgents", "minAgents", "level"],
    ],
  );
  assert.deepEqual(
    engine.plan(horizon, { ...goal, level: 0, dayLevel: 0.8, minAgents: 3 }).agents.slice(0, 3),
    [0, 3, 3],
  );
  assert.deepEqual(engine.assess(horizon, { agents: [0, 2, 3, 33] }, { ...goal, minAgents: 3 }).fails, [
    null,
    "minAgents",
    null,
    null,
  ]);
  assert.throws(() => engine.plan(horizon, { ...goal, minAgents: -1 }), { field: "minAgents" });
  assert.throws(() => engine.plan(horizon, { ...goal, shrinkage: [0.1] }), { field: "shrinkage" });
});

test("with atLeastErlangC no period gets fewer than Erlang C, nor more than it must", () => {
  const horizon = { ...demand, patienceSeconds: 60, alpha: 200, forecast: [0, 5, 80, 900, 4000] };
  const [free, usual] = [horizon, { ...horizon, ...erlangC }].map((each) => engine.plan(each, goal).agents);
  const held = engine.plan(horizon, { ...goal, atLeastErlangC: true });
  assert.deepEqual(
    held.agents,
    free.map((agents, i) => Math.max(agents, usual[i])),
  );
  assert.ok(held.binding.includes("erlangC"));
});

test("an average month is a week's share of it, over the hours given", () => {
  const month = engine.spread({
    total: 40_000,
    per: "averageMonth",
    day: monday,
    hours: week(open(8, 20), open(9, 14)),
  });
  near(total(month.forecast), (40_000 * 12 * 7) / 365.25, 1e-6);
  assert.deepEqual(
    [month.start.length, iso(month.start[0]), iso(month.start.at(-1))],
    [5 * 24 + 10, "2026-03-16T08:00", "2026-03-21T13:30"],
  );
  const closed = engine.spread({
    total: 900,
    per: "week",
    day: monday,
    hours: week(open(22, 26)),
    closedDays: [monday],
  });
  assert.deepEqual([iso(closed.start[0]), iso(closed.start.at(-1))], ["2026-03-17T00:00", "2026-03-21T01:30"]);
  assert.throws(() => engine.spread({ total: 9, per: "week", day: monday, hours: week(open(0, 0)) }), {
    field: "hours",
  });
  assert.throws(() => engine.spread({ total: 9, per: "week", day: monday, hours: week(open(9, 8)) }), {
    field: "closes",
  });
});

test("the usual hours are those that a forecast was spread over, nights included", () => {
  for (const hours of [
    week(open(8, 20), open(9, 14)),
    week(open(18, 26), open(10, 27)),
    new Array(7).fill(open(0, 24)),
  ]) {
    assert.deepEqual(engine.usualHours(engine.spread({ total: 9000, per: "week", day: monday, hours })), hours);
  }
});

test("laid out on opening hours, a forecast has no holes, and tells of the calls left outside", () => {
  const start = [7.5, 8, 9, 33].map((hour) => monday + 3_600_000 * hour);
  const forecast = { start, periodMinutes: 30, forecast: [5, 0, 30, 7] };
  const laid = engine.layOut(forecast, { hours: week(open(8, 10)), closedDays: [start[3]] });
  assert.deepEqual([[...laid.forecast.forecast], laid.callsOutside], [[0.01, 0.01, 30, 0.01], 12]);
  const daily = engine.layOut(
    { start: [monday], periodMinutes: 1440, forecast: [600] },
    { hours: week(open(8, 10)) },
  ).forecast;
  assert.deepEqual([daily.periodMinutes, daily.start.length, Math.round(total(daily.forecast))], [30, 4, 600]);
});

test("the Israeli bank is open when its agents answer, and not when calls merely come", needsData, async () => {
  const hours = engine.usualHours((await engine.read(data("israeli-bank-1999-02-call-log.txt"))).queues[0]);
  // Calls come at all hours, but its AGENT rows run from 07:00 to 24:00, with a break from Friday to Saturday evening.
  for (const day of [0, 1, 2, 3, 6]) near(hours[day].closes - hours[day].opens, 17 * 60, 60, `weekday ${day}`);
  assert.ok(hours[4].closes <= 16 * 60 && hours[5].opens >= 18 * 60, JSON.stringify(hours));
});

const prices = { lostCall: 15, lateCall: 2 };

test("costs are measured from the plan, and count people as it does", () => {
  const horizon = { ...demand, forecast: [60, 200, 120] };
  const aim = { ...goal, shrinkage: 0.25 };
  const { agents, totals } = engine.plan(horizon, aim);
  const found = engine.costPlan(horizon, aim, agents, { ...prices, scheduledHour: 30 });
  const before = engine.costs(horizon, { ...prices, agentHour: 40 });
  assert.deepEqual(found.cheapest.agents, before.cheapest.agents);
  near(found.plan.wages, 30 * totals.neededHours, 1e-9);
  near(found.plan.neededFte, totals.neededFte, 1e-12);
  near(found.cheapest.saving, before.curve.find(({ level }) => level === 0.8).cost - before.cheapest.cost, 1e-6);
});

test("the call-in rule, followed on seeded days, calls in as many as the result expects", () => {
  const horizon = { ...demand, alpha: 16, dayShare: 0.8, forecast: [300, 300, 300] };
  const terms = { premium: 0.1, watchMinutes: 60, noticeMinutes: 0 };
  const found = engine.onCall(horizon, goal, engine.plan(horizon, goal).agents, { ...prices, agentHour: 30 }, terms);
  const [{ cases, watchedEnd, firstHelped, forecast }] = found.rules;
  assert.deepEqual([watchedEnd, firstHelped, forecast, found.standby], [2, 2, 600, cases.at(-1).people]);
  const random = seeded(8);
  let [called, answered, calls] = [0, 0, 0];
  const days = 4000;
  for (let day = 0; day < days; day++) {
    const factor = random.unitGamma(0.05);
    const rates = horizon.forecast.map((each) => each * factor * random.unitGamma(0.0125 / 1.05));
    const morning = random.poisson(rates[0] + rates[1]);
    const extra = cases.findLast((each) => morning >= each.calls)?.people ?? 0;
    called += extra / days;
    calls += total(rates);
    for (const [i, rate] of rates.entries())
      answered +=
        rate *
        engine.longRun({ ...demand, alpha: null, calls: rate, agents: found.fixed[i] + (i === 2 ? extra : 0) })
          .answered;
  }
  assert.ok(called > 2);
  near(found.flexible[2], called, 0.1 * called);
  near(found.answered, answered / calls, 0.01);
});

test("the engine says which scenarios must be simulated, and for how long", () => {
  const scenario = { ...demand, calls: 200 };
  assert.deepEqual(engine.effort(scenario), {
    isSimulatedOnly: false,
    block: 128,
    quickPeriods: 51_200,
    thoroughPeriods: 51_200,
  });
  assert.equal(engine.effort({ ...scenario, retryChance: 0.5 }).isSimulatedOnly, true);
  assert.equal(engine.effort({ ...scenario, retryChance: 0.5, patienceSeconds: null }).isSimulatedOnly, false);
});

test("variance added for a lead plans as the α that it comes to, and leaves a quarter at least", () => {
  const forecast = [900, 900, 900];
  const service = (more) => engine.assess({ ...demand, forecast, ...more }, { agents: [130, 130, 130] }, goal).service;
  const expected = service({ alpha: [20, 25, 100] });
  for (const [i, each] of service({ addedVariance: [0.01, 0, -1] }).entries()) near(each, expected[i], 1e-9);
  const tail = { share: 0.25, ratio: 25 };
  near(service({ tail, addedVariance: [0.04, 0, 0] })[0], service({ tail, alpha: 20 })[0], 1e-9);
  assert.throws(() => service({ addedVariance: [0] }), { field: "addedVariance" });
});

test("with a fade, an hour-old period counts for that share of its calls", () => {
  const horizon = { ...demand, periodMinutes: 60, dayShare: 1, forecast: [100, 100, 100] };
  const soFar = { actual: [150, 90, Number.NaN], agents: [9, 9, 9], fadePerHour: 0.5 };
  near(engine.updateToday(horizon, soFar, goal).factor, (25 + 75 + 90) / (25 + 50 + 100), 1e-12);
});
