import assert from "node:assert/strict";
import { after, test } from "node:test";
import { contentOf, histories } from "./planner.js";
import { launch, lead, open, press, settled, type, withPage } from "./support.js";

// The page stays a calculator only while each view stays short. A new capability has to fit within these.

const browser = await launch();
after(() => browser.close());

const ofTab = { words: 150, height: 1200 };
const ofView = { words: 220, height: 1400 };

/** Words are counted outside tables and charts, and a list counts for the choice that it shows. */
function measure() {
  const wordsIn = (text) => text.split(/\s+/).filter((word) => /[\p{L}\d]/u.test(word)).length;
  // biome-ignore lint/performance/useDomNodeTextContent: only the text that is shown counts
  const shownText = (element) => element.innerText;
  const apart = [...document.querySelectorAll("figure, select")].filter(
    (each) => each.checkVisibility() && !each.parentElement.closest("figure"),
  );
  const uncounted = apart.map((each) => wordsIn(shownText(each)) - wordsIn(each.selectedOptions?.[0]?.text ?? ""));
  const { scrollHeight, scrollWidth } = document.documentElement;
  const text = shownText(document.body);
  return { text, words: uncounted.reduce((a, b) => a - b, wordsIn(text)), height: scrollHeight, width: scrollWidth };
}

async function keepsWithin(page, name, limits) {
  await lead(page, /\w/);
  await settled(page);
  const { text, words, height } = await page.evaluate(measure);
  assert.ok(words <= limits.words, `${name} has ${words} words`);
  assert.ok(height <= limits.height, `${name} is ${height} px tall`);
  assert.doesNotMatch(
    text,
    /α|odd periods|beyond chance|the paper|\bagents?\b|\b1 (people|calls|hours|periods|days)|NaN|\d{4}-\d\d-\d\d/i,
    name,
  );
  assert.ok((await page.locator("main .primary:visible").count()) <= 1, `${name} has several main buttons`);

  await page.setViewportSize({ width: 390, height: 700 });
  await settled(page);
  await page.evaluate(() => scrollTo(0, 0));
  const { y, height: tall } = await page.locator(".sentence").first().boundingBox();
  assert.ok(y + tall <= 700, `on a phone, the answer of ${name} ends at ${y + tall} px`);
  assert.equal((await page.evaluate(measure)).width, 390, name);
  await page.setViewportSize({ width: 1440, height: 900 });
}

for (const file of histories) {
  test(`with ${file.name} open, each view keeps within its words and its height`, { skip: file.skip }, () =>
    withPage(browser, async (page) => {
      await open(page, file.name, contentOf(file));
      await lead(page, "FTE");
      await keepsWithin(page, "Forecast error", ofView);
      await press(page, "What if");
      await keepsWithin(page, "What if", ofView);
      await press(page, "Plan");
      await keepsWithin(page, "Need", ofTab);
      await press(page, "Today");
      await type(page, "Time now", "11:00");
      await type(page, "Calls so far, over forecast", "20");
      await keepsWithin(page, "Today", ofTab);
      for (const tab of ["Hiring", "Cost", "Shifts"]) {
        await press(page, tab);
        await keepsWithin(page, tab, ofTab);
      }
      await press(page, "Use my own team");
      await keepsWithin(page, "Shifts, with a team", ofTab);
      await press(page, "Hiring");
      await type(page, "FTE in post", String(Math.round(file.calls / 430)));
      await lead(page, "to hire");
      await keepsWithin(page, "Hiring, with classes", ofTab);
    }),
  );
}

test("a week of quarter-hours, day and night, has a number in every cell, in columns of one width", () =>
  withPage(browser, async (page) => {
    const rows = Array.from(
      { length: 672 },
      (_, i) => `${new Date(Date.UTC(2030, 0, 7, 0, 15 * i)).toISOString().slice(0, 16)},${5 + (i % 96) * 4}`,
    );
    await open(page, "quarters.csv", ["start,forecast", ...rows].join("\n"));
    await lead(page, "FTE");
    const cells = await page
      .locator(".week.wide .shaded")
      .evaluateAll((all) =>
        all
          .filter((cell) => cell.textContent !== "")
          .map((cell) => [Math.round(cell.getBoundingClientRect().width), cell.scrollWidth <= cell.clientWidth]),
      );
    assert.equal(cells.length, 672);
    assert.equal(new Set(cells.map(String)).size, 1);
    assert.ok(cells[0][1], "the numbers fit");
  }));
