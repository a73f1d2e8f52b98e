import { chromiumPath } from "../../wasm/setup/tools.js";
import { downloaded, launch, lead, open, press, sentence, settled, type, withPage } from "../browser/support.js";
import { data, fixture, needsData } from "../support.js";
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

/**
 * In the page: the ms until the first estimate, and until the week is staffed. They count from typing a team's size,
 * or with no size from opening the teams' fold.
 */
async function followTeams(fte) {
  const began = performance.now();
  const until = async (pattern) => {
    while (!pattern.test(document.querySelector(".subfinding:not(.stale *)")?.textContent ?? ""))
      await new Promise((resolve) => setTimeout(resolve, 5));
    return performance.now() - began;
  };
  const input = document.querySelector('[aria-label="FTE at Every queue"]');
  if (fte) {
    input.value = fte;
    input.dispatchEvent(new Event("input", { bubbles: true }));
  } else [...document.querySelectorAll("summary")].find((each) => each.textContent.includes("All the queues")).click();
  await until(/^$/);
  return [await until(/take/), await until(/take \d/)];
}

export async function teamsPage() {
  const browser = await launch(chromiumPath());
  await withPage(browser, async (page) => {
    await open(page, "three-queues.csv", fixture("inputs/planner/three-queues.csv"));
    await press(page, "Plan next week");
    await lead(page, "FTE");
    await settled(page);
    const [first] = await page.evaluate(followTeams);
    report("Three queues on the page: from opening their fold to a first answer", first, "ms", { most: 1000 });
    await type(page, "Goal, % at Sales", "90");
    await type(page, "Target, s at Sales", "15");
    await sentence(page, "in 15 s");
    await settled(page);
    const times = [];
    for (const fte of ["6", "7", "8"]) times.push(await page.evaluate(followTeams, fte));
    report("  a first answer for another team size", median(times.map(([ms]) => ms)), "ms", { most: 1000 });
    report("  the whole week staffed", median(times.map(([, ms]) => ms)) / 1000, "s", { most: 10 });
  });
  await browser.close();
}
