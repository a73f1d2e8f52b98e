import assert from "node:assert/strict";
import { test } from "node:test";
import { load } from "busyness-calculator";
import { iso, near, reference, seeded, total, within } from "../support.js";
import { followClasses, inventHiring, keepsRules } from "./hiring-checks.js";

const engine = await load();

const steady = {
  need: [Array(12).fill(20)],
  people: 20,
  leavingPerWeek: 0.02,
  noticeWeeks: 0,
  ramp: [0],
  classSize: { fewest: 1, most: 5 },
  prices: { week: 800, hire: 1500, shortWeek: 2400 },
};

test("every reference case comes out at its cost, to the 0.05% that the reference allows", async () => {
  for (const { request, cost, hires } of reference("hiring")) {
    const plan = await engine.hire(request);
    within(plan.cost, cost - 0.01, 1.0005 * cost);
    near(plan.cost, followClasses(request, plan.hires).cost, 1e-4);
    assert.ok(keepsRules(request, plan.hires));
    within(plan.bound, 0.995 * cost, cost + 0.01);
    near(plan.gap, 1 - plan.bound / plan.cost, 1e-12);
    near(engine.assessHires(request, hires).cost, cost, 0.01);
  }
});

function* everyChoice(sizes, weeks) {
  if (weeks === 0) yield [];
  else for (const earlier of everyChoice(sizes, weeks - 1)) for (const size of sizes) yield [...earlier, size];
}

test("small seeded cases match brute force", async () => {
  const random = seeded(26);
  let hiring = 0;
  for (let trial = 0; trial < 60; trial++) {
    const [weeks, fewest, currency] = [6, random.pick([0, 1, 2, 3]), random.pick([1e-4, 1, 1e4])];
    const request = {
      need: Array.from({ length: random.pick([1, 2, 3, 7, 25]) }, () =>
        Array.from({ length: weeks }, (_, week) => 4 + week + 5 * random.uniform()),
      ),
      people: 7 * random.uniform(),
      leavingPerWeek: random.pick([0, 0.02, 0.3]),
      noticeWeeks: random.pick([0, 1, 2]),
      ramp: random.pick([[], [0], [0, 0.5], [0.25, 0.5, 0.75], [1, 0]]),
      classSize: { fewest, most: fewest + random.pick([0, 1, 2]) },
      prices: {
        week: 800 * currency,
        hire: random.pick([0, 1500]) * currency,
        shortWeek: random.logUniform(1500, 9000) * currency,
      },
    };
    const sizes = [0, 1, 2, 3, 4, 5].filter((size) => keepsRules({ ...request, noticeWeeks: 0 }, [size]));
    const allowed = [...everyChoice(sizes, weeks)].filter((hires) => keepsRules(request, hires));
    const least = Math.min(...allowed.map((hires) => followClasses(request, hires).cost));
    const plan = await engine.hire(request);
    assert.ok(keepsRules(request, plan.hires), `trial ${trial}`);
    near(plan.cost / least, 1, 1e-9, `trial ${trial}`);
    within(plan.bound / least, 0.99, 1 + 1e-9, `trial ${trial}`);
    if (total(plan.hires) > 0) hiring++;
  }
  assert.ok(hiring > 40, `only ${hiring} cases hired anybody`);
});

test("in a long plan with many outlooks, no class can be moved or resized for less", async () => {
  const request = inventHiring(seeded(5), { weeks: 78, outlooks: 60, size: 40 });
  const plan = await engine.hire(request);
  assert.ok(keepsRules(request, plan.hires) && plan.gap < 0.005 && total(plan.hires) > 10);
  for (const [week, size] of [...plan.hires.entries()].filter(([, people]) => people > 0)) {
    const moved = [week - 1, week + 1].map((to) => plan.hires.with(week, 0).with(to, plan.hires[to] + size));
    const resized = [0, size - 1, size + 1].map((people) => plan.hires.with(week, people));
    for (const hires of [...moved, ...resized].filter((each) => keepsRules(request, each)))
      assert.ok(followClasses(request, hires).cost > plan.cost - 0.01);
  }
});

test("a class with no real limit on its size is still no smaller than allowed", async () => {
  const request = { ...steady, classSize: { fewest: 3, most: 1_000_000 } };
  const [plan, limited] = [
    await engine.hire(request),
    await engine.hire({ ...steady, classSize: { fewest: 3, most: 9 } }),
  ];
  assert.ok(keepsRules(request, plan.hires));
  near(plan.cost, limited.cost, 1e-6);
});

test("the weeks follow the classes, and the months share them out by days", () => {
  const request = { ...inventHiring(seeded(2), { weeks: 30, outlooks: 5 }), firstDay: Date.UTC(2027, 0, 25) };
  const hires = Array.from({ length: 30 }, (_, week) => (week % 9 === 0 ? 6 : 0));
  const { weeks, months, whole, cost } = engine.assessHires(request, hires);
  for (const [week, expected] of followClasses(request, hires).weeks.entries()) {
    for (const name of ["payroll", "staff", "shortfall"]) near(weeks[week][name], expected[name], 1e-9, name);
    near(weeks[week].budget + weeks[week].shortfallCost, expected.cost, 1e-6);
    assert.equal(weeks[week].day, Date.UTC(2027, 0, 25 + 7 * week));
  }
  assert.deepEqual(
    months.map(({ day, days, hires: people }) => `${iso(day).slice(5, 10)} ${days} ${people}`),
    ["01-25 7 6", "02-01 28 0", "03-01 31 6", "04-01 30 0", "05-01 31 6", "06-01 30 0", "07-01 31 0", "08-01 22 6"],
  );
  near(months[2].wages, total(weeks.slice(5, 9).map(({ wages }) => wages)) + (3 / 7) * weeks[9].wages, 1e-6);
  for (const name of ["wages", "hiringCost", "budget", "shortfallCost", "hires", "days"])
    for (const lines of [weeks, months]) near(total(lines.map((line) => line[name])), whole[name], 1e-5, name);
  near(cost, whole.budget + whole.shortfallCost, 1e-6);
});

test("a month is short in an outlook if any of its weeks is", () => {
  const need = [
    [9, 9, 9, 9, 9],
    [11, 9, 9, 9, 9],
    [11, 11, 9, 9, 11],
    [10, 10, 11, 10, 10],
  ];
  const request = { ...steady, need, people: 10, leavingPerWeek: 0 };
  const { weeks, months, whole } = engine.assessHires({ ...request, firstDay: Date.UTC(2027, 1, 1) }, [0, 0, 0, 0, 0]);
  const chances = (lines) => lines.map(({ shortChance }) => shortChance);
  assert.deepEqual([weeks, months, [whole]].map(chances), [[0.5, 0.25, 0.25, 0, 0.25], [0.75, 0.25], [0.75]]);
  const undated = engine.assessHires(request, [0, 0, 0, 0, 0]);
  assert.deepEqual([undated.months, undated.whole.day], [[], null]);
});

test("rules that cannot meet the need get a sentence that says why", async () => {
  assert.equal((await engine.hire(steady)).caveat, null);
  assert.equal((await engine.hire({ ...steady, people: 40, noticeWeeks: 99 })).caveat, null);
  const rising = [Array.from({ length: 12 }, (_, week) => 20 + 2 * week)];
  for (const [change, sentence, hiresAnybody] of [
    [{ noticeWeeks: 12 }, /^Nobody can be recruited and trained before the plan ends/, false],
    [{ noticeWeeks: 4, ramp: Array(8).fill(0) }, /^Nobody can be recruited and trained/, false],
    [{ leavingPerWeek: 1, ramp: [0] }, /^Everybody leaves before they are trained/, false],
    [{ classSize: { fewest: 0, most: 0 } }, /largest class allowed has nobody in it/, false],
    [{ prices: { ...steady.prices, shortWeek: 800 } }, /costs more than the shortage/, false],
    [
      { need: rising, leavingPerWeek: 0, classSize: { fewest: 1, most: 1 } },
      /^Even with the largest class in every week, week 11 is 11 FTE short\.$/,
      true,
    ],
    [
      { people: 17, leavingPerWeek: 0, noticeWeeks: 2, firstDay: Date.UTC(2027, 1, 1) },
      /^No class can be ready before the week of 2027-02-22, so the week of 2027-02-01 is 3 FTE short\.$/,
      true,
    ],
  ]) {
    const plan = await engine.hire({ ...steady, ...change });
    assert.match(plan.caveat, sentence);
    assert.equal(total(plan.hires) > 0, hiresAnybody, plan.caveat);
  }
});

test("classes that break a rule are costed, with a sentence that names it", () => {
  const request = { ...steady, noticeWeeks: 2, classSize: { fewest: 2, most: 4 } };
  for (const [week, size, sentence] of [
    [1, 3, "The class in week 1 starts sooner than people can be recruited."],
    [3, 1, "The class in week 3 is smaller than the smallest allowed, of 2."],
    [3, 5, "The class in week 3 is larger than the largest allowed, of 4."],
  ]) {
    const hires = Array(12).fill(0).with(week, size);
    const { caveat, cost } = engine.assessHires(request, hires);
    assert.equal(caveat, sentence);
    near(cost, followClasses(request, hires).cost, 1e-6);
  }
});

test("bad input is refused by name, and the engine goes on", async () => {
  for (const [change, field, message] of [
    [{ classSize: { fewest: 6, most: 4 } }, "classSize", /No class can have at least 6 people and at most 4/],
    [{ classSize: { fewest: 1.5, most: 4 } }, "fewest", /whole number/],
    [{ need: [] }, "need", /at least one week/],
    [{ need: [20, 20] }, "need", /list of lists/],
    [{ need: Array(40).fill(20) }, "need", /list of lists/],
    [{ need: [[20, 20], [20]] }, "need", /the first has 2 and another has 1/],
    [{ need: [[20, Number.NaN]] }, "need", /NaN/],
    [{ need: [Array(79).fill(20)] }, "need", /at most 78 weeks/],
    [{ people: -1 }, "people", /-1/],
    [{ leavingPerWeek: 3 }, "leavingPerWeek", /3/],
    [{ noticeWeeks: -1 }, "noticeWeeks", /-1/],
    [{ ramp: [0, 50] }, "ramp", /50/],
    [{ prices: { ...steady.prices, week: -5 } }, "prices.week", /-5/],
    [{ prices: { week: 1, hire: 1 } }, "shortWeek", /missing/],
    [{ notice: 2 }, "notice", /not a field/],
  ])
    await assert.rejects(engine.hire({ ...steady, ...change }), { name: "Refusal", field, message });
  for (const hires of [[1], Array(12).fill(0.5), Array(12).fill(-1)])
    assert.throws(() => engine.assessHires(steady, hires), { field: "hires" });
  assert.equal((await engine.hire({ ...steady, prices: { week: 0, hire: 0, shortWeek: 0 } })).cost, 0);
  assert.ok((await engine.hire({ ...steady, leavingPerWeek: 1, ramp: [] })).cost > 0);
});
