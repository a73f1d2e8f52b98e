import assert from "node:assert/strict";
import { after, test } from "node:test";
import { load } from "busyness-calculator";
import { unzipSync } from "fflate";
import { fixture } from "../support.js";
import {
  downloaded,
  headline,
  launch,
  loadSample,
  press,
  sees,
  tableRows,
  type,
  unfold,
  upload,
  withPage,
} from "./support.js";

const [browser, engine] = await Promise.all([launch(), load()]);
after(() => browser.close());
const onPage = (name, use) => test(name, () => withPage(browser, use));
const exportCsv = (page) =>
  downloaded(page, () => page.locator("#plan-export").getByRole("button", { name: "CSV" }).click());

async function planFile(page, name, content) {
  await press(page, "Plan");
  await page.getByLabel("Take it from").selectOption("A file");
  await upload(page, "Choose a forecast", name, content);
  await headline(page, "agent-hours");
}

onPage("from a file to a downloaded plan, which reads back as a schedule", async (page) => {
  const file = fixture("inputs/iex-forecast.txt");
  await planFile(page, "iex-forecast.txt", file);
  await unfold(page, "More goals");
  await type(page, "Shrinkage", "30");
  const [history] = (await engine.read(file)).queues;
  const expected = engine.plan(
    { ...history, patienceSeconds: 300, targetSeconds: 20, alpha: 25 },
    { measure: "answered", level: 0.8, shrinkage: 0.3 },
  );
  await sees(page, `schedule ${Math.round(expected.totals.scheduledHours).toLocaleString("en")} hours`);

  const workbook = await downloaded(page, () => press(page, "Download the plan (xlsx)"));
  for (const exported of [workbook, await exportCsv(page)]) {
    const [back] = (await engine.read(exported)).queues;
    assert.deepEqual(
      [[...back.agents], back.start, back.forecast, back.handleSeconds],
      [expected.scheduled, history.start, history.forecast, history.handleSeconds],
    );
  }

  await unfold(page, "Check my schedule");
  await upload(page, "Choose a schedule", "plan.xlsx", workbook);
  await sees(page, "over 90 periods. None is at risk.");
  await type(page, "Scheduled at 11:30", String(expected.scheduled[1] - 1));
  await sees(page, "At risk: 1 on Mon 2 Mar.");
});

onPage("cells can be edited and scaled, and a closed period needs nobody", async (page) => {
  await planFile(page, "day.csv", "start,forecast\n2026-03-02 09:00,100\n2026-03-02 09:30,0\n2026-03-02 10:00,");
  await sees(page, "1 period had no forecast");
  await type(page, "Forecast calls at 10:00", "250");
  await unfold(page, "Scale the forecast");
  await type(page, "Change all calls by", "10%");
  await sees(page, "385 calls in 3 periods");
  const need = (calls) =>
    String(
      engine.staff(
        { calls, periodMinutes: 30, handleSeconds: 300, patienceSeconds: 300, targetSeconds: 20, alpha: 25 },
        { measure: "answered", level: 0.8 },
      ).agents,
    );
  assert.deepEqual(
    (await tableRows(page, "Plan for the day")).map((row) => [row[6], row.at(-1)]),
    [
      [need(110), "service level"],
      ["0", "closed"],
      [need(275), "service level"],
    ],
  );
  await type(page, "Forecast calls at 10:00", "lots");
  await sees(page, "Enter a number.");
  await sees(page, "Out of date");
});

onPage("a total, a day goal, the day's risk, costs and today's update", async (page) => {
  await press(page, "Plan");
  await sees(page, "12,000 calls in 100 periods");
  await sees(page, /A day has a \d+% chance of missing 80%\. For the week it is \d+%/);
  await unfold(page, "More goals");
  await page.getByLabel("Meet the goal over the whole day").check();
  await headline(page, "for 80% service");
  await page.getByRole("cell", { name: "day level" }).first().waitFor();
  await unfold(page, "Cost and flexibility");
  await sees(page, /The cheapest plan answers \d+/);
  await sees(page, /That saves [\d,]+, or/);
  await unfold(page, "Today so far");
  await type(page, "Actual calls at 08:00", "130");
  await sees(page, /above forecast\. In the periods left, add up to \d+ agents/);
});

onPage("the history's open periods and its baseline can be planned, with its own error", async (page) => {
  await loadSample(page);
  await press(page, "Plan");
  for (const origin of ["My history’s unfilled periods", "My history’s baseline, a week on"]) {
    await page.getByLabel("Take it from").selectOption(origin);
    await page.getByLabel("Day", { exact: true }).selectOption("Fri 1 May");
    await sees(page, /calls in 100 periods.*measured from Sample history/);
  }
});

onPage("HTML and formulas in a user's file are inert on the page and in exports", async (page) => {
  const markup = "<img src=x onerror=alert(1)>";
  const queue = `=1+1;@${markup}`;
  await planFile(
    page,
    `${markup}.csv`,
    `start,queue,forecast,${markup}\n2026-03-02 09:00,${queue},100,a\n2026-03-02 09:30,${queue},90,a`,
  );
  await unfold(page, "See or change");
  await sees(page, `${markup}.csv`);
  await sees(page, queue);
  await page.getByRole("cell", { name: markup, exact: true }).waitFor();
  assert.equal(await page.locator("img").count(), 0);
  assert.ok(String(await exportCsv(page)).includes(`,"'=1+1;'@${markup}",`));
  const parts = unzipSync(await downloaded(page, () => press(page, "Download the plan (xlsx)")));
  const xml = Object.values(parts)
    .map((part) => Buffer.from(part).toString())
    .join();
  assert.ok(xml.includes("=1+1;@&lt;img") && !xml.includes("<f>"));
});
