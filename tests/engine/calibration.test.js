import assert from "node:assert/strict";
import { test } from "node:test";
import { load } from "busyness-calculator";
import { bankService, longRunOf } from "../bench/bank-service.js";
import { simulateCentre } from "../simulated-centre.js";
import { near, needsData, total, within } from "../support.js";

const engine = await load();
const calibrate = (report, options) => engine.calibrate(report, { targetSeconds: 20, ...options });
const without = (report, ...names) =>
  Object.fromEntries(Object.entries(report).filter(([name]) => !names.includes(name)));
const changed = (report, name, change) => ({ ...report, [name]: report[name].map(change) });
const firstDays = (report, days) =>
  Object.fromEntries(Object.entries(report).map(([name, column]) => [name, column.slice?.(0, 24 * days) ?? column]));
const nothing = { isChecked: false, extraSeconds: null, patienceSeconds: null };
const missOf = ({ check }, model) => check[model].service - check.delivered.service;

const centre = simulateCentre({ agents: 30, days: 20, extraSeconds: 40, patienceSeconds: 500 });
const found = calibrate(centre);

test("the fit recovers the lost time and patience of centres simulated call by call", () => {
  for (const [agents, days, seconds] of [
    [5, 40, 12],
    [40, 14, 5],
    [300, 10, 3],
  ]) {
    const fit = calibrate(simulateCentre({ agents, days, extraSeconds: 40, patienceSeconds: 200, safety: 0.3 }));
    near(fit.extraSeconds, 40, seconds, `${agents} agents`);
    near(fit.patienceSeconds / 200, 1, 0.15, `${agents} agents`);
  }
});

test("it finds no lost time where there is none", () => {
  for (const agents of [5, 100]) {
    const fit = calibrate(simulateCentre({ agents, days: agents > 5 ? 10 : 40, patienceSeconds: 120, safety: 0.3 }));
    within(fit.extraSeconds, 0, 2, `${agents} agents`);
    near(fit.patienceSeconds / 120, 1, 0.15, `${agents} agents`);
    assert.equal(fit.verdict, "helps");
  }
});

test("a fit that helps is used, and an assumption that was right is kept", () => {
  const { verdict, reason, use, extraSeconds, patienceSeconds } = found;
  assert.deepEqual([verdict, reason, use], ["helps", null, { isChecked: true, extraSeconds, patienceSeconds }]);
  assert.deepEqual([found.model, found.missedBy], ["calibrated", missOf(found, "calibrated")]);
  const right = calibrate(simulateCentre({ agents: 30, days: 20, patienceSeconds: 150 }), { patienceSeconds: 150 });
  assert.deepEqual([right.verdict, right.use], ["alreadyRight", { ...nothing, isChecked: true }]);
  assert.deepEqual([right.model, right.missedBy], ["uncalibrated", missOf(right, "uncalibrated")]);
});

test("the check is of the later days, and never sees the day that it predicts", () => {
  const { check, days } = found;
  const judged = days.filter((day) => day.isJudged);
  assert.deepEqual([days.length, check.days, check.firstDay], [20, 10, Date.UTC(2026, 0, 15)]);
  const calls = total(centre.actual.slice(240));
  near(check.delivered.abandon, total(centre.abandoned.slice(240)) / calls, 1e-12);
  const errors = judged.map((day) => day.calls * Math.abs(day.erlangC.service - day.delivered.service));
  near(check.erlangC.dayError.service, total(errors) / calls, 1e-12);
  const later = Object.fromEntries(
    ["actual", "agents", "handleSeconds"].map((name) => [name, centre[name].slice(240)]),
  );
  near(check.erlangC.service, longRunOf(engine, later, { extraSeconds: 0, patienceSeconds: null }).service, 1e-9);

  const spoilt = calibrate(changed(centre, "serviceLevel", (level, i) => (i < 19 * 24 ? level : 0)));
  assert.deepEqual(spoilt.days.at(-1).calibrated, days.at(-1).calibrated);
  assert.ok(spoilt.extraSeconds > found.extraSeconds + 1);
});

test("an implausible fit says which number is wrong, and is not used", () => {
  const short = firstDays(centre, 10);
  for (const [reason, report] of [
    ["extraNegative", changed(short, "agents", (agents) => agents / 2)],
    ["extraTooLong", changed(short, "agents", (agents) => 3 * agents)],
    ["patienceTooLong", changed(short, "abandoned", () => 0)],
    [
      "patienceTooShort",
      without(
        changed(short, "answerSeconds", (seconds) => seconds / 100),
        "agents",
      ),
    ],
  ]) {
    const fit = calibrate(report);
    assert.deepEqual([fit.verdict, fit.reason, fit.use], ["implausible", reason, nothing]);
    const closer = fit.check && fit.check.uncalibrated.dayError.service < fit.check.erlangC.dayError.service;
    assert.equal(fit.model, fit.check && (closer ? "uncalibrated" : "erlangC"));
  }
});

test("a fit to days that the later ones are unlike does not help, and the best of the three models is used", () => {
  const after = (extraSeconds) => {
    const later = without(simulateCentre({ agents: 30, days: 20, seed: 2, extraSeconds }), "periodMinutes");
    const joined = Object.entries(later).map(([name, column]) => [
      name,
      [...centre[name].slice(0, 240), ...column.slice(240)],
    ]);
    const fit = calibrate(Object.fromEntries(joined));
    const [{ model, missedBy }, used] = [fit, fit.use.extraSeconds];
    const errors = ["calibrated", "uncalibrated", "erlangC"].map((name) => fit.check[name].dayError.service);
    assert.equal(fit.check[model].dayError.service, Math.min(...errors));
    assert.deepEqual([missedBy, used], [missOf(fit, model), model === "calibrated" ? fit.extraSeconds : null]);
    return [fit.verdict, fit.reason, model];
  };
  assert.deepEqual(after(12), ["doesNotHelp", "uncalibratedBetter", "uncalibrated"]);
  assert.deepEqual(after(90), ["doesNotHelp", "missesLaterDays", "calibrated"]);
});

test("periods that are too long to calibrate on get that as their reason", () => {
  const days = Array.from({ length: 20 }, (_, day) => 24 * day);
  const daily = (name, divisor) => days.map((first) => total(centre[name].slice(first, first + 24)) / divisor);
  const fit = calibrate({
    start: days.map((first) => centre.start[first]),
    actual: daily("actual", 1),
    handleSeconds: daily("handleSeconds", 24),
    agents: daily("agents", 24),
    serviceLevel: daily("serviceLevel", 24),
  });
  assert.deepEqual([fit.verdict, fit.reason, fit.use, fit.check], ["periodsTooLong", "periodsTooLong", nothing, null]);
});

test("with too few days, or no dates, there is a fit but no use of it", () => {
  for (const report of [firstDays(centre, 1), firstDays(centre, 6), without(centre, "start")]) {
    const fit = calibrate(report);
    assert.deepEqual([fit.verdict, fit.use], ["tooFewDays", nothing]);
    near(fit.extraSeconds, 40, 15);
  }
});

test("each missing column leaves what can still be estimated", () => {
  const alone = calibrate(without(centre, "agents"));
  assert.deepEqual([alone.verdict, alone.extraSeconds, alone.check, alone.days], ["patienceOnly", null, null, []]);
  assert.deepEqual(alone.use, { ...nothing, patienceSeconds: alone.patienceSeconds });
  near(alone.patienceSeconds, 500, 60);

  const byWait = calibrate(without(centre, "serviceLevel"));
  near(byWait.extraSeconds, 40, 6);
  near(byWait.patienceSeconds, 500, 80);
  const byAbandons = calibrate(without(centre, "serviceLevel", "answerSeconds"), { patienceSeconds: 500 });
  near(byAbandons.extraSeconds, 40, 8);
  assert.equal(byAbandons.use.isChecked, false);
  const byLevel = calibrate(without(centre, "abandoned"), { patienceSeconds: 500 });
  near(byLevel.extraSeconds, 40, 6);
  assert.deepEqual([byLevel.patienceSeconds, byLevel.check.delivered.abandon], [null, null]);
  near(calibrate(without(centre, "handleSeconds"), { handleSeconds: 240 }).extraSeconds, 40, 6);
});

test("gaps, closed periods and agents who are there for part of a period change little", () => {
  let ragged = changed(centre, "agents", (agents, i) => (i % 17 === 0 ? 0 : agents + (i % 2 ? 0.3 : -0.3)));
  ragged = changed(ragged, "handleSeconds", (seconds, i) => [0, Number.NaN][i % 23] ?? seconds);
  ragged = changed(ragged, "actual", (calls, i) => (i % 34 === 1 ? Number.NaN : calls));
  const fit = calibrate(ragged);
  near(fit.extraSeconds, found.extraSeconds, 3);
  assert.deepEqual([fit.periods, fit.periodsLeftOut], [480 - 29 - 15, 29]);
  assert.equal(calibrate(centre, { excludeDays: [centre.start[0]] }).days.length, 19);
});

test("a service level that leaves abandons out is noticed, and gives the same fit", () => {
  const truth = { agents: 12, days: 12, extraSeconds: 30, patienceSeconds: 120, safety: 0.2 };
  const counted = calibrate(simulateCentre(truth));
  assert.deepEqual([counted.abandonRule, counted.abandonRuleSource], ["counted", "detected"]);
  for (const abandonRule of ["shortLeftOut", "leftOut"]) {
    const report = simulateCentre({ ...truth, abandonRule });
    const fit = calibrate(report);
    assert.deepEqual([fit.abandonRule, fit.abandonRuleSource], [abandonRule, "detected"]);
    near(fit.extraSeconds, counted.extraSeconds, 1.5, abandonRule);
    const misread = calibrate(report, { abandonRule: "counted" });
    assert.equal(misread.abandonRuleSource, "given");
    assert.ok(misread.extraSeconds < counted.extraSeconds - 3);
  }
});

test("bad input is refused by name", () => {
  for (const [field, report, options] of [
    ["serviceLevel", changed(centre, "serviceLevel", (level) => 100 * level)],
    ["abandoned", changed(centre, "abandoned", () => -1)],
    ["agents", { ...centre, agents: [1, 2] }],
    ["start", { ...centre, start: centre.start.toReversed() }],
    ["agents", without(centre, "agents", "answerSeconds")],
    ["serviceLevel", without(centre, "serviceLevel", "abandoned")],
    ["handleSeconds", without(centre, "handleSeconds")],
    ["periodMinutes", without(centre, "start", "periodMinutes")],
    ["targetSeconds", centre, { targetSeconds: undefined }],
    ["patienceSeconds", centre, { patienceSeconds: 0 }],
  ]) {
    assert.throws(() => calibrate(report, options), { field });
  }
});

test("fitted to the first half of a bank's month, it predicts the second", needsData, () => {
  const { verdict, check } = calibrate(bankService());
  assert.equal(verdict, "helps");
  assert.ok(check.erlangC.dayError.service < check.uncalibrated.dayError.service);
  for (const predicted of [check.calibrated, longRunOf(engine, bankService(16), calibrate(bankService(1, 15)))]) {
    near(predicted.service, check.delivered.service, 0.02);
    near(predicted.abandon, check.delivered.abandon, 0.01);
  }
});

test("people scheduled, less their shrinkage, give the fit that the people on the phones give", () => {
  const fit = calibrate(
    changed(centre, "agents", (agents) => agents / 0.75),
    { shrinkage: 0.25 },
  );
  near(fit.extraSeconds, found.extraSeconds, 0.01, "the lost time");
  assert.throws(() => calibrate(centre, { shrinkage: 1 }), { code: "bad-argument", field: "shrinkage" });
});
