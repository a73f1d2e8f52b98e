import assert from "node:assert/strict";
import { after, test } from "node:test";
import axe from "axe-core";
import { fixture } from "../support.js";
import { inventedService } from "./invented.js";
import {
  downloaded,
  launch,
  lead,
  loadSample,
  open,
  ownPeople,
  press,
  sees,
  sentence,
  settled,
  type,
  withPage,
} from "./support.js";

const browser = await launch();
after(() => browser.close());

async function audit(page, view) {
  const folded = page.locator("details:not([open]) > summary");
  for (let round = 0; round < 2; round++) {
    await settled(page);
    await folded.evaluateAll((all) => all.map((summary) => summary.click()));
  }
  // This shows the first chart's numbers and the list of doubts.
  await page.evaluate(async () => {
    for (const selector of [
      '[aria-label^="Chart"][aria-expanded="false"]',
      ".menu-items button",
      '.marker[aria-expanded="false"]',
    ]) {
      document.querySelector(selector)?.click();
      await new Promise((resolve) => setTimeout(resolve));
    }
  });
  await settled(page);
  await checkWithAxe(page, view);
}

async function checkWithAxe(page, view) {
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(axe.source);
  // Describing every element that passes would take longer than checking it.
  const violations = await page.evaluate(() =>
    window.axe
      .run({ runOnly: ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"], resultTypes: ["violations"] })
      .then((results) => results.violations),
  );
  assert.deepEqual(
    violations.map(({ id, nodes }) => `${view}, ${id}: ${nodes[0].html} ${nodes[0].failureSummary}`),
    [],
  );
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth), `${view} scrolls sideways`);
}

for (const [width, colorScheme] of [
  [1440, "light"],
  [390, "dark"],
]) {
  test(`no WCAG 2.2 AA violation in any view, all unfolded, at ${width} px in ${colorScheme}`, () =>
    withPage(
      browser,
      async (page) => {
        await press(page, "Pin to compare");
        await audit(page, "What if");
        await type(page, ownPeople, "x");
        await audit(page, "What if, stale");
        await press(page, "Forecast error");
        await audit(page, "Forecast error, empty");
        await loadSample(page);
        await audit(page, "Forecast error");
        await press(page, "Plan");
        await audit(page, "Plan");
        await press(page, "Shifts");
        await sees(page, "paid hours");
        await audit(page, "Plan, shifts");
        await open(page, "roster.csv", fixture("rosters/shift-list.csv"));
        await sentence(page, "your roster is");
        await audit(page, "Plan, with a roster");
        await press(page, "Today");
        await type(page, "Time now", "11:00");
        await type(page, "Calls so far, over forecast", "20");
        await audit(page, "Plan, today");
        await press(page, "Cost");
        await sees(page, "on standby");
        await audit(page, "Plan, cost");
        await press(page, "Need");
        await open(page, "service.csv", inventedService);
        await audit(page, "Plan, from a forecast made here");
        await press(page, "Hiring");
        await audit(page, "Plan, hiring");
        await press(page, "Forecast error");
        await audit(page, "Forecast error, with service");
      },
      { viewport: { width, height: 900 }, colorScheme },
    ));
}

test("the keyboard alone gets from the first answer to a plan's download", () =>
  withPage(browser, async (page) => {
    const tabTo = async (name, key = "Tab") => {
      for (
        let presses = 0;
        (await page.evaluate(() => document.activeElement.id || document.activeElement.textContent)) !== name;
        presses++
      ) {
        assert.ok(presses < 40, `${name} is out of reach`);
        await page.keyboard.press(key);
      }
    };
    await lead(page, "50 on the phones");
    await tabTo("calls");
    await page.keyboard.press("Tab");
    await page.keyboard.press("ArrowRight");
    await page.waitForURL(/calls=501/);
    await tabTo("Forecast error", "Shift+Tab");
    await page.keyboard.press("Enter");
    await tabTo("Try an invented sample");
    await page.keyboard.press("Space");
    await lead(page, "forecast error");
    await tabTo("Plan next week");
    await page.keyboard.press("Enter");
    await lead(page, "FTE");
    await tabTo("Download");
    const [download] = await Promise.all([page.waitForEvent("download"), page.keyboard.press("Enter")]);
    assert.equal(download.suggestedFilename(), "busyness-plan.xlsx");
  }));

test("a menu opens, chooses and closes by keyboard, and passes the audit in the dark", () =>
  withPage(
    browser,
    async (page) => {
      await press(page, "Plan");
      await settled(page);
      const opener = page.getByRole("button", { name: "Other exports" });
      const items = page.locator(".menu-items");
      const focused = () => page.evaluate(() => document.activeElement.ariaLabel ?? document.activeElement.textContent);
      const openByKey = async (key) => {
        await opener.press(key);
        await items.waitFor();
        await page.keyboard.press("Tab");
        assert.deepEqual([await opener.getAttribute("aria-expanded"), await focused()], ["true", "Copy for Excel"]);
      };
      await openByKey("Enter");
      await checkWithAxe(page, "Plan, with a menu open");
      await page.keyboard.press("Escape");
      await items.waitFor({ state: "detached" });
      assert.equal(await focused(), "Other exports");

      await openByKey("Space");
      await page.keyboard.press("Tab");
      assert.match(String(await downloaded(page, () => page.keyboard.press("Enter"))), /^\ufeffDate,Time,/);
      await items.waitFor({ state: "detached" });
      assert.equal(await focused(), "Other exports");

      await openByKey("Enter");
      for (const key of ["Tab", "Tab"]) await page.keyboard.press(key);
      await items.waitFor({ state: "detached" });
    },
    { colorScheme: "dark" },
  ));
