import assert from "node:assert/strict";
import { after, test } from "node:test";
import { unzipSync } from "fflate";
import { fixture, near, total, within } from "../support.js";
import { contentOf, histories, jobsIn, planFrom } from "./planner.js";
import {
  doubt,
  downloaded,
  launch,
  lead,
  numberIn,
  open,
  press,
  sees,
  sentence,
  settled,
  tableRows,
  type,
  unfold,
  withPage,
} from "./support.js";

const browser = await launch();
after(() => browser.close());
const job = jobsIn(browser);

const figureIn = (cell) => Number(cell.replace(/[,%]/g, ""));
const column = (rows, index) => rows.map((row) => figureIn(row[index]));
const fteInNeed = async (page) => /^(\S+) FTE/.exec(await lead(page, "scheduled"))[1];

for (const file of histories) {
  const before = (page) => planFrom(page, file);
  job(
    `12: FTE in each of the next eight weeks, from ${file.name}`,
    { clicks: 3, before, skip: file.skip },
    async (page, user) => {
      const planned = await fteInNeed(page);
      await user.press("Hiring");
      await sentence(page, "next 8 weeks");
      const weeks = await tableRows(page, "FTE by week");
      assert.equal(weeks.length, 8);
      assert.equal(weeks[0][2], planned);
      assert.deepEqual(weeks[0].slice(3), ["", ""], "the first week is planned for all of its error");
      for (const [, calls, fte, low, high] of weeks.slice(1)) {
        near(figureIn(calls) / file.calls, 1, 0.2);
        if (low || high) within(figureIn(fte), figureIn(low), figureIn(high));
      }
      assert.ok(figureIn(weeks[7][4]) > figureIn(weeks[7][3]));
    },
  );
}

async function typeJob(page) {
  for (const [label, text] of Object.entries({
    Shrinkage: "20",
    "FTE in post": "36",
    "Leavers a month": "3",
    "Weeks of training": "4",
  }))
    await type(page, label, text);
  await settled(page);
  return lead(page, "52 weeks");
}

const classesOn = (page) =>
  page
    .locator(".classes tbody tr")
    .evaluateAll((rows) => rows.map((row) => [...row.querySelectorAll("select, input")].map((each) => each.value)));

const twoYears = { name: "two-years.csv", content: () => fixture("inputs/planner/two-years.csv") };

job("19: when to hire next year, and what it will cost", { clicks: 3 }, async (page, user) => {
  await user.open(twoYears.name, contentOf(twoYears));
  await user.press("Plan next week");
  await user.press("Hiring");
  const answer = await typeJob(page);
  const [hires, budget] = [/^(\d+) people/, /([\d,]+) budget/].map((pattern) => numberIn(answer, pattern));
  const [classes, months] = [await classesOn(page), await tableRows(page, "Budget by month")];
  // About 11 of the 36 leave in a year, and the need is near 36 throughout.
  within(hires, 8, 25);
  assert.equal(total(column(classes, 1)), hires);
  await sentence(page, classes[0][0]);
  assert.deepEqual([months.length, months[1][0], total(column(months, 4))], [13, "Jan 2027", hires]);
  near(total(column(months, 7)), budget, 7);
  // With no class yet, the 36 are 3% fewer a month later. A week's wage is assumed to be 40 hours at 30.
  near(figureIn(months[1][2]), 36 * 0.97 ** (23 / 30.4), 0.1);
  near(figureIn(months[0][7]), (figureIn(months[0][3]) * 1200 * 11) / 7, 100);
  for (const chance of column(months, 5)) within(chance, 0, 100);
  assert.ok(column(months, 5).some((chance) => chance > 10 && chance < 90));
});

job("19: the same from monthly totals, whose first week is the one in Need", { clicks: 3 }, async (page, user) => {
  await user.open("monthly.csv", fixture("inputs/planner/monthly.csv"));
  await user.press("Plan next week");
  const planned = await fteInNeed(page);
  await user.press("Hiring");
  await sentence(page, "next 52 weeks");
  assert.equal((await tableRows(page, "FTE by week"))[0][2], planned);
  const hires = numberIn(await typeJob(page), /^(\d+) people/);
  // About 11 of the 36 leave in a year, and with shrinkage the autumn needs over 40.
  within(hires, 11, 30);
  assert.equal(total(column(await tableRows(page, "Budget by month"), 4)), hires);
});

test("a class can be moved and resized, the change is kept, and the workbook has the budget", () =>
  withPage(browser, async (page) => {
    await planFrom(page, twoYears);
    const planned = await fteInNeed(page);
    await press(page, "Hiring");
    const proposed = await typeJob(page);
    const shortfall = async () => total(column(await tableRows(page, "Budget by month"), 6));
    const [before, [[, size]]] = [await shortfall(), await classesOn(page)];

    const start = page.getByLabel("Start of class 1");
    await start.selectOption({ index: (await start.evaluate((list) => list.selectedIndex)) + 10 });
    await sentence(page, /your classes cost [\d,]+ more/);
    assert.ok((await shortfall()) > before);
    await type(page, "People in class 1", "x");
    await sees(page, "Enter a whole number.");
    assert.ok(await page.getByRole("button", { name: "Download", exact: true }).isDisabled());
    await type(page, "People in class 1", "30");
    const hires = numberIn(proposed, /^(\d+)/) - Number(size) + 30;
    const changed = await lead(page, `${hires} people`);
    await doubt(page, "is larger than the largest allowed, of 12");

    const parts = unzipSync(await downloaded(page, () => press(page, "Download")));
    const textOf = (name) => String(Buffer.from(parts[`xl/${name}.xml`]));
    assert.deepEqual(
      [...textOf("workbook").matchAll(/<sheet [^>]*name="(.*?)"/g)].map(([, name]) => name),
      ["Classes", "Budget by month", "Budget by week", "FTE by week", "Summary"],
    );
    const lastCells = (sheet) =>
      [...textOf(`worksheets/sheet${sheet}`).matchAll(/<v>([^<]*)<\/v><\/c><\/row>/g)]
        .slice(1)
        .map(([, value]) => Number(value));
    const budget = numberIn(changed, /([\d,]+) budget/);
    near(lastCells(2).at(-1), budget, 1);
    near(total(lastCells(3)), budget, 26);

    await press(page, "Keep");
    await settled(page);
    await page.reload();
    assert.equal(await lead(page, "52 weeks"), changed);
    await press(page, "Undo my changes");
    await sentence(page, "classes, the first");
    assert.equal(await lead(page, "52 weeks"), proposed);

    await type(page, "Shrinkage", "");
    await press(page, "Need");
    await settled(page);
    assert.equal(await fteInNeed(page), planned, "looking a year ahead leaves next week as it was");
  }));

test("rules that cannot be met are told in a sentence", () =>
  withPage(browser, async (page) => {
    await open(page, histories[0].name, contentOf(histories[0]));
    await press(page, "Plan next week");
    await press(page, "Hiring");
    await type(page, "Weeks ahead", "6");
    await type(page, "FTE in post", "10");
    await sentence(page, "Nobody can be recruited and trained before the plan ends");
    await unfold(page, "Class sizes and prices");
    await type(page, "Smallest class", "9");
    await type(page, "Largest class", "4");
    await sees(page, "No class can have at least 9 people and at most 4.");
  }));
