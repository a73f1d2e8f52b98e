import assert from "node:assert/strict";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { after, test } from "node:test";
import { gzipSync } from "node:zlib";
import { build } from "vite";
import { pathTo, reference } from "../support.js";
import { launch, sees, unfold, withPage } from "./support.js";

const html = readFileSync(pathTo("../dist/index.html"));
const gzipped = gzipSync(html);
const upToEngine = html.subarray(0, html.indexOf('<template id="engine">') + 1000);
const upToLibraries = html.subarray(0, html.indexOf('<template id="library-code">') + 1000);
const { horizon, goal, rules, paidHours } = reference("shifts")[3];

const browser = await launch();
after(() => browser.close());

// The page keeps its lanes to itself, so the tests bring their own, which start the page's workers.
const [{ output }] = await build({
  configFile: false,
  logLevel: "error",
  build: { write: false, lib: { entry: pathTo("../web/engine/lane.ts"), formats: ["iife"], name: "lanes" } },
});
const addLanes = (page) => page.evaluate(`${output[0].code}; globalThis.lanes = lanes; undefined`);

/** Serves only the head of the page. `use` gets the response, and can end it with the rest or without. */
async function withStalledPage(head, use) {
  const server = createServer((_request, response) => {
    response.setHeader("Content-Type", "text/html").write(head);
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  const open = async (page) => {
    const url = `http://127.0.0.1:${server.address().port}/`;
    const [[, response]] = await Promise.all([once(server, "request"), page.goto(url, { waitUntil: "commit" })]);
    await sees(page, "Erlang C 48");
    await addLanes(page);
    await use(page, response);
  };
  await withPage(browser, open, { url: "about:blank", before: countDeliveries }).finally(() =>
    server.close().closeAllConnections(),
  );
}

function countDeliveries() {
  window.deliveries = [];
  const post = Worker.prototype.postMessage;
  Worker.prototype.postMessage = function (message, ...rest) {
    if (message.binary) window.deliveries.push(`${message.binary} ${typeof message.content}`);
    post.call(this, message, ...rest);
  };
}

test("the whole page is at most 2.6 MB gzipped, and ends with the solver under its licence", () => {
  assert.ok(gzipped.length <= 2_600_000, `${gzipped.length} bytes`);
  const parts = [...html.toString().matchAll(/<template id="([\w-]+)">/g)].map(([, id]) => id);
  assert.deepEqual(parts.slice(-2), ["solver-code", "solver"]);
  assert.ok(html.includes("Copyright (c) 2026 HiGHS"));
});

test("the security policy allows no more than it did without the solver", () => {
  const [, policy] = /Content-Security-Policy" content="(.*?)"/.exec(html.toString());
  assert.equal(
    policy.replace(/'sha256-.*?' /g, ""),
    "default-src 'none'; connect-src 'none'; script-src 'wasm-unsafe-eval'; worker-src blob:; style-src 'unsafe-inline'; img-src data: blob:; base-uri 'none'; form-action 'none'",
  );
});

test("the first answer comes before the whole engine has, and shifts asked for then wait for the solver", () =>
  withStalledPage(upToEngine, async (page, response) => {
    await page.evaluate(
      (question) => {
        const [kept, cancelled] = [new lanes.Lane(), new lanes.Lane()];
        window.bests = [];
        window.asked = kept.engine.schedule(...question, (_done, best) => best && window.bests.push(best.paidHours));
        window.dropped = cancelled.engine.schedule(...question).catch((error) => error.message);
        cancelled.close();
      },
      [horizon, goal, rules],
    );
    assert.equal(await page.evaluate(() => window.dropped), "The calculation was stopped.");
    const solverDeliveries = () => page.evaluate(() => window.deliveries.filter((each) => each.startsWith("solver")));
    assert.deepEqual(await solverDeliveries(), []);

    response.end(html.subarray(upToEngine.length));
    assert.equal(await page.evaluate(async () => (await window.asked).paidHours), paidHours);
    assert.equal(await page.evaluate(() => window.bests.at(-1)), paidHours);

    // A later worker gets both modules ready compiled.
    const again = (question) => lanes.withEngine(async (engine) => (await engine.schedule(...question)).paidHours);
    assert.equal(await page.evaluate(again, [horizon, goal, rules]), paidHours);
    assert.deepEqual(await solverDeliveries(), ["solver string", "solver object"]);
    assert.equal(await page.evaluate(() => window.deliveries.at(-2)), "engine object");
  }));

test("charts and licences that are asked for early appear once they arrive, and a lost solver is reported", () =>
  withStalledPage(upToLibraries, async (page, response) => {
    await page.locator('.plot > [aria-busy="true"]').first().waitFor();
    await unfold(page, "Licences");
    response.end(html.subarray(upToLibraries.length, -1000));
    await page.locator(".plot svg", { hasText: "Goal 80%" }).first().waitFor();
    await sees(page, "Boost Software License");
    const ask = (question) => new lanes.Lane().engine.schedule(...question).catch((error) => error.message);
    assert.match(await page.evaluate(ask, [horizon, goal, rules]), /end of this page's file is missing/);
  }));
