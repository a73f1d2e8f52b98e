import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { pathTo } from "../support.js";
import { launch, loadSample, press, sees, type, unfold, withPage } from "./support.js";

const quoteIn = (text) => text.match(/^> .*/gm)?.map((line) => line.slice(2)) ?? [];

/** What the reader does in each numbered step of the guide's worked example. */
const steps = [
  loadSample,
  async (page) => {
    await page.getByLabel("Leave out Fri 3 Apr 2026").check();
    await page.getByLabel(/Correct forecasts/).check();
  },
  (page) => press(page, "Try an average period in What if"),
  async (page) => {
    await unfold(page, "Confidence, caps and shrinkage");
    await type(page, "Confidence", "90");
  },
  async (page) => {
    await type(page, "Confidence", "");
    await type(page, "Shrinkage", "30");
    await press(page, "Plan");
    await page.getByLabel("Take it from").selectOption("My history’s unfilled periods");
  },
];

test("the page says what the guide's worked example quotes", async () => {
  const quotes = readFileSync(pathTo("../docs/guide.md"), "utf8")
    .split(/^### \d/m)
    .slice(1)
    .map(quoteIn);
  assert.equal(quotes.filter((each) => each.length > 0).length, steps.length);
  const browser = await launch();
  await withPage(browser, async (page) => {
    for (const [i, step] of steps.entries()) {
      await step(page);
      for (const quote of quotes[i]) await sees(page, quote);
    }
  }).finally(() => browser.close());
});
