import assert from "node:assert/strict";
import { after, test } from "node:test";
import { near, total, within } from "../support.js";
import { inventedHistory, inventedService } from "./invented.js";
import {
  chooseFrom,
  doubt,
  doubts,
  launch,
  lead,
  loadSample,
  numberIn,
  open,
  planRows,
  press,
  sees,
  settled,
  steps,
  type,
  typedIn,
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

const lostTimeIn = (items = []) => items.find((item) => item.startsWith("Lost time per call"));
const matched = /^Lost time per call: [\d.]+ s, matched to Erlang C$/;
const unchecked = /The service has not been checked against yours/;

onPage("a plan assumes the lost time that matches Erlang C, until a patience or a lost time is typed", async (page) => {
  await planFrom(page, "history.csv", inventedHistory);
  const first = await doubts(page);
  assert.match(lostTimeIn(first.Assumed), matched);
  assert.equal(first["To check"].filter((item) => unchecked.test(item)).length, 1);
  assert.match(await steps(page), /^Erlang C [\d.]+ Forecast error \+[\d.]+$/);
  await unfold(page, "Error, patience");
  assert.equal(Number(await typedIn(page, "Lost time per call")), numberIn(lostTimeIn(first.Assumed), /([\d.]+) s/));
  await page.locator('.entry.assumed > [id="plan.extraSeconds"]').waitFor();

  await type(page, "Patience", "100");
  await steps(page, /Hang-ups −/);
  assert.equal(lostTimeIn(Object.values(await doubts(page)).flat()), undefined);
  assert.ok((await belowErlangC(page)) > 0);

  await press(page, "Clear them and match it");
  await doubt(page, /, matched to Erlang C/);
  assert.deepEqual(await doubts(page), first);
  await type(page, "Lost time per call", "60");
  await steps(page, /Lost time \+/);
  const typed = await doubts(page);
  assert.deepEqual([lostTimeIn(typed.Assumed), lostTimeIn(typed.Typed)], [undefined, "Lost time per call: 60 s"]);
});

onPage("the matched lost time goes to What if as assumed, and comes back without changing the plan", async (page) => {
  await planFrom(page, "history.csv", inventedHistory);
  const [before, lostTime] = [await planRows(page), lostTimeIn((await doubts(page)).Assumed)];
  await press(page, "What if");
  assert.equal(lostTimeIn(Object.values(await doubts(page)).flat()), undefined);
  await chooseFrom(page, "To and from Plan", "Take from Plan");
  await steps(page, /Lost time \+/);
  assert.equal(`${lostTimeIn((await doubts(page)).Assumed)}, matched to Erlang C`, lostTime);
  await chooseFrom(page, "To and from Plan", "Use in Plan");
  await press(page, "Plan");
  assert.deepEqual(await planRows(page), before);
  assert.equal(lostTimeIn((await doubts(page)).Assumed), lostTime);
});

onPage("calibration replaces the matched lost time, and counts as a check until a patience is typed", async (page) => {
  await planFrom(page, "service.csv", inventedService);
  const found = await doubts(page);
  const measured = found["Measured from service.csv"].join();
  near(numberIn(measured, /Lost time per call: (\d+)/), 30, 6);
  within(numberIn(measured, /Patience: (\d+)/), 125, 180);
  assert.doesNotMatch(Object.values(found).join(), /has not been checked|matched to Erlang C/);
  await unfold(page, "Error, patience");
  await type(page, "Patience", "20");
  await doubt(page, unchecked);
});

onPage("a later week can be planned, and a coming day scaled or made like an earlier one", async (page) => {
  await planFrom(page, "history.csv", inventedHistory);
  await page.getByLabel("Week", { exact: true }).selectOption({ index: 2 });
  await sees(page, "Mon 16 Mar");
  const before = await planRows(page);
  assert.deepEqual([before[0].Date, before.at(-1).Date], ["2026-03-16", "2026-03-20"]);
  await unfold(page, "Special days");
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
  await unfold(page, "made here");
  await sees(page, /On the same \d+ days, WAPE was [\d.]+% for yours, [\d.]+% for one made here 7 days ahead/);
  await sees(page, /would take [\d.]+ FTE (fewer|more)/);
  await press(page, "Plan next week");
  await doubt(page, "Calls: as forecast in the file");
});

onPage("an assumption listed under Forecast error leads to its input in Plan", async (page) => {
  await open(page, "history.csv", inventedHistory);
  // What if lists a patience too, and stays in view until the file has been read.
  await lead(page, /forecast error.*FTE/);
  await (await doubt(page, "Patience: 300")).getByRole("button", { name: "Change" }).click();
  await page.locator('[id="plan.patienceSeconds"]:focus').waitFor();
});
