import assert from "node:assert/strict";
import { after, test } from "node:test";
import { near, total, within } from "../support.js";
import { inventedHistory, inventedService } from "./invented.js";
import {
  launch,
  lead,
  loadSample,
  numberIn,
  open,
  planRows,
  press,
  sees,
  settled,
  textOf,
  type,
  unfold,
  withPage,
} from "./support.js";

const browser = await launch();
after(() => browser.close());
const onPage = (name, use) => test(name, () => withPage(browser, use));

async function planFrom(page, name, content) {
  await open(page, name, content);
  await press(page, "Plan next week");
  await lead(page, "FTE");
}

const callsOn = (rows, date) => total(rows.map((row) => (row.Date === date ? Number(row["Forecast calls"]) : 0)));
const belowErlangC = async (page) =>
  (await planRows(page)).filter((row) => row["On the phones"] - row["Usual plan (Erlang C) on the phones"] < 0).length;

onPage("an assumed patience thins no period, until the user allows it", async (page) => {
  await planFrom(page, "history.csv", inventedHistory);
  await sees(page, "so no period gets fewer people than Erlang C");
  assert.equal(await belowErlangC(page), 0);
  await page.getByLabel("Allow fewer").check();
  await sees(page, "some periods get fewer people than Erlang C");
  assert.ok((await belowErlangC(page)) > 0);
});

onPage(
  "a plan takes the lost time and patience that the service shows, and drops the floor only then",
  async (page) => {
    await planFrom(page, "service.csv", inventedService);
    const measured = await textOf(page, ".grounds p");
    near(numberIn(measured, /lost per call (\d+)/), 30, 6);
    within(numberIn(measured, /patience (\d+)/), 125, 180);
    assert.equal(await page.getByText("has not been checked").count(), 0);
    await unfold(page, "Error, patience");
    await type(page, "Patience", "20");
    await sees(page, "has not been checked on your own service");
    assert.equal(await belowErlangC(page), 0);
  },
);

onPage("a later week can be planned, and a coming day scaled or made like an earlier one", async (page) => {
  await planFrom(page, "history.csv", inventedHistory);
  await page.getByLabel("Week", { exact: true }).selectOption({ index: 2 });
  await sees(page, /For [\d,]+ calls, Mon 16 Mar to Fri 20 Mar 2026/);
  const before = await planRows(page);
  await unfold(page, "Closed days");
  await type(page, "A coming day", "2026-03-17");
  await page.getByLabel("That day").selectOption("has more or fewer calls");
  await page.getByLabel("Change in %").fill("50");
  await press(page, "Add");
  await type(page, "A coming day", "2026-03-19");
  await page.getByLabel("That day").selectOption("is like an earlier day");
  await type(page, "The earlier day", "2026-02-27");
  await press(page, "Add");
  await settled(page);
  const marked = await planRows(page);
  near(callsOn(marked, "2026-03-17") / callsOn(before, "2026-03-17"), 1.5, 0.001);
  assert.equal(callsOn(marked, "2026-03-18"), callsOn(before, "2026-03-18"));
  const shares = (calls) => calls.map((each) => each / total(calls));
  const earlier = inventedHistory.split("\n").filter((line) => line.startsWith("2026-02-27"));
  const expected = shares(earlier.map((line) => Number(line.split(",")[1])));
  const found = shares(marked.filter((row) => row.Date === "2026-03-19").map((row) => Number(row["Forecast calls"])));
  const usual = shares(before.filter((row) => row.Date === "2026-03-19").map((row) => Number(row["Forecast calls"])));
  const gap = (shape) => total(expected.map((each, i) => Math.abs(each - shape[i])));
  assert.ok(gap(found) < 0.9 * gap(usual), `${gap(found)} against ${gap(usual)}`);
});

onPage("the user's forecast is set beside one made here, and stays the one that is planned", async (page) => {
  await loadSample(page);
  await sees(page, /On the same \d+ days, WAPE was [\d.]+% for yours, [\d.]+% for one made here 7 days ahead/);
  await sees(page, /would take [\d.]+ FTE (fewer|more)/);
  await press(page, "Plan next week");
  await sees(page, "calls as forecast in the file");
});
