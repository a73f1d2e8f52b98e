import assert from "node:assert/strict";
import { test } from "node:test";
import { load } from "busyness-calculator";
import { dayOf, inventPast, through } from "../bench/forecasting.js";
import { centreSizes, habits, holidayWapes, inventCentre, tryHabit } from "../bench/invented-holidays.js";
import { data, fixture, near, needsData, total, within } from "../support.js";

const engine = await load();
const day = 86_400_000;
const on = (date) => Date.parse(date);
const dateOf = (time) => new Date(time).toISOString().slice(0, 10);
const read = async (bytes) => (await engine.read(bytes)).queues[0];
const listFor = (place, { start }) => engine.holidays(place, { from: start[0], to: start.at(-1) + 550 * day });
const dayIn = ({ outlook }, date) => outlook.days.find((each) => each.day === on(date));
const holidayIn = ({ outlook }, date) => outlook.holidays.find((each) => each.day === on(date));
const twoYears = await read(fixture("inputs/planner/two-years.csv"));
const easter = await read(fixture("inputs/planner/quiet-easter.csv"));
const calm = { periodMinutes: 60, size: 1000, dayNoise: 0.02, noise: 0.02 };

test("the table has the published holidays of countries and regions", async () => {
  const dates = async (place, from, to) =>
    (await engine.holidays(place, { from: on(from), to: on(to) })).map((each) => dateOf(each.day).slice(5)).join(" ");
  assert.equal(await dates("GB-ENG", "2025-01-01", "2025-12-31"), "01-01 04-18 04-21 05-05 05-26 08-25 12-25 12-26");
  assert.equal(await dates("US", "2026-07-01", "2026-11-26"), "07-03 07-04 09-07 10-12 11-11 11-26");
  assert.equal(await dates("CL", "2025-09-01", "2025-09-30"), "09-18 09-19");
  assert.equal(await dates("DE-BY", "2026-01-02", "2026-01-31"), "01-06");
  assert.equal(await dates("DE-BE", "2026-01-02", "2026-01-31"), "");
  const places = await engine.places();
  assert.deepEqual(places.find(({ place }) => place === "GB-WLS").name, "United Kingdom: Wales");
  assert.equal(new Set(places.map(({ place }) => place)).size, places.length);
});

test("bad places, spans, holidays and effects are refused by their field", async () => {
  const span = { from: on("2026-01-01"), to: on("2026-02-01") };
  await assert.rejects(engine.holidays("Narnia", span), { name: "Refusal", field: "place" });
  await assert.rejects(engine.holidays("US"), { name: "Refusal", field: "from" });
  await assert.rejects(engine.holidays("US", { ...span, to: on("2041-01-01") }), { field: "to", message: /2040/ });
  await assert.rejects(engine.holidays("US", { ...span, to: on("2025-01-01") }), { field: "to", message: /before/ });
  await assert.rejects(engine.suggestPlace(easter, { languages: ["no such"] }), { field: "languages" });
  for (const [options, field] of [
    [{ holidays: [{ day: span.from }] }, "name"],
    [{ holidayEffects: [{ name: "Sale", factor: -1 }] }, "factor"],
    [{ holidayEffects: [{ factor: 1 }] }, "name"],
    [{ growth: -1 }, "growth"],
    [{ timeZone: "Nowhere" }, "timeZone"],
  ])
    assert.throws(() => engine.forecast(easter, { daysAhead: 7, ...options }), { name: "Refusal", field });
});

test("a quiet Easter moves with the list, and without one is not repeated on last year's dates", async () => {
  const isEaster = (time) => ["2026-04-03", "2026-04-06"].includes(dateOf(time));
  const given = engine.forecast(easter, { daysAhead: 28, holidays: await listFor("GB-ENG", easter) });
  assert.equal(given.outlook.days.length, 20);
  for (const each of given.outlook.days) near(each.total / (isEaster(each.day) ? 400 : 1000), 1, 0.1, dateOf(each.day));
  const { effect, basis, name } = holidayIn(given, "2026-04-03");
  assert.deepEqual([name, effect, basis], ["Good Friday", "quieter", "learnt"]);
  for (const each of engine.forecast(easter, { daysAhead: 28 }).outlook.days)
    if (!isEaster(each.day)) near(each.total / 1000, 1, 0.1, dateOf(each.day));
});

test("a centre that closed at Christmas closes again, with its quiet fortnight and busy January", async () => {
  const made = engine.forecast(twoYears, { daysAhead: 28, holidays: await listFor("GB-ENG", twoYears) });
  for (const date of ["2026-12-25", "2026-12-26", "2026-12-28", "2027-01-01"])
    assert.deepEqual([dayIn(made, date), holidayIn(made, date).effect], [undefined, "closed"], date);
  near(made.outlook.weeks.find((week) => week.day === on("2027-01-04")).total / 12_555, 1, 0.1);
  within(dayIn(made, "2026-12-29").total / dayIn(made, "2027-01-05").total, 0.35, 0.55);
});

test("an effect can be given by name or by day, and an event of your own added", async () => {
  const holidays = [...(await listFor("GB-ENG", twoYears)), { day: on("2027-01-13"), name: "Sale" }];
  const holidayEffects = [
    { name: "Boxing Day", factor: 0.5 },
    { day: on("2026-12-26"), factor: 0 },
    { name: "Sale", factor: 2 },
  ];
  const made = engine.forecast(twoYears, { daysAhead: 28, holidays, holidayEffects });
  const said = ["2026-12-26", "2026-12-28", "2027-01-13"].map((date) => holidayIn(made, date));
  assert.deepEqual(
    said.map(({ effect, basis }) => `${effect}, ${basis}`),
    ["closed, given", "quieter, given", "busier, given"],
  );
  near(
    dayIn(made, "2027-01-13").total /
      dayIn(engine.forecast(twoYears, { daysAhead: 28, holidays: holidays.slice(0, -1) }), "2027-01-13").total,
    2,
    0.1,
  );
  assert.ok(dayIn(made, "2026-12-28").total > 0 && !dayIn(made, "2026-12-26"));
});

test("a recurring event is learnt with its short hours, its eve and the day after", () => {
  const days = [37, 72, 107, 142];
  const effect = (at, hour) =>
    days.includes(at) ? (hour > 14 ? 0 : 2.5) : days.includes(at + 1) ? 0.7 : days.includes(at - 1) ? 1.3 : 1;
  const { past, rate } = inventPast(1, { ...calm, days: 147, effect });
  const first = dayOf(past.start[0]);
  const holidays = days.map((at) => ({ day: (first + at) * day, name: "Sale" }));
  const made = engine.forecast(through(past, first + 135), { daysAhead: 11, holidays });
  const from = past.start.indexOf(made.start[0]);
  const open = [...past.start.keys()].filter((i) => i >= from && rate[i] > 0);
  assert.deepEqual(
    [...made.start],
    open.map((i) => past.start[i]),
  );
  for (const [k, i] of open.entries()) near(made.forecast[k] / rate[i], 1, 0.1, new Date(past.start[i]).toISOString());
  assert.deepEqual(
    made.outlook.holidays.map(({ relation, effect: said, timesSeen }) => [relation, said, timesSeen]),
    [
      ["before", "quieter", 3],
      ["on", "busier", 3],
      ["after", "busier", 3],
    ],
  );
});

test("a holiday that was never seen takes the others' effect, with a wider range", async () => {
  const { past, holidays } = await inventCentre(engine, 1, "GB-WLS", { ...calm, days: 225 }, { on: () => 0.4 });
  const made = engine.forecast(past, { daysAhead: 21, holidays });
  const { factor, basis } = holidayIn(made, "2023-08-28");
  assert.equal(basis, "assumed");
  near(factor, 0.4, 0.05);
  const width = ({ low, high, total: calls }) => (high - low) / calls;
  assert.ok(width(dayIn(made, "2023-08-28")) > 2 * width(dayIn(made, "2023-09-04")));
});

test("holidays leak no later actuals, and a hindcast with them is what forecast said", async () => {
  const options = { ...centreSizes["hourly, large"], periodMinutes: 240, days: 520 };
  const { past, holidays } = await inventCentre(engine, 2, "US", options, habits["is quieter"]);
  const whole = engine.hindcast(past, { holidays });
  const forecastOn = ({ start, forecast }, time) => forecast.filter((_, i) => dayOf(start[i]) === dayOf(time));
  for (const date of ["2023-09-04", "2023-11-24", "2024-01-01", "2024-05-27"]) {
    const cut = dayOf(on(date)) - 7;
    const said = engine.forecast(through(past, cut), { daysAhead: 7, holidays });
    assert.deepEqual(forecastOn(whole, on(date)), forecastOn(said, on(date)), date);
    const actual = past.actual.map((calls, i) => (dayOf(past.start[i]) > cut ? 3 * calls + (i % 7) : calls));
    const changed = engine.hindcast({ ...past, actual }, { holidays });
    const upTo = ({ forecast }, last) => forecast.filter((_, i) => dayOf(past.start[i]) <= last);
    assert.deepEqual(upTo(changed, cut + 7), upTo(whole, cut + 7), date);
    assert.notDeepEqual(upTo(changed, cut + 9), upTo(whole, cut + 9), date);
  }
});

test("holidays do not count toward the error that a plan allows for", async () => {
  const options = { ...calm, days: 300, dayNoise: 0.05, noise: 0 };
  const { past, holidays } = await inventCentre(engine, 3, "CL", options, { on: () => 0.3 });
  const alphaWith = (each) => {
    const { comparison, fadePerHour, ...history } = engine.hindcast(past, each);
    return engine.fit(history).alpha;
  };
  within(alphaWith({ holidays }), 0.6 / 0.05 ** 2, 1.1 / 0.05 ** 2);
  assert.ok(alphaWith({}) < 100);
});

test("the list costs under 1% where it is ignored, and gains where the centre closes", async () => {
  for (const { what, ratio } of await tryHabit(engine, habits["ignores all"], [300])) within(ratio, 0, 1.01, what);
  const closing = await tryHabit(engine, habits.closes, [560]);
  for (const { what, ratio } of closing) within(ratio, 0, 1, what);
  assert.ok(total(closing.map(({ ratio }) => ratio)) / closing.length < 0.92);
});

test("the place is suggested by the odd days first, and by the language where they say nothing", async () => {
  const suggest = async (history, ...languages) => (await engine.suggestPlace(history, { languages }))?.place;
  assert.equal(await suggest(twoYears, "en-US"), "GB-ENG");
  for (const place of ["US", "CL"]) {
    const { past } = await inventCentre(engine, 4, place, { ...centreSizes["daily, large"], days: 400 }, habits.closes);
    assert.equal(await suggest(past, "de"), place);
  }
  const { past } = inventPast(5, { ...calm, days: 200 });
  assert.deepEqual(
    [await suggest(past, "es-419", "es-CL"), await suggest(past, "de"), await suggest(past)],
    ["CL", "DE", undefined],
  );
});

test("the Israeli bank's holidays have half the error, and neither bank is worse", needsData, async () => {
  for (const [name, place, most] of [
    ["israeli-bank-1999-30min.csv", "IL", 0.5],
    ["us-bank-2003-30min-wide.csv", "US", 1.001],
  ]) {
    const past = await read(data(name));
    const holidays = await listFor(place, past);
    const [given, without] = [{ holidays }, {}].map((each) => holidayWapes(engine.hindcast(past, each), holidays));
    within(given.holidays / without.holidays, 0, most, name);
    within(given.all / without.all, 0, 1.001, name);
  }
});

test("with no list, a date that was closed in earlier years is closed again, and listed", () => {
  const made = engine.forecast(twoYears, { daysAhead: 180 });
  const closed = made.outlook.holidays.map((each) => dateOf(each.day));
  assert.deepEqual(closed, ["2026-12-25", "2026-12-26", "2027-01-01"]);
  for (const date of closed) assert.equal(dayIn(made, date), undefined);
});

test("a centre's first Christmas lull is no step, and January is forecast at the old level", async () => {
  const { past, rate } = inventPast(6, { ...calm, days: 364, effect: (at) => (at >= 353 ? 0.5 : 1) });
  const { outlook } = engine.forecast(past, { daysAhead: 14, holidays: await listFor("GB-ENG", past) });
  assert.deepEqual(outlook.changes, []);
  near(outlook.weeks[1].total / total(rate.slice(0, 72)), 1, 0.08);
});

test("a centre that shut on the only holiday so far is expected to shut on the next", async () => {
  const { past, holidays } = await inventCentre(engine, 7, "US", { ...calm, days: 175 }, habits.closes);
  const { effect, basis } = holidayIn(engine.forecast(past, { daysAhead: 14, holidays }), "2023-07-04");
  assert.deepEqual([effect, basis], ["closed", "assumed"]);
});

test("a month keeps its total when its holidays are said to be closed", async () => {
  const monthly = await read(fixture("inputs/planner/monthly.csv"));
  const options = { daysAhead: 31, holidays: await listFor("GB-ENG", monthly) };
  const closed = engine.forecast(monthly, { ...options, holidayEffects: [{ name: "Christmas Day", factor: 0 }] });
  assert.equal(dayIn(closed, "2026-12-25"), undefined);
  near(total(closed.forecast) / total(engine.forecast(monthly, options).forecast), 1, 1e-9);
});
