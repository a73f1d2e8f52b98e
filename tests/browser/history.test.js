import assert from "node:assert/strict";
import { after, test } from "node:test";
import { load } from "busyness-calculator";
import writeWorkbook from "write-excel-file/node";
import { data, fixture, needsData, paper, reference } from "../support.js";
import {
  clear,
  doubt,
  doubts,
  downloaded,
  launch,
  lead,
  loadSample,
  open,
  ownPeople,
  press,
  sees,
  sentence,
  showNotes,
  tableRows,
  type,
  typedIn,
  unfold,
  upload,
  withPage,
} from "./support.js";

const [browser, engine] = await Promise.all([launch(), load()]);
after(() => browser.close());
const onPage = (name, use, options = {}) =>
  test(name, options, () =>
    withPage(browser, async (page) => {
      await press(page, "Forecast error");
      await use(page);
    }),
  );
const choose = (page, name, content) => open(page, name, content ?? fixture(`inputs/${name}`));

const known = reference("fit")[1];
const knownRows = known.forecast.map((forecast, i) => [forecast, known.actual[i]]);
const knownText = (delimiter) => [["forecast", "actual"], ...knownRows].map((row) => row.join(delimiter)).join("\n");
const knownError = new RegExp(`^${Number((100 / Math.sqrt(known.expected.alpha)).toFixed(1))}% forecast error`);

async function findsKnownError(page) {
  await lead(page, knownError);
  await sentence(page, "your forecasts are typically off");
}

async function followsFrom(page, alpha, name) {
  await press(page, "What if");
  assert.match((await doubts(page))[`Measured from ${name}`].join(), /Forecast error/);
  await type(page, ownPeople, "45");
  const scenario = { ...paper, alpha };
  await lead(page, `${engine.staff(scenario, { measure: "answered", level: 0.8 }).agents} on the phones`);
  await page
    .getByRole("cell", { name: `${(100 * engine.longRun(scenario).answered).toFixed(1)}%` })
    .first()
    .waitFor();
  const { missChance } = engine.shortRun(scenario, {
    measure: "answered",
    method: "simulation",
    level: 0.8,
    periods: 51_200,
  });
  await showNotes(page, "One period");
  await sees(page, `51,200 simulated periods give ${(100 * missChance).toFixed(1).slice(0, -2)}.`);
}

onPage("an uploaded file gives its α, and the table and histogram follow", async (page) => {
  await choose(page, "known.csv", knownText(","));
  await findsKnownError(page);
  await doubt(page, "There is too little data to tell");
  await followsFrom(page, known.expected.alpha, "known.csv");
});

onPage("a drop, a paste and a workbook all work", async (page) => {
  for (const kind of ["drop", "paste"]) {
    await page.evaluate(
      ([how, text]) => {
        const transfer = new DataTransfer();
        if (how === "drop") transfer.items.add(new File([text], "dropped.csv"));
        else transfer.setData("text/plain", text);
        const settings = { bubbles: true, cancelable: true, dataTransfer: transfer, clipboardData: transfer };
        document.body.dispatchEvent(
          how === "drop" ? new DragEvent("drop", settings) : new ClipboardEvent("paste", settings),
        );
      },
      [kind, knownText("\t")],
    );
    await sees(page, kind === "drop" ? "dropped.csv" : "pasted cells");
    await findsKnownError(page);
  }
  // Large enough that the unzip library starts a worker of its own, which the security policy must allow.
  const rows = Array.from({ length: 100 }, () => knownRows).flat();
  await choose(page, "book.xlsx", await writeWorkbook([["forecast", "actual"], ...rows]).toBuffer());
  await sees(page, "book.xlsx is read");
  await unfold(page, "how it was measured");
  await sees(page, "It is measured on 20,000 periods");
  await findsKnownError(page);
});

onPage("a failed upload keeps the earlier data, and a bad row can be left out", async (page) => {
  await choose(page, "known.csv", knownText(","));
  await findsKnownError(page);
  await choose(page, "report.pdf", "%PDF-1.4");
  await sees(page, /The file is a PDF.*still in use/);
  await choose(page, "negative-count.csv");
  await sees(page, 'Line 5, column actual: "-673" is negative.');
  await findsKnownError(page);
  await press(page, "Go on without the bad rows");
  await sees(page, "negative-count.csv is read");
  await unfold(page, "how it was read");
  await sees(page, /Left out: Rows with a bad cell.*\(line 5\)/);
});

onPage("the page asks about day or month first, and about columns that it does not know", async (page) => {
  await choose(page, "day-or-month-first.csv");
  await press(page, "Month first");
  await sees(page, "Tue 3 Feb 2026");
  await choose(page, "odd.csv", knownText(",").replace("forecast,actual", "foo,bar"));
  await sees(page, "No column of forecast or actual calls was recognised");
  await page.getByLabel("Role of foo").selectOption("Forecast calls");
  await page.getByLabel("Role of bar").selectOption("Actual calls");
  await sees(page, /forecast calls · .* actual calls/);
  await press(page, "Use this file");
  await sees(page, "odd.csv is read as a history");
  await findsKnownError(page);
});

onPage("queues can be picked or added, and a second file joins the first", async (page) => {
  await choose(page, "amazon-connect-two-queues.csv");
  await sees(page, "83,825 actual calls");
  await sentence(page, "a forecast from your history is typically");
  await unfold(page, "how it was measured");
  await sees(page, "The forecast is made here");
  await page.getByLabel("Queue", { exact: true }).selectOption("Support");
  await sees(page, /41,\d{3} actual calls/);
  await page.getByLabel("Queue", { exact: true }).selectOption("All queues, added up");
  await sees(page, /125,\d{3} actual calls/);
  await choose(page, "genesys-total-handle-time.csv");
  await sees(page, "genesys-total-handle-time.csv");
  await upload(page, "Add a file with a forecast", "iex-forecast.txt", fixture("inputs/iex-forecast.txt"));
  await sees(page, "85,201 forecast calls · 83,825 actual calls");
  await unfold(page, "how it was read");
  await page.getByText("Dates, numbers and more").first().click();
  await page.getByLabel("Sum periods to").selectOption("60 minutes");
  await sees(page, "45 periods of 60 minutes");
});

onPage("the template reads back", async (page) => {
  await choose(page, "template.csv", await downloaded(page, () => press(page, "Download a template")));
  await sees(page, "3 periods of 30 minutes");
});

onPage("a long read shows progress and can be cancelled", async (page) => {
  await choose(page, "known.csv", knownText(","));
  await findsKnownError(page);
  await page.evaluate(() => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File(["forecast,actual,AHT,note\n", "1,2,4:30,x\n".repeat(4_900_000)], "long.csv"));
    document.body.dispatchEvent(new DragEvent("drop", { bubbles: true, cancelable: true, dataTransfer }));
  });
  await page.getByRole("progressbar", { name: "Reading" }).waitFor();
  await press(page, "Cancel");
  await page.getByRole("progressbar", { name: "Reading" }).waitFor({ state: "detached" });
  await sees(page, "200 periods");
});

onPage("the sample is labelled invented; its holiday can be left out and its bias corrected", async (page) => {
  await loadSample(page);
  await sees(page, "Sample history (invented data)");
  await sees(page, /the 90% range held (8[6-9]|9[0-4])% of periods/);
  await unfold(page, "unusual day");
  await unfold(page, "how it was measured");
  await page.getByLabel("Leave out Fri 3 Apr 2026").waitFor();
  assert.ok(
    (await tableRows(page, "Unusual days")).some(([day, kind]) => day === "Fri 3 Apr 2026" && kind.includes("holiday")),
  );
  await page.getByLabel("Leave out Fri 3 Apr 2026").check();
  await sees(page, "20 on holidays, after changes or on days you left out");
  await page.getByLabel(/Correct forecasts by \+/).check();
  await press(page, "What if");
  await doubt(page, /Correct the forecast by: \d/);
  await unfold(page, "Absence, lines");
  assert.match(await typedIn(page, "Correct the forecast by"), /^\d\.\d+$/);
});

onPage(
  "the US bank's file gives its published α with the paper's charts",
  async (page) => {
    const name = "us-bank-2003-30min-with-forecast.csv";
    await choose(page, name, data(name));
    await unfold(page, "The statistical fit");
    await sees(page, /α = 116\.1 by likelihood.*α = 125\.7 by moments/);
  },
  needsData,
);

onPage(
  "every other bank file reaches a fit",
  async (page) => {
    for (const [name, calls] of [
      ["us-bank-2003-5min.csv", "5,323,661"],
      ["us-bank-2003-30min-wide.csv", "5,312,234"],
      ["israeli-bank-1999-30min.csv", "445,408"],
      ["israeli-bank-1999-02-call-log.txt", "33,344"],
    ]) {
      await clear(page);
      await choose(page, name, data(name));
      await sees(page, `${calls} actual calls`);
      await sentence(page, "a forecast from your history is typically");
    }
    await unfold(page, "how it was read");
    await unfold(page, "Leave out some rows");
    await page.getByLabel(/^PHANTOM/).uncheck();
    await sees(page, /33,0\d\d actual calls · handle time 176.4 s/);
  },
  needsData,
);

onPage("which column became what is one click away, beside the calls that were read", async (page) => {
  await choose(page, "clean.csv");
  await unfold(page, "how it was read");
  await page.getByRole("img", { name: /^Chart: Actual calls in each period, up to/ }).waitFor();
  assert.deepEqual((await page.locator(".picture option:checked").allTextContents()).slice(0, 3), [
    "Date",
    "Forecast calls",
    "Actual calls",
  ]);
});

onPage("a forecast for past days joins their actual calls, in either order", async (page) => {
  for (const names of [
    ["iex-forecast.txt", "genesys-total-handle-time.csv"],
    ["genesys-total-handle-time.csv", "iex-forecast.txt"],
  ]) {
    await clear(page);
    for (const name of names) {
      await choose(page, name);
      await sees(page, new RegExp(`${name} (is|are) read as a`));
    }
    await press(page, "Forecast error");
    await sees(page, "85,201 forecast calls · 83,825 actual calls");
  }
});
