import assert from "node:assert/strict";
import { after, test } from "node:test";
import { fixture, near, within } from "../support.js";
import { jobsIn, planFrom } from "./planner.js";
import { downloaded, launch, lead, open, press, sees, settled, tableRows, type, typedIn, withPage } from "./support.js";
import { sheetsIn } from "./workbook.js";

const browser = await launch();
after(() => browser.close());
const job = jobsIn(browser);

const history = { name: "twelve-weeks.csv", content: () => fixture("inputs/planner/twelve-weeks.csv") };
const compared = async (page) =>
  (await tableRows(page, "Compared")).map(([name, ...cells]) => [name.replace("×", "").replace(/\s/g, " "), ...cells]);

job(
  "14: four plans in one table, which goes into the workbook and the workspace",
  { clicks: 4, before: (page) => planFrom(page, history) },
  async (page, user) => {
    const handle = await typedIn(page, "Handle time");
    const needs = [];
    const keep = async (inputs) => {
      for (const [label, text] of Object.entries(inputs)) await type(page, label, text);
      await settled(page);
      await user.press("Keep to compare");
      needs.push(/^[\d.]+/.exec(await lead(page, "FTE"))[0]);
    };
    await keep({});
    await keep({ "Handle time": String(handle - 20) });
    await keep({ "Handle time": handle, "Change calls by": "10" });
    await keep({ "Change calls by": "", "Service level": "70", "Answer within": "30" });

    const rows = await compared(page);
    assert.deepEqual(
      rows.map(([name, fte]) => [name, fte]),
      [
        "First plan",
        `Handle time ${handle - 20} s`,
        "Change calls by 10%",
        "Service level 70%, answer within 30 s",
      ].map((name, i) => [name, needs[i]]),
    );
    within(needs[1] / needs[0], 0.92, 0.96, "a handle time 7% shorter");
    within(needs[2] / needs[0], 1.07, 1.1, "a tenth more calls");
    for (const [, fte, change] of rows.slice(1)) near(Number(change.replace("−", "-")), fte - needs[0], 1e-9);

    const { Compared } = sheetsIn(await downloaded(page, () => press(page, "Download")));
    assert.deepEqual(
      Compared.slice(1).map(([name, fte]) => [name, fte.toFixed(1)]),
      rows.map((row) => row.slice(0, 2)),
    );

    const workspace = await downloaded(page, () => press(page, "Save"));
    await withPage(browser, async (other) => {
      await open(other, "kept.json", workspace);
      await press(other, "Restore: Change calls by 10%");
      await lead(other, `${needs[2]} FTE`);
      await settled(other);
      assert.deepEqual(await compared(other), rows);
      await press(other, "Undo");
      await lead(other, `${needs[3]} FTE`);
    });
  },
);

test("six plans can be kept, none twice, and one that is removed can be brought back", () =>
  withPage(browser, async (page) => {
    await press(page, "Plan");
    for (const calls of [100, 100, 200, 300, 400, 500, 600, 700]) {
      await type(page, "Calls", String(calls));
      await sees(page, `For ${calls} calls`);
      await press(page, "Keep to compare");
    }
    await sees(page, "6 plans are kept already");
    const names = async () => (await compared(page)).map(([name]) => name);
    const before = await names();
    assert.deepEqual([before.length, before.at(-1)], [7, "Calls 700 in a week (not kept)"]);
    await press(page, "Remove: Calls 200 in a week");
    assert.deepEqual(await names(), before.toSpliced(1, 1));
    await press(page, "Undo");
    assert.deepEqual(await names(), before);
  }));

test("a plan for hang-ups stands in a column of its own", () =>
  withPage(browser, async (page) => {
    await planFrom(page, history);
    await settled(page);
    await press(page, "Keep to compare");
    const [[, , , , service]] = await compared(page);
    await page.getByText("More goals").click();
    await page.locator("select", { hasText: "Abandoned" }).selectOption({ label: "Abandoned" });
    await page.getByRole("columnheader", { name: "Abandonment" }).waitFor();
    const [first, second] = await compared(page);
    assert.deepEqual([first[4], first[5], second[4]], [service, "", ""]);
    within(Number.parseFloat(second[5]), 0, 10);
  }));
