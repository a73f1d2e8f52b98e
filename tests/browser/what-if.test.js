import assert from "node:assert/strict";
import { after, test } from "node:test";
import { load } from "busyness-calculator";
import { near, paper } from "../support.js";
import {
  chooseFrom,
  doubt,
  doubts,
  doubtsIn,
  downloaded,
  exportsIn,
  launch,
  lead,
  ownPeople,
  press,
  sees,
  sentence,
  settled,
  showNotes,
  tableRows,
  textOf,
  type,
  unfold,
  withPage,
} from "./support.js";

const [browser, engine] = await Promise.all([launch(), load()]);
after(() => browser.close());
const longRun = "Export: Long-run service";
const onPage = (name, use, settings) => test(name, () => withPage(browser, use, settings));

onPage("opens on the paper's system, with its table and its risk", async (page) => {
  await lead(page, "50 on the phones");
  await sees(page, "Ignoring forecast error, you would plan 45 and get 67%, not 81%");
  assert.match(
    (await doubts(page)).Assumed.join(),
    /Forecast calls: 500.*Shrinkage: none,Patience: 300 s,Forecast error: 20%/,
  );
  await type(page, ownPeople, "45");
  await sees(page, "Your 45 on the phones");
  const yours = (await tableRows(page, "Long-run service")).find(([agents]) => agents.includes("yours"));
  assert.deepEqual([yours[1], yours[2], yours[5], yours[6]], ["80.9%", "3.0%", "66.9%", "6.8%"]);
  await showNotes(page, "One period");
  await sees(page, /51,200 simulated periods give 4[45]\.\d% ± 0\.4/);
  await sees(page, "86% of the variation between periods comes from forecast error");
  await page.getByLabel("Check by simulation").check();
  await page.getByRole("columnheader", { name: "Simulated", exact: true }).first().waitFor();
  for (const row of await tableRows(page, "Long-run service"))
    near(Number.parseFloat(row[6]), Number.parseFloat(row[5]), 4 * Number.parseFloat(row[7]) + 0.1);
});

onPage("fields understand 4:30, 1,012.5 and 85,5 %", async (page) => {
  await type(page, "Handle time", "4:30");
  await type(page, "Forecast calls", "1,012.5");
  await type(page, "Service level", "85,5 %");
  await unfold(page, "Absence, lines");
  await type(page, "The error as α", "100");
  const { agents } = engine.staff(
    { ...paper, calls: 1012.5, handleSeconds: 270, alpha: 100 },
    { measure: "answered", level: 0.855 },
  );
  await lead(page, `${agents} on the phones`);
  await sees(page, "chance of missing 85.5%");
  assert.equal(await page.getByLabel("Forecast error", { exact: true }).inputValue(), "10");
});

onPage("a wrong entry is explained beside it while the earlier answer is greyed", async (page) => {
  await lead(page, "50 on the phones");
  await type(page, ownPeople, "4.5");
  assert.equal(await textOf(page, "#agents-help"), "Enter a whole number.");
  await sees(page, "Out of date");
  await page.locator(".stale .lead", { hasText: "50 on the phones" }).waitFor();
  const { usable, locked } = await exportsIn(page.locator("main"));
  assert.deepEqual([usable, locked > 0], [0, true]);
  await type(page, ownPeople, "50");
  await sees(page, "Your 50 on the phones");
  assert.equal(await page.getByText("Out of date").filter({ visible: true }).count(), 0);
  await unfold(page, "Absence, lines");
  await type(page, "Phone lines", "40");
  await page.locator("#lines-help", { hasText: "“Phone lines” must be at least the 50 agents" }).waitFor();
});

onPage("a quarter of an hour shows that the paper's mixture is off, and confidence adds agents", async (page) => {
  await type(page, "Period", "15");
  await type(page, "Forecast calls", "125");
  await type(page, ownPeople, "45");
  await type(page, "Forecast error", "0");
  await sees(page, /With 45 on the phones, one period tomorrow has a 3[56]% chance of missing 80%/);
  await showNotes(page, "One period");
  await sees(page, /the paper’s approximation, which suits long, busy periods. It puts the chance at 49%/);
  await unfold(page, "confidence and caps");
  await type(page, "Confidence", "90");
  const { agents } = engine.staff(
    { ...paper, calls: 125, periodMinutes: 15, alpha: null },
    { measure: "answered", level: 0.8, confidence: 0.9 },
  );
  await lead(page, `${agents} on the phones`);
  await doubt(page, "Confidence: 90%");
});

onPage("retries are simulated, and long work can be stopped", async (page) => {
  await unfold(page, "Absence, lines");
  await type(page, ownPeople, "45");
  await type(page, "Callers who try again", "80");
  await doubt(page, "These figures are simulated");
  const expected = engine.longRun({ ...paper, retryChance: 0.8 }).answered;
  near(Number.parseFloat(await page.locator(".sentence .error").textContent()), 100 * expected, 2.5);
  await type(page, "Forecast calls", "200000");
  await page.getByRole("progressbar", { name: "Calculating" }).waitFor();
  await press(page, "Cancel");
  await sees(page, "Stopped.");
  await type(page, "Callers who try again", "");
  await type(page, "Forecast calls", "500");
  await sentence(page, "Your 45 on the phones would get 67%");
});

onPage("results follow a run of quick changes in order, and end on the last", async (page) => {
  await type(page, ownPeople, "45");
  await sentence(page, "Your 45 on the phones would");
  const seen = await page.evaluate(async () => {
    const shown = [];
    new MutationObserver(() => shown.push(Number(/\d+/.exec(document.querySelector(".sentence").textContent)))).observe(
      document.querySelector(".answer"),
      { subtree: true, characterData: true },
    );
    const input = document.querySelector("#agents");
    for (let agents = 46; agents <= 145; agents++) {
      input.value = agents;
      input.dispatchEvent(new Event("input"));
      await new Promise((resolve) => setTimeout(resolve, 2));
    }
    return shown;
  });
  assert.ok(seen.length > 1);
  assert.deepEqual(
    seen,
    seen.toSorted((a, b) => a - b),
  );
  await sees(page, "Your 145 on the phones");
});

test("the simulated chance is the same with one worker as with four", async () => {
  const texts = [];
  for (const cores of [1, 8]) {
    const before = `Object.defineProperty(navigator, "hardwareConcurrency", { value: ${cores} })`;
    await withPage(
      browser,
      async (page) => {
        await showNotes(page, "One period");
        await sees(page, "51,200 simulated periods");
        const [notes] = /51,200 simulated periods give .*? points/.exec(await textOf(page, ".risk"));
        texts.push([notes, await textOf(page, "#risk")]);
      },
      { before },
    );
  }
  assert.deepEqual(texts[0], texts[1]);
});

onPage("one click computes the paper's Table 1 and Figures 3 to 5", async (page) => {
  await unfold(page, "The published results");
  await sees(page, "Figure 5");
  const rows = await tableRows(page, "Table 1");
  assert.deepEqual(
    rows.map((row) => row.slice(2, 6).join(" ")),
    [
      "48 0.75 0.83 0.00",
      "48 0.54 0.58 0.00",
      "46 0.69 0.81 0.02",
      "46 0.56 0.64 0.05",
      "45 0.68 0.81 0.03",
      "45 0.57 0.67 0.07",
    ],
  );
});

onPage("a pinned scenario stands beside the current one", async (page) => {
  await type(page, ownPeople, "45");
  await sees(page, "Your 45");
  await press(page, "Pin to compare");
  await type(page, ownPeople, "50");
  await page
    .getByRole("region", { name: "Comparison" })
    .getByRole("rowheader", { name: "On the phones", exact: true })
    .waitFor();
  const rows = await tableRows(page, "Comparison");
  assert.deepEqual(
    [rows[0], rows[2]],
    [
      ["On the phones", "45", "50"],
      ["Service, with error", "66.9%", "81.3%"],
    ],
  );
});

onPage(
  "tables copy and download, and charts download as SVG and PNG",
  async (page) => {
    await settled(page);
    await chooseFrom(page, longRun, "Copy for Excel");
    await sees(page, "Copied");
    assert.match(await page.evaluate(() => navigator.clipboard.readText()), /\n45\t80\.9%\t3\.0%\t9\t90%\t66\.9%/);
    assert.match(
      String(await downloaded(page, () => chooseFrom(page, longRun, "Download as CSV"))),
      /^\ufeffOn the phones,Forecast exact: Answered in 20 s,.*,Assumed\r\n.*patience 300 s.*\n45,80\.9%/s,
    );
    await unfold(page, "What more people");
    const svg = String(await downloaded(page, () => chooseFrom(page, "Chart: Service by agents", "Download as SVG")));
    assert.match(svg, /^<svg xmlns.*Forecast error costs 5 more on the phones.*Assumed: forecast calls 500/s);
    assert.doesNotMatch(svg, /(fill|stroke)="var\(/);
    const png = await downloaded(page, () => chooseFrom(page, "Chart: Service by agents", "Download as PNG"));
    assert.deepEqual([png.toString("latin1", 1, 4), png.readUInt32BE(16)], ["PNG", 1488]);
  },
  { permissions: ["clipboard-read", "clipboard-write"] },
);

onPage(
  "in a German browser, numbers and exports use the decimal comma",
  async (page) => {
    await type(page, "Forecast calls", "1.000");
    await type(page, "Period", "120");
    await doubt(page, "Period: 120");
    await sees(page, "you would plan 45 and get 67%");
    assert.match(String(await downloaded(page, () => chooseFrom(page, longRun, "Download as CSV"))), /\n45;"?80,9%/);
  },
  { locale: "de-DE" },
);

onPage("printing shows the assumptions in place of the controls", async (page) => {
  await settled(page);
  await page.emulateMedia({ media: "print" });
  const { Assumed } = await doubtsIn(page.locator(".printed-doubts .doubts"));
  assert.match(Assumed.join(), /Forecast calls: 500,.*Forecast error: 20%/);
  assert.equal(await page.locator("button:visible, input:visible").count(), 0);
  assert.ok(String(await page.pdf({ format: "A4" })).match(/\/Type \/Page\b/g).length <= 2);
});

onPage("a likely slip is pointed out beside the answer, with a way to mend it", async (page) => {
  await type(page, "Handle time", "4.30");
  const question = "4.30 is read as seconds. Did you mean 4:30?";
  await page.locator("#handleSeconds-help", { hasText: question }).waitFor();
  await doubt(page, question);
  await press(page, "Use 4:30");
  await type(page, "Shrinkage", "0.3");
  await press(page, "Use 30%");
  const { scheduled } = engine.staff(
    { ...paper, handleSeconds: 270 },
    { measure: "answered", level: 0.8, shrinkage: 0.3 },
  );
  await lead(page, `${scheduled} scheduled`);
  assert.doesNotMatch(await textOf(page, ".split"), /Did you mean|to check/i);
});

onPage("where forecast error lowers the chance of missing the goal, a line says why", async (page) => {
  await sees(page, "With 50 on the phones");
  await showNotes(page, "One period");
  await sees(page, "It puts the chance at");
  assert.equal(await page.getByText("An exact forecast would miss more often").count(), 0);
  await type(page, ownPeople, "40");
  await sees(page, /An exact forecast would miss more often \([\d.]+%\)\. With too few people/);
});
