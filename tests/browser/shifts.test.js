import assert from "node:assert/strict";
import { after, test } from "node:test";
import { load } from "busyness-calculator";
import { strFromU8, unzipSync } from "fflate";
import { near, total } from "../support.js";
import { wholeWeekRoster } from "./invented.js";
import {
  downloaded,
  exportedRows,
  headline,
  launch,
  numberIn,
  open,
  press,
  sees,
  settled,
  tableRows,
  textOf,
  type,
  unfold,
  withPage,
} from "./support.js";

const [browser, engine] = await Promise.all([launch(), load()]);
after(() => browser.close());

const calls = [20, 35, 60, 80, 85, 80, 70, 60, 55, 55, 60, 70, 75, 70, 60, 50, 40, 30, 25, 20];
const start = calls.map((_, i) => Date.UTC(2026, 2, 2, 8, 30 * i));
const oneDay = [
  "start,forecast",
  ...calls.map((each, i) => `${new Date(start[i]).toISOString().slice(0, 16)},${each}`),
];
const minutesOf = (time) => 60 * Number(time.slice(0, 2)) + Number(time.slice(3));
const shiftRows = (page) => exportedRows(page, "#shift-export");

async function paidHours(page) {
  await settled(page);
  return numberIn(await textOf(page, ".evidence .headline"), /take ([\d,]+) paid hours/);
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
      await headline(page, "paid hours");
      await settled(page);
      await use(page);
    }),
  );

onShifts("the tab opens on shifts that cover the plan, and both exports read back as the same roster", async (page) => {
  await sees(page, /Assumed full-time 8.5.h with a break of 30 min unpaid, part-time 4.h/);
  await sees(page, "Leave out any paid breaks that you put in the shifts");
  await sees(page, /A day has a [\d.]+% chance of missing 80%/);
  const [plan, rows] = [await exportedRows(page, "#plan-export"), await shiftRows(page)];
  const there = plan.map((row) => atWork(rows, minutesOf(row.Time)));
  assert.deepEqual(
    plan.filter((row, i) => there[i] < Number(row.Scheduled)),
    [],
  );
  assert.equal(await paidHours(page), total(there) / 2);

  for (const name of ["Download the shifts (xlsx)", "CSV"]) {
    const file = await downloaded(page, () => page.locator("#shift-export").getByRole("button", { name }).click());
    assert.deepEqual([...engine.cover(await engine.readRoster(file), { start, periodMinutes: 30 }).people], there);
  }
});

onShifts("what the day's goal would save is what choosing it saves", async (page) => {
  const before = await paidHours(page);
  const saving = numberIn(await textOf(page, ".evidence .question"), /would save (\d+) paid hours/);
  assert.ok(saving > 0);
  await page.getByLabel("Meet the goal over each day").check();
  await sees(page, `saves ${saving} paid hours`);
  assert.equal(await paidHours(page), before - saving);
});

onShifts("a changed count shows its effect, is exported, and is what Today counts on", async (page) => {
  const [before, rows] = [await paidHours(page), await shiftRows(page)];
  const [first] = rows;
  await page
    .getByLabel(/^People at 08:00/)
    .first()
    .fill("0");
  await sees(page, /Short in \d+ periods?: Mon 2 Mar 08:00/);
  const hours = (minutesOf(first.End) - minutesOf(first.Start) - (first["Break 1 start"] ? 30 : 0)) / 60;
  near(await paidHours(page), before - hours * first.People, 0.5);
  assert.match(
    await textOf(page, "tr:focus-within + .row-remark"),
    new RegExp(`for ${await paidHours(page)} paid hours, against .* for ${before}\\.`),
  );
  await page.keyboard.press("Tab");
  assert.match(await page.locator(":focus").getAttribute("aria-label"), /^People at /);
  const workbook = unzipSync(await downloaded(page, () => press(page, "Download the shifts (xlsx)")));
  const texts = Object.values(workbook)
    .map((part) => strFromU8(part))
    .join("");
  assert.match(texts, /They meet the goal(<[^>]*>)*No</);
  const changed = await shiftRows(page);
  assert.equal(changed.length, rows.length - 1);

  await press(page, "Today");
  await type(page, "Time now", "9:00");
  await type(page, "Calls so far, over forecast", "0");
  await headline(page, "At 09:00");
  await sees(page, "Changes are against the shifts made under Shifts");
  for (const [time, , , , people] of await tableRows(page, "Rest of the day"))
    assert.equal(Number(people), atWork(changed, minutesOf(time)), time);

  await press(page, "Shifts");
  await page
    .getByLabel(/^People at 08:00/)
    .first()
    .fill("x");
  await sees(page, "Out of date");
  assert.equal(await page.locator("#shift-export button:enabled").count(), 0);

  await page.getByLabel("Meet the goal over each day").check();
  await sees(page, "The counts that you typed were for other shifts");
});

onShifts("the rules can be changed, and those that cannot be met say where", async (page) => {
  await unfold(page, "Change the kinds of shift");
  const partTime = page.getByRole("group", { name: "Part-time" });
  await partTime.getByLabel("Length, h:mm").fill("5");
  await partTime.getByRole("button", { name: "Add a break" }).click();
  await sees(page, /Your rules .*part-time 5.h with a break of 30 min/);
  await settled(page);
  for (const row of (await shiftRows(page)).filter((each) => each.Shift === "Part-time")) {
    assert.equal(minutesOf(row.End) - minutesOf(row.Start), 300);
    near(minutesOf(row["Break 1 start"]) - minutesOf(row.Start), 150, 30);
  }

  await type(page, "Seats", "10");
  await page
    .getByRole("alert")
    .filter({ hasText: /needs 19 scheduled at .* 10:00.*10 seats/ })
    .waitFor();
  assert.equal(await page.locator("#shift-export button:enabled").count(), 0);
  assert.doesNotMatch(await textOf(page, ".evidence .grounds"), /seats/, "the old shifts had no limit on seats");

  await type(page, "Seats", "");
  await type(page, "People a day", "12");
  await sees(page, /Short in \d+ periods/);
  await settled(page);
  assert.equal(total((await shiftRows(page)).map((row) => Number(row.People))), 12);
});

onShifts("typed seats are not marked as assumed with the usual kinds of shift", async (page) => {
  await unfold(page, "Change the kinds of shift");
  await type(page, "Seats", "500");
  await sees(page, /Assumed full-time.*Your rules seats 500/);
});

onShifts("a loaded roster stays Today's, whichever shifts were looked at last", async (page) => {
  await open(page, "roster.csv", wholeWeekRoster(99));
  await press(page, "Shifts to offer");
  await press(page, "Today");
  await sees(page, "Changes are against your roster");
  assert.equal((await tableRows(page, "Rest of the day"))[0][4], "99");
  await page.getByLabel("Count on the shifts made here").check();
  await sees(page, "Changes are against the shifts made under Shifts");
});
