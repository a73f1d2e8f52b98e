import { execFileSync } from "node:child_process";
import { data, needsData, seeded } from "../support.js";
import { report, three } from "./timing.js";

const msPerDay = 86_400_000;
const bump = (x, centre, width) => Math.exp(-(((x - centre) / width) ** 2));

/**
 * Invented actuals from Monday 2 January 2023, with the true `rate` beside them. `size` is about an hour's calls.
 * `wander`, `swing`, `dayNoise` and `noise` are standard deviations of the log rate: of a random walk's daily step, a
 * spell that dies away, a day and a period. `effect(day, hour, date)` multiplies the rate, and NaN leaves a period out.
 */
export function inventPast(seed, options = {}) {
  const { days = 140, periodMinutes = 30, size = 200, hours = [8, 20] } = options;
  const { week = [1.25, 1.05, 1, 0.95, 0.9, 0.4, Number.NaN], effect = () => 1 } = options;
  const { wander = 0, swing = 0, dayNoise = 0.04, noise = 0.04 } = options;
  const random = seeded(seed);
  const jolt = (deviation) => Math.log(random.unitGamma(deviation ** 2)) + deviation ** 2 / 2;
  const past = { periodMinutes, start: [], actual: [] };
  const rate = [];
  let [level, spell] = [0, 0];
  for (let day = 0; day < days; day++) {
    level += jolt(wander);
    spell = 0.7 * spell + 0.7 * jolt(swing);
    const dayRate = size * week[day % 7] * Math.exp(level + spell + jolt(dayNoise));
    const date = new Date(Date.UTC(2023, 0, 2 + day));
    for (let minute = 60 * hours[0]; minute < 60 * hours[1]; minute += periodMinutes) {
      const hour = (minute + periodMinutes / 2) / 60;
      const shape = 0.1 + bump(hour, day % 7 < 5 ? 10.5 : 12, 2.5) + 0.8 * bump(hour, 15.5, 3.5);
      const mean = (dayRate * shape * effect(day, hour, date) * periodMinutes) / 60;
      if (Number.isNaN(mean)) continue;
      past.start.push(date.getTime() + minute * 60_000);
      past.actual.push(random.poisson(mean * random.unitGamma(noise ** 2)));
      rate.push(mean);
    }
  }
  return { past, rate };
}

const allWeek = { hours: [0, 24], periodMinutes: 60, week: [1, 0.97, 0.97, 1, 1.08, 1.1, 1.02] };
const dailyTotals = { hours: [0, 24], periodMinutes: 1440 };
const season = (day, depth) => Math.exp(depth * Math.sin((2 * Math.PI * day) / 365.25));
const isHoliday = (date) => ["01-01", "05-01", "07-04", "12-25", "12-26"].includes(date.toISOString().slice(5, 10));
const scattered = (day, every) => (day * 7919 + ((day * day) % 31)) % every === 0;

/** Options for `inventPast`, each with something that a real history can do to a forecaster. */
export const inventedKinds = {
  steady: {},
  "busy spells": { swing: 0.1, days: 250 },
  "random walk": { wander: 0.03, days: 300 },
  growth: { effect: (day) => Math.exp(0.004 * day), days: 250 },
  decline: { effect: (day) => Math.exp(-0.008 * day), days: 200 },
  "step up": { effect: (day) => (day > 90 ? 1.6 : 1) },
  "step down": { effect: (day) => (day > 100 ? 0.3 : 1) },
  "two busy weeks": { effect: (day) => (day > 80 && day < 95 ? 1.8 : 1) },
  "Saturdays grow": { effect: (day) => (day > 75 && day % 7 === 5 ? 2.2 : 1) },
  "billing days": { effect: (_day, _hour, date) => 1 + 0.4 * bump(date.getUTCDate(), 16, 2), days: 300 },
  "wild days": { effect: (day) => (scattered(day, 17) ? 3 : scattered(day, 23) ? 0.2 : 1), days: 200 },
  outages: { effect: (day, hour) => (scattered(day, 11) && hour > 10 && hour < 14 ? 0 : 1) },
  gaps: { effect: (day, hour) => ((day > 60 && day < 85) || scattered(day + Math.floor(hour), 9) ? Number.NaN : 1) },
  "longer hours": { hours: [6, 22], effect: (day, hour) => (day < 84 && (hour < 9 || hour > 17) ? 0 : 1) },
  "shorter hours": { effect: (day, hour) => (day >= 84 && hour > 16 ? 0 : 1) },
  "peak moves": { ...allWeek, days: 500, effect: (day, hour) => season(day, 0.6 * bump(hour, 19, 2) - 0.2) },
  "new peak": { effect: (day, hour) => (day > 85 ? 1 + bump(hour, 17, 1) : 1) },
  "weekdays differ": { size: 2000, noise: 0.01, effect: (day, hour) => 1 + 0.5 * bump(hour, 9 + 1.5 * (day % 7), 0.6) },
  "emergency line": { ...allWeek, size: 25, days: 1100, dayNoise: 0.05, effect: (day) => season(day, 0.08) },
  "city line": {
    ...allWeek,
    week: [1.2, 1.15, 1.1, 1.05, 1, 0.4, 0.3],
    days: 1100,
    wander: 0.008,
    swing: 0.08,
    effect: (day, _hour, date) => season(day, 0.3) * (isHoliday(date) ? 0.3 : 1),
  },
  "a call an hour": { size: 1.2, days: 200 },
  "quiet, all hours": { ...allWeek, periodMinutes: 30, size: 1.5, days: 200 },
  "five-minute periods": { periodMinutes: 5, days: 70, size: 100 },
  "five weeks": { days: 35, swing: 0.05 },
  "very noisy": { dayNoise: 0.3, noise: 0.4, swing: 0.3, days: 200 },
  "daily totals": { ...dailyTotals, days: 900, wander: 0.01, effect: (day) => season(day, 0.2) },
  "small daily totals": { ...dailyTotals, size: 0.15, days: 300 },
  "weekdays drift": {
    ...dailyTotals,
    days: 400,
    dayNoise: 0.02,
    effect: (day) => season(2 * day + 52 * (day % 7), 0.25),
  },
};

export const dayOf = (start) => Math.floor(start / msPerDay);
export const daysOf = (past) => [...new Set(Array.from(past.start, dayOf))];

/** The history as it stood at the end of `day`. */
export function through(past, day) {
  const end = past.start.findLastIndex((start) => dayOf(start) <= day) + 1;
  return { periodMinutes: past.periodMinutes, start: past.start.slice(0, end), actual: past.actual.slice(0, end) };
}

/** Each column's WAPE, over the periods from `firstDay` on that all of them forecast. */
export function wapes(past, firstDay, ...columns) {
  const missed = columns.map(() => 0);
  let calls = 0;
  past.actual.forEach((actual, i) => {
    if (dayOf(past.start[i]) < firstDay || columns.some((column) => Number.isNaN(column[i] - actual))) return;
    calls += actual;
    for (const [k, column] of columns.entries()) missed[k] += Math.abs(column[i] - actual);
  });
  return missed.map((miss) => miss / calls);
}

/** Forecasts from each origin in turn. Gives the share of later actuals inside the 90% ranges, at each lead. */
export function coverage(engine, cases, leads) {
  const tallies = {};
  const tally = (name, actual, low, high) => {
    tallies[name] ??= [];
    if (!Number.isNaN(actual)) tallies[name].push(low <= actual && actual <= high);
  };
  for (const { past, origins } of cases) {
    const actualAt = new Map(Array.from(past.start, (start, i) => [start, past.actual[i]]));
    const totals = new Map();
    for (const [start, actual] of actualAt) totals.set(dayOf(start), (totals.get(dayOf(start)) ?? 0) + actual);
    const totalOf = (days) => days.reduce((sum, { day }) => sum + totals.get(dayOf(day)), 0);
    for (const origin of origins) {
      const { start, outlook } = engine.forecast(through(past, origin), { daysAhead: Math.max(...leads) });
      start.forEach((time, i) => {
        const lead = dayOf(time) - origin;
        if (leads.includes(lead))
          tally(`periods, ${lead}`, Number(actualAt.get(time)), outlook.low[i], outlook.high[i]);
      });
      for (const day of outlook.days.filter(({ lead }) => leads.includes(lead)))
        tally(`days, ${day.lead}`, totalOf([day]), day.low, day.high);
      for (const week of outlook.weeks.filter(({ days }) => days === 7)) {
        const days = outlook.days.filter(({ day }) => day >= week.day && day < week.day + 7 * msPerDay);
        tally("weeks", totalOf(days), week.low, week.high);
      }
    }
  }
  const share = (hits) => hits.filter(Boolean).length / hits.length;
  return Object.fromEntries(Object.entries(tallies).map(([name, hits]) => [name, share(hits)]));
}

const stlfProgram = `suppressMessages(library(forecast))
source <- file("stdin"); input <- scan(source, quiet = TRUE); close(source)
slots <- input[1]; week <- slots * input[2]; origins <- input[3 + seq_len(input[3])]
calls <- input[-seq_len(3 + input[3])]
for (days in origins) {
  past <- msts(calls[seq_len(days * slots)], c(slots, week))
  seconds <- system.time(made <- stlf(past, h = week, lambda = 0.5))[["user.self"]]
  cat(1000 * seconds, pmax(made$mean, 0), "\\n")
}`;

/**
 * R's stlf on the square roots, with a daily and a weekly season. It needs a full grid, so a missing period takes the
 * last week's value. Gives a forecast column for each lead, from `firstDay` on, and the least time of one forecast.
 */
function stlf(past, firstDay, leads) {
  const days = daysOf(past);
  const weekdays = new Set(days.map((day) => day % 7));
  const times = [...new Set(Array.from(past.start, (start) => start % msPerDay))].sort((a, b) => a - b);
  const gridDays = Array.from({ length: days.at(-1) - days[0] + 1 }, (_, i) => days[0] + i).filter((day) =>
    weekdays.has(day % 7),
  );
  const actualAt = new Map(Array.from(past.start, (start, i) => [start, past.actual[i]]));
  const grid = gridDays.flatMap((day) => times.map((time) => day * msPerDay + time));
  for (const start of grid) actualAt.set(start, actualAt.get(start) ?? actualAt.get(start - 7 * msPerDay));

  const daysKnown = (day, lead) => gridDays.findLastIndex((each) => each <= day - lead) + 1;
  const judged = days.filter((day) => day >= firstDay);
  const origins = [...new Set(leads.flatMap((lead) => judged.map((day) => daysKnown(day, lead))))];
  const input = [times.length, weekdays.size, origins.length, ...origins, ...grid.map((start) => actualAt.get(start))];
  const output = execFileSync("Rscript", ["-e", stlfProgram], { input: `${input.join(" ")}\n`, encoding: "utf8" });
  const rows = output
    .trim()
    .split("\n")
    .map((line) => line.trim().split(" ").map(Number));
  const forecastAt = (start, lead) => {
    const known = daysKnown(dayOf(start), lead);
    return rows[origins.indexOf(known)][1 + grid.indexOf(start) - known * times.length];
  };
  return {
    ms: Math.min(...rows.map(([ms]) => ms)),
    columns: leads.map((lead) =>
      Array.from(past.start, (start) => (dayOf(start) < firstDay ? Number.NaN : forecastAt(start, lead))),
    ),
  };
}

const percent = (share) => (100 * share).toFixed(1);
const halfHours = (days) => inventPast(1, { ...inventedKinds["city line"], periodMinutes: 30, days }).past;

/** The least processor time of three runs, in ms, as R is timed too. Other work on the machine barely changes it. */
function processorMs(work) {
  const times = [1, 2, 3].map(() => {
    const before = process.cpuUsage();
    work();
    return process.cpuUsage(before).user / 1000;
  });
  return Math.min(...times);
}

async function forecasting(engine) {
  const [year, decade] = [halfHours(365), halfHours(3650)];
  const time = (past, daysAhead) => processorMs(() => engine.forecast(past, { daysAhead }));
  const ms = time(year, 28);
  report("A year of half-hours: 4 weeks ahead, with the backtest", ms, "ms", { most: 1000 });
  report("  26 weeks ahead", time(year, 182), "ms", { most: 1000 });
  report("Ten times the history: time", time(decade, 28) / ms, "times", { most: 12 });
  const hindcast = (past) => processorMs(() => engine.hindcast(past));
  const hindcastMs = hindcast(year);
  const hindcastRatio = hindcast(decade) / hindcastMs;
  report("  the same for a hindcast", hindcastRatio, "times", { most: 12 }, `a year takes ${three(hindcastMs)} ms`);
  const inR = stlf(year, daysOf(year).at(-5), [1]).ms;
  report("The year against one stlf forecast, with no backtest", ms / inR, "times", {}, `stlf takes ${three(inR)} ms`);
  await accuracyAgainstStlf(engine);
}

const printRow = (entries) =>
  console.table([Object.fromEntries(entries.map(([name, share]) => [name, percent(share)]))]);
const readBank = async (engine, name) => (await engine.read(data(name))).queues[0];
const [usBank, israeliBank] = ["us-bank-2003-30min-wide.csv", "israeli-bank-1999-30min.csv"];

async function forecastBanks(engine) {
  if (needsData.skip) return console.log(`Skipped: ${needsData.skip}.`);
  const leads = [1, 7, 21];
  for (const name of [usBank, israeliBank]) {
    const past = await readBank(engine, name);
    const days = daysOf(past);
    const ours = leads.map((leadDays) => engine.hindcast(past, { leadDays }).forecast);
    const found = wapes(past, days.at(-64), ...ours, engine.baseline(past).forecast);
    console.log(`${name}: WAPE of the last 64 days, by lead`);
    printRow([...leads.map((lead) => `lead ${lead}`), "four-week mean"].map((each, i) => [each, found[i]]));
    const origins = days.slice(days.length / 2, -1).filter((_, i) => i % 3 === 0);
    console.log("Inside the 90% ranges, from every third day of the later half");
    printRow(Object.entries(coverage(engine, [{ past, origins }], leads)).sort());
  }
}

async function accuracyAgainstStlf(engine) {
  if (needsData.skip) return console.log(`Accuracy against stlf is skipped: ${needsData.skip}.`);
  const past = await readBank(engine, usBank);
  const firstDay = daysOf(past).at(-64);
  const leads = [1, 7];
  const { columns } = stlf(past, firstDay, leads);
  for (const [i, leadDays] of leads.entries()) {
    const [ours, inR] = wapes(past, firstDay, engine.hindcast(past, { leadDays }).forecast, columns[i]);
    report(
      `US bank, lead ${leadDays}: WAPE against stlf's`,
      ours / inR,
      "times",
      { most: 1 },
      `${percent(ours)}% and ${percent(inR)}%`,
    );
  }
}

/** WAPE over the four-week mean's on the later half of an invented history, a day ahead and a week ahead. */
export function againstBaseline(engine, past) {
  const ours = [1, 7].map((leadDays) => engine.hindcast(past, { leadDays }).forecast);
  const days = daysOf(past);
  const [mean, ...found] = wapes(past, days[days.length >> 1], engine.baseline(past).forecast, ...ours);
  return found.map((wape) => wape / mean);
}

function forecastInvented(engine) {
  const rows = Object.entries(inventedKinds).map(([kind, options], k) => {
    const ratios = [1, 2, 3].map((draw) => againstBaseline(engine, inventPast(100 * draw + k, options).past));
    const span = (values) => `${Math.min(...values).toFixed(2)} to ${Math.max(...values).toFixed(2)}`;
    return [kind, { "a day ahead": span(ratios.map(([day]) => day)), "a week": span(ratios.map(([, week]) => week)) }];
  });
  console.log("Invented histories, three of each kind: WAPE over the four-week mean's");
  console.table(Object.fromEntries(rows));
}

export const parts = { forecasting, forecastBanks, forecastInvented };
