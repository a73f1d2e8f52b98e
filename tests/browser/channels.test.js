import assert from "node:assert/strict";
import { after, test } from "node:test";
import { load } from "busyness-calculator";
import { fixture, near, total, within } from "../support.js";
import { inventedQueues } from "./invented.js";
import {
  doubt,
  downloaded,
  launch,
  lead,
  open,
  ownPeople,
  pageUrl,
  planRows,
  press,
  sees,
  sentence,
  settled,
  tableRows,
  textOf,
  type,
  typedIn,
  unfold,
  withPage,
} from "./support.js";

const [browser, engine] = await Promise.all([launch(), load()]);
after(() => browser.close());

const typeAll = async (page, texts) => {
  for (const [label, text] of Object.entries(texts)) await type(page, label, text);
};
const chosen = (page) => textOf(page, 'nav[aria-label="Channel"] [aria-current]');
const wordsForCalls = /\bcall(s|ers?)?\b|phones|\bhang/i;
const shownText = async (page) => (await textOf(page, ".split")).replace("Calls Chat Email", "");

test("job 11 takes one click for chat, in its own words, and its link opens as chat", () =>
  withPage(browser, async (page) => {
    await lead(page, "on the phones");
    assert.doesNotMatch(await shownText(page), /chat|email|backlog/i);
    await press(page, "Chat");
    await typeAll(page, { "Forecast chats": "60", "Handle time": "12:00", "Chats at a time": "3" });
    const chat = {
      calls: 60,
      periodMinutes: 30,
      handleSeconds: 720,
      patienceSeconds: 300,
      targetSeconds: 60,
      alpha: 25,
      concurrency: 3,
    };
    const answer = new RegExp(`^${engine.staff(chat, { measure: "answered", level: 0.8 }).agents} on chat`);
    await lead(page, answer);
    await settled(page);
    assert.doesNotMatch(await shownText(page), wordsForCalls);
    await page.waitForURL(/concurrency=3.*channel=chat/);
    await withPage(browser, (other) => lead(other, answer), { url: page.url() });

    await press(page, "Email");
    assert.equal(await typedIn(page, "Handle time"), "360");
    await press(page, "Chat");
    assert.equal(await typedIn(page, "Handle time"), "12:00");
  }));

test("job 11 takes one click for email, with its backlog, and a link of version 1 then opens as calls", () =>
  withPage(browser, async (page) => {
    await press(page, "Email");
    await typeAll(page, {
      "Emails a day": "2500",
      "Answer within": "8",
      "Handle time": "15:00",
      "Forecast error": "0",
      "Your own people on email": "80",
    });
    await lead(page, /^79 on email/);
    await sentence(page, /Your 80 on email .* meet the goal up to 2,560 emails a day/);
    await sees(page, /The backlog peaks at/);
    assert.doesNotMatch(await shownText(page), wordsForCalls);
    await page.waitForURL(/agents=80.*channel=email/);
    await withPage(browser, (other) => lead(other, /^79 on email/), { url: page.url() });

    await page.goto(`${pageUrl}#calls=200&periodMinutes=30&handleSeconds=240&targetSeconds=20&agents=30&level=80&v=1`);
    await lead(page, /^32 on the phones/);
    assert.equal(await chosen(page), "Calls");
  }));

test("What if gives a team's capacity, and staffs to a mean wait", () =>
  withPage(browser, async (page) => {
    await typeAll(page, { "Forecast error": "0", Patience: "", [ownPeople]: "10" });
    await sentence(page, /Your 10 on the phones .* meet the goal up to 85.5 calls/);
    await unfold(page, "Mean wait");
    await typeAll(page, { "Forecast calls": "200", Period: "30", "Mean wait, at most": "5", "Service level": "0" });
    await lead(page, /^42 on the phones/);
  }));

test("Plan carries email's backlog into shifts, and a workspace keeps the channel", () =>
  withPage(browser, async (page) => {
    await press(page, "Plan");
    await press(page, "Email");
    await typeAll(page, { Emails: "2000", "Handle time": "900", "Backlog at the start": "200" });
    // The work is 2,200 quarter-hours, which is 11 people for the 50 opening hours. A little more meets the goal.
    await lead(page, /\b55\d hours/);
    await sees(page, /The backlog peaks at/);
    // The backlog is due first, and the 2,000 that follow are work for 10.
    const people = (await planRows(page)).map((row) => Number(row["On email"]));
    assert.deepEqual([people[0], Math.max(...people), Math.min(...people)], [12, 12, 10]);
    assert.doesNotMatch(await shownText(page), wordsForCalls);
    await press(page, "Shifts");
    await page.locator(".answer:not(.stale *)", { hasText: /\b5\d\d paid hours/ }).waitFor();

    await press(page, "Need");
    const saved = await downloaded(page, () => press(page, "Save"));
    await open(page, "old.json", fixture("formats/workspace-v1.json"));
    await press(page, "Plan");
    await page.getByRole("button", { name: "Calls", exact: true }).and(page.locator("[aria-current]")).waitFor();
    await open(page, "new.json", saved);
    await lead(page, /\b55\d hours/);
    assert.deepEqual([await chosen(page), await typedIn(page, "Backlog at the start")], ["Email", "200"]);
  }));

test("Plan staffs chat as the engine does", () =>
  withPage(browser, async (page) => {
    await press(page, "Plan");
    await press(page, "Chat");
    await type(page, "Chats at a time", "3");
    await unfold(page, "Error, patience");
    await type(page, "Lost time per chat", "0");
    await settled(page);
    const rows = await planRows(page);
    const horizon = {
      periodMinutes: 30,
      handleSeconds: 600,
      patienceSeconds: 300,
      targetSeconds: 60,
      alpha: 25,
      concurrency: 3,
    };
    const { agents } = engine.plan(
      { ...horizon, forecast: rows.map((row) => Number(row["Forecast chats"])) },
      { measure: "answered", level: 0.8 },
    );
    near(total(rows.map((row) => Number(row["On chat"]))), total(agents), 1);
    assert.doesNotMatch(await shownText(page), wordsForCalls);
  }));

test("several queues of chats get a need each, and a pooled team with its own error", () =>
  withPage(browser, async (page) => {
    await press(page, "Plan");
    await open(page, "queues.csv", inventedQueues);
    await press(page, "Chat");
    await unfold(page, "All the queues");
    await sees(page, /One pooled team would save.*not for chat or email/);
    await settled(page);
    const rows = await tableRows(page, "Queues");
    assert.deepEqual(
      rows.map(([name]) => name),
      ["Sales calls", "Billing", "Support", "One pooled team"],
    );
    const [fte, error] = [2, 7].map((column) => rows.map((row) => Number.parseFloat(row[column])));
    within(fte[3] / total(fte.slice(0, 3)), 0.6, 0.95);

    // Each row is what Plan gives once that queue, or the sum, is chosen.
    await page.getByLabel("Queue", { exact: true }).selectOption("Support");
    await lead(page, `${rows[2][2]} FTE`);
    await page.getByLabel("Queue", { exact: true }).selectOption("All queues, added up");
    await doubt(page, `Forecast error: ${error[3]}%`);
  }));
