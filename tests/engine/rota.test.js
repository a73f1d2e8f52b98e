import assert from "node:assert/strict";
import { test } from "node:test";
import { load } from "busyness-calculator";
import { fixture, near, seeded, total } from "../support.js";
import { assertSoundLines, hasTwoDaysOffTogether } from "./line-checks.js";
import {
  assertKeepsRules,
  assertMeetsGoal,
  day,
  everySchedule,
  inventHorizon,
  minute,
  monday,
} from "./shift-checks.js";

const engine = await load();
const everyPeriod = { measure: "answered", level: 0.8 };
const forTheDay = { measure: "answered", level: 0.6, dayLevel: 0.8 };
const full = { name: "Full", minutes: 510, breaks: [{ minutes: 30, earliest: 180, latest: 300 }] };
const eight = { name: "Eight", minutes: 480 };
const four = { name: "Four", minutes: 240 };
const hour = 60 * minute;
const hourly = (hours, size = 12) => inventHorizon(hours, { periodMinutes: 60, size });
const week = (open, days = 7) => Array(days).fill(open);
const startMinutes = ({ shifts }) => new Set(shifts.map(({ start }) => (start % day) / minute));
/** No test here depends on how fast the machine is. */
const schedule = (horizon, goal, rules) => engine.schedule(horizon, goal, { timeLimitSeconds: 600, ...rules });

function inventWeek(random) {
  const hours = random.pick([
    week([0, 24]),
    week([6, 23]),
    week([7, 22], 5),
    [...week([8, 20], 5), [9, 14]],
    [...week([6, 22], 3), null, ...week([6, 22], 7)],
    week([0, 24], 14),
  ]);
  const kinds = random.pick([[eight], [eight, four], [{ name: "Ten", minutes: 600 }, four]]);
  return { horizon: hourly(hours, random.pick([4, 10, 25])), kinds, restHours: random.pick([undefined, 8, 12, 14]) };
}

test("in seeded weeks every line keeps its rules, and the lines add up to the shifts", async () => {
  const random = seeded(26);
  for (let i = 0; i < 24; i++) {
    const { horizon, kinds, restHours } = inventWeek(random);
    const team = () => ({ people: random.pick([1, 4, 9, 14]), days: random.pick([undefined, 3, 4, 6]) });
    const shifts = kinds.map((kind) => (i % 2 ? { ...kind, team: team() } : kind));
    const rules = { shifts, restHours, lines: true };
    const result = await engine.schedule(horizon, everyPeriod, { ...rules, timeLimitSeconds: 1 });
    assertSoundLines(result, horizon, rules);
    near(total(result.lines.map((line) => line.paidHours)), result.paidHours, 1e-9);
    assert.ok(result.weeks.every(({ people }) => people <= result.lines.length));
    if (i % 2 === 0) assertMeetsGoal(engine, result, horizon, everyPeriod);
    else assert.ok(result.bound >= result.overallService);
    assert.deepEqual(engine.assessShifts(horizon, everyPeriod, rules, result.shifts).lines, result.lines);
  }
});

test("everybody has two days off together whenever so many people can", () => {
  const horizon = hourly(week([8, 18]));
  const random = seeded(7);
  let [possible, impossible] = [0, 0];
  for (let i = 0; i < 150; i++) {
    const most = random.pick([2, 4, 12]);
    const shifts = [0, 1, 2, 3, 4, 5, 6].flatMap((date) =>
      [8, 9, 10].map((at) => {
        const start = monday + date * day + at * hour;
        return {
          name: "Eight",
          start,
          end: start + 8 * hour,
          breaks: [],
          people: Math.round(most * (0.3 + 0.7 * random.uniform())),
        };
      }),
    );
    const assess = (rules) => engine.assessShifts(horizon, everyPeriod, { shifts: [eight], ...rules }, shifts);
    const [fewest, together] = [false, true].map((daysOffTogether) => assess({ daysOffTogether }).weeks[0].people);
    const result = assess({ lines: true });
    assertSoundLines({ ...result, shifts }, horizon, { shifts: [eight] });
    assert.equal(result.lines.length, fewest);
    assert.equal(result.lines.every(hasTwoDaysOffTogether), together === fewest, `case ${i}`);
    assert.ok(assess({ lines: true, daysOffTogether: true }).lines.every(hasTwoDaysOffTogether), `case ${i}`);
    together === fewest ? possible++ : impossible++;
  }
  assert.ok(possible > 20 && impossible > 5, `${possible} and ${impossible}`);
});

test("where every day has the same shifts, nobody's start changes", () => {
  const horizon = hourly(week([8, 20]));
  const shifts = [0, 1, 2, 3, 4, 5, 6].flatMap((date) =>
    [8, 10, 12].map((at) => {
      const start = monday + date * day + at * hour;
      return { name: "Eight", start, end: start + 8 * hour, breaks: [], people: 5 };
    }),
  );
  const { lines } = engine.assessShifts(horizon, everyPeriod, { shifts: [eight], lines: true }, shifts);
  assert.deepEqual(
    lines.map((line) => [startMinutes(line).size, hasTwoDaysOffTogether(line)]),
    Array(21).fill([1, true]),
  );
});

test("a small team gives the best service of all its weeks that leave no period empty", async () => {
  const random = seeded(18);
  for (let i = 0; i < 10; i++) {
    const horizon = { ...inventHorizon(week([9, 12], 2)), handleSeconds: 240 };
    horizon.forecast = horizon.forecast.map(() => random.logUniform(1, 12));
    const [people, days] = random.pick([
      [4, 1],
      [5, 1],
      [6, 1],
      [3, 2],
    ]);
    const kind = random.pick([
      { name: "A", minutes: 90 },
      { name: "A", minutes: 150, breaks: [{ minutes: 30, earliest: 30, latest: 90 }] },
    ]);
    const [first, second] = [0, 6].map((from) => {
      const forecast = horizon.forecast.slice(from, from + 6);
      const tables = forecast.map((calls) =>
        engine.longRunByAgents({ ...horizon, forecast: undefined, start: undefined, calls }, [0, 1, 2, 3, 4, 5, 6]),
      );
      const answered = Array(people + 1).fill(-Infinity);
      everySchedule({ ...horizon, forecast }, { shifts: [kind] }, people, (worked, _cost, count) => {
        if (worked.includes(0)) return;
        answered[count] = Math.max(
          answered[count],
          total(forecast.map((calls, j) => calls * tables[j][worked[j] / 30].answered)),
        );
      });
      return answered;
    });
    const best = Math.max(...first.map((calls, count) => calls + (second[people * days - count] ?? -Infinity)));
    const rules = { shifts: [{ ...kind, team: { people, days } }], lines: true };
    const result = await schedule(horizon, everyPeriod, rules);
    assertKeepsRules(result, horizon, rules);
    assertSoundLines(result, horizon, rules);
    near(result.overallService, best / total(horizon.forecast), 1e-6, `case ${i}`);
    assert.ok(result.isProven);
  }
});

test("a team that is far too small leaves no period empty while it has the people", async () => {
  const horizon = hourly(week([8, 20], 5), 60);
  const emptyWith = async (people) => {
    const { scheduled } = await engine.schedule(horizon, everyPeriod, {
      shifts: [{ ...eight, team: { people } }],
      timeLimitSeconds: 1,
    });
    return scheduled.filter((each) => each === 0).length;
  };
  assert.deepEqual([await emptyWith(1), await emptyWith(2), await emptyWith(6)], [5 * 4, 0, 0]);
});

test("a small team covers every period of a week that never closes, breaks and all", async () => {
  const horizon = inventHorizon(week([0, 24]), { size: 3 });
  const rules = { ...engine.usualShifts(horizon), shifts: [{ ...full, team: { people: 7 } }], lines: true };
  const result = await schedule(horizon, { ...forTheDay, shrinkage: 0.3 }, rules);
  assertKeepsRules(result, horizon, rules);
  assertSoundLines(result, horizon, rules);
  assert.ok(!result.scheduled.includes(0));
});

test("with keepFloor a team holds the floor, and with daysOffTogether its days off", async () => {
  const horizon = hourly(week([8, 20]), 40);
  const rules = { shifts: [{ ...eight, team: { people: 20 } }], lines: true };
  const free = await schedule(horizon, forTheDay, rules);
  const held = await schedule(horizon, forTheDay, { ...rules, keepFloor: true });
  const rested = await schedule(horizon, forTheDay, { ...rules, keepFloor: true, daysOffTogether: true });
  assert.ok(Math.min(...free.service) < 0.6 && Math.min(...held.service) >= 0.6, `${free.service} ${held.service}`);
  assert.ok(held.overallService <= free.bound);
  assert.deepEqual(
    [held, rested].map(({ lines }) => lines.every(hasTwoDaysOffTogether)),
    [false, true],
  );
});

test("a team that just misses the floor leaves no period more than one agent under it", async () => {
  const horizon = hourly(week([8, 20]), 40);
  const floor = engine.plan(horizon, { measure: "answered", level: 0.6 }).agents;
  const rules = { shifts: [{ ...eight, team: { people: 18 } }], keepFloor: true };
  const { agents, shortPeriods } = await schedule(horizon, forTheDay, rules);
  assert.ok(shortPeriods.length > 0);
  // One agent fewer matters most where there are few.
  for (const [i, least] of floor.entries()) assert.ok(agents[i] >= least - (least > 4 ? 1 : 0), `period ${i}`);
});

test("a shift is cut to a short day, and paid for what is left of it", async () => {
  const horizon = inventHorizon([
    [8, 20],
    [9, 14],
    [9, 16],
  ]);
  const rules = { shifts: [{ ...full, cost: 16 }], cutToFit: true };
  const result = await schedule(horizon, everyPeriod, rules);
  const shapes = result.shifts.map(
    ({ day: index, start, end, breaks }) => `${index} ${(end - start) / hour} ${breaks.length}`,
  );
  assert.deepEqual([...new Set(shapes)], ["0 8.5 1", "1 5 0", "2 7 1"]);
  const paidHours = total([8, 5, 6.5].map((hours, i) => hours * result.days[i].people));
  assert.deepEqual([result.paidHours, result.cost], [paidHours, 2 * paidHours]);
  assertMeetsGoal(engine, result, horizon, everyPeriod);
  await assert.rejects(schedule(horizon, everyPeriod, { shifts: [full] }), { field: "shifts" });
});

test("the usual shifts start on the half-hour and not at night, unless they must", async () => {
  const usualStarts = async (horizon, changes) => {
    const rules = { ...engine.usualShifts(horizon), timeLimitSeconds: 0.001, ...changes };
    const result = await engine.schedule(horizon, everyPeriod, rules);
    assertMeetsGoal(engine, result, horizon, everyPeriod);
    return [...startMinutes(result)].filter((at) => at % 30 !== 0 || at < 360).sort((a, b) => a - b);
  };
  const quarters = (hours) => inventHorizon(hours, { periodMinutes: 15, size: 20 });
  assert.deepEqual(await usualStarts(quarters(week([0, 24]))), []);
  assert.deepEqual(await usualStarts(quarters([[8.25, 19.5]])), [495]);
  assert.deepEqual(await usualStarts(quarters([[5, 20]])), [300]);
  // If everybody started at 01:00, they would all be on a break at 05:00.
  const fixedLunch = { ...full, breaks: [{ minutes: 30, earliest: 240, latest: 240 }] };
  const atNight = await usualStarts(inventHorizon([[1, 20]]), { shifts: [fixedLunch] });
  assert.ok(atNight.length > 1);
});

test("tidying gives fewer people or start times where it can, within its share of the cost", async () => {
  const rules = { shifts: [full, { ...four, maxShare: 0.5 }], lines: true };
  const saved = { people: 0, starts: 0 };
  for (const size of [30, 90, 200]) {
    const horizon = inventHorizon(week([7, 21], 3), { size });
    const plain = await schedule(horizon, everyPeriod, rules);
    const tidy = await schedule(horizon, everyPeriod, { ...rules, tidyShare: 0.02 });
    assertKeepsRules(tidy, horizon, rules);
    assertMeetsGoal(engine, tidy, horizon, everyPeriod);
    assert.ok(tidy.cost <= 1.02 * plain.cost && tidy.bound <= plain.cost);
    const [people, starts] = [
      plain.lines.length - tidy.lines.length,
      startMinutes(plain).size - startMinutes(tidy).size,
    ];
    assert.ok(people >= 0 && starts >= 0, `size ${size}`);
    saved.people += people;
    saved.starts += starts;
  }
  assert.ok(saved.people > 0 && saved.starts > 0);
});

test("a short Saturday keeps the cap, and twelve-weeks.csv takes at most 1.6 people for each FTE", async () => {
  const history = (await engine.read(fixture("inputs/planner/twelve-weeks.csv"))).queues[0];
  const { start, forecast, alpha } = engine.forecast(history, { daysAhead: 8 });
  const horizon = {
    start,
    forecast,
    alpha,
    periodMinutes: 30,
    handleSeconds: 300,
    patienceSeconds: 180,
    targetSeconds: 20,
  };
  const goal = { ...forTheDay, shrinkage: 0.3 };
  for (const lines of [false, true]) {
    const rules = { ...engine.usualShifts(horizon), lines };
    const result = await schedule(horizon, goal, rules);
    lines ? assertSoundLines(result, horizon, rules) : assertKeepsRules(result, horizon, rules);
    assert.ok(result.days.every(({ people, kinds }) => kinds[1].people <= 0.25 * people));
    assert.ok(result.weeks[0].people <= 1.6 * engine.plan(horizon, goal).totals.neededFte);
  }
});

test("changed counts that the team cannot work are reported", async () => {
  const horizon = hourly(week([8, 16], 2));
  const rules = { shifts: [{ ...eight, team: { people: 3 } }], lines: true };
  const { shifts, brokenRules } = await schedule(horizon, everyPeriod, rules);
  const more = engine.assessShifts(horizon, everyPeriod, rules, shifts.with(0, { ...shifts[0], people: 4 }));
  assert.deepEqual(
    [brokenRules, more.brokenRules, more.lines.length],
    [[], [{ rule: "team", day: 0, name: "Eight" }], 4],
  );
});

test("a team that cannot work its days, and bad rules about people, are refused with the cause", async () => {
  const horizon = hourly(week([8, 20], 5));
  const ten = { ...eight, team: { people: 10 } };
  for (const [rules, field, message] of [
    [{ shifts: [ten], seats: 6 }, "seats", /cannot all work their days in 6 seats/],
    [{ shifts: [{ ...ten, maxPeople: 9 }] }, "maxPeople", /"Eight" is capped at 9 people a day/],
    [{ shifts: [ten, { ...four, maxShare: 0.25, team: { people: 5 } }] }, "maxShare", /"Four" is capped at 25%/],
    [{ shifts: [ten], restHours: 20 }, "restHours", /20 hours of rest/],
    [{ shifts: [{ ...ten, earliestStart: 900 }] }, "shifts", /people of "Eight", but no such shift/],
    [{ shifts: [{ ...eight, team: { people: 0 } }] }, "team", /at least one person/],
    [{ shifts: [{ ...eight, team: { people: 2.5 } }] }, "people", /whole/],
    [{ shifts: [{ ...eight, team: { people: 2, days: 8 } }] }, "days", /"Eight"/],
    [{ shifts: [ten], people: 5 }, "people", /as well as for a team/],
    [{ shifts: [eight], restHours: -1 }, "restHours", /-1/],
    [{ shifts: [eight], tidyShare: 2 }, "tidyShare", /2/],
    [{ shifts: [{ ...eight, shortDayFor: "Other" }] }, "shortDayFor", /"Other"/],
  ])
    await assert.rejects(schedule(horizon, everyPeriod, rules), { name: "Refusal", field, message });
});
