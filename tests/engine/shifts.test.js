import assert from "node:assert/strict";
import { test } from "node:test";
import { load, Refusal } from "busyness-calculator";
import { near, total } from "../support.js";
import { assertKeepsRules, assertMeetsGoal, day, inventHorizon, minute, monday, startsOf } from "./shift-checks.js";

const engine = await load();
const everyPeriod = { measure: "answered", level: 0.8 };
const forTheDay = { measure: "answered", level: 0.6, dayLevel: 0.8 };
const full = { name: "Full", minutes: 510, breaks: [{ minutes: 30, earliest: 180, latest: 300 }] };
const part = { name: "Part", minutes: 240, maxShare: 0.25 };
const usual = { shifts: [full, part] };
const oneDay = inventHorizon([[8, 20]]);
const hourly = (hours, size = 12) => inventHorizon(hours, { periodMinutes: 60, size });

async function checked(horizon, goal, rules, onProgress) {
  const result = await engine.schedule(horizon, goal, rules, onProgress);
  assertKeepsRules(result, horizon, rules);
  assertMeetsGoal(engine, result, horizon, goal);
  assert.ok(result.meetsGoal && result.bound <= result.cost);
  assert.deepEqual([result.shortPeriods, result.brokenRules], [[], []]);
  const covered = engine.cover(result.roster, { start: startsOf(horizon), periodMinutes: horizon.periodMinutes });
  assert.deepEqual([...covered.people], result.scheduled);
  return result;
}

test("every kind of goal is met, and the figures are those of plan and assess", async () => {
  for (const [goal, changes] of [
    [{ ...forTheDay, shrinkage: oneDay.forecast.map((_, i) => (i < 12 ? 0.1 : 0.25)) }],
    [{ ...everyPeriod, confidence: 0.85, maxOccupancy: 0.8, minAgents: 6 }],
    [{ measure: "abandon", level: 0.15, dayLevel: 0.05 }],
    [
      { ...everyPeriod, shrinkage: 0.3 },
      { absence: 0.05, start: null },
    ],
  ]) {
    const horizon = { ...oneDay, ...changes };
    const result = await checked(horizon, goal, usual);
    const assessed = engine.assess(horizon, { scheduled: result.scheduled, chance: false }, goal);
    assert.deepEqual([result.agents, result.service], [assessed.agents, assessed.service]);
    near(result.overallService, assessed.totals.service, 1e-12);
    assert.equal(result.neededHours, engine.plan(horizon, goal).totals.neededHours);
    assert.equal(result.hoursOver, result.paidHours - result.neededHours);
  }
});

test("with atLeastErlangC the goal holds under Erlang C too, and a day's goal still saves", async () => {
  const horizon = { ...oneDay, patienceSeconds: 30, extraSeconds: 10 };
  const erlangC = { ...oneDay, patienceSeconds: null, alpha: null };
  const costs = [];
  for (const goal of [everyPeriod, forTheDay]) {
    const result = await checked(horizon, { ...goal, atLeastErlangC: true }, usual);
    assertMeetsGoal(engine, result, erlangC, goal);
    costs.push(result.cost);
  }
  assert.ok((await engine.schedule(horizon, forTheDay, usual)).cost < costs[1] && costs[1] < costs[0]);
});

test("lengths that are not whole periods count as agent-time, within the seats", async () => {
  await checked(hourly([[8, 20]]), forTheDay, usual);
  const tea = { minutes: 15, earliest: 100, latest: 110, paid: true };
  const rules = {
    shifts: [
      { ...full, breaks: [tea, ...full.breaks] },
      { ...part, maxShare: 0.5, cost: 5 },
    ],
  };
  const free = await checked(oneDay, everyPeriod, rules);
  assert.ok(free.scheduled.some((people) => !Number.isInteger(people)));
  const seats = Math.max(...engine.plan(oneDay, everyPeriod).agents) + 1;
  assert.ok(Math.max(...free.scheduled) > seats);
  await checked(oneDay, everyPeriod, { ...rules, seats });
});

test("shifts keep out of closed days and gaps, and each week has its head count", async () => {
  const horizon = hourly([[8, 18], [8, 18], null, [8, 18], [8, 18], [9, 13], null, [8, 18]]);
  horizon.forecast.fill(0, 10, 20);
  horizon.forecast[24] = 0;
  const rules = { shifts: [full, { name: "Part", minutes: 240, cost: 4.5 }] };
  const { days, weeks, wraps } = await checked(horizon, everyPeriod, rules);
  assert.deepEqual([days[1].people, days[2].kinds[0].people, wraps], [0, 0, false]);
  assert.deepEqual(
    weeks.map(({ firstDay, endDay }) => [firstDay, endDay]),
    [
      [0, 5],
      [5, 6],
    ],
  );
  assert.deepEqual(weeks[1].kinds, days[5].kinds);
});

test("a week that never closes wraps, and other days do only when asked or when they must", async () => {
  const eight = { name: "Eight", minutes: 480 };
  const night = { name: "Night", minutes: 480, earliestStart: 1320, latestStart: 1320 };
  const daytime = { ...eight, earliestStart: 360, latestStart: 840 };
  const week = await checked(hourly(Array(7).fill([0, 24])), everyPeriod, { shifts: [daytime, night] });
  assert.ok(week.wraps && week.shifts.some((shift) => shift.end > monday + 7 * day));

  const twoDays = hourly(Array(2).fill([0, 24]));
  const late = { ...night, earliestStart: 1200, latestStart: 60 };
  for (const [rules, wraps] of [
    [{ shifts: [eight] }, false],
    [{ shifts: [daytime, late], wrap: true }, true],
    [{ shifts: [daytime, night] }, true],
  ])
    assert.equal((await checked(twoDays, everyPeriod, rules)).wraps, wraps);
});

test("quarter-hours round the clock with three breaks are rounded a day at a time", async () => {
  const breaks = [
    { minutes: 15, earliest: 90, latest: 150, paid: true },
    { minutes: 30, earliest: 210, latest: 300 },
    { minutes: 15, earliest: 375, latest: 435, paid: true },
  ];
  const horizon = inventHorizon(Array(2).fill([0, 24]), { periodMinutes: 15, size: 400 });
  const result = await checked(horizon, forTheDay, {
    shifts: [{ ...full, breaks }],
    wrap: true,
    timeLimitSeconds: 600,
  });
  assert.ok(result.gap <= 0.02, `${result.gap}`);
});

test("progress rises, each best schedule is whole and no dearer, and runs agree", async () => {
  const horizon = inventHorizon(Array(2).fill([8, 20]));
  const [shares, bests] = [[], []];
  const result = await checked(horizon, forTheDay, usual, (done, best) => {
    shares.push(done);
    if (best) bests.push(best);
  });
  assert.ok(shares.every((done, i) => done >= (shares[i - 1] ?? 0) && done <= 1));
  assert.ok(bests.length > 1 && bests.every((best, i) => i === 0 || best.cost < bests[i - 1].cost));
  assertKeepsRules(bests[0], horizon, usual);
  assertMeetsGoal(engine, bests[0], horizon, forTheDay);
  assert.deepEqual(bests.at(-1).shifts, result.shifts);
  assert.deepEqual(await engine.schedule(horizon, forTheDay, usual), result);

  const hurried = await checked(horizon, forTheDay, { ...usual, timeLimitSeconds: 0.001 });
  assert.ok(hurried.isCutShort && !hurried.isProven && hurried.bound <= result.cost);
  near(hurried.gap, 1 - hurried.bound / hurried.cost, 1e-12);
});

test("fixed people can differ by day, and keep the minimum of agents if they can", async () => {
  const horizon = hourly(Array(2).fill([8, 20]), 30);
  const rules = { shifts: [{ name: "Eight", minutes: 480 }], people: [4, 3] };
  const { days, agents, meetsGoal } = await engine.schedule(horizon, { ...everyPeriod, minAgents: 2 }, rules);
  assert.deepEqual([days.map(({ people }) => people), meetsGoal], [[4, 3], false]);
  assert.equal(Math.min(...agents.slice(0, 12)), 2);
});

test("assessShifts gives the schedule's own figures, and those of changed counts", async () => {
  const { isProven, bound, gap, isCutShort, ...figures } = await engine.schedule(oneDay, everyPeriod, usual);
  assert.deepEqual(engine.assessShifts(oneDay, everyPeriod, usual, figures.shifts), figures);
  const changed = figures.shifts.map((shift) => (shift.name === "Full" ? { ...shift, people: 0 } : shift));
  for (const goal of [everyPeriod, { ...everyPeriod, level: 0.1 }]) {
    const fewer = engine.assessShifts(oneDay, goal, { ...usual, seats: 1 }, changed);
    const { fails } = engine.assess(oneDay, { scheduled: fewer.scheduled, chance: false }, goal);
    assert.deepEqual(
      fewer.shortPeriods,
      [...fails.keys()].filter((i) => fails[i]),
    );
    assert.equal(fewer.paidHours, 4 * total(changed.map((shift) => shift.people)));
    assert.deepEqual(fewer.brokenRules, [
      { rule: "seats", day: 0, name: null },
      { rule: "maxShare", day: 0, name: "Part" },
    ]);
  }
  const [first] = figures.shifts;
  for (const [change, field] of [
    [{ people: -1 }, "people"],
    [{ name: "Other" }, "name"],
    [{ end: first.end + minute }, "end"],
    [{ start: 0 }, "start"],
    [{ breaks: [{ start: 0, end: 1 }] }, "breaks"],
  ])
    assert.throws(() => engine.assessShifts(oneDay, everyPeriod, usual, [{ ...first, ...change }]), { field });
});

test("the usual shifts can be met whatever the opening hours and the period", async () => {
  assert.deepEqual(engine.usualShifts(oneDay).shifts, [
    { ...full, name: "Full-time" },
    { ...part, name: "Part-time" },
  ]);
  for (const periodMinutes of [15, 20, 60, 120]) {
    for (const hours of [
      [[8, 12]],
      [[8, 14]],
      [[8, 16]],
      [[0, 24]],
      [
        [8, 18],
        [8, 12],
      ],
      [
        [8, 18],
        [8, 9],
      ],
    ]) {
      const horizon = inventHorizon(hours, { periodMinutes, size: 6 });
      await checked(horizon, everyPeriod, { ...engine.usualShifts(horizon), timeLimitSeconds: 0.001 });
    }
  }
});

test("rules that cannot be met are refused with the period and the cause", async () => {
  const peak = engine.plan(oneDay, everyPeriod).agents;
  const fixedLunch = { ...full, breaks: [{ minutes: 30, earliest: 240, latest: 240 }] };
  const saturday = inventHorizon([
    [8, 20],
    [9, 13],
  ]);
  for (const [horizon, goal, rules, field, message] of [
    [oneDay, everyPeriod, { shifts: [{ ...full, earliestStart: 540 }] }, "shifts", /at 2026-03-16 08:00, but no shift/],
    [{ ...oneDay, start: null }, everyPeriod, { shifts: [{ ...full, latestStart: 60 }] }, "shifts", /at day 1 09:30/],
    [saturday, everyPeriod, usual, "maxShare", /at 2026-03-17 \d\d:\d0, but .* "Part" than its cap of 25%/],
    [oneDay, everyPeriod, { ...usual, seats: Math.max(...peak) - 1 }, "seats", /at 2026-03-16 1\d:\d0, but .* seats/],
    [oneDay, everyPeriod, { shifts: [{ ...full, maxPeople: 5 }] }, "maxPeople", /2026-03-16 \d\d:\d0, .* cap of 5/],
    [inventHorizon([[8, 16.5]]), everyPeriod, { shifts: [fixedLunch] }, "breaks", /at 2026-03-16 12:00, .* break/],
    [oneDay, { ...forTheDay, level: 0 }, { ...usual, seats: 5 }, "seats", /^The day's level needs \d+ .* 2026-03-16/],
    [oneDay, everyPeriod, { ...usual, people: 30, seats: 5 }, "seats", /^30 people are to work on 2026-03-16, but/],
  ])
    await assert.rejects(engine.schedule(horizon, goal, rules), { name: "Refusal", field, message });
});

test("bad rules are refused with their field", async () => {
  const withKind = (change) => ({ shifts: [{ ...full, ...change }] });
  const lunch = (change) => ({ ...full.breaks[0], ...change });
  for (const [rules, field] of [
    [undefined, "shifts"],
    [{ shifts: [full, full] }, "name"],
    [withKind({ minutes: NaN }), "minutes"],
    [withKind({ maxShare: 25 }), "maxShare"],
    [withKind({ cost: 0 }), "cost"],
    [withKind({ latestStart: -1 }), "latestStart"],
    [withKind({ length: 8 }), "length"],
    [withKind({ breaks: [lunch({ latest: 100 })] }), "latest"],
    [withKind({ breaks: [lunch({ earliest: 500, latest: 500 })] }), "earliest"],
    [withKind({ breaks: [lunch({ latest: 190 }), lunch({ latest: 200 })] }), "breaks"],
    [{ ...usual, people: [3, 4] }, "people"],
    [{ ...usual, people: 2.5 }, "people"],
    [{ ...usual, seats: 0 }, "seats"],
    [{ ...usual, wrap: true }, "wrap"],
    [{ ...usual, timeLimitSeconds: 0 }, "timeLimitSeconds"],
  ])
    await assert.rejects(
      engine.schedule(oneDay, everyPeriod, rules),
      (error) => error instanceof Refusal && error.field === field,
      field,
    );
});

test("a horizon with no calls needs no shifts, and a name is only text", async () => {
  const closed = await engine.schedule({ ...oneDay, forecast: oneDay.forecast.map(() => 0) }, forTheDay, usual);
  assert.deepEqual(
    [closed.shifts, closed.cost, closed.gap, closed.isProven, closed.overallService],
    [[], 0, 0, true, 1],
  );
  const name = 'End\n x1 >= 9 "<b>” 😀';
  const { shifts } = await checked(oneDay, everyPeriod, { shifts: [{ ...full, name }] });
  assert.equal(shifts[0].name, name);
});

test("a progress callback that throws gets its own error back, and the engine stays sound", async () => {
  const horizon = hourly([[9, 10]]);
  const expected = engine.plan(horizon, everyPeriod);
  const error = new Error("mine");
  const fail = (...told) => {
    assert.equal(told.length, 1);
    throw error;
  };
  const isMine = (thrown) => thrown === error;
  for (let i = 0; i < 20_000; i++) assert.throws(() => engine.plan(horizon, everyPeriod, fail), isMine);
  assert.deepEqual(engine.plan(horizon, everyPeriod), expected);

  // The second schedule is told from within the solver.
  for (const failsAt of [1, 2]) {
    let bests = 0;
    const onProgress = (done, best) => best && ++bests === failsAt && fail(done);
    await assert.rejects(engine.schedule(oneDay, forTheDay, usual, onProgress), isMine);
    assert.equal(bests, failsAt);
  }
  await checked(oneDay, forTheDay, usual);
});

test("a progress callback may call the engine", () => {
  const expected = engine.plan(oneDay, everyPeriod);
  const again = () => assert.deepEqual(engine.plan(oneDay, everyPeriod), expected);
  assert.deepEqual(engine.plan(oneDay, everyPeriod, again), expected);
  again();
});
