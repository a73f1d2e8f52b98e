import assert from "node:assert/strict";
import { test } from "node:test";
import { load } from "busyness-calculator";
import { near, reference, seeded, total } from "../support.js";
import { assertKeepsRules, assertMeetsGoal, everySchedule, inventHorizon } from "./shift-checks.js";

const engine = await load();

test("every reference case comes out at its proven optimum", async () => {
  for (const { horizon, goal, rules, paidHours } of reference("shifts")) {
    const result = await engine.schedule(horizon, goal, rules);
    assert.deepEqual([result.paidHours, result.isProven, result.bound, result.gap], [paidHours, true, paidHours, 0]);
    assertKeepsRules(result, horizon, rules);
    assertMeetsGoal(engine, result, horizon, goal);
  }
});

const mostPeople = 7;

function inventCase(random) {
  const horizon = {
    forecast: Array.from({ length: 6 }, () => random.logUniform(1, 9)),
    periodMinutes: 30,
    handleSeconds: 240,
    targetSeconds: 20,
    patienceSeconds: random.pick([null, 90, 400]),
    alpha: random.pick([null, 8, 40]),
  };
  const rest = (minutes, earliest, latest) => ({ minutes, earliest, latest, paid: random.uniform() < 0.3 });
  const long = random.pick([
    { minutes: 150, breaks: [rest(30, 30, 90)] },
    { minutes: 135, breaks: [rest(15, 30, 60)] },
    { minutes: 180, breaks: [rest(30, 30, 120), rest(15, 60, 90)] },
    { minutes: 180, breaks: [rest(30, 30, 90), rest(30, 60, 120)] },
  ]);
  const cap = random.pick([{}, { maxShare: 0.34 }, { maxPeople: 1 }, { cost: 2.1 }]);
  const rules = {
    shifts: [
      { name: "Long", ...long },
      { name: "Short", minutes: 90, ...cap },
    ],
  };
  const shrinkage = random.pick([0, 0, 0.2]);
  const tables = horizon.forecast.map((calls) =>
    engine.longRunByAgents({ ...horizon, forecast: undefined, calls }, [...Array(mostPeople + 2).keys()]),
  );
  const serviceOf = (worked, count = (agents) => agents) =>
    tables.map((table, i) => {
      const agents = count((worked[i] / 30) * (1 - shrinkage) + 1e-12);
      const [fewer, more] = table.slice(Math.floor(agents));
      return fewer.answered + (agents % 1) * (more.answered - fewer.answered);
    });
  const overall = (service) => total(service.map((share, i) => share * horizon.forecast[i])) / total(horizon.forecast);
  return { horizon, rules, shrinkage, serviceOf, overall };
}

test("small seeded cases cost what the cheapest of all schedules does", async () => {
  const random = seeded(14);
  let compared = 0;
  for (let i = 0; i < 24; i++) {
    const { horizon, rules, shrinkage, serviceOf, overall } = inventCase(random);
    const levels = random.pick([{ level: 0.6 }, { level: 0.3, dayLevel: 0.75 }, { level: 0, dayLevel: 0.6 }]);
    const goal = { measure: "answered", shrinkage, ...levels };
    let cheapest = Infinity;
    everySchedule(horizon, rules, mostPeople, (worked, cost) => {
      if (cost >= cheapest) return;
      // Shifts cover each period's whole agents, and parts of agents count towards the day.
      const coversNeed = Math.min(...serviceOf(worked, Math.floor)) >= goal.level;
      if (coversNeed && overall(serviceOf(worked)) >= (goal.dayLevel ?? 0)) cheapest = cost;
    });
    const result = await engine.schedule(horizon, goal, rules);
    assertKeepsRules(result, horizon, rules);
    assertMeetsGoal(engine, result, horizon, goal);
    assert.ok(result.isProven && result.cost <= cheapest + 1e-9, `case ${i}: ${result.cost} against ${cheapest}`);
    if (result.days[0].people > mostPeople) continue;
    near(result.cost, cheapest, 1e-9, `case ${i}`);
    compared++;
  }
  assert.ok(compared >= 18, `only ${compared} cases were small enough`);
});

test("a fixed number of people give the best service of all their schedules, and say where they fall short", async () => {
  const random = seeded(41);
  for (let i = 0; i < 12; i++) {
    const { horizon, rules, shrinkage, serviceOf, overall } = inventCase(random);
    const people = 2 + (i % 4);
    let best = 0;
    everySchedule(horizon, rules, people, (worked, _cost, count) => {
      if (count === people) best = Math.max(best, overall(serviceOf(worked)));
    });
    const result = await engine.schedule(horizon, { measure: "answered", level: 0.8, shrinkage }, { ...rules, people });
    assertKeepsRules(result, horizon, rules);
    assert.deepEqual([result.days[0].people, result.isProven], [people, true]);
    near(result.overallService, best, 1e-6, `case ${i}`);
    near(result.bound, best, 1e-6);
    const service = serviceOf(result.scheduled.map((count) => 30 * count));
    assert.deepEqual(
      result.shortPeriods,
      [...service.keys()].filter((period) => service[period] < 0.8),
    );
  }
});

test("the head count is the fewest people who can work the week in five days each", () => {
  const horizon = inventHorizon(Array(7).fill([9, 10]), { periodMinutes: 60 });
  const week = [0, 1, 2, 3, 4, 5, 6];
  const canWork = (shifts, people, daysOff) => {
    if (shifts.some((count) => count > people)) return false;
    if (people === 0) return true;
    const without = (off) => shifts.map((count, i) => (off.includes(i) ? count : count - 1));
    return daysOff.some((off, i) => canWork(without(off), people - 1, daysOff.slice(i)));
  };
  const random = seeded(5);
  let dearer = 0;
  for (let i = 0; i < 40; i++) {
    const counts = week.map(() => random.pick([0, 1, 2, 3, 3, 4, 4]));
    const shifts = horizon.start.map((start, j) => ({
      name: "A",
      start,
      end: start + 3_600_000,
      breaks: [],
      people: counts[j],
    }));
    const [apart, together] = [false, true].map((daysOffTogether) => {
      const daysOff = week.flatMap((a) =>
        daysOffTogether ? [[a, (a + 1) % 7]] : week.slice(a + 1).map((b) => [a, b]),
      );
      const rules = { shifts: [{ name: "A", minutes: 60 }], daysOffTogether };
      const [{ people }] = engine.assessShifts(horizon, { measure: "answered", level: 0.8 }, rules, shifts).weeks;
      assert.ok(canWork(counts, people, daysOff) && !canWork(counts, people - 1, daysOff), `${counts}: ${people}`);
      return people;
    });
    if (together > apart) dearer++;
  }
  assert.ok(dearer > 0);
});
