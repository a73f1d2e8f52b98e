import { execFileSync } from "node:child_process";
import { data, needsData } from "../support.js";
import { habits, holidayWapes, tryHabit } from "./invented-holidays.js";
import { inventedKinds, inventPast } from "./invented-pasts.js";
import { earlierEngine, report, three } from "./timing.js";

const msPerDay = 86_400_000;

export { inventedKinds, inventPast };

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
  const halfYearMs = time(year, 182);
  report("  26 weeks ahead", halfYearMs, "ms", { most: 1000 });
  const holidays = await engine.holidays("US", { from: year.start[0], to: year.start.at(-1) + 365 * msPerDay });
  const yearMs = processorMs(() => engine.forecast(year, { daysAhead: 365, holidays }));
  report("  a year ahead with holidays", yearMs, "ms", { most: 1000 });
  const earlier = await earlierEngine();
  if (earlier) {
    const earlierMs = processorMs(() => earlier.forecast(year, { daysAhead: 182 }));
    report(
      "  the same, over the earlier build's 26 weeks",
      yearMs / earlierMs,
      "times",
      { most: 1.5 },
      `${three(earlierMs)} ms`,
    );
  }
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

async function forecastHolidays(engine) {
  const rows = {};
  for (const [name, habit] of Object.entries(habits)) {
    const tried = await tryHabit(engine, habit, [200, 420, 800]);
    const ratios = tried.map(({ ratio }) => ratio).sort((a, b) => a - b);
    const losers = ratios.filter((ratio) => ratio > 1.01).length;
    rows[name] = { median: three(ratios[ratios.length >> 1]), worst: three(ratios.at(-1)), "over 1.01": losers };
  }
  console.log("36 invented histories of each habit: WAPE a week ahead with the list of holidays, over that without");
  console.table(rows);
  if (needsData.skip) return console.log(`The banks are skipped: ${needsData.skip}.`);
  for (const [name, place] of [
    [usBank, "US"],
    [israeliBank, "IL"],
  ]) {
    const past = await readBank(engine, name);
    const holidays = await engine.holidays(place, { from: past.start[0], to: past.start.at(-1) });
    for (const [what, options] of Object.entries({ "without the list": {}, "with it": { holidays } })) {
      const { all, holidays: onThem } = holidayWapes(engine.hindcast(past, options), holidays);
      console.log(`${name}, ${what}: WAPE ${percent(all)}% on all days, and ${percent(onThem)}% on holidays`);
    }
  }
}

export const parts = { forecasting, forecastBanks, forecastInvented, forecastHolidays };
