import assert from "node:assert/strict";
import { test } from "node:test";
import { load } from "busyness-calculator";
import { near, seeded, total, within } from "../support.js";

const engine = await load();
const goal = { measure: "answered", level: 0.8 };
const hour = 3600;
const hourly = [200, 400, 450, 350, 250, 350, 300, 200];
const day = {
  forecast: hourly,
  periodMinutes: 60,
  handleSeconds: 900,
  patienceSeconds: null,
  targetSeconds: 8 * hour,
  alpha: null,
};
const all = (count, length = 8) => new Array(length).fill(count);

/** From Monday, 09:00 to 17:00. Each day's size multiplies the hourly items. */
const days = (sizes, more) => ({
  ...day,
  forecast: sizes.flatMap((size) => hourly.map((items) => size * items)),
  start: sizes.flatMap((_, date) => hourly.map((_, i) => Date.UTC(2026, 0, 5 + date, 9 + i))),
  ...more,
});

test("79 agents answer a day's 2,500 items within 8 hours, and the plan is those 79", () => {
  const { totals, backlog } = engine.assess(day, { agents: all(79) }, goal);
  assert.deepEqual([totals.service, engine.simulatePlan(day, all(79), { ...goal, runs: 50 }).whole.service], [1, 1]);
  // They finish 316 an hour. The first hour leaves 50 in hand, and 79 are in hand from then on.
  let present = 50;
  for (let i = 1; i < 8; i++) {
    present += hourly[i] - 316;
    near(backlog.mean[i], present - 79, 12);
    within(backlog.mean[i], backlog.low[i], backlog.high[i]);
  }
  const plan = engine.plan(day, goal);
  assert.deepEqual([plan.agents, plan.binding], [all(79), all("workload")]);
});

test("a backlog is carried over nights, and its deadline runs in open or in clock hours", () => {
  // Half the people needed on Monday leave half its items, which Tuesday's have cleared by 13:00.
  const agents = [...all(39), ...all(79)];
  const monday = (more) => {
    const horizon = days([1, 0.02], more);
    const { service } = engine.assess(horizon, { agents }, goal);
    const assessed = total(hourly.map((items, i) => items * service[i])) / 2500;
    near(engine.simulatePlan(horizon, agents, { ...goal, runs: 100 }).days[0].service, assessed, 0.015);
    return assessed;
  };
  near(monday({}), 1, 1e-3);
  near(monday({ deadline: "clockHours" }), (39 * 32 + 39) / 2500, 0.015);
  near(monday({ deadline: "clockHours", targetSeconds: 24 * hour }), 1, 1e-3);
});

test("a starting backlog takes its own hours, and is late if they are not there", () => {
  const behind = { ...day, backlog: 1000 };
  assert.deepEqual(engine.plan(behind, goal).agents, all(Math.ceil(3500 / 32)));
  const short = { ...behind, targetSeconds: 2 * hour };
  const { totals } = engine.assess(short, { agents: all(79) }, goal);
  // Only the two hours' worth, and those then in hand, are started in time.
  near(totals.service, (2 * 316 + 79) / 3500, 0.01);
  near(engine.simulatePlan(short, all(79), { ...goal, runs: 100 }).whole.service, totals.service, 0.01);
});

test("a plan holds the work, is level where the deadline allows, and grows with error and a shorter deadline", () => {
  const planned = (more) => engine.plan(days([1.4, 1, 1, 1, 1], more), goal);
  const work = (5.4 * 2500) / 4;
  const [easy, tight, unsure] = [{}, { targetSeconds: hour }, { targetSeconds: hour, alpha: 10 }].map(planned);
  assert.deepEqual(easy.agents, all(Math.ceil(work / 40), 40));
  within(tight.totals.agentHours / work, 1, 1.04);
  assert.ok(Math.max(...tight.agents) < 1.4 * 450 * 0.25 * 0.75);
  within(unsure.totals.agentHours / work, 1.1, 1.35);
  for (const { service } of [easy, tight, unsure]) assert.ok(Math.min(...service) >= 0.8);
});

test("on a small day, a plan has at most one hour more than the fewest that brute force finds", () => {
  const horizon = { ...day, forecast: [4, 22, 6], targetSeconds: hour, alpha: 10 };
  const strict = { ...goal, level: 0.95 };
  const hours = engine.plan(horizon, strict).totals.agentHours;
  const fewer = hours - 2;
  for (let first = 0; first <= fewer; first++) {
    for (let second = 0; first + second <= fewer; second++) {
      const agents = [first, second, fewer - first - second];
      assert.ok(engine.assess(horizon, { agents }, strict).fails.some(Boolean), `${agents} against ${hours} hours`);
    }
  }
});

test("confidence, a day's level, a minimum and a cap on occupancy are met", () => {
  const horizon = days([0.1, 0.1, 0.1], { targetSeconds: 2 * hour, alpha: 8 });
  const usual = engine.plan(horizon, goal);
  assert.ok(Math.min(...engine.plan(horizon, { ...goal, confidence: 0.97 }).chance) >= 0.97);
  const byDay = engine.explainPlan(horizon, { ...goal, level: 0.5, dayLevel: 0.95 });
  assert.ok(byDay.days.every(({ service }) => service >= 0.95) && usual.totals.service < 0.95);
  assert.equal(Math.min(...engine.plan(horizon, { ...goal, minAgents: 15 }).agents), 15);
  assert.ok(engine.plan(horizon, { ...goal, maxOccupancy: 0.6 }).totals.occupancy <= 0.6);
});

test("items that come at night wait for the open periods", () => {
  const open = Array.from({ length: 24 }, (_, i) => (i >= 9 && i < 17 ? 1 : 0));
  const horizon = { ...day, forecast: all(20, 24), open, deadline: "clockHours", targetSeconds: 24 * hour };
  assert.deepEqual(
    engine.plan(horizon, goal).agents,
    open.map((flag) => 15 * flag),
  );
  assert.throws(() => engine.plan({ ...horizon, targetSeconds: 2 * hour }, goal), {
    field: "targetSeconds",
    message: /entry 0/,
  });

  const start = open.map((_, i) => Date.UTC(2026, 0, 5, i));
  const hours = all({ opens: 540, closes: 1020 }, 7);
  const { forecast } = engine.layOut({ start, forecast: all(20, 24), periodMinutes: 60 }, { hours, carriesOver: true });
  assert.deepEqual([...forecast.forecast], [20 * 17, ...all(20, 7)]);
});

test("from seconds to days, a plan and its simulated days agree within 3 points, or the result says why not", () => {
  const random = seeded(15);
  for (const targetSeconds of [20, 120, 900, 2400, hour, 1.5 * hour, 4 * hour, 24 * hour, 72 * hour]) {
    for (let trial = 0; trial < 3; trial++) {
      const horizon = days(all(random.logUniform(0.01, 0.15), random.pick([1, 3, 5])), {
        targetSeconds,
        handleSeconds: random.logUniform(200, 1200),
        alpha: random.pick([null, 25, 6]),
        deadline: random.pick(["openHours", "clockHours"]),
      });
      const plan = engine.plan(horizon, goal);
      near(
        engine.assess(horizon, { agents: plan.agents, chance: false }, goal).totals.service,
        plan.totals.service,
        1e-12,
      );
      const { whole, caveat } = engine.simulatePlan(horizon, plan.agents, { ...goal, runs: 600 });
      const agrees = Math.abs(whole.service - plan.totals.service) <= 0.03;
      assert.equal(caveat === null, agrees);
      if (targetSeconds >= hour) assert.ok(agrees, `${targetSeconds}: ${caveat}`);
    }
  }
  const halfHour = { ...day, targetSeconds: 1800, alpha: 25 };
  const plan = engine.plan(halfHour, goal);
  assert.match(plan.caveat, /backlog is carried only if the target is a period or longer/);
  assert.match(engine.simulatePlan(halfHour, plan.agents, { ...goal, runs: 100 }).caveat, /^Simulation gives 9\d%/);
});

test("a roster and shifts are judged with the backlog too", async () => {
  assert.equal(engine.checkRoster(day, { agents: [...all(79, 7), Number.NaN] }, all(79), goal).whole.service, 1);
  const rules = { shifts: [{ name: "Day", minutes: 480 }] };
  const { paidHours, overallService } = await engine.schedule(day, { ...goal, dayLevel: 0.9 }, rules);
  assert.deepEqual([paidHours, overallService], [632, 1]);

  // Nine-hour shifts in a ten-hour day cover the day's hours, and not every period's agents.
  const forecast = all(100, 10);
  const long = await engine.schedule({ ...day, forecast, alpha: 25 }, goal, {
    shifts: [{ name: "Day", minutes: 540 }],
  });
  assert.deepEqual([long.neededHours, long.paidHours, long.meetsGoal], [250, 9 * Math.ceil(250 / 9), true]);
  const tight = await engine.schedule({ ...day, targetSeconds: hour, alpha: 25 }, goal, {
    shifts: [{ name: "Half", minutes: 300 }],
  });
  assert.ok(tight.meetsGoal && Math.min(...tight.service) >= 0.8);
  await assert.rejects(engine.schedule(day, goal, { ...rules, people: 70 }), { field: "people" });
});

test("hours that cannot hold the work fail, by whichever call is asked", () => {
  const horizon = days(all(1, 5), { forecast: all(40, 40), targetSeconds: 24 * hour });
  const rules = { shifts: [{ name: "Day", minutes: 480 }] };
  for (const [people, isEnough] of [
    [7, false],
    [9, false],
    [10, true],
  ]) {
    const agents = all(people, 40);
    const starts = horizon.start.filter((_, i) => i % 8 === 0);
    const shifts = starts.map((start) => ({ name: "Day", start, end: start + 8000 * hour, breaks: [], people }));
    const assessed = engine.assess(horizon, { agents }, goal);
    const roster = engine.checkRoster(horizon, { agents }, all(10, 40), goal);
    const figures = engine.assessShifts(horizon, goal, rules, shifts);
    const simulated = engine.simulatePlan(horizon, agents, { ...goal, runs: 100 });
    for (const service of [
      assessed.totals.service,
      roster.whole.service,
      figures.overallService,
      simulated.whole.service,
    ])
      near(service, people / 10, 0.01);
    for (const { caveat } of [assessed, roster, figures, simulated])
      assert.equal(caveat?.match(/hold only (\d+)%/)[1], isEnough ? undefined : `${10 * people}`);
    assert.deepEqual([assessed.fails.includes("workload"), figures.meetsGoal], [!isEnough, isEnough]);
  }
});

test("a longer deadline never takes more hours", () => {
  const few = days(all(1, 5), { forecast: all(1.5, 40), handleSeconds: 600, alpha: 25 });
  const random = seeded(8);
  const others = [0.004, 0.02, 0.3].map((size) =>
    days([size, size * random.logUniform(0.5, 2)], { alpha: random.pick([null, 25, 6]) }),
  );
  for (const horizon of [few, ...others]) {
    const hours = [1, 2, 2.5, 3, 4, 5, 6, 8, 12, 24].map(
      (due) => engine.plan({ ...horizon, targetSeconds: due * hour }, { ...goal, level: 0.9 }).totals.agentHours,
    );
    assert.deepEqual(
      hours,
      hours.toSorted((a, b) => b - a),
    );
    assert.ok(hours[0] > hours.at(-1));
  }
});

test("nor does it across the deadlines at which the draws change, or where closing time sets the hours", () => {
  const random = seeded(31);
  for (let trial = 0; trial < 12; trial++) {
    const horizon = days([random.logUniform(0.002, 0.4)], {
      alpha: random.pick([null, 25, 8]),
      deadline: random.pick(["openHours", "clockHours"]),
    });
    const hours = [1, 1.3, 1.4, 1.9, 2, 3, 3.9, 4, 5, 17, 18].map(
      (due) => engine.plan({ ...horizon, targetSeconds: due * hour }, { ...goal, level: 0.9 }).totals.agentHours,
    );
    assert.ok(
      hours.every((each, i) => i === 0 || each <= hours[i - 1]),
      `${trial}: ${hours}`,
    );
  }
});

test("nor does it just past a night in which items arrive", () => {
  const open = Array.from({ length: 72 }, (_, i) => (i % 24 >= 8 && i % 24 < 18 ? 1 : 0));
  const horizon = { ...day, forecast: all(12, 72), handleSeconds: 600, alpha: 25, open, deadline: "clockHours" };
  const hours = [14, 14.5, 15, 15.5, 16, 18].map(
    (due) => engine.plan({ ...horizon, targetSeconds: due * hour }, { ...goal, level: 0.9 }).totals.agentHours,
  );
  assert.deepEqual(
    hours,
    hours.toSorted((a, b) => b - a),
  );
  assert.ok(hours[0] > hours.at(-1));
});

test("every further hour of a deadline saves hours while it is tight", () => {
  const horizon = days(all(0.5, 3), { alpha: 6 });
  const plans = [2, 2.5, 3, 3.5, 4, 5].map((due) =>
    engine.plan({ ...horizon, targetSeconds: due * hour }, { ...goal, level: 0.95 }),
  );
  for (const [i, { totals, service }] of plans.entries()) {
    assert.ok(Math.min(...service) >= 0.95);
    if (i > 0) assert.ok(totals.agentHours < 0.99 * plans[i - 1].totals.agentHours, `${i}`);
  }
});

test("the rest of a day starts with what the morning left", () => {
  const actual = [...hourly.slice(0, 4), ...all(Number.NaN, 4)];
  const { plan } = engine.updateToday(day, { actual, agents: all(25) }, goal);
  assert.deepEqual(plan.agents, all(Math.ceil((2500 - 4 * 100) / 16), 4));
});

test("the same work every day takes its workload, and more under error", () => {
  const work = { calls: 2500, periodMinutes: 480, handleSeconds: 900, patienceSeconds: null, targetSeconds: 8 * hour };
  const exact = engine.staffDaily({ ...work, alpha: null, agents: 80 }, { ...goal, shrinkage: 0.3 });
  assert.deepEqual([exact.agents, exact.scheduled, exact.capacity], [79, 113, 80 * 32]);

  // Lindley's recursion on the days' totals, with the items late that find more than a day's work ahead.
  const random = seeded(4);
  const onTime = (agents) => {
    let [late, items] = [0, 0];
    for (let run = 0; run < 1500; run++) {
      for (let slice = 0, waiting = 0, rate = 0; slice < 60 * 8; slice++) {
        if (slice % 8 === 0) rate = (2500 / 8) * random.unitGamma(0.1);
        late += waiting + (rate - 4 * agents) / 2 > 33 * agents ? rate : 0;
        items += rate;
        waiting = Math.max(waiting + rate - 4 * agents, 0);
      }
    }
    return 1 - late / items;
  };
  const unsure = engine.staffDaily({ ...work, alpha: 10 }, goal);
  assert.ok(unsure.agents > 81 && unsure.service >= 0.8);
  near(unsure.service, onTime(unsure.agents), 0.03);
  assert.deepEqual(
    unsure.steps.map(({ total }) => total),
    [79, unsure.agents],
  );
});

test("bad values are refused by field", () => {
  for (const [field, more] of [
    ["backlog", { backlog: -1 }],
    ["backlog", { backlog: 5, targetSeconds: 20 }],
    ["backlog", { backlog: 5, forecast: [0] }],
    ["deadline", { deadline: "soon" }],
    ["open", { open: [1] }],
    ["open", { open: all(2) }],
  ])
    assert.throws(() => engine.plan({ ...day, ...more }, goal), { code: "bad-argument", field });
  assert.throws(() => engine.plan(day, { ...goal, maxAnswerSeconds: 60 }), { field: "maxAnswerSeconds" });
  assert.equal(engine.plan({ ...day, forecast: [0, 0] }, goal).totals.agentHours, 0);
  assert.deepEqual(engine.plan({ ...day, forecast: [] }, goal).agents, []);
  assert.equal(engine.assess(day, { agents: all(0) }, goal).totals.service, 0);
});
