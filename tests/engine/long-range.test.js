import assert from "node:assert/strict";
import { test } from "node:test";
import { load } from "busyness-calculator";
import { dayOf, inventPast, through } from "../bench/forecasting.js";
import { fixture, near, total, within } from "../support.js";

const engine = await load();
const day = 86_400_000;
const codes = ({ outlook }) => outlook.doubts.map(({ code }) => code);
const between = (start, values, from, to) => total(values.filter((_, i) => start[i] >= from && start[i] < to));

/** Three years and the 18 months after them, which grow by 12% a year and swing by 20% with the season. */
const effect = (at) => 1.12 ** (at / 365.25) * (1 + 0.2 * Math.sin((2 * Math.PI * at) / 365.25));
const invented = inventPast(1, {
  hours: [0, 24],
  periodMinutes: 1440,
  days: 1092 + 550,
  week: [1.2, 1, 1, 1, 0.9, 0, 0],
  effect,
});
const first = invented.past.start[0];
const end = first + 1092 * day;
const daily = through(invented.past, dayOf(end) - 1);
const truth = (from, to) => between(invented.past.start, invented.rate, from, to);

function totalsFrom(edges, periodMinutes) {
  const start = edges.slice(0, -1);
  return {
    periodMinutes,
    start,
    actual: start.map((from, i) => between(invented.past.start, invented.past.actual, from, edges[i + 1])),
  };
}
const weekly = totalsFrom(
  Array.from({ length: 157 }, (_, week) => first + 7 * week * day),
  10_080,
);
const monthly = totalsFrom(
  Array.from({ length: 35 }, (_, month) => Date.UTC(2023, 1 + month)),
  43_200,
);

test("days, weeks and months are each forecast for 18 months, with their growth and season", () => {
  for (const past of [daily, weekly, monthly]) {
    const { start, forecast, outlook } = engine.forecast(past, { daysAhead: 550 });
    near(outlook.growth.found, 0.12, 0.02, `${past.periodMinutes}`);
    for (let quarter = 0; quarter < 5; quarter++) {
      const [from, to] = [0, 3].map((months) => Date.UTC(2026, 3 * quarter + months));
      near(between(start, forecast, from, to) / truth(from, to), 1, 0.08, `${past.periodMinutes}, quarter ${quarter}`);
    }
    const weeks = outlook.weeks.filter(({ days }) => days === 7);
    assert.ok(weeks.length >= 77 && weeks.at(-1).deviation > 1.5 * weeks[0].deviation);
    const held = weeks.filter(
      (week) => week.low <= truth(week.day, week.day + 7 * day) && truth(week.day, week.day + 7 * day) <= week.high,
    );
    assert.ok(held.length > 0.9 * weeks.length);
  }
});

test("growth that is given replaces what was found", () => {
  for (const past of [daily, monthly]) {
    const [flat, growing] = [0, 0.3].map((growth) => engine.forecast(past, { daysAhead: 380, growth }).outlook);
    near(growing.weeks[52].total / flat.weeks[52].total, 1.3, 0.02);
    near(growing.growth.used, 0.3, 1e-12);
    assert.equal(growing.growth.found, flat.growth.found);
  }
});

test("a short history finds no growth, and doubts a forecast that needs the season", () => {
  const past = through(daily, dayOf(first) + 200);
  const made = engine.forecast(past, { daysAhead: 365 });
  assert.deepEqual([made.outlook.growth, codes(made)], [{ found: null, used: null }, ["season-unknown"]]);
  assert.deepEqual(codes(engine.forecast(past, { daysAhead: 56 })), []);
});

test("a monthly file gives a year of half-hours that plan takes", async () => {
  const [past] = (await engine.read(fixture("inputs/planner/monthly.csv"))).queues;
  const made = engine.forecast(past, { daysAhead: 365 });
  assert.deepEqual(
    [made.periodMinutes, made.start[0], codes(made)],
    [30, Date.UTC(2026, 11, 1, 8), ["assumed-pattern"]],
  );
  const lastYear = total(past.actual.slice(-12));
  near(total(made.forecast) / lastYear, lastYear / total(past.actual.slice(-24, -12)), 0.03);
  const { outlook, ...week } = engine.forecast(past, { daysAhead: 7 });
  const { totals } = engine.plan(
    { ...week, patienceSeconds: 300, targetSeconds: 20 },
    { measure: "answered", level: 0.8 },
  );
  near(totals.calls, total(made.forecast.slice(0, 100)), 1e-6);
});

test("totals follow a stated pattern or hours, and a part of a period is left out", () => {
  const { past: pattern } = inventPast(2, { days: 28, periodMinutes: 60 });
  const plain = engine.forecast(weekly, { daysAhead: 7 });
  const patterned = engine.forecast(weekly, { daysAhead: 7, pattern });
  assert.deepEqual([patterned.periodMinutes, patterned.start.length, codes(patterned)], [60, 72, []]);
  near(total(patterned.forecast) / total(plain.forecast), 1, 1e-9);
  const hours = Array(7).fill({ opens: 540, closes: 600 });
  assert.equal(engine.forecast(weekly, { daysAhead: 7, hours }).start.length, 14);

  const cut = engine.forecast(
    { ...weekly, actual: weekly.actual.with(-1, weekly.actual.at(-1) / 3) },
    { daysAhead: 7 },
  );
  assert.ok(codes(cut).includes("part-period"));
  near(total(cut.forecast) / total(plain.forecast), 1, 0.05);
  const few = { ...weekly, start: weekly.start.slice(0, 2), actual: [5, 5] };
  assert.throws(() => engine.forecast(few, { daysAhead: 7 }), { code: "too-little-data", message: /three/ });
});

test("a hindcast of totals uses only earlier ones", () => {
  const { forecast } = engine.hindcast(monthly);
  const changed = engine.hindcast({
    ...monthly,
    actual: monthly.actual.map((calls, i) => (i >= 25 ? 2 * calls : calls)),
  });
  assert.deepEqual(changed.forecast.slice(0, 26), forecast.slice(0, 26));
  for (let i = 26; i < forecast.length; i++) within(forecast[i] / monthly.actual[i], 0.9, 1.1);
});

test("opening hours add no period in the hour that clocks skip", () => {
  const day = Date.UTC(2026, 2, 29);
  const morning = engine.spread({ total: 240, per: "day", day, hours: new Array(7).fill({ opens: 480, closes: 720 }) });
  const hours = new Array(7).fill({ opens: 0, closes: 1440 });
  const periodsIn = (timeZone) => engine.layOut(morning, { hours, timeZone }).forecast.start.length;
  assert.deepEqual([periodsIn(undefined), periodsIn("Europe/London")], [48, 46]);
});

test("where the zone is known, the days on which clocks change have 23 and 25 hours", () => {
  const { past } = inventPast(3, { hours: [0, 24], periodMinutes: 60, days: 60, week: Array(7).fill(1) });
  const made = engine.forecast(past, { daysAhead: 250, timeZone: "Europe/London" });
  const hoursOn = (time) =>
    [...made.start].filter((start) => dayOf(start) === dayOf(time)).map((start) => (start - time) / 3_600_000);
  const [spring, autumn] = [Date.UTC(2023, 2, 26), Date.UTC(2023, 9, 29)].map(hoursOn);
  assert.deepEqual([spring.length, spring.slice(0, 3)], [23, [0, 2, 3]]);
  assert.deepEqual([autumn.length, autumn.slice(0, 4)], [25, [0, 1, 1, 2]]);
  near(total(made.outlook.days.map((each) => each.total)) / total(made.forecast), 1, 1e-9);
});

test("however steady the monthly totals, later months are less certain", async () => {
  const [monthly] = (await engine.read(fixture("inputs/planner/monthly.csv"))).queues;
  const { weeks } = engine.forecast(monthly, { daysAhead: 210 }).outlook;
  const drift = Math.sqrt(weeks[28].deviation ** 2 - weeks[1].deviation ** 2);
  assert.ok(drift > 0.03, `half a year adds ${drift}`);
});
