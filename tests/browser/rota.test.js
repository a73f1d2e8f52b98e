import assert from "node:assert/strict";
import { after, test } from "node:test";
import { load } from "busyness-calculator";
import { inventHorizon } from "../engine/shift-checks.js";
import { fixture, iso, near, total } from "../support.js";
import { contentOf, histories, jobsIn, planFrom } from "./planner.js";
import {
  chooseFrom,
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
  textOf,
  type,
  unfold,
  withPage,
} from "./support.js";
import { sheetsIn } from "./workbook.js";

const [browser, engine] = await Promise.all([launch(), load()]);
after(() => browser.close());
const job = jobsIn(browser);

const twelveWeeks = { name: "twelve-weeks.csv", content: () => fixture("inputs/planner/twelve-weeks.csv") };
const inventedNames = (length) => Array.from({ length }, (_, i) => `Invented Person ${i + 1}`);
const workbook = (page) => downloaded(page, () => press(page, "Download"));
const csv = (page) => downloaded(page, () => chooseFrom(page, "Other exports", "Download as CSV"));

async function answer(page, text = "paid hour") {
  await lead(page, text);
  await settled(page);
  const [figures, words] = [await lead(page, text), await sentence(page, "service")];
  return {
    people: numberIn(figures, /^([\d,]+)/),
    hours: numberIn(figures, /([\d,]+) paid hour/),
    service: /(\S+%) service/.exec(words)[1],
    words,
  };
}

async function typeTeam(page, team) {
  for (const [kind, people] of Object.entries(team))
    await page
      .getByRole("region", { name: "My team" })
      .getByRole("group", { name: kind })
      .getByLabel("People")
      .fill(String(people));
  return answer(page, new RegExp(`^${total(Object.values(team))} pe`));
}

async function unfoldDays(page) {
  await unfold(page, "See or change each day’s shifts");
  await page.locator(".week.wide").waitFor();
}

/** The last of each day's totals in the week's grid. */
const serviceByDay = (page) =>
  page.locator(".week.wide td.total:last-child").evaluateAll((cells) => cells.map((cell) => cell.textContent));

async function assertOneSheet(page) {
  for (const format of ["A4", "Letter"])
    assert.equal((await page.pdf({ format })).toString("latin1").match(/\/Type\s*\/Page\b/g).length, 1, format);
}

/** Opens each file as the user's roster, which must give the service that the shifts did. */
async function assertReadsBack(page, files) {
  const { service } = await answer(page);
  await unfoldDays(page);
  const byDay = await serviceByDay(page);
  assert.ok(byDay.some((each) => each.endsWith("%")));
  for (const [name, file] of Object.entries(files)) {
    const { kind, notices } = await engine.open(file);
    assert.deepEqual([kind, notices.filter(({ isDoubt }) => isDoubt)], ["roster", []], name);
    await open(page, name, file);
    await sees(page, name);
    await sentence(page, "your roster is");
    await settled(page);
    assert.deepEqual([(await lead(page, "%")).split(" ")[0], await serviceByDay(page)], [service, byDay], name);
    assert.doesNotMatch(await textOf(page, ".week.wide"), /\?/, name);
  }
}

for (const file of histories) {
  const before = (page) => planFrom(page, file);
  job(`10: the shifts to offer, from ${file.name}`, { clicks: 3, before, skip: file.skip }, async (page, user) => {
    const need = numberIn(await lead(page, "scheduled"), /([\d,]+) hours/);
    await user.press("Shifts");
    const { people, hours, service, words } = await answer(page);
    assert.ok(Number.parseFloat(service) >= 80);
    const [, percent = 0, way] = /(\d+)% (more|fewer) hours than the need/.exec(words) ?? [];
    near(way === "fewer" ? -percent : Number(percent), 100 * (hours / need - 1), 0.51);

    const saved = await downloaded(page, () => user.press("Download"));
    const [headings, ...rows] = sheetsIn(saved).Rota;
    assert.deepEqual([headings.length, rows.length, total(rows.map((row) => row.at(-1)))], [7, people, hours]);
    assert.equal((await engine.open(saved)).roster.summary.hours, hours);
  });
}

job("18: a rota for the wall, for 30 full-timers and 12 part-timers", { clicks: 4 }, async (page, user) => {
  await user.open(twelveWeeks.name, contentOf(twelveWeeks));
  await user.press("Plan next week");
  await type(page, "Shrinkage", "30");
  await user.press("Shifts");
  await user.press("Use my own team");
  const { hours, words } = await typeTeam(page, { "Full-time": 30, "Part-time": 12 });
  assert.match(words, /^30 full-time and 12 part-time give \d+% service/);
  const names = inventedNames(42).with(1, "=1+1 <b>");
  await type(page, "Names", names.join("\n"));

  const rows = await tableRows(page, "Rota");
  assert.deepEqual(
    rows.map(([name]) => name),
    names,
  );
  for (const [i, row] of rows.entries()) {
    assert.equal(row.filter((cell) => /^\d\d:\d\d–/.test(cell)).length, 5);
    // The Saturday is five hours long.
    assert.equal(Number(row[7]), i >= 30 ? 20 : row[6] === "off" ? 40 : 37);
  }
  assert.equal(total(rows.map((row) => Number(row[7]))), hours);
  await assertOneSheet(page);
  await assertReadsBack(page, { "rota.xlsx": await workbook(page), "rota.csv": await csv(page) });
});

function forecastOf(hours, options) {
  const { start, forecast } = inventHorizon(hours, { periodMinutes: 60, size: 10, ...options });
  return ["start,forecast", ...start.map((time, i) => `${iso(time)},${forecast[i].toFixed(1)}`)].join("\n");
}

const days = (count, hours) => Array(count).fill(hours);

for (const [name, hours, team] of [
  ["a week that never closes", days(7, [0, 24])],
  ["a team in a week that never closes", days(7, [0, 24]), { "Full-time": 30, "Part-time": 12 }],
  ["a fortnight that never closes", days(14, [0, 24])],
  ["a week with a closed day, and evenings up to midnight", [...days(2, [9, 24]), null, ...days(2, [9, 24]), [9, 12]]],
  ["one person, who cannot work every open day", days(7, [8, 20]), { "Full-time": 1, "Part-time": 0 }],
]) {
  test(`the rota of ${name} reads back with its service`, () =>
    withPage(browser, async (page) => {
      await open(page, "forecast.csv", forecastOf(hours));
      await press(page, "Shifts");
      if (team) {
        await press(page, "Use my own team");
        const { people } = await typeTeam(page, team);
        await type(page, "Names", inventedNames(people).join("\n"));
        await assertOneSheet(page);
      }
      const { people } = await answer(page);
      const rows = await tableRows(page, "Rota");
      assert.ok(rows.length >= people && rows[0].length <= 9);
      const saved = await workbook(page);
      const { start } = inventHorizon(hours, { periodMinutes: 60 });
      const coverOf = async (sheet) =>
        engine.cover((await engine.open(saved, { sheet })).roster, { start, periodMinutes: 60 }).people;
      assert.deepEqual(
        (await coverOf("Shifts")).map((each) => each || 0),
        await coverOf("Rota"),
      );
      await assertReadsBack(page, { "rota.xlsx": saved, "rota.csv": await csv(page) });
    }));
}

test("the rota of an average month reads back with its service", () =>
  withPage(browser, async (page) => {
    await press(page, "Plan");
    await type(page, "Calls", "8,000");
    await page.getByLabel("In", { exact: true }).selectOption("an average month");
    await type(page, "Sat", "9-14");
    await press(page, "Shifts");
    await answer(page);
    await assertReadsBack(page, { "rota.xlsx": await workbook(page) });
  }));

test("a rota that was sent on is what last week is judged against", () =>
  withPage(browser, async (page) => {
    await planFrom(page, twelveWeeks);
    await press(page, "Shifts");
    await press(page, "Use my own team");
    const { service } = await typeTeam(page, { "Full-time": 22, "Part-time": 4 });
    assert.ok(Number.parseFloat(service) < 75);
    await downloaded(page, () => chooseFrom(page, "Export: Rota", "Download as CSV"));
    await open(page, "one-more-week.csv", fixture("inputs/planner/one-more-week.csv"));
    await press(page, "Forecast error");
    await sees(page, new RegExp(`promised.*${service}`));
  }));

test("the first schedule of a week that never closes shows its progress, and can be cancelled", () =>
  withPage(browser, async (page) => {
    await open(page, "forecast.csv", forecastOf(days(7, [0, 24]), { periodMinutes: 15, size: 300 }));
    await lead(page, "FTE");
    await press(page, "Shifts");
    await page.locator('progress[aria-label="Choosing shifts"][value]').waitFor();
    await press(page, "Cancel");
    await sees(page, "Stopped.");
    assert.equal(await page.locator("progress").count(), 0);
  }));

test("email hours that cannot hold the work are a doubt, in a roster and in the shifts", () =>
  withPage(browser, async (page) => {
    await press(page, "Plan");
    await press(page, "Email");
    await press(page, "Shifts");
    await answer(page);
    await unfoldDays(page);
    for (const count of await page.getByLabel(/^People at /).all()) await count.fill("0");
    await doubt(page, /These hours hold only \d+% of the work/);
    await settled(page);
    await open(page, "rota.csv", await csv(page));
    await sentence(page, "your roster is");
    await doubt(page, /These hours hold only \d+% of the work/);
  }));
