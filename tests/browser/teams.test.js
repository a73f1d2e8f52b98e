import assert from "node:assert/strict";
import { after, test } from "node:test";
import { fixture, iso, near, seeded, total, within } from "../support.js";
import { jobsIn, planFrom } from "./planner.js";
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
import { sheetsIn } from "./workbook.js";

const browser = await launch();
after(() => browser.close());
const job = jobsIn(browser);

const threeQueues = { name: "three-queues.csv", content: () => fixture("inputs/planner/three-queues.csv") };
const column = (rows, index) => rows.map((row) => Number.parseFloat(row[index]));
const shownIn = async (page, label) => Number(await page.getByLabel(label).getAttribute("placeholder"));
const chooseQueue = (page, name) => page.getByLabel("Queue", { exact: true }).selectOption(name);

/** Waits until the sentence on the teams is up to date and more than an estimate. */
async function finding(page) {
  const text = await page.locator(".subfinding:not(.stale *)", { hasText: /teams take \d/ }).textContent();
  return {
    together: numberIn(text, /take ([\d.]+)/),
    saved: numberIn(text, /is ([\d.]+) FTE \(\d+%\) less/),
    apart: numberIn(text, /the ([\d.]+) of a team/),
  };
}

job("20: Sales at 90/15, and eight people who take every call", { clicks: 4 }, async (page, user) => {
  await user.open(threeQueues.name, threeQueues.content());
  await user.press("Plan next week");
  await user.unfold("All the queues");
  await type(page, "Goal, % at Sales", "90");
  await type(page, "Target, s at Sales", "15");
  await type(page, "FTE at Every queue", "8");
  await sentence(page, "in 15 s");
  await sees(page, /Sales has its own goal of 90% and target of 15\ss/);
  const { together, saved, apart } = await finding(page);
  near(together + saved, apart, 1e-9);
  within(saved / apart, 0.04, 0.12);

  const queues = await tableRows(page, "Queues");
  assert.deepEqual(
    queues.map(([name]) => name),
    ["Sales", "Support", "Billing"],
  );
  for (const [q, goal] of [90, 80, 80].entries()) within(column(queues, 1)[q], goal, goal + 9);
  near(total(column(queues, 2)), apart, 0.16);
  await lead(page, `${queues[0][2]} FTE`);
  const specialists = await Promise.all(queues.map(([name]) => shownIn(page, `FTE at ${name}`)));
  near(total(specialists) + 8, together, 0.21);

  const sheets = sheetsIn(await downloaded(page, () => user.press("Download")));
  const [headings, ...periods] = sheets["Teams by period"];
  const hoursOf = (team) => total(column(periods, headings.indexOf(`${team}: scheduled`))) / 2;
  near(hoursOf("Every queue") / 40, 8, 0.05);
  near(hoursOf("Support") / 40, specialists[1], 0.051);
  assert.deepEqual(sheets.Teams.find(([name]) => name === "Every queue").slice(1, 4), ["yes", "yes", "yes"]);

  near(sheets.Teams.find(([name]) => name === "All these teams").at(-1), together, 0.051);

  await sees(page, /Most of the saving comes by \d+ FTE cross-trained/);
  await settled(page);
  const height = await page.evaluate(() => document.documentElement.scrollHeight);
  assert.ok(height <= 1200, `${height} px tall`);
  await page.setViewportSize({ width: 390, height: 700 });
  await settled(page);
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 390);
});

test("ticks change the teams, a queue without one is refused, and Shifts covers one team", () =>
  withPage(browser, async (page) => {
    await planFrom(page, threeQueues);
    await type(page, "Shrinkage", "30");
    await unfold(page, "All the queues");
    await page.getByLabel("Every queue takes Billing").click();
    await page.getByLabel("Billing takes Billing").click();
    await sees(page, "No team takes the queue “Billing”");
    await page.getByLabel("No queue takes Billing").click();
    await finding(page);
    await doubt(page, "Team “Sales + Support”");
    const billing = (await tableRows(page, "Queues"))[2];
    assert.equal(await shownIn(page, "FTE at Billing"), Number(billing[2]));

    const need = 40 * (await shownIn(page, "FTE at Sales + Support"));
    await press(page, "Shifts");
    await page.getByLabel("Shifts for").selectOption("The team “Sales + Support”");
    const hours = numberIn(await sentence(page, /shifts cover.*“Sales \+ Support”/), /the ([\d,]+) hours/);
    near(hours, need, 2.5);
    await settled(page);
    within(numberIn(await lead(page, "paid hours"), /([\d,]+)/), hours, 1.6 * hours);
    await sees(page, "is covered in every period");
  }));

/** Six invented weeks. Each queue has its own hours, bias, error and patience, or is new, or has fallen silent. */
function unlikeQueues() {
  const random = seeded(4);
  const queues = {
    Days: { calls: 40, slots: [16, 36], variance: 0, patience: 400 },
    Late: { calls: 15, slots: [28, 44], variance: 0.06, bias: 1.3, patience: 90 },
    Night: { calls: 0.3, slots: [0, 48], variance: 0, patience: 200 },
    New: { calls: 10, slots: [18, 30], variance: 0, from: 37, patience: 200 },
    Gone: { calls: 10, slots: [18, 30], variance: 0, to: 10, patience: 200 },
  };
  const rows = ["Start,Queue,Forecast,Calls,AHT,Abandoned,ASA"];
  for (const [name, { calls, slots, variance, patience, bias = 1, from = 0, to = 47 }] of Object.entries(queues)) {
    for (let day = from; day < to; day++) {
      for (let slot = slots[0]; slot < slots[1] && day % 7 < 5; slot++) {
        const actual = random.poisson(calls * bias * random.unitGamma(variance));
        const past = [actual, 300, Math.min(random.poisson((actual * 15) / patience), actual), 15];
        rows.push([iso(Date.UTC(2026, 0, 5 + day, 0, 30 * slot)), name, calls, day < 42 ? past : ",,,"].join());
      }
    }
  }
  return rows.join("\n");
}

test("each queue's FTE alone is that of its own plan, whichever queue is on show", () =>
  withPage(browser, async (page) => {
    await planFrom(page, { name: "unlike.csv", content: unlikeQueues });
    await type(page, "Handle time", "500");
    await unfold(page, "All the queues");
    const { apart } = await finding(page);
    const rows = await tableRows(page, "Queues");
    assert.equal(rows.at(-1)[2], "nothing to plan from");
    near(total(column(rows, 2)), apart, 0.21);
    for (const [name, , alone] of rows.slice(1, -1)) {
      await chooseQueue(page, name);
      await sentence(page, `in ${name}`);
      near(numberIn(await lead(page, "FTE"), /([\d.]+) FTE/), Number(alone), 0.056, name);
    }
    assert.equal((await finding(page)).apart, apart);
  }));

test("staffing the teams shows its progress, can be cancelled, and runs again", () =>
  withPage(browser, async (page) => {
    const slots = Array.from({ length: 240 }, (_, i) => iso(Date.UTC(2026, 0, 5, 0, 30 * i)));
    const rows = slots.flatMap((start, i) => [..."ABCDEF"].map((name, q) => [start, name, 30 + ((i * (q + 3)) % 90)]));
    await open(page, "six.csv", ["Start,Queue,Forecast", ...rows].join("\n"));
    await lead(page, "FTE");
    await settled(page);
    await unfold(page, "All the queues");
    await page.locator('progress[aria-label="Staffing the teams"][value]').waitFor();
    await press(page, "Cancel");
    await sees(page, "Stopped.");
    assert.equal(await page.locator("progress").count(), 0);
    await press(page, "Run again");
    assert.ok((await finding(page)).saved > 0);
  }));

test("a planner with one queue sees nothing of teams", () =>
  withPage(browser, async (page) => {
    await planFrom(page, { name: "twelve-weeks.csv", content: () => fixture("inputs/planner/twelve-weeks.csv") });
    assert.equal(await page.getByText(/All the queues|has its own/).count(), 0);
    await press(page, "Shifts");
    await lead(page, "paid hours");
    assert.equal(await page.getByLabel("Shifts for").count(), 0);
  }));
