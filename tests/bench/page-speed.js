import { readFileSync, writeFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { chromiumPath } from "../../wasm/setup/tools.js";
import { launch, settled, withPage } from "../browser/support.js";
import { pathTo } from "../support.js";
import { withBareTab } from "./bare-tab.js";
import { median, report, three } from "./timing.js";

function watch() {
  window.longTasks = [];
  new PerformanceObserver((list) => window.longTasks.push(...list.getEntries().map((entry) => entry.duration))).observe(
    { type: "longtask" },
  );
  new MutationObserver(() => {
    if (document.querySelector(".lead, .headline")) window.firstAnswer ??= performance.now();
  }).observe(document, { childList: true, subtree: true });
}

async function drag(page) {
  await settled(page);
  await page.evaluate(() => window.longTasks.splice(0));
  const { x, y, width } = await page.getByLabel("Forecast calls, slider").boundingBox();
  await page.mouse.move(x + width / 2, y + 12);
  await page.mouse.down();
  for (let step = 0; step < 240; step++) await page.mouse.move(x + width * (0.5 + 0.45 * Math.sin(step / 15)), y + 12);
  await page.mouse.up();
  await settled(page);
  const tasks = await page.evaluate(() => window.longTasks);
  report("Main-thread tasks over 50 ms in a 240-step drag", tasks.length, "tasks", { most: 0 }, tasks.join(", "));
}

const openings = 15;

/** In a new profile, once the browser has finished opening its tab. */
const timeToAnswer = (browser, url) =>
  withBareTab(browser, async (tab) => {
    await tab.addInitScript(watch);
    await sleep(1200);
    await tab.goto(url);
    // Looking for the answer at once would compete with the page for the processor.
    for (let looks = 0; looks < 20; looks++) {
      await sleep(700);
      const time = await tab.evaluate(() => window.firstAnswer);
      if (time) return time;
    }
    throw new Error(`${url} gave no answer.`);
  });

/** The pages take turns, so that other work on the machine slows them alike. */
async function timesToAnswer(browser, paths) {
  const times = paths.map(() => []);
  for (let i = 0; i < openings; i++)
    for (const [page, path] of paths.entries()) times[page].push(await timeToAnswer(browser, pathToFileURL(path).href));
  return times;
}

const emptyPage = `<body><script>new Worker(URL.createObjectURL(new Blob(["postMessage(0)"]))).onmessage = () => {
  document.body.innerHTML = "<p class=headline>agents</p>";
};</script>`;

export async function page() {
  const browser = await launch(chromiumPath());
  const emptyPath = pathTo("../build/empty-page.html");
  writeFileSync(emptyPath, emptyPage);
  const paths = [emptyPath, pathTo("../dist/index.html"), process.env.BUSYNESS_EARLIER_PAGE].filter(Boolean);
  const [floor, times, earlier] = await timesToAnswer(browser, paths);
  const detail = `${three(Math.min(...times))} to ${three(Math.max(...times))} ms; an empty page with an empty worker takes ${three(median(floor))} ms`;
  report(`Opening the file to the first answer, median of ${openings}`, median(times), "ms", { most: 300 }, detail);
  if (earlier) {
    const ratio = median(times) / median(earlier);
    report("The same, over the earlier page's", ratio, "times", { most: 1 }, `${three(median(earlier))} ms`);
  }
  await withPage(browser, drag, { before: watch });
  await browser.close();
  const html = readFileSync(pathTo("../dist/index.html"));
  const kilobytes = (bytes) => gzipSync(bytes).length / 1000;
  report("The whole page, gzipped", kilobytes(html), "KB", { most: 2600 });
}
