import assert from "node:assert/strict";
import { after, test } from "node:test";
import { fixture, near, total } from "../support.js";
import { inventedHistory } from "./invented.js";
import { jobsIn } from "./planner.js";
import {
  chooseFrom,
  downloaded,
  launch,
  lead,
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

const browser = await launch();
after(() => browser.close());
const job = jobsIn(browser);
const onPage = (name, use) => test(name, () => withPage(browser, use));

const [twelve, oneMore] = ["twelve-weeks.csv", "one-more-week.csv"];
const planner = (name) => String(fixture(`inputs/planner/${name}`));
const rowsOf = (name) =>
  planner(name)
    .trim()
    .split(/\r?\n/)
    .slice(1)
    .map((line) => line.split(","));
const figure = (text) => Number(text.replace("−", "-").replace(/[,%]/g, ""));
const callsText = (rows) => `${total(rows.map((row) => Number(row[2]))).toLocaleString("en")} actual calls`;
const together = [...new Map([twelve, oneMore].flatMap(rowsOf).map((row) => [row[0] + row[1], row])).values()];
const lastWeek = rowsOf(oneMore).filter(([date]) => Number.parseInt(date, 10) >= 14);

async function planTwelve(page) {
  await open(page, twelve, planner(twelve));
  await press(page, "Plan next week");
  await type(page, "Shrinkage", "30");
  await lead(page, "FTE");
}
const plans = (page, week) =>
  page.locator(".week-choice option:checked", { hasText: week }).waitFor({ state: "attached" });
const download = (page) => downloaded(page, () => press(page, "Download"));

async function reviewed(page) {
  await sees(page, /14 to 19 Dec 2026 brought \d+% more calls/);
  await settled(page);
  return tableRows(page, "Plan against actual");
}

let promise;
job(
  "13: another week's export extends the history, stands beside its plan, and moves Plan on",
  {
    clicks: 2,
    async before(page) {
      await planTwelve(page);
      await download(page);
      promise = /For ([\d,]+) calls, expect (\d+%)/.exec(await sentence(page, "expect")).slice(1);
      // What was sent on is kept, whatever is tried afterwards.
      await type(page, "Service level", "60");
      await sentence(page, /expect 6\d%/);
    },
  },
  async (page, user) => {
    await user.open(oneMore, planner(oneMore));
    await sees(page, callsText(together));
    const rows = await reviewed(page);
    const [, forecast, , came, offBy, , promised, delivered, ...causes] = rows.at(-1);
    const calls = total(lastWeek.map((row) => Number(row[2])));
    assert.deepEqual([rows.length, forecast, promised, figure(came)], [7, ...promise, calls]);
    near(figure(offBy), 12, 2, "the excess");
    near(figure(delivered), total(lastWeek.map((row) => row[2] * figure(row[6]))) / calls, 0.5, "the service");
    assert.equal(figure(promised) + total(causes.map(figure)), figure(delivered));
    await user.press("Plan next week");
    await plans(page, "21 to 27 Dec 2026");
  },
);

onPage("an extension can be undone, turned into a replacement, and saved", async (page) => {
  await planTwelve(page);
  await open(page, oneMore, planner(oneMore));
  await reviewed(page);
  const workspace = await downloaded(page, () => press(page, "Save"));
  await press(page, "Replace instead");
  await sees(page, callsText(rowsOf(oneMore)));
  await press(page, "Add instead");
  await sees(page, callsText(together));
  await press(page, "Undo");
  await plans(page, "14 to 20 Dec 2026");
  await press(page, "Forecast error");
  await sees(page, callsText(rowsOf(twelve)));

  await open(page, "kept.json", workspace);
  await sees(page, callsText(together));
  await reviewed(page);
  await press(page, "Remove the last");
  await sees(page, callsText(rowsOf(twelve)));
});

onPage("another centre replaces the history, and an export of everything stands alone", async (page) => {
  await open(page, twelve, planner(twelve));
  await sees(page, callsText(rowsOf(twelve)));
  await open(page, "all.csv", [planner(twelve).split("\n")[0], ...together].join("\n"));
  await sees(page, `all.csv is read as a history, in place of ${twelve}`);
  await open(page, "other.csv", inventedHistory);
  await sees(page, "in place of all.csv");
  await sees(page, "800 periods");
});

onPage("the plan's exports read back as its forecast and as people scheduled", async (page) => {
  await planTwelve(page);
  const [need, said] = [await lead(page, "FTE"), await sentence(page, "expect")];
  const service = figure(/expect (\d+%)/.exec(said)[1]);
  const exports = {
    "plan.xlsx": await download(page),
    "plan.csv": await downloaded(page, () => chooseFrom(page, "Other exports", "Download as CSV")),
  };
  for (const [name, content] of Object.entries(exports)) {
    await open(page, name, content);
    await sees(page, `${name} is read as a forecast`);
    await settled(page);
    near(Number.parseFloat(await lead(page, "FTE")), Number.parseFloat(need), 0.3, "the FTE");
    await page.getByText("how it was read").click();
    await page.getByLabel("It is", { exact: true }).selectOption("a roster");
    await sentence(page, "short in no period");
    // Each period's people are rounded up, which adds a little.
    near(Number.parseFloat(await lead(page, "%")), service + 2, 2.5, "the roster's service");
    await press(page, "Remove");
    await press(page, "Need");
    assert.equal(await lead(page, "FTE"), need);
  }

  await open(page, oneMore, planner(oneMore));
  const before = await reviewed(page);
  await open(page, "last plan.xlsx", exports["plan.xlsx"]);
  await sees(page, /forecast calls.*actual calls/);
  assert.deepEqual(await reviewed(page), before, "its people were planned, and are not those who worked");
});

onPage("service is checked on people scheduled only once their shrinkage is known", async (page) => {
  const rows = rowsOf(twelve)
    .slice(0, 260)
    .map((row) => [...row, Math.ceil((row[2] / 6 + 3) / 0.7)]);
  await open(page, "report.csv", [`${planner(twelve).split(/\r?\n/)[0]},Scheduled`, ...rows].join("\n"));
  await sees(page, "The file counts people scheduled");
  await type(page, "Its shrinkage was", "30");
  await sees(page, /On \d+ later days/);
});

/** Invented hours, 40 a week in each queue. Weeks count from Monday 5 January 2026. */
function report(weeks, { heading = "Calls offered", queues = ["Sales"], above = [] } = {}) {
  const rows = weeks.flatMap((week) =>
    Array.from({ length: 40 }, (_, i) => {
      const day = new Date(Date.UTC(2026, 0, 5 + 7 * week + Math.floor(i / 8)));
      const date = day.toLocaleDateString("en-GB", { timeZone: "UTC" });
      return queues.map((queue) => [date, `${9 + (i % 8)}:00`, queue, 48 + (i % 5), 8 + (i % 5)]);
    }).flat(),
  );
  return [...above, `Date,Time,Queue,${heading},Col7`, ...rows].join("\n");
}
const holds = (page, text) => page.locator(".reading [aria-live]:not(.stale *)", { hasText: text }).first().waitFor();
const openAll = (page, files) =>
  page
    .getByLabel(/^Open$/)
    .setInputFiles(
      Object.entries(files).map(([name, text]) => ({ name, mimeType: "text/csv", buffer: Buffer.from(text) })),
    );

onPage("a week takes its history's order of dates, stays added up, and survives a reload", async (page) => {
  const queues = ["Sales", "Care"];
  await open(page, "january.csv", report([0, 1, 2, 3], { queues }));
  await press(page, "Keep");
  await page.getByLabel("Queue", { exact: true }).selectOption("All queues, added up");
  await holds(page, "16,000 actual calls");
  // 2 to 6 February, which could be the 2nd of five months.
  await open(page, "week 5.csv", report([4], { queues }));
  await holds(page, /6 Feb 2026.*20,000 actual calls/);
  await open(page, "week 6.csv", report([5], { queues }));
  await holds(page, "24,000 actual calls");
  await settled(page);
  await page.reload();
  await holds(page, "24,000 actual calls");
  await press(page, "Remove the last");
  await holds(page, "20,000 actual calls");
});

async function planNext(page, week) {
  await press(page, "Plan next week");
  await plans(page, week);
  await lead(page, "FTE");
  await settled(page);
}
const remark = (page) => textOf(page, "#last-week .remark");

onPage("each week is set beside its own plan as it was last seen, whichever week is on show", async (page) => {
  const add = (week) => open(page, `week ${week}.csv`, report([week]));
  await open(page, "january.csv", report([0, 1, 2, 3]));
  await planNext(page, "2 to 8 Feb");
  await press(page, "Week after");
  await plans(page, "9 to 15 Feb");
  await settled(page);
  await add(4);
  await sees(page, "2 to 6 Feb 2026 brought as many calls as forecast");
  await planNext(page, "9 to 15 Feb");
  await type(page, "Service level", "50");
  await type(page, "Answer within", "30");
  const [, promised] = /expect (.*in 30 s)/.exec(await sentence(page, /expect [56]\d%.*in 30/));
  await add(5);
  await sees(page, "9 to 13 Feb 2026 brought");
  assert.match(await remark(page), new RegExp(`promised ${promised}(?!.*No plan)`));
  await settled(page);
  await open(page, "two weeks.csv", report([6, 7]));
  await sees(page, "16 to 20 Feb 2026 brought");
  assert.match(await remark(page), /No plan was kept for the days since/);
});

onPage("the review counts every call, on a day planned as closed and on a part of a day", async (page) => {
  const withoutWednesdays = report([0, 1, 2, 3])
    .split("\n")
    .filter((_, i) => Math.floor(((i - 1) % 40) / 8) !== 2);
  await open(page, "january.csv", withoutWednesdays.join("\n"));
  await planNext(page, "2 to 8 Feb");
  const untilThursdayNoon = report([4]).split("\n").slice(0, 28);
  await open(page, "week 5.csv", untilThursdayNoon.join("\n"));
  await sees(page, /2 to 5 Feb 2026 brought 4\d% more/);
  const rows = await tableRows(page, "Plan against actual");
  assert.deepEqual(
    rows.map(([name]) => name),
    ["Mon 2 Feb", "Tue 3 Feb", "Thu 5 Feb, so far", "When closed", "In all"],
  );
  const came = rows.map((row) => figure(row[3]));
  const calls = total(untilThursdayNoon.slice(1).map((line) => Number(line.split(",")[3])));
  assert.deepEqual([came.pop(), total(came)], [calls, calls]);
});

onPage("a plan for the rest of a week answers for those days alone", async (page) => {
  const [headings, ...rows] = report([0, 1, 2, 3, 4]).split("\n");
  await open(page, "to Tuesday.csv", [headings, ...rows.slice(0, -24)].join("\n"));
  await planNext(page, "9 to 15 Feb");
  await press(page, "Week before");
  await plans(page, "4 to 8 Feb");
  await settled(page);
  await download(page);
  await open(page, "the rest.csv", [headings, ...rows.slice(-24), "08/02/2026,9:00,Sales,3,0"].join("\n"));
  await sees(page, "4 to 8 Feb 2026 brought");
  const [closed, all] = (await tableRows(page, "Plan against actual")).slice(-2).map((row) => figure(row[3]));
  assert.deepEqual([closed, all], [3, 3 + total(rows.slice(-24).map((line) => Number(line.split(",")[3])))]);
  assert.doesNotMatch(await remark(page), /No plan/);
});

onPage("actual calls in shorter periods than their forecast still extend the history", async (page) => {
  const halves = (weeks) => report(weeks).replace(/\n(.*):00(.*)/g, "\n$1:00$2\n$1:30$2");
  await open(page, "january.csv", halves([0, 1, 2]));
  await holds(page, "12,000 actual calls");
  await open(page, "forecast.csv", report([3], { heading: "Forecast" }));
  await sentence(page, "For 2,000 calls");
  await download(page);
  await open(page, "week 4.csv", halves([3]));
  await holds(page, "16,000 actual calls");
  await sees(page, "brought 100% more calls");
});

onPage("a day marked as closed and exported as zeros is no forecast error", async (page) => {
  const week = report([6]).replace(/^(18\/02.*Sales),\d+/gm, "$1,0");
  await open(page, "january.csv", report([0, 1, 2, 3, 4, 5]));
  await planNext(page, "16 to 22 Feb");
  await open(page, "week 7.csv", week);
  await sees(page, "brought 20% fewer");
  assert.deepEqual((await tableRows(page, "Plan against actual"))[2].slice(7), ["", ""], "no calls have no service");
  await lead(page, /^[1-9][\d.]*%/);
  await press(page, "Undo");
  await unfold(page, "Holidays, special days");
  await type(page, "A coming day", "2026-02-18");
  await press(page, "Add");
  await settled(page);
  await open(page, "week 7.csv", week);
  await sentence(page, "no more than chance allows");
});

onPage("the review is of the newest week, and takes the file's service only at the plan's target", async (page) => {
  const withService = (weeks) => report(weeks).replace("Col7", "Service level").replace(/,\d+$/gm, ",71%");
  await open(page, "january.csv", withService([0, 1, 2, 3]));
  await planNext(page, "2 to 8 Feb");
  await type(page, "Answer within", "60");
  await sentence(page, "in 60 s");
  await open(page, "week 5.csv", withService([4]));
  await sees(page, /is estimated to have given.*is for 20 s, so it cannot be compared/);
  await type(page, "The file’s service level is within", "60");
  await sees(page, "you delivered 71%");
  await planNext(page, "9 to 15 Feb");
  await open(page, "week 6.csv", withService([5]));
  await sees(page, "9 to 13 Feb 2026 brought");
  await page.locator("#last-week").getByLabel("Week").selectOption("2 to 6 Feb 2026");
  await planNext(page, "16 to 22 Feb");
  await open(page, "week 7.csv", withService([6]));
  await sees(page, "16 to 20 Feb 2026 brought");
});

onPage("a roster whose check was downloaded is the plan that is reviewed", async (page) => {
  await open(page, "january.csv", report([0, 1, 2, 3]));
  await planNext(page, "2 to 8 Feb");
  const people = Array.from({ length: 6 }, (_, i) => `P${i}${",9-17".repeat(5)}`);
  await open(page, "rota.csv", ["Name,Mon,Tue,Wed,Thu,Fri", ...people].join("\n"));
  await sentence(page, "Your roster");
  const [promised] = /\d+%/.exec(await lead(page, "%"));
  await download(page);
  await open(page, "week 5.csv", report([4]));
  await sees(page, `Your rota promised ${promised}`);
});

onPage("a correction reaches the earlier files, whose headings stay on their own line", async (page) => {
  await open(page, "january.csv", report([0, 1, 2]));
  await holds(page, "6,000 actual calls");
  await open(page, "week 4.csv", report([3], { above: ["Weekly report"] }));
  await holds(page, "8,000 actual calls");
  await unfold(page, "how it was read");
  await page.getByLabel("Headings", { exact: true }).selectOption("Line 2");
  await page.getByLabel("Role of Col7", { exact: true }).selectOption("Actual calls");
  await holds(page, /160 periods.*1,600 actual calls/);

  await open(page, "other.csv", report([40, 41]).replace("Col7", "Col8"));
  await holds(page, "4,000 actual calls");
});

onPage("each week's forecast joins its actual calls, whichever comes first", async (page) => {
  const forecast = (week) => report([week], { heading: "Forecast" });
  const both = (forecasts, weeks) => new RegExp(`${2 * forecasts},000 forecast calls.*${2 * weeks},000 actual calls`);
  await open(page, "january.csv", report([0, 1]));
  await holds(page, "4,000 actual calls");
  await open(page, "forecast 3.csv", forecast(2));
  await sees(page, "is read as a forecast");
  await open(page, "week 3.csv", report([2]));
  await sees(page, "added to yours");
  await press(page, "Forecast error");
  await holds(page, both(1, 3));
  await open(page, "week 4.csv", report([3]));
  await holds(page, both(1, 4));
  await open(page, "forecast 4.csv", forecast(3));
  await holds(page, both(2, 4));
  await sees(page, "week 4.csv and forecast 4.csv are read as a history.");
  await openAll(page, { "week 7.csv": report([6]), "forecast 7.csv": forecast(6) });
  await holds(page, both(3, 5));
  await press(page, "Undo");
  await holds(page, both(2, 4));
});

onPage("one Undo takes back a history and a roster that came together", async (page) => {
  await openAll(page, { "january.csv": report([0, 1]), "rota.csv": "Name,Mon,Tue\nP1,9-5,9-5" });
  await sees(page, "january.csv is read as a history");
  await press(page, "Undo");
  await lead(page, "50 on the phones");
});

onPage("saving keeps the rota that was sent on, and another centre has no past weeks", async (page) => {
  await planTwelve(page);
  await press(page, "Shifts");
  await lead(page, "paid hours");
  await settled(page);
  const promised = /(\d+%) service/.exec(await sentence(page, "service"))[1];
  await download(page);
  await downloaded(page, () => press(page, "Save"));
  await open(page, oneMore, planner(oneMore));
  await sees(page, `Your rota promised ${promised}`);
  await open(page, "small-centre.csv", planner("small-centre.csv"));
  await sees(page, "in place of");
  await lead(page, "FTE");
  await settled(page);
  assert.equal(await page.locator("#last-week").count(), 0);
});

onPage("a cell that is typed for one queue stays with it", async (page) => {
  await open(page, "three-queues.csv", planner("three-queues.csv"));
  await press(page, "Plan next week");
  const callsIn = async (queue) => {
    await page.getByLabel("Queue", { exact: true }).selectOption(queue);
    await sentence(page, `in ${queue}`);
    await settled(page);
    return figure(/For ([\d,]+) calls/.exec(await sentence(page))[1]);
  };
  const [billing, sales] = [await callsIn("Billing"), await callsIn("Sales")];
  await page.getByText("See or edit each period").click();
  await type(page, "Forecast calls at 08:00", "500");
  assert.equal(await callsIn("Billing"), billing);
  near(await callsIn("Sales"), sales + 490, 10, "the calls");
});
