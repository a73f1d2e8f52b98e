import assert from "node:assert/strict";
import { test } from "node:test";
import { load } from "busyness-calculator";
import { dayOf, daysOf, inventedKinds, inventPast, through } from "../bench/forecasting.js";
import { iso, near, seeded, total, within } from "../support.js";

const engine = await load();
const day = 86_400_000;
/** Days since the invented histories' first Monday. */
const on = (days) => Date.UTC(2023, 0, 2 + days);
const hourOf = (start) => (start % day) / 3_600_000;
const periodsOn = (history, days) =>
  [...history.start.keys()].filter((i) => dayOf(history.start[i]) === dayOf(on(days)));
const callsOn = (history, days) => total(periodsOn(history, days).map((i) => history.forecast[i]));
const hoursOn = (history, days) => periodsOn(history, days).map((i) => hourOf(history.start[i]));
const hours = (from, to) => Array.from({ length: to - from }, (_, i) => from + i);
/** Hourly, with little noise, and open on all seven days. */
const calm = { periodMinutes: 60, size: 2000, dayNoise: 0.01, noise: 0.01, week: [1.3, 1, 1, 1, 1, 0.6, 0.4] };

/** The forecast of the days after the first `days`, and its total on a day over the true rate's. */
function forecastFrom(days, kind, options = {}) {
  const { daysAhead = 14 } = options;
  const { past, rate } = inventPast(1, { ...calm, ...kind, days: days + daysAhead });
  const known = through(past, dayOf(on(days - 1)));
  const made = engine.forecast(known, { daysAhead, ...options });
  return { known, made, overTruth: (at) => callsOn(made, at) / callsOn({ ...past, forecast: rate }, at) };
}

test("a week that repeats exactly is forecast exactly, from two weeks on", () => {
  const start = [0, 1, 2, 3, 4, 7, 8, 9, 10, 11].flatMap((days) => [9, 10].map((hour) => on(days) + hour * 3_600_000));
  const week = [500, 300, 400, 200, 350, 250, 300, 300, 200, 100];
  const made = engine.forecast({ start, actual: [...week, ...week], periodMinutes: 60 }, { daysAhead: 9 });
  assert.deepEqual(
    [...made.start],
    start.slice(0, 10).map((time) => time + 14 * day),
  );
  for (const [i, calls] of week.entries()) near(made.forecast[i] / calls, 1, 0.005);
  assert.deepEqual(
    made.alpha,
    Array(10)
      .fill(0)
      .map((_, i) => made.outlook.days[i >> 1].alpha),
  );
  assert.ok([...made.actual, ...made.handleSeconds].every(Number.isNaN));
  assert.deepEqual(
    made.outlook.days.map(({ lead }) => lead),
    [3, 4, 5, 6, 7],
  );
  assert.deepEqual(
    made.outlook.weeks.map((each) => [iso(each.day), each.days, each.openDays]),
    [
      ["2023-01-14T00:00", 2, 0],
      ["2023-01-16T00:00", 7, 5],
    ],
  );
  assert.deepEqual(
    made.outlook.recent.map((each) => each.total),
    [800, 600, 600, 600, 300, 800, 600, 600, 600, 300],
  );
  assert.ok(made.outlook.leads.every(({ measured }) => !measured));
});

test("the result is a History that plan takes, and empty if every day is closed", () => {
  const { past } = inventPast(2, { days: 27, size: 30 });
  const { outlook, ...horizon } = engine.forecast(past, { daysAhead: 2 });
  const centre = { handleSeconds: 200, patienceSeconds: 200, targetSeconds: 20, dayShare: outlook.dayShare };
  const { totals } = engine.plan({ ...horizon, ...centre }, { measure: "answered", level: 0.8 });
  near(totals.calls, outlook.days[0].total, 1e-9);
  for (const weights of [outlook.totalWeights, outlook.shapeWeights]) {
    near(total(weights.map(({ weight }) => weight)), 1, 1e-9);
    assert.equal(weights[0].name, "Four-week mean");
  }
  assert.deepEqual(outlook.totalWeights.at(-1), { name: "Time of year", weight: 0 });
  const sunday = engine.forecast(past, { daysAhead: 1 });
  assert.deepEqual([sunday.start.length, sunday.forecast.length, sunday.alpha, sunday.outlook.days], [0, 0, [], []]);
});

test("it follows a trend and a step", () => {
  near(forecastFrom(120, { effect: (at) => Math.exp(0.005 * at) }).overTruth(133), 1, 0.03, "trend");
  near(forecastFrom(70, { effect: (at) => (at >= 58 ? 1.5 : 1) }).overTruth(72), 1, 0.06, "step");
});

test("it learns the day of the month, and with two years the season and a fixed holiday", () => {
  const month = forecastFrom(
    205,
    { effect: (_at, _hour, date) => (date.getUTCDate() <= 5 ? 1.2 : 1) },
    { daysAhead: 21 },
  );
  near(month.overTruth(213), 1, 0.05, "3 August");
  near(month.overTruth(224), 1, 0.05, "14 August");
  const isMayDay = (date) => date.getUTCMonth() === 4 && date.getUTCDate() === 1;
  const effect = (at, _hour, date) => (1 + 0.3 * Math.sin((2 * Math.PI * at) / 365.25)) * (isMayDay(date) ? 0.5 : 1);
  const year = forecastFrom(740, { ...inventedKinds["daily totals"], wander: 0, effect }, { daysAhead: 182 });
  for (const at of [820, 850, 915]) near(year.overTruth(at), 1, 0.08, iso(on(at)));
});

test("a closed day has no periods, and the next takes the surge that earlier closures brought", () => {
  const closed = [14, 35, 56, 77];
  const effect = (at) => (closed.includes(at) ? Number.NaN : closed.includes(at - 1) ? 1.4 : 1);
  const { known, made, overTruth } = forecastFrom(74, { effect }, { closedDays: [on(77) + 5] });
  assert.deepEqual(hoursOn(made, 77), []);
  near(overTruth(78), 1, 0.05, "the day after");
  near(callsOn(made, 78) / callsOn(engine.forecast(known, { daysAhead: 14 }), 78), 1.4, 0.07, "against no closure");
});

test("a day can be like an earlier one, grown since, and days can be scaled", () => {
  const sale = (at, hour) => (at % 63 !== 23 ? 1 : hour > 14 ? 0 : hour < 10 ? 4 : 2);
  const kind = { effect: (at, hour) => sale(at, hour) * (at > 50 ? 1.5 : 1), week: Array(7).fill(1) };
  const likeDays = [{ day: on(86), like: on(23) }];
  const { known, made, overTruth } = forecastFrom(80, kind, { likeDays });
  assert.deepEqual(hoursOn(made, 86), hours(8, 14));
  near(overTruth(86), 1, 0.05);

  const scaleDays = [
    { day: on(84), days: 7, factor: 1.2 },
    { day: on(85), factor: 0.5 },
    { day: on(3), factor: 9 },
  ];
  const scaled = engine.forecast(known, { daysAhead: 14, likeDays, scaleDays });
  for (const [at, factor] of [
    [83, 1],
    [84, 1.2],
    [85, 0.6],
    [90, 1.2],
    [91, 1],
  ])
    near(callsOn(scaled, at) / callsOn(made, at), factor, 1e-12, `day ${at}`);
});

test("outages, wild days and gaps barely move it, and an excluded day's calls not at all", () => {
  const faults = {
    outage: (at, hour) => (at === 66 && hour > 9 && hour < 15 ? 0 : 1),
    "a wild day": (at) => (at === 69 ? 8 : 1),
    "a day of zeros": (at) => (at === 68 ? 0 : 1),
    "a missing month": (at) => (at > 35 && at < 67 ? Number.NaN : 1),
    "a last day cut short": (at, hour) => (at === 69 && hour > 11 ? Number.NaN : 1),
  };
  for (const [fault, effect] of Object.entries(faults)) {
    const { overTruth } = forecastFrom(70, { effect });
    for (let at = 70; at < 77; at++) near(overTruth(at), 1, 0.06, `${fault}, day ${at}`);
  }
  for (const holiday of [0, 7]) {
    const { overTruth } = forecastFrom(28, { effect: (at) => (at === holiday ? 0.3 : 1) });
    near(overTruth(28), 1, 0.1, `a holiday on day ${holiday} of 28, which takes 17% off the four-week mean`);
  }
  const { known, made } = forecastFrom(70, {}, { excludeDays: [on(65)] });
  const actual = known.actual.map((calls, i) => (dayOf(known.start[i]) === dayOf(on(65)) ? 3 : calls));
  const changed = engine.forecast({ ...known, actual }, { daysAhead: 14, excludeDays: [on(65)] });
  assert.deepEqual([changed.forecast, changed.alpha], [made.forecast, made.alpha]);
});

test("opening hours follow the recent weeks, whether closed periods are left out or listed as 0", () => {
  for (const shut of [Number.NaN, 0]) {
    const isOpen = (at, hour) => (at < 49 ? hour > 8 && hour < 20 : hour > 6 && hour < 16 && at % 7 < 6);
    const effect = (at, hour) => (isOpen(at, hour) ? 1 : shut);
    const { made, overTruth } = forecastFrom(71, { hours: [0, 24], effect });
    assert.deepEqual([hoursOn(made, 72), hoursOn(made, 76)], [hours(6, 16), []]);
    near(overTruth(72), 1, 0.05);

    const holidays = (at) => (at === 56 || at === 63 || (at % 7 === 5 && at !== 54) ? shut : 1);
    const around = forecastFrom(69, { effect: holidays }).made;
    assert.deepEqual([hoursOn(around, 70), hoursOn(around, 75)], [hours(8, 20), []], "two holidays and one Saturday");
  }
});

test("the hours that a clock change skips and repeats are each forecast once", () => {
  const { known, made } = forecastFrom(42, { hours: [0, 24] });
  const [skipped, repeated] = [34, 41].map((days) => known.start.indexOf(on(days) + 2 * 3_600_000));
  const change = (column) => column.toSpliced(repeated, 0, column[repeated]).toSpliced(skipped, 1);
  const past = { ...known, start: change(known.start), actual: change(known.actual) };
  const changed = engine.forecast(past, { daysAhead: 14 });
  assert.deepEqual(changed.start, made.start);
  for (const [i, calls] of made.forecast.entries()) near(changed.forecast[i] / calls, 1, 0.04);
});

test("at a call an hour, every open period gets calls and the closed night none", () => {
  const effect = (at, hour) => (at % 7 < 5 && hour > 9 && hour < 17 ? 1 : 0);
  const quiet = { size: 1, hours: [0, 24], week: Array(7).fill(1), effect };
  for (const days of [14, 56]) {
    const { past, rate } = inventPast(days, { ...quiet, days });
    const made = engine.forecast(past, { daysAhead: 7 });
    assert.deepEqual(
      [...made.start],
      past.start.filter((_, i) => i < 336 && rate[i] > 0).map((start) => start + days * day),
    );
    assert.ok(made.forecast.every((calls) => calls > 0));
    near(total(made.forecast) / total(rate.slice(0, 336)), 1, 0.35);
  }
  const { past } = inventPast(3, { size: 1, days: 56 });
  const withCalls = (column) => column.filter((_, i) => past.actual[i] > 0);
  const sparse = { ...past, start: withCalls(past.start), actual: withCalls(past.actual) };
  assert.deepEqual(hoursOn(engine.forecast(sparse, { daysAhead: 7 }), 57), hoursOn(past, 1), "zeros left out");
});

test("handle time is forecast by time of day, and a line left open does not sway it", () => {
  const { known } = forecastFrom(28, {});
  const seconds = (start) => (hourOf(start) < 12 ? 200 : 320);
  const handleSeconds = known.start.map(seconds).with(-3, 80_000).with(-20, Number.NaN);
  const made = engine.forecast({ ...known, handleSeconds, summary: { handleSeconds: 1 } }, { daysAhead: 3 });
  for (const [i, start] of made.start.entries()) near(made.handleSeconds[i] / seconds(start), 1, 0.03);
  within(made.summary.handleSeconds, 200, 320);
});

test("each day has its own lead's error, which grows, and is marked where it is assumed", () => {
  const { made } = forecastFrom(150, { wander: 0.02 }, { daysAhead: 182 });
  const { leads, days, weeks } = made.outlook;
  assert.deepEqual(
    leads.filter(({ measured }) => !measured).map(({ lead }) => lead),
    [91, 126, 182],
  );
  assert.deepEqual(
    [leads.at(-1).days, leads.at(-1).wape, weeks[0].measured, weeks.at(-1).measured],
    [0, null, true, false],
  );
  for (const { lead, alpha } of leads) assert.equal(made.alpha[periodsOn(made, 149 + lead)[0]], alpha);
  assert.ok(days.every(({ alpha }, i) => i === 0 || alpha <= days[i - 1].alpha));
  // A walk of 2% a day has strayed by a variance of 0.02² × lead.
  within(1 / days[13].alpha / (0.02 ** 2 * 14), 0.5, 2.5);
  assert.ok(days[0].alpha > 3 * days[13].alpha);
  assert.deepEqual(forecastFrom(150, { wander: 0.02 }, { daysAhead: 10 }).made.forecast, made.forecast.slice(0, 120));
});

test("the four-week mean that it reports is the baseline's, and its own WAPE the hindcast's", () => {
  const { known, made } = forecastFrom(70, {});
  const { days, wape, fourWeekWape } = made.outlook.leads.find(({ lead }) => lead === 7);
  const from = known.start.indexOf(on(70 - days) + 8 * 3_600_000);
  const wapeOf = ({ forecast, actual }) =>
    total(actual.slice(from).map((calls, i) => Math.abs(calls - forecast[from + i]))) / total(actual.slice(from));
  near(fourWeekWape, wapeOf(engine.baseline(known)), 1e-12);
  near(wape, wapeOf(engine.hindcast(known)), 1e-12);
});

test("the day's share of the error is what the history was given", () => {
  const share = (dayNoise, noise) => forecastFrom(120, { dayNoise, noise }).made.outlook.dayShare;
  within(share(0.1, 0.01), 0.93, 1);
  within(share(0.1, 0.1), 0.35, 0.65);
  within(share(0, 0.1), 0, 0.1);
});

test("changing later actuals changes no earlier forecast, and a hindcast is what forecast said", () => {
  const { past } = inventPast(4, { days: 90, periodMinutes: 60, swing: 0.1 });
  const cut = dayOf(on(60));
  const random = seeded(5);
  const other = through(past, cut);
  for (const start of past.start.filter((time) => dayOf(time) > cut)) {
    other.start.push(start, start + 1_800_000);
    other.actual.push(random.pick([0, 5000, Number.NaN]), 7);
  }
  for (const leadDays of [1, 7, 21]) {
    const [before, after] = [past, other].map((history) => engine.hindcast(history, { leadDays }));
    const upTo = (history, last) =>
      history.forecast.filter((_, i) => dayOf(history.start[i]) <= last && history.start[i] % 3_600_000 === 0);
    assert.deepEqual(upTo(after, cut + leadDays), upTo(before, cut + leadDays));
    assert.notDeepEqual(upTo(after, cut + leadDays + 2), upTo(before, cut + leadDays + 2));
    for (const at of [56, 58]) {
      const said = engine.forecast(through(past, dayOf(on(at - leadDays))), { daysAhead: leadDays + 1 });
      const column = (history) => periodsOn(history, at).map((i) => history.forecast[i]);
      assert.deepEqual(column(before), column(said));
    }
  }
});

test("a hindcast starts where the baseline does, and fit takes it", () => {
  const { past } = inventPast(6, { days: 30 });
  const { comparison, fadePerHour, ...history } = engine.hindcast(past);
  assert.deepEqual([comparison, fadePerHour], [null, 1]);
  assert.deepEqual([...history.forecast].map(Number.isNaN), [...engine.baseline(past).forecast].map(Number.isNaN));
  assert.equal(engine.fit(history).periods, past.start.length - 6 * 24);
});

test("it says whether your forecast, ours or a blend did better, and blends when asked", () => {
  const { past, rate } = inventPast(7, { ...calm, dayNoise: 0.08, days: 147 });
  const random = seeded(8);
  const errors = daysOf(past).map(() => random.unitGamma(0.08 ** 2));
  const asGood = rate.map((calls, i) => calls * errors[dayOf(past.start[i] - on(0))]);
  const compare = (forecast) => engine.hindcast({ ...past, forecast }).comparison;

  const perfect = compare(rate);
  assert.deepEqual([perfect.best, perfect.leadDays, perfect.days], ["theirs", 7, 140]);
  const missed = total(past.actual.map((calls, i) => Math.abs(calls - rate[i])).slice(84));
  near(perfect.theirs.wape, missed / total(past.actual.slice(84)), 1e-12);
  within(perfect.blendWeight, 0, 0.05);
  within(perfect.ours.alpha, 0.6 / 0.08 ** 2, 1.2 / 0.08 ** 2);
  assert.equal(compare(rate.map((calls) => 2 * calls)).best, "ours");
  const even = compare(asGood);
  assert.equal(even.best, "blend");
  within(even.blendWeight, 0.3, 0.7);
  assert.equal(compare(rate.map((calls, i) => (i < 240 ? calls : Number.NaN))).best, "unclear", "on 13 days");

  const actual = past.actual.map((calls, i) => (past.start[i] < on(140) ? calls : Number.NaN));
  const [ours, blended] = [false, true].map((blend) =>
    engine.forecast({ ...past, actual, forecast: asGood }, { daysAhead: 8, blend }),
  );
  const weight = blended.outlook.days[6].blendWeight;
  within(weight, 0.3, 0.7);
  const theirs = callsOn({ ...past, forecast: asGood }, 146);
  near(callsOn(blended, 146), weight * callsOn(ours, 146) + (1 - weight) * theirs, 1e-6);
  assert.ok(blended.outlook.days[6].alpha > 1.3 * ours.outlook.days[6].alpha);
  assert.deepEqual(blended.outlook.days[7], ours.outlook.days[7], "a day that yours does not cover");
});

test("recent periods count for more only where the error drifts within a day", () => {
  const random = seeded(9);
  let drift = 1;
  const drifting = (_at, hour) => {
    drift = hour < 9 ? 1 : drift * random.unitGamma(0.05 ** 2);
    return drift;
  };
  const { past, rate } = inventPast(9, { ...calm, days: 70, dayNoise: 0.05, effect: drifting });
  const steady = inventPast(9, { ...calm, days: 70, dayNoise: 0.05, noise: 0.05 }).past;
  assert.ok(engine.forecast(past, { daysAhead: 1 }).outlook.fadePerHour < 1);
  assert.equal(engine.forecast(steady, { daysAhead: 1 }).outlook.fadePerHour, 1);
  const { fadePerHour, comparison } = engine.hindcast({ ...past, forecast: rate });
  assert.deepEqual([fadePerHour < 1, comparison.fadePerHour], [true, 1]);
});

test("bad input is refused by its field", () => {
  const { past } = inventPast(10, { days: 21, periodMinutes: 60 });
  const ask = (options, changes) => () => engine.forecast({ ...past, ...changes }, { daysAhead: 7, ...options });
  const like = { day: on(22), like: on(1) };
  const cases = [
    [ask({ daysAhead: 551 }), "daysAhead", /between 1 and 550/],
    [ask({ daysAhead: undefined }), "daysAhead", /is missing/],
    [ask({ closed: [] }), "closed", /is not a field of options/],
    [
      ask({ likeDays: [{ ...like, like: on(6) }] }),
      "like",
      /a day with actual calls in the history, but is 2023-01-08/,
    ],
    [ask({ likeDays: [like, like] }), "likeDays", /2023-01-24 twice/],
    [ask({ likeDays: [like], closedDays: [on(22)] }), "likeDays", /also closed/],
    [ask({ scaleDays: [{ day: on(22), factor: 0 }] }), "factor", /between 0.01 and 100/],
    [ask({ scaleDays: [{ day: on(22), days: 0, factor: 2 }] }), "days", /between 1 and 366/],
    [ask({ scaleDays: Array(2).fill({ day: on(22), factor: 20 }) }), "scaleDays", /gives 2023-01-24 400/],
    [ask({}, { start: null }), "start", /needs the date and time/],
    [ask({}, { start: past.start.toReversed() }), "start", /rising order/],
    [ask({}, { actual: past.actual.with(3, -1) }), "actual", /entry 3 is -1/],
    [ask({}, { actual: past.actual.map(() => 0) }), "actual", /has none/],
    [ask({}, { handleSeconds: past.actual.map(() => -5) }), "handleSeconds", /but is -5/],
    [ask({}, { periodMinutes: 10_080 }), "periodMinutes", /between 1 and 1440/],
    [ask({}, through(past, dayOf(on(7)))), "actual", /about two weeks/],
    [() => engine.hindcast(past, { leadDays: 0 }), "leadDays", /between 1 and 182/],
    [() => engine.hindcast(past, { leadDays: 28 }), "actual", /at least 28 days apart/],
  ];
  for (const [call, field, message] of cases) assert.throws(call, { name: "Refusal", field, message });
});

test("however odd the history, every figure is a finite number in its range", () => {
  const random = seeded(11);
  const counts = [() => 0, () => Number.NaN, () => 1, () => 1e-9, () => 1e9, () => random.logUniform(0.01, 1e6)];
  let answered = 0;
  for (let trial = 0; trial < 60; trial++) {
    const { past } = inventPast(trial, { days: random.pick([15, 40, 90]), periodMinutes: random.pick([240, 720]) });
    const [usual, odd, run] = [random.pick(counts), random.pick(counts), random.pick([1, 3, 20])];
    const actual = past.actual.map((calls, i) => [calls, usual(), odd()][Math.floor((i * 7) / run + trial) % 3]);
    let made;
    try {
      made = engine.forecast({ ...past, actual }, { daysAhead: 30 });
    } catch (error) {
      assert.equal(error.code, "too-little-data");
      continue;
    }
    const { days, weeks, leads, low, high, dayShare } = made.outlook;
    assert.ok(
      made.forecast.every((calls, i) => calls > 0 && low[i] >= 0 && low[i] <= high[i] && high[i] < 1e13),
      `${trial}`,
    );
    for (const each of [...days, ...weeks])
      assert.ok(Number.isFinite(each.high) && each.low <= each.total && each.total <= each.high, `${trial}`);
    assert.ok(leads.every(({ alpha }) => alpha === null || alpha >= 0.01) && Number.isFinite(dayShare), `${trial}`);
    answered += Number(days.length > 0);
  }
  assert.ok(answered > 50);
});
