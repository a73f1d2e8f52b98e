import assert from "node:assert/strict";
import { after, test } from "node:test";
import { fixture, near, total, within } from "../support.js";
import { jobsIn, planFrom } from "./planner.js";
import {
  downloaded,
  launch,
  lead,
  numberIn,
  open,
  planRows,
  press,
  sentence,
  settled,
  steps,
  tableRows,
  textOf,
  type,
  typedIn,
  withPage,
} from "./support.js";
import { sheetsIn } from "./workbook.js";

// Every figure is held against the others: on the page, in the workbook and in print.

const browser = await launch();
after(() => browser.close());
const job = jobsIn(browser);

const invented = (name) => ({ name, content: () => fixture(`inputs/planner/${name}`) });
const value = (text) => Number.parseFloat(text.replaceAll(",", "").replace("−", "-"));
const numbersIn = (text) => text.match(/[+−]?\d[\d,.]*/g).map(value);
const serviceIn = (text) => numberIn(text, /([\d.]+)%/);

async function planWithShrinkage(page, name) {
  await planFrom(page, invented(name));
  await type(page, "Shrinkage", "30");
  await steps(page, "Shrinkage");
}

for (const [name, channel] of [
  ["small-centre.csv", "Calls"],
  ["twelve-weeks.csv", "Calls"],
  ["small-centre.csv", "Chat"],
  ["twelve-weeks.csv", "Email"],
]) {
  test(`the need for ${name} as ${channel} is the same on the page, in the workbook and in print`, () =>
    withPage(browser, async (page) => {
      await planWithShrinkage(page, name);
      await press(page, channel);
      await sentence(page, channel.toLowerCase().slice(0, 4));
      await settled(page);
      const [fte, hours] = numbersIn(await lead(page, "FTE"));
      const [calls, service] = numbersIn(await sentence(page, "expect"));
      const changes = numbersIn(await steps(page, "Shrinkage"));
      near(total(changes), fte, 1e-9, "the steps");
      near(hours / 40, fte, 0.07, "hours over the full-time week");

      const week = (await tableRows(page, "The week")).filter(([day]) => day !== "");
      const column = (fromEnd) => week.map((row) => value(row.at(-fromEnd)));
      const cellHours = week.map((row) => total(row.slice(1, -4).map(Number)) / 2);
      for (const [day, shown] of column(3).entries()) near(shown, cellHours[day], 0.5, "a day's cells");
      near(total(column(2)), hours, 0.5 + week.length / 2, "the days' hours");
      near(total(column(4)), calls, week.length / 2, "the days' calls");
      within(service, Math.min(...column(1)) - 0.5, Math.max(...column(1)) + 0.5, "the days' service");
      const [, , worstWeek] = (await tableRows(page, "Risk by day")).at(-1);
      // Where 19 weeks in 20 miss nothing at all, the twentieth alone sets the mean.
      const isNearlyAlwaysPerfect = value(worstWeek) === 100 && service >= 95;
      assert.ok(
        value(worstWeek) <= service || isNearlyAlwaysPerfect,
        `a bad week gives ${worstWeek}, and the usual one ${service}%`,
      );

      const sheets = sheetsIn(await downloaded(page, () => press(page, "Download")));
      const summary = Object.fromEntries(sheets.Summary);
      near(summary["FTE scheduled"], fte, 0.05);
      near(summary["Hours scheduled"], hours, 0.5);
      near(100 * summary["Expected service"], service, 0.5);
      assert.equal(summary.Shrinkage, "30%");
      const firstStep = sheets.Summary.findIndex(([title]) => title?.startsWith("From ")) + 1;
      const written = sheets.Summary.slice(
        firstStep,
        sheets.Summary.findIndex(([title]) => title === "What it rests on"),
      );
      assert.deepEqual(written.map(([, change]) => change).filter(Boolean), changes.filter(Boolean));
      assert.deepEqual(
        sheets["Scheduled by day"].slice(1).map((row) => row.at(-3)),
        cellHours,
      );
      const scheduled = sheets.Detail[0].indexOf("Scheduled");
      assert.equal(total(sheets.Detail.slice(1).map((row) => row[scheduled])) / 2, total(cellHours));

      const onScreen = await Promise.all([".lead", ".sentence > span", ".steps"].map((part) => textOf(page, part)));
      await page.emulateMedia({ media: "print" });
      const printed = await textOf(page, "main");
      for (const text of onScreen) assert.ok(printed.includes(text), text);
      assert.equal(total((await page.locator(".shaded:visible").allInnerTexts()).map(Number)) / 2, total(cellHours));
    }));
}

test("the savings under Cost add up", () =>
  withPage(browser, async (page) => {
    await planWithShrinkage(page, "twelve-weeks.csv");
    const service = serviceIn(await sentence(page, "expect"));
    await press(page, "Cost");
    await page.getByRole("rowheader", { name: /on standby/ }).waitFor();
    const rows = (await tableRows(page, "Cost")).map((row) => row.slice(1).map(value));
    assert.deepEqual(rows[0].slice(0, 2), [service, value(await lead(page, "wages"))]);
    for (const [i, [, cost, saving]] of rows.slice(1).entries()) assert.equal(rows[i][1] - saving, cost);
    assert.equal(numbersIn(await sentence(page, "save"))[0], rows[0][1] - rows.at(-1)[1]);
  }));

const smallRoster = fixture("inputs/planner/small-roster.csv");

job(
  "15: five people have one service, which the risk, Today and the shifts agree with",
  { clicks: 3 },
  async (page, user) => {
    await user.open("small-centre.csv", invented("small-centre.csv").content());
    await lead(page, "forecast error");
    await user.open("small-roster.csv", smallRoster);
    await lead(page, "answered in");
    await type(page, "Shrinkage", "30");
    await settled(page);
    const service = serviceIn(await lead(page, "answered in"));
    const [short, , spare] = numbersIn(await sentence(page, "Your roster is"));
    const rostered = numberIn(await textOf(page, ".reading"), /([\d.]+) hours/);
    await press(page, "Need");
    near(rostered + short - spare, numbersIn(await lead(page, "FTE"))[1], 0.6, "the hours of the need");
    await press(page, "Shifts");
    await settled(page);
    const riskOfFive = await tableRows(page, "Risk by day");
    within(value(riskOfFive.at(-1)[2]), service - 12, service, "a bad week");
    const monday = value((await tableRows(page, "The week"))[1].at(-1));

    await user.press("Today");
    await page.getByLabel("Day", { exact: true }).selectOption({ index: 0 });
    await type(page, "Time now", "9:00");
    await type(page, "Calls so far, over forecast", "0");
    near(
      numberIn(await sentence(page, "The rest of the day"), /gets ([\d.]+)%/),
      monday,
      1,
      "Monday, before it starts",
    );

    await press(page, "Shifts");
    const sixth = `A6${",09:00-17:30".repeat(5)}`;
    await open(page, "six.csv", `${String(smallRoster).trim()}\n${sixth}\n`);
    await page.getByText("30 shifts").waitFor();
    await settled(page);
    assert.ok(serviceIn(await lead(page, "answered in")) > service + 5);
    assert.ok(value((await tableRows(page, "Risk by day")).at(-1)[2]) > value(riskOfFive.at(-1)[2]) + 5);

    await press(page, "Shifts to offer");
    await lead(page, "paid hours");
    await settled(page);
    const ofShifts = serviceIn(await sentence(page, "service"));
    await open(page, "shifts.xlsx", await downloaded(page, () => press(page, "Download")));
    await page.getByText("shifts.xlsx", { exact: true }).waitFor();
    await settled(page);
    assert.equal(serviceIn(await lead(page, "answered in")), ofShifts);
  },
);

test("a later week's plan is Hiring's figure for it, and a step for planning it so early", () =>
  withPage(browser, async (page) => {
    await planWithShrinkage(page, "twelve-weeks.csv");
    const weeks = async () => {
      await press(page, "Hiring");
      await sentence(page, "That covers");
      await settled(page);
      return tableRows(page, "FTE by week");
    };
    const before = await weeks();
    await press(page, "Need");
    await page.getByLabel("Week", { exact: true }).selectOption({ index: 6 });
    const changes = numbersIn(await steps(page, "Planning ahead"));
    const [fte] = numbersIn(await lead(page, "FTE"));
    near(total(changes), fte, 1e-9, "the steps");
    assert.deepEqual(await weeks(), before);
    near(value(before[6][2]), fte - changes.at(-1), 0.01 * fte, "the week in Hiring");
  }));

test("where handle times have risen, Plan shows the one that it plans with", () =>
  withPage(browser, async (page) => {
    const rows = Array.from({ length: 8 * 7 * 8 }, (_, i) => {
      const start = new Date(Date.UTC(2026, 0, 5 + Math.floor(i / 8), 9 + (i % 8))).toISOString().slice(0, 16);
      return [start, 60 + (i % 7), i < 6 * 7 * 8 ? 300 : 420];
    });
    await planFrom(page, { name: "rising.csv", content: () => ["Start,Calls,AHT", ...rows].join("\n") });
    await settled(page);
    const planned = (await planRows(page)).map((row) => Number(row["Average handle time (s)"]));
    near(Number(await typedIn(page, "Handle time")), total(planned) / planned.length, 1, "the handle time");
    assert.ok(planned[0] > 335, "the whole history's mean is 330");
  }));
