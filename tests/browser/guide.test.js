import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { pathTo } from "../support.js";
import { launch, loadSample, press, settled, textOf, type, unfold, withPage } from "./support.js";

const quoteIn = (text) => text.match(/^> .*/gm)?.map((line) => line.slice(2)) ?? [];

const unspaced = (text) => text.replace(/\s/g, "");

/** What the reader does in each numbered step of the guide's worked example. */
const steps = [
  async (page) => {
    const inputs = { "Forecast calls": "200", Period: "30", "Handle time": "4:00", Shrinkage: "30" };
    for (const [label, text] of Object.entries(inputs)) await type(page, label, text);
  },
  loadSample,
  async (page) => {
    await unfold(page, "Bias, WAPE and how it was measured");
    await page.getByLabel(/Correct forecasts/).check();
  },
  async (page) => {
    await press(page, "Plan next week");
    await type(page, "Shrinkage", "30");
  },
  (page) => press(page, "Shifts"),
  async (page) => {
    await press(page, "Today");
    await type(page, "Time now", "11:00");
    await type(page, "Calls so far, over forecast", "20");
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
      await settled(page);
      const shown = unspaced(await textOf(page, "main"));
      for (const quote of quotes[i])
        assert.ok(shown.includes(unspaced(quote)), `${quote} in ${await textOf(page, ".answer")}`);
    }
  }).finally(() => browser.close());
});

test("every control that the guide names in bold is in the page's text", () => {
  const page = readFileSync(pathTo("../dist/index.html"), "utf8");
  const names = [...readFileSync(pathTo("../docs/guide.md"), "utf8").matchAll(/\*\*(.+?)\*\*/gs)];
  assert.ok(names.length > 30);
  assert.deepEqual(
    names.map(([, name]) => name.replace(/\s+/g, " ")).filter((name) => !page.includes(name)),
    [],
  );
});
