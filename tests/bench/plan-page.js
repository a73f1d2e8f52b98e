import { chromiumPath } from "../../wasm/setup/tools.js";
import { downloaded, launch, lead, open, press, settled, withPage } from "../browser/support.js";
import { data, needsData } from "../support.js";
import { median, report } from "./timing.js";

/** In the page: the ms from typing a target until the headline and the grid are fresh, and until no work is left. */
async function follow(seconds) {
  const began = performance.now();
  const leadText = () => document.querySelector(".answer:not(.stale *) .lead")?.textContent;
  const before = leadText();
  const until = (holds) =>
    new Promise((resolve) => {
      const observer = new MutationObserver(
        () => holds() && (observer.disconnect() ?? resolve(performance.now() - began)),
      );
      observer.observe(document.body, { subtree: true, childList: true, characterData: true, attributes: true });
    });
  const input = document.getElementById("plan.targetSeconds");
  input.value = seconds;
  input.dispatchEvent(new Event("input", { bubbles: true }));
  const headline = await until(() => leadText() && leadText() !== before && !document.querySelector(".stale .week"));
  return [headline, await until(() => !document.querySelector('.stale, [aria-busy="true"]'))];
}

export async function planPage() {
  if (needsData.skip) return console.log(`The bank's week on the page was skipped: ${needsData.skip}`);
  const browser = await launch(chromiumPath());
  let workspace;
  await withPage(browser, async (page) => {
    await press(page, "Plan");
    await open(page, "bank.csv", data("us-bank-2003-30min-wide.csv"));
    await lead(page, /^3\d\d FTE/);
    await settled(page);
    const times = [];
    for (let seconds = 10; seconds < 55; seconds += 5) {
      times.push(await page.evaluate(follow, String(seconds)));
      await page.waitForTimeout(500);
    }
    report("The bank's week on the page: headline and grid after a change", median(times.map(([ms]) => ms)), "ms", {
      most: 150,
    });
    report("  everything settled", median(times.map(([, ms]) => ms)), "ms", { most: 1000 });
    workspace = await downloaded(page, () => press(page, "Save"));
  });
  await withPage(browser, async (page) => {
    await settled(page);
    const began = performance.now();
    await open(page, "workspace.json", workspace);
    await lead(page, /^3\d\d FTE/);
    report("  reopening its workspace, to the plan", performance.now() - began, "ms", {});
  });
  await browser.close();
}
