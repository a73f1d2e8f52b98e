import assert from "node:assert/strict";
import { after, test } from "node:test";
import { load } from "busyness-calculator";
import { near, total } from "../support.js";
import { wholeWeekRoster } from "./invented.js";
import {
  chooseFrom,
  doubt,
  doubts,
  downloaded,
  exportedRows,
  exportsIn,
  launch,
  lead,
  numberIn,
  open,
  planRows,
  press,
  sees,
  settled,
  tableRows,
  textOf,
  type,
  unfold,
  withPage,
} from "./support.js";
import { sheetsIn } from "./workbook.js";

const [browser, engine] = await Promise.all([launch(), load()]);
after(() => browser.close());

const calls = [20, 35, 60, 80, 85, 80, 70, 60, 55, 55, 60, 70, 75, 70, 60, 50, 40, 30, 25, 20];
const start = calls.map((_, i) => Date.UTC(2026, 2, 2, 8, 30 * i));
const oneDay = [
  "start,forecast",
  ...calls.map((each, i) => `${new Date(start[i]).toISOString().slice(0, 16)},${each}`),
];
const minutesOf = (time) => 60 * Number(time.slice(0, 2)) + Number(time.slice(3));
const dayExports = "Export: Shifts on Mon 2 Mar";
const shiftRows = (page) => exportedRows(page, dayExports);
const usableExports = async (page) => (await exportsIn(page.locator(".results"))).usable;

async function paidHours(page) {
  await settled(page);
  return numberIn(await lead(page, "paid hours"), /([\d,]+) paid hours/);
}

/** Counted from the exported list alone. */
const atWork = (rows, minute) =>
  total(
    rows.map((row) => {
      const isIn = (from, to) => row[from] && minutesOf(row[from]) <= minute && minute < minutesOf(row[to]);
      const isResting = [1, 2].some((n) => isIn(`Break ${n} start`, `Break ${n} end`));
      return isIn("Start", "End") && !isResting ? Number(row.People) : 0;
    }),
  );

const onShifts = (name, use) =>
  test(name, () =>
    withPage(browser, async (page) => {
      await open(page, "day.csv", oneDay.join("\n"));
      await press(page, "Shifts");
      await lead(page, "paid hours");
      await unfold(page, "See or change each day’s shifts");
      await settled(page);
      await use(page);
    }),
  );

onShifts("shifts for every period cover the plan, and every export reads back as the same roster", async (page) => {
  assert.ok((await doubts(page)).Assumed.includes("Full-time: 8.5 h with a break of 30 min unpaid"));
  await unfold(page, "A goal for the whole day");
  await page.getByLabel("Meet the goal over each day").uncheck();
  await sees(page, "would save");
  await unfold(page, "Risk with these shifts");
  await sees(page, /has an? [\d.]+% chance of missing 80%/);
  const rows = await shiftRows(page);
  const there = calls.map((_, i) => atWork(rows, 480 + 30 * i));
  assert.equal(await paidHours(page), total(there) / 2);

  await chooseFrom(page, "Chart: Shifts through the day", "Show the numbers");
  const files = [await downloaded(page, () => press(page, "Download"))];
  for (const menu of ["Other exports", "Export: Rota", dayExports, "Export: Shifts"])
    files.push(await downloaded(page, () => chooseFrom(page, menu, "Download as CSV")));
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await chooseFrom(page, "Other exports", "Copy for Excel");
  await sees(page, "Copied.");
  files.push(Buffer.from(await page.evaluate(() => navigator.clipboard.readText())));
  for (const [i, file] of files.entries()) {
    const { roster } = await engine.open(file);
    assert.deepEqual([...engine.cover(roster, { start, periodMinutes: 30 }).people], there, `export ${i}`);
  }

  await press(page, "Need");
  const plan = await planRows(page);
  assert.deepEqual([plan.length, plan.filter((row, i) => there[i] < Number(row.Scheduled))], [calls.length, []]);
});

onShifts("what the day's goal saves is what giving it up costs", async (page) => {
  const before = await paidHours(page);
  await unfold(page, "A goal for the whole day");
  const saving = numberIn(await page.getByText(/saves \d+ paid hours/).textContent(), /saves (\d+)/);
  assert.ok(saving > 0);
  await page.getByLabel("Meet the goal over each day").uncheck();
  await sees(page, `would save ${saving} paid hours`);
  assert.equal(await paidHours(page), before + saving);
});

onShifts("a changed count shows its effect, is exported, and is what Today counts on", async (page) => {
  const [before, rows] = [await paidHours(page), await shiftRows(page)];
  const [first] = rows;
  await page
    .getByLabel(/^People at 08:00/)
    .first()
    .fill("0");
  await sees(page, /It is short in \d+ period/);
  const hours = (minutesOf(first.End) - minutesOf(first.Start) - (first["Break 1 start"] ? 30 : 0)) / 60;
  near(await paidHours(page), before - hours * first.People, 0.5);
  assert.match(
    await textOf(page, "tr:focus-within + .row-remark"),
    new RegExp(`for ${await paidHours(page)} paid hours, against .* for ${before}\\.`),
  );
  await page.keyboard.press("Tab");
  assert.match(await page.locator(":focus").getAttribute("aria-label"), /^People at /);
  await doubt(page, /short in \d+ periods?: Mon 2 Mar/);
  const { Summary, Rota } = sheetsIn(await downloaded(page, () => press(page, "Download")));
  assert.deepEqual(Summary.find(([name]) => name === "They meet the goal").slice(0, 2), ["They meet the goal", "No"]);
  assert.equal(Rota.length - 1, total(rows.slice(1).map((row) => Number(row.People))));
  const changed = await shiftRows(page);
  assert.equal(changed.length, rows.length - 1);

  await press(page, "Today");
  await type(page, "Time now", "9:00");
  await type(page, "Calls so far, over forecast", "0");
  await lead(page, /\w/);
  await settled(page);
  await unfold(page, "Each period’s calls");
  for (const [time, , , , people] of await tableRows(page, "Rest of the day"))
    assert.equal(Number(people), atWork(changed, minutesOf(time)), time);

  await press(page, "Shifts");
  await unfold(page, "See or change each day’s shifts");
  await page
    .getByLabel(/^People at 08:00/)
    .first()
    .fill("x");
  await sees(page, "Out of date");
  assert.equal(await usableExports(page), 0);

  await unfold(page, "A goal for the whole day");
  await page.getByLabel("Meet the goal over each day").uncheck();
  await doubt(page, "The counts that you typed were for other shifts");
});

onShifts("the rules can be changed, and those that cannot be met say where", async (page) => {
  await unfold(page, "Kinds of shift and rules");
  const partTime = page.getByRole("group", { name: "Part-time" });
  await partTime.getByLabel("Length, h:mm").fill("5");
  await partTime.getByRole("button", { name: "Add a break" }).click();
  await doubt(page, /Part-time: 5.h with a break of 30 min/);
  await settled(page);
  for (const row of (await shiftRows(page)).filter((each) => each.Shift === "Part-time")) {
    assert.equal(minutesOf(row.End) - minutesOf(row.Start), 300);
    near(minutesOf(row["Break 1 start"]) - minutesOf(row.Start), 150, 30);
  }

  await type(page, "Seats", "10");
  await page
    .getByRole("alert")
    .filter({ hasText: /needs \d+ scheduled at Mon 2 Mar 2026 10:00.*10 seats/ })
    .first()
    .waitFor();
  assert.equal(await usableExports(page), 0);
  assert.doesNotMatch(await textOf(page, ".doubts"), /Seats/, "the old shifts had no limit on seats");
});

onShifts("typed seats are not marked as assumed with the usual kinds of shift", async (page) => {
  await unfold(page, "Kinds of shift and rules");
  await type(page, "Seats", "500");
  await doubt(page, "Seats: 500");
  const { Assumed, Typed } = await doubts(page);
  assert.ok(Typed.includes("Seats: 500") && Assumed.some((item) => item.startsWith("Full-time:")));
});

onShifts("a team with nobody in it is refused, and wrong people lock the exports", async (page) => {
  await press(page, "Use my own team");
  const people = await page.getByRole("region", { name: "My team" }).getByLabel("People").all();
  for (const each of people) await each.fill("0");
  await sees(page, "at least one person");
  await people[0].fill("12");
  await lead(page, "12 people");
  await type(page, "Names", "Only One");
  await doubt(page, "You have given 1 name for 12 people.");
  await people[0].fill("x");
  await sees(page, "Out of date");
  assert.equal(await usableExports(page), 0);
});

onShifts("a loaded roster stays Today's, whichever shifts were looked at last", async (page) => {
  await open(page, "roster.csv", wholeWeekRoster(99));
  await press(page, "Shifts to offer");
  await press(page, "Today");
  await type(page, "Time now", "9:00");
  await type(page, "Calls so far, over forecast", "0");
  await unfold(page, "Each period’s calls");
  await sees(page, "Roster, scheduled");
  assert.equal((await tableRows(page, "Rest of the day"))[0][4], "99");
  await page.getByLabel("Use the shifts made here").check();
  await sees(page, "Shifts, scheduled");
});
