import assert from "node:assert/strict";
import { after, test } from "node:test";
import { load } from "busyness-calculator";
import { unzipSync } from "fflate";
import { fixture, near, total } from "../support.js";
import { inventedHistory } from "./invented.js";
import {
  chooseFrom,
  doubt,
  doubts,
  doubtsIn,
  downloaded,
  drop,
  exportsIn,
  headline,
  launch,
  lead,
  loadSample,
  numberIn,
  open,
  openDoubts,
  planRows,
  press,
  sees,
  sentence,
  settled,
  steps,
  tableRows,
  type,
  typedIn,
  unfold,
  withPage,
} from "./support.js";

const [browser, engine] = await Promise.all([launch(), load()]);
after(() => browser.close());
const onPage = (name, use) => test(name, () => withPage(browser, use));
const exportCsv = (page) => downloaded(page, () => chooseFrom(page, "Other exports", "Download as CSV"));
const assumed = { patienceSeconds: 300, targetSeconds: 20, alpha: 25 };
const goal = { measure: "answered", level: 0.8, minAgents: 1 };
const fromSample = "Measured from Sample history (invented data)";
const dayRisk = /A day has an? [\d.]+% chance of missing 80%/;

async function planFile(page, name, content) {
  await open(page, name, content);
  await sees(page, "is read as a forecast");
  await lead(page, "FTE");
}

onPage("from a file to a workbook, which has real dates and reads back as a roster", async (page) => {
  const file = fixture("inputs/iex-forecast.txt");
  await planFile(page, "iex-forecast.txt", file);
  await type(page, "Shrinkage", "30");
  const [history] = (await engine.read(file)).queues;
  const horizon = { ...history, ...assumed };
  const extraSeconds = Number(engine.matchErlangC(horizon, goal).extraSeconds.toFixed(1));
  const expected = engine.plan({ ...horizon, extraSeconds }, { ...goal, shrinkage: 0.3 });
  await lead(page, `${Math.round(expected.totals.agentHours / 0.7).toLocaleString("en")} hours scheduled`);

  const workbook = await downloaded(page, () => press(page, "Download"));
  for (const exported of [workbook, await exportCsv(page)]) {
    const [back] = (await engine.read(exported)).queues;
    assert.deepEqual(
      [[...back.agents], back.start, back.forecast, back.handleSeconds],
      [expected.scheduled, history.start, history.forecast, history.handleSeconds],
    );
  }
  const parts = Object.fromEntries(
    Object.entries(unzipSync(workbook)).map(([name, part]) => [name, String(Buffer.from(part))]),
  );
  assert.deepEqual(
    [...parts["xl/workbook.xml"].matchAll(/<sheet [^>]*name="(.*?)"/g)].map(([, name]) => name),
    ["Summary", "Scheduled by day", "Detail"],
  );
  // 2 March 2026 is day 46,083 of a spreadsheet's calendar, and 11:00 is 11/24 of it.
  assert.match(parts["xl/worksheets/sheet3.xml"], /<c r="A2"[^>]*><v>46083<.*?<c r="B2"[^>]*><v>0\.45833/);
  for (const source of ["measured from iex-forecast.txt", "typed", "assumed"])
    assert.ok(parts["xl/sharedStrings.xml"].includes(`>${source}<`), source);

  await press(page, "Shifts");
  await press(page, "Check my roster");
  await page
    .getByLabel("Choose my roster")
    .setInputFiles({ name: "plan.xlsx", mimeType: "application/octet-stream", buffer: workbook });
  await sentence(page, "Your roster is short in no period");
  await unfold(page, "type or edit a roster");
  await type(page, "Rostered at 11:30", "0");
  await sentence(
    page,
    `Your roster is ${Number((expected.agents[1] / 0.7 / 2).toFixed(1))} hours short over 1 period,`,
  );
});

onPage("cells can be edited and scaled, and a closed period needs nobody", async (page) => {
  await planFile(page, "day.csv", "start,forecast\n2026-03-02 09:00,100\n2026-03-02 09:30,0\n2026-03-02 10:00,");
  await doubt(page, "1 period had no forecast");
  await unfold(page, "see or edit");
  await type(page, "Forecast calls at 10:00", "250");
  await type(page, "Shrinkage at 10:00", "50");
  await unfold(page, "Error, patience");
  await type(page, "Lost time per call", "0");
  await type(page, "Change calls by", "10%");
  await sentence(page, "For 385 calls");
  const need = (calls) =>
    engine.staff({ calls, periodMinutes: 30, handleSeconds: 300, ...assumed }, { measure: "answered", level: 0.8 })
      .agents;
  assert.deepEqual(
    (await tableRows(page, "Plan for the day")).map((row) => [Number(row[5]), Number(row[6]), row[9]]),
    [
      [need(110), need(110), "service level"],
      [0, 0, "closed"],
      [need(275), 2 * need(275), "service level"],
    ],
  );
  await type(page, "Forecast calls at 10:00", "lots");
  await sees(page, "Enter a number.");
  await sees(page, "Out of date");
});

onPage("35,357 calls spread evenly over a 24/7 week are 72.6 FTE", async (page) => {
  await press(page, "Plan");
  await unfold(page, "Error, patience");
  await page.getByLabel("Spread the calls evenly").check();
  const inputs = {
    Calls: "35,357",
    "Handle time": "180",
    "Answer within": "30",
    Shrinkage: "19",
    Patience: "",
    "Forecast error": "0",
    "Mon–Fri": "24h",
    Sat: "24h",
    Sun: "0-24",
  };
  for (const [label, text] of Object.entries(inputs)) await type(page, label, text);
  await lead(page, "72.6 FTE");
  assert.equal(await steps(page), "Erlang C 58.8 Shrinkage +13.8");
});

onPage(
  "each weekday has its hours and shrinkage, a day can be closed, and open periods keep the minimum",
  async (page) => {
    await open(page, "history.csv", inventedHistory);
    await press(page, "Plan next week");
    await unfold(page, "Open Mon–Fri 08:00–18:00");
    await press(page, "Set each day");
    await type(page, "Tue", "7-12");
    await unfold(page, "Special days");
    await type(page, "A coming day", "2026-03-04");
    await press(page, "Add");
    await type(page, "Shrinkage on Thu", "50");
    await unfold(page, "More goals");
    await type(page, "Fewest on the phones", "3");
    await doubt(page, /calls would come while you are closed/);
    await doubt(page, "The day after a closure");
    const on = Object.fromEntries(["03", "04", "05"].map((day) => [day, []]));
    for (const row of await planRows(page)) on[row.Date.slice(-2)]?.push(row);
    assert.deepEqual(
      [on["03"].length, on["03"][0]["On the phones"], on["03"][0]["Set by"], on["04"].length],
      [10, "3", "minimum", 0],
    );
    assert.deepEqual(
      on["05"].map((row) => Number(row.Scheduled)),
      on["05"].map((row) => 2 * row["On the phones"]),
    );
  },
);

onPage("a day goal, the day's risk, sustained occupancy, and costs measured from the plan", async (page) => {
  await press(page, "Plan");
  await sentence(page, "For an example of 12,000 calls");
  await sees(page, dayRisk);
  await sees(page, /The week has an? [\d.]+% chance of missing it/);
  const [fte] = /^[\d.]+/.exec(await lead(page));
  await press(page, "Cost");
  await page.locator(".plot text", { hasText: "The need" }).waitFor();
  await chooseFrom(page, "Chart: Cost by service level", "Show the numbers");
  const [[name, , costedFte]] = await tableRows(page, "Cost by service level numbers");
  assert.deepEqual([name, costedFte], ["The need", fte]);
  await sees(page, /With \d+ on standby/);
  const costs = (await tableRows(page, "Cost")).map((row) =>
    row.slice(2).map((cell) => Number(cell.replaceAll(",", ""))),
  );
  const saving = numberIn(await sentence(page), /^You could save up to ([\d,]+) with/);
  assert.deepEqual([costs[0][0] - costs.at(-1)[0], total(costs.map(([, further]) => further))], [saving, saving]);
  await unfold(page, "People on standby");
  await sees(page, /The rule for Mon.*at 10:00, count the calls so far/);
  assert.ok((await tableRows(page, "Call-in rule")).length > 1);
  await press(page, "Need");
  await unfold(page, "More goals");
  await page.getByLabel("Meet the goal over the whole day").check();
  assert.ok((await planRows(page)).some((row) => row["Set by"] === "day level"));
  await type(page, "Calls", "900000");
  await unfold(page, "Error, patience");
  await type(page, "Forecast error", "2");
  await openDoubts(page);
  await press(page, "Cap it at 90%");
  assert.ok((await planRows(page)).every((row) => Number.parseFloat(row["Occupancy %"]) <= 90));
  assert.equal(await page.getByText("Occupancy stays over").count(), 0);
});

onPage("a history's own forecast for the coming week is what is planned, with its own error", async (page) => {
  await loadSample(page);
  await press(page, "Plan next week");
  assert.match((await doubts(page))[fromSample].join(), /Calls: as forecast in the file.*Forecast error/);
  const own = await planRows(page);
  await unfold(page, "Calls, from");
  await page.getByLabel("Plan from").selectOption("A forecast from my history");
  await doubt(page, "Calls: forecast from its actuals");
  assert.deepEqual(
    (await planRows(page)).map((row) => row.Date + row.Time),
    own.map((row) => row.Date + row.Time),
  );
});

onPage("a file replaces what was assumed, and offers to replace what was typed", async (page) => {
  await press(page, "Plan");
  await type(page, "Handle time", "200");
  await loadSample(page);
  await press(page, "Plan");
  assert.ok((await planRows(page)).every((row) => row["Average handle time (s)"] === "200.0"));
  await doubt(page, /Handle time is set to 200.s, but Sample history \(invented data\) gives 28\d.s/);
  await press(page, "Use that");
  assert.match((await doubts(page))[fromSample].join(), /Handle time: 28\d/);
});

onPage("inputs move between What if and Plan only on request, and that can be undone", async (page) => {
  await type(page, "Shrinkage", "30");
  await chooseFrom(page, "To and from Plan", "Use in Plan");
  await press(page, "Plan");
  assert.equal(await typedIn(page, "Shrinkage"), "30");
  await press(page, "Undo");
  assert.equal(await typedIn(page, "Shrinkage"), "");
  await type(page, "Handle time", "3:20");
  await press(page, "What if");
  assert.equal(await typedIn(page, "Handle time"), "300");
  await chooseFrom(page, "To and from Plan", "Take from Plan");
  assert.deepEqual([await typedIn(page, "Handle time"), await typedIn(page, "Shrinkage")], ["3:20", ""]);
});

onPage("actual calls dropped on Plan are a history, and the week after them is planned", async (page) => {
  await press(page, "Plan");
  await drop(page, "actuals.csv", inventedHistory);
  await sees(page, "actuals.csv is read as a history");
  await lead(page, "FTE");
  const rows = await planRows(page);
  assert.deepEqual([rows[0].Date, rows.at(-1).Date], ["2026-03-02", "2026-03-06"]);
  assert.match(await page.getByLabel("Week", { exact: true }).inputValue(), /^2 to \d Mar 2026$/);
});

onPage("while a new file is being planned, and after Cancel, nothing old can leave the page", async (page) => {
  await press(page, "Plan");
  await sees(page, dayRisk);
  await unfold(page, "More goals");
  await type(page, "Confidence", "90");
  await lead(page, "FTE");
  const year = Array.from(
    { length: 17_000 },
    (_, i) => `${new Date(1_800_000 * (1e6 + i)).toISOString().slice(0, 16)},${500 + (i % 977)}`,
  );
  await drop(page, "year.csv", ["start,forecast", ...year].join("\n"));
  await sees(page, "year.csv is read as a forecast");
  await page.getByRole("progressbar", { name: "Planning" }).waitFor();
  assert.equal((await exportsIn(page.locator("main"))).usable, 0);
  await press(page, "Cancel");
  await sees(page, "Out of date");
  const { usable, locked } = await exportsIn(page.locator("main"));
  assert.deepEqual([usable, locked > 5], [0, true]);
  await page.emulateMedia({ media: "print" });
  assert.equal(await page.locator(":is(.lead, table, figure):visible").count(), 0);
});

onPage("after Cancel, an old risk table is marked as old under the new plan", async (page) => {
  await press(page, "Plan");
  await sees(page, dayRisk);
  // A quick machine would finish before the click, so no further simulation reaches its worker.
  await page.evaluate(() => {
    const send = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (message, ...rest) {
      if (!JSON.stringify(message).includes('"simulatePlan"')) send.call(this, message, ...rest);
    };
  });
  await type(page, "Calls", "9,000,000");
  await lead(page, /^\d\d,\d{3} FTE/);
  const risk = page.locator(".pair", { hasText: dayRisk });
  await page.getByRole("progressbar", { name: "Simulating whole days" }).waitFor();
  await press(page, "Cancel");
  await risk.getByText("Out of date").waitFor();
  await risk.locator(".stale").getByRole("region", { name: "Risk by day" }).waitFor();
  assert.deepEqual(await exportsIn(risk), { usable: 0, locked: 4 });
});

onPage("print covers every period of the week, with what it rests on", async (page) => {
  await press(page, "Plan");
  await settled(page);
  await page.emulateMedia({ media: "print" });
  assert.equal(await page.locator(".shaded:visible").count(), 100);
  const { Assumed } = await doubtsIn(page.locator(".printed-doubts .doubts"));
  assert.match(Assumed.join(), /Calls: 12,000 in a week.*Hours Mon–Fri: 08:00–18:00/);
  assert.ok(String(await page.pdf({ format: "A4" })).match(/\/Type \/Page\b/g).length <= 2);
});

onPage("HTML and formulas in a user's file are inert on the page and in exports", async (page) => {
  const markup = "<img src=x onerror=alert(1)>";
  const queue = `=1+1;@${markup}`;
  await planFile(
    page,
    `${markup}.csv`,
    `start,queue,forecast,${markup}\n2026-03-02 09:00,${queue},100,a\n2026-03-02 09:30,${queue},90,a`,
  );
  await unfold(page, "how it was read");
  await sees(page, `${markup}.csv`);
  await sees(page, queue);
  await page.getByRole("cell", { name: markup, exact: true }).waitFor();
  assert.equal(await page.locator("img").count(), 0);
  assert.ok(String(await exportCsv(page)).includes(`,"'=1+1;'@${markup}",`));
  const parts = unzipSync(await downloaded(page, () => press(page, "Download")));
  const xml = Object.values(parts)
    .map((part) => Buffer.from(part).toString())
    .join();
  assert.ok(xml.includes("=1+1;@&lt;img") && !xml.includes("<f>"));
});

onPage("Plan offers what was typed in What if, where it only assumes something else", async (page) => {
  await type(page, "Handle time", "4:00");
  await type(page, "Shrinkage", "30");
  await press(page, "Plan");
  await doubt(page, /This plan assumes handle time 300.s, shrinkage none. In What if you typed 4:00 and 30%/);
  await press(page, "Use that here");
  assert.deepEqual([await typedIn(page, "Handle time"), await typedIn(page, "Shrinkage")], ["4:00", "30"]);
});

test("on a phone, the chosen tab stays in view when the inputs move below it", () =>
  withPage(
    browser,
    async (page) => {
      await press(page, "Plan");
      await lead(page, "FTE");
      await press(page, "Today");
      await settled(page);
      const { y } = await page.getByRole("button", { name: "Today", exact: true }).boundingBox();
      assert.ok(y > 0 && y < 700, `the tab is at ${y} px`);
    },
    { viewport: { width: 390, height: 700 } },
  ));

onPage("Today’s figures stay with their own day, and do not carry to another week", async (page) => {
  await open(page, "history.csv", inventedHistory);
  await press(page, "Plan next week");
  await press(page, "Today");
  await type(page, "Time now", "11:00");
  await type(page, "Calls so far, over forecast", "20");
  const advice = await lead(page, /^Add \d+ people scheduled at 11:00/);
  await press(page, "Week after");
  await headline(page, "How is Mon 9 Mar going?");
  assert.deepEqual([await typedIn(page, "Time now"), await typedIn(page, "Calls so far, over forecast")], ["", ""]);
  assert.equal(await page.locator(".lead").count(), 0);
  await press(page, "Week before");
  await lead(page, advice);
  assert.equal(await typedIn(page, "Calls so far, over forecast"), "20");
});

onPage("with two days closed, FTE is still the hours over a full-time week", async (page) => {
  await open(page, "history.csv", inventedHistory);
  await press(page, "Plan next week");
  await unfold(page, "Special days");
  for (const day of ["2026-03-05", "2026-03-06"]) {
    await type(page, "A coming day", day);
    await press(page, "Add");
  }
  await settled(page);
  const rows = await planRows(page);
  assert.equal(new Set(rows.map((row) => row.Date)).size, 3);
  const hours = total(rows.map((row) => Number(row.Scheduled))) / 2;
  const [, fte, shownHours] = /^([\d.]+) FTE ([\d,]+) hours/.exec(await lead(page));
  near(Number(shownHours.replace(",", "")), hours, 0.51);
  near(Number(fte), hours / 40, 0.051);
});
