import assert from "node:assert/strict";
import { after, test } from "node:test";
import { fixture, iso, near, seeded, total, within } from "../support.js";
import { inventedHistory } from "./invented.js";
import { jobsIn } from "./planner.js";
import {
  clear,
  doubt,
  doubts,
  downloaded,
  launch,
  lead,
  numberIn,
  open,
  planRows,
  press,
  sees,
  sentence,
  settled,
  tableRows,
  type,
  typedIn,
  unfold,
  withPage,
} from "./support.js";

const browser = await launch();
after(() => browser.close());
const onPage = (name, use) => test(name, () => withPage(browser, use));
const planner = (name) => [name, fixture(`inputs/planner/${name}`)];

async function planFrom(page, name, content) {
  await open(page, name, content);
  await press(page, "Plan next week");
  await lead(page, "FTE");
}

async function callsByDay(page) {
  await settled(page);
  const calls = {};
  for (const row of await planRows(page)) calls[row.Date] = (calls[row.Date] ?? 0) + Number(row["Forecast calls"]);
  return calls;
}

const choose = (page, label, option) => page.getByLabel(label, { exact: true }).selectOption(option);
const chosen = (page, label) => page.getByLabel(label, { exact: true }).locator("option:checked").textContent();

/** Invented hours, day and night, from Monday 5 January 2026. `rate` gives the calls of each hour of a day. */
function hourly(days, rate, suffix = "") {
  const random = seeded(3);
  const rates = Array.from({ length: days }, (_, day) => rate(day, random));
  const row = (_, i) => `${iso(Date.UTC(2026, 0, 5, i))}${suffix},${random.poisson(rates[Math.floor(i / 24)])}`;
  return ["Start,Calls", ...Array.from({ length: 24 * days }, row)].join("\n");
}

jobsIn(browser)("17: Christmas is coming", { clicks: 2, locale: "en-US" }, async (page, user) => {
  await user.open(...planner("two-years.csv"));
  await user.press("Plan next week");
  await lead(page, "FTE");
  await sees(page, "The forecast allows for Christmas Day, Boxing Day and New Year’s Day");
  const [christmas, newYear, january] = await tableRows(page, "Holiday weeks");
  assert.match(christmas[2], /Christmas Day, Fri,? 25 Dec: closed/);
  assert.match(newYear[2], /Boxing Day, Mon,? 28 Dec: closed; New Year’s Day, Fri,? 1 Jan: closed/);
  assert.equal(january[0], "4 to 10 Jan 2027");
  near(numberIn(january[1], /([\d,]+)/) / 12_555, 1, 0.1);
  assert.deepEqual(Object.keys(await callsByDay(page)), ["2026-12-21", "2026-12-22", "2026-12-23", "2026-12-24"]);
  assert.ok((await doubts(page)).Assumed.includes("Holidays: United Kingdom: England"));
  await choose(page, "Week", january[0]);
  await sentence(page, `For ${january[1]} calls`);
});

onPage("a holiday's effect and the place can be changed", async (page) => {
  await planFrom(page, ...planner("quiet-easter.csv"));
  await (await doubt(page, "Holidays: United Kingdom")).getByRole("button", { name: "Change" }).click();
  assert.equal(await chosen(page, "Public holidays"), "United Kingdom (assumed)");
  const goodFriday = "Good Friday, Fri 3 Apr 2026";
  assert.match(await chosen(page, goodFriday), /^−(5[6-9]|6[0-4])% \(as before\)$/);
  near((await callsByDay(page))["2026-04-03"], 400, 40);

  await choose(page, goodFriday, "closed");
  assert.equal((await callsByDay(page))["2026-04-03"], undefined);
  assert.ok((await doubts(page)).Typed.includes("Good Friday (Fri 3 Apr 2026): closed"));
  await choose(page, "Public holidays", "None");
  near((await callsByDay(page))["2026-04-03"], 1000, 100);
  assert.ok((await doubts(page)).Typed.includes("Holidays: none"));
});

onPage("an event of the user's own is learnt from its past days", async (page) => {
  await planFrom(
    page,
    "sales.csv",
    hourly(56, (day) => ([23, 44].includes(day) ? 200 : 100)),
  );
  await unfold(page, "Special days");
  await choose(page, "That day", "has an event that comes again");
  await type(page, "Its name", "Sale");
  for (const date of ["2026-01-28", "2026-02-18", "2026-03-05"]) {
    await type(page, "A past or coming day", date);
    await press(page, "Add");
  }
  const calls = await callsByDay(page);
  near(calls["2026-03-05"] / 4800, 1, 0.1);
  near(calls["2026-03-04"] / 2400, 1, 0.05);
});

onPage("a workspace of version 2 opens with no holidays", async (page) => {
  await planFrom(page, ...planner("quiet-easter.csv"));
  const saved = JSON.parse(await downloaded(page, () => press(page, "Save")));
  for (const name of ["holidayPlace", "uncheckedPlan"]) delete saved.settings[name];
  await open(page, "old.json", JSON.stringify({ ...saved, version: 2 }));
  await doubt(page, "Holidays: none");
  near((await callsByDay(page))["2026-04-03"], 1000, 100);
});

onPage("a launch is told, and its stray calls change no plan", async (page) => {
  const [name, content] = planner("launch.csv");
  const fteOf = async () => numberIn(await lead(page, "FTE"), /([\d.]+) FTE/);
  await open(page, name, content);
  await sees(page, "Calls started on Mon 16 Feb 2026. That is not counted as error.");
  await press(page, "Plan next week");
  const withStrays = await fteOf();
  const lines = String(content).split("\n");
  await clear(page);
  await planFrom(page, "clean.csv", lines.filter((line, i) => i === 0 || line >= "2026-02-16").join("\n"));
  await settled(page);
  near(withStrays / (await fteOf()), 1, 0.05);
});

onPage("a queue that opened ten days ago is planned at its new level", async (page) => {
  await planFrom(
    page,
    "new.csv",
    hourly(49, (day) => (day < 39 ? 0.02 : 100)),
  );
  near(total(Object.values(await callsByDay(page))) / 16_800, 1, 0.05);
  await doubt(page, /The queue opened on .* so the forecast rests on few days/);
  within(numberIn(await lead(page, "FTE"), /([\d.]+) FTE/), 45, 65);
});

onPage("a stopped queue and a wild error are doubts", async (page) => {
  await planFrom(
    page,
    "stopped.csv",
    hourly(84, (day) => (day < 49 ? 100 : 0)),
  );
  await doubt(page, /forecast to stay silent/);
  await open(
    page,
    "wild.csv",
    hourly(84, (_, random) => 100 * random.unitGamma(0.8)),
  );
  for (const view of ["Plan", "Forecast error", "What if"]) {
    await press(page, view);
    await doubt(page, /too much to plan on/);
  }
});

onPage("monthly totals give a year's plan, on typed hours and with typed growth", async (page) => {
  await open(page, ...planner("monthly.csv"));
  await sentence(page, /^A month’s total is typically [\d.]+% off, and its days and half-hours are assumed to stray/);
  await press(page, "Plan next week");
  await lead(page, "FTE");
  const found = await doubts(page);
  assert.ok(found.Assumed.includes("Daily pattern: with two peaks"));
  const weekdays = await callsByDay(page);
  await unfold(page, "Open Mon–Fri");
  await type(page, "Sat", "9-14");
  const withSaturday = await callsByDay(page);
  assert.deepEqual([Object.keys(weekdays).length, Object.keys(withSaturday).length], [5, 6]);
  near(total(Object.values(withSaturday)) / total(Object.values(weekdays)), 1, 0.03);

  await choose(page, "Week", "29 Nov to 5 Dec 2027");
  await unfold(page, "Calls, from");
  const [grown, growth] = [await callsByDay(page), Number(await typedIn(page, "Growth a year"))];
  await type(page, "Growth a year", "50");
  near((await callsByDay(page))["2027-11-30"] / grown["2027-11-30"], 1.5 / (1 + growth / 100), 0.03);
  await press(page, "Hiring");
  await sentence(page, "That covers the next 52 weeks");
});

onPage("a week 18 months ahead can be planned, with the doubt that its season is unknown", async (page) => {
  await planFrom(page, "history.csv", inventedHistory);
  assert.doesNotMatch(Object.values(await doubts(page)).join(), /time of year/);
  await choose(page, "Week", "Later weeks…");
  assert.equal(Object.keys(await callsByDay(page))[0], "2026-04-27");
  await choose(page, "Week", "16 to 22 Aug 2027");
  assert.equal(Object.keys(await callsByDay(page))[0], "2027-08-16");
  await doubt(page, /too short to show the time of year/);
});

onPage("where the zone is known, the day on which clocks go forward has 23 hours", async (page) => {
  await open(
    page,
    "utc.csv",
    hourly(77, () => 50, ":00Z"),
  );
  await lead(page, "forecast error");
  await unfold(page, "how it was read");
  await unfold(page, "Dates, numbers and more");
  await choose(page, "Move UTC times to", "Europe/London");
  await settled(page);
  await press(page, "Plan next week");
  await settled(page);
  const rows = await planRows(page);
  const hoursOn = (date) => rows.filter((row) => row.Date === date).length;
  assert.deepEqual([hoursOn("2026-03-28"), hoursOn("2026-03-29")], [24, 23]);
});
