import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { after, test } from "node:test";
import { firefoxPath } from "../../wasm/setup/tools.js";
import { pathTo } from "../support.js";
import { launch, lead, loadSample, ownPeople, press, sees, showNotes, type, withPage } from "./support.js";

const html = readFileSync(pathTo("../dist/index.html"));
const browser = await launch();
after(() => browser.close());

async function withServer(respond, use) {
  const server = createServer(respond).listen(0, "127.0.0.1");
  await once(server, "listening");
  try {
    await use(`http://127.0.0.1:${server.address().port}`);
  } finally {
    server.close().closeAllConnections();
  }
}

test("the page holds its libraries' notices", () => {
  for (const notice of ["Mozilla Public License", "Boost Software License", "Mike Bostock", "Jason Miller"])
    assert.ok(html.includes(notice), notice);
});

test("under a sub-path it asks for nothing but itself, and the browser would stop it if it did", async () => {
  const asked = [];
  const respond = (request, response) => {
    asked.push(request.url);
    response.setHeader("Content-Type", "text/html").end(html);
  };
  await withServer(respond, (origin) =>
    withPage(
      browser,
      async (page, faults) => {
        await loadSample(page);
        await press(page, "Plan");
        await sees(page, "A day has a");
        assert.deepEqual(faults, []);
        for (const place of [page, page.workers()[0]])
          assert.equal(
            await place.evaluate(
              (url) =>
                fetch(url).then(
                  () => "sent",
                  () => "stopped",
                ),
              `${origin}/leak`,
            ),
            "stopped",
          );
        faults.length = 0;
      },
      { url: `${origin}/some/folder/` },
    ),
  );
  assert.deepEqual(asked, ["/some/folder/"]);
});

test("without WebAssembly, SIMD or JavaScript the page says what it needs", async () => {
  for (const settings of [
    { before: "delete window.WebAssembly" },
    { before: "WebAssembly.validate = () => false" },
    { javaScriptEnabled: false },
  ]) {
    await withPage(browser, (page) => sees(page, "Busyness cannot run in this browser"), settings);
  }
});

test("a worker that crashes, or silently dies, restarts with the inputs intact", () =>
  withPage(browser, async (page, faults) => {
    await type(page, "Forecast calls", "550");
    await showNotes(page, "One period");
    for (const [agents, crash] of [
      ["52", () => setTimeout(() => null.crash)],
      ["53", () => setTimeout(() => self.close())],
    ]) {
      await sees(page, "simulated periods give");
      for (const worker of page.workers()) await worker.evaluate(crash).catch(() => {});
      await type(page, ownPeople, agents);
      await sees(page, `Your ${agents} on the phones`);
      await lead(page, "55 on the phones");
    }
    faults.length = 0;
  }));

// Playwright cannot drive a stock Firefox, so a frame around the unchanged page uses it and reports back.
const firefoxDriver = `<iframe src="/page" width="1200" height="800"></iframe><script type="module">
  const find = async (selector, text) => {
    for (;;) {
      const found = [...(frames[0].document?.querySelectorAll(selector) ?? [])].find((each) => each.textContent.includes(text));
      if (found) return found;
      await new Promise((resolve) => setTimeout(resolve, 100));
    }
  };
  const seen = [(await find(".lead", "phones")).textContent, (await find("figcaption", "you would plan")).textContent];
  await find(".plot svg", "Goal 80%");
  await find(".legend", "Simulated periods");
  (await find("nav button", "Forecast error")).click();
  (await find("button", "invented sample")).click();
  seen.push((await find(".lead", "forecast error")).textContent);
  (await find("nav button", "Plan")).click();
  seen.push((await find(".lead", "hours scheduled")).textContent);
  fetch("/seen?" + new URLSearchParams({ text: seen.join(" ") }));
</script>`;

test("all three views work in Firefox", { skip: !firefoxPath() && "Firefox is not installed" }, async () => {
  // Ubuntu's Firefox is a snap, which cannot see the system's temporary folder.
  const profile = mkdtempSync(pathTo("../build/firefox-"));
  let report;
  const seen = new Promise((resolve) => {
    report = resolve;
    setTimeout(resolve, 120_000, "Firefox did not finish.").unref();
  });
  const respond = (request, response) => {
    const url = new URL(request.url, "http://127.0.0.1");
    if (url.pathname === "/seen") report(url.searchParams.get("text"));
    response.setHeader("Content-Type", "text/html").end(url.pathname === "/page" ? html : firefoxDriver);
  };
  await withServer(respond, async (origin) => {
    // Firefox's own background requests go to this server too, and no further.
    const { port } = new URL(origin);
    const settings = {
      "network.proxy.type": 1,
      "network.proxy.http": "127.0.0.1",
      "network.proxy.http_port": Number(port),
      "network.proxy.ssl": "127.0.0.1",
      "network.proxy.ssl_port": Number(port),
      "network.proxy.failover_direct": false,
      "network.proxy.allow_bypass": false,
      "network.connectivity-service.enabled": false,
    };
    writeFileSync(
      join(profile, "user.js"),
      Object.entries(settings)
        .map(([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});\n`)
        .join(""),
    );
    const firefox = spawn(firefoxPath(), ["--headless", "--no-remote", "--profile", profile, origin], {
      stdio: "ignore",
      env: { ...process.env, HOME: profile },
    });
    const text = await seen;
    firefox.kill();
    await once(firefox, "exit");
    rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
    assert.match(text, /^50 on the phones.*get 67%.*[\d.]+% forecast error.*\d FTE/);
  });
});
