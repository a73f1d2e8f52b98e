import assert from "node:assert/strict";
import { after } from "node:test";
import { load } from "busyness-calculator";
import { fixture, iso, near, needsData, total, within } from "../support.js";
import { inventedLog, inventedService, wholeWeekRoster } from "./invented.js";
import { contentOf, histories, jobsIn, planFrom } from "./planner.js";
import {
  doubts,
  downloaded,
  launch,
  lead,
  numberIn,
  open,
  planRows,
  press,
  printedDoubts,
  sees,
  sentence,
  settled,
  steps,
  tableRows,
  textOf,
  type,
  unfold,
  weekCells,
} from "./support.js";

const [browser, engine] = await Promise.all([launch(), load()]);
after(() => browser.close());
const job = jobsIn(browser);
const goal = { measure: "answered", level: 0.8 };

const jobOneSteps = "Erlang C 32 Hang-ups −2 Forecast error +3 Shrinkage +15";

async function typeJobOne(page) {
  for (const [label, text] of Object.entries({
    "Forecast calls": "200",
    Period: "30",
    "Handle time": "4:00",
    "Service level": "80",
    "Answer within": "20",
    Shrinkage: "30",
  })) {
    await type(page, label, text);
    await page.getByLabel(label, { exact: true }).evaluate((input) => input.scrollIntoView({ block: "center" }));
    await lead(page);
    const { y, height } = await page.evaluate(() => document.querySelector(".lead").getBoundingClientRect().toJSON());
    assert.ok(
      height > 0 && y >= 0 && y + height <= page.viewportSize().height,
      `the answer is out of view at ${label}`,
    );
  }
}

for (const viewport of [
  { width: 1440, height: 900 },
  { width: 390, height: 700 },
]) {
  job(`1: how many people for one half-hour, at ${viewport.width} px`, { clicks: 0, viewport }, async (page) => {
    await typeJobOne(page);
    await lead(page, "33 on the phones 48 scheduled");
    assert.equal(await steps(page), jobOneSteps);
    const largest = await page.evaluate(() => {
      const size = (element) => Number.parseFloat(getComputedStyle(element).fontSize);
      const all = [...document.querySelectorAll("body *")];
      return all.filter((each) => size(each) === Math.max(...all.map(size))).map((each) => each.textContent);
    });
    assert.deepEqual(largest, ["33", "48"]);
  });
}

for (const file of histories) {
  const { name, skip } = file;
  for (const view of ["What if", "Plan"]) {
    job(
      `2: next week's plan in Excel from ${name}, starting at ${view}`,
      { clicks: 3, skip, before: (page) => press(page, view) },
      async (page, user) => {
        await user.open(name, contentOf(file));
        await sees(page, `${name} is read as a history`);
        if (view !== "Plan") await user.press("Plan next week");
        const [week] = (await engine.read(await downloaded(page, () => user.press("Download")))).queues;
        near(total(week.forecast), file.calls, 0.04 * file.calls);
        assert.deepEqual(
          [week.start[0], week.start.at(-1)].map((start) => iso(start).slice(0, 10)),
          file.days,
        );
        assert.equal((await textOf(page, ".split")).split(name).length, 2, "the file is named once");
        if (!file.fte) return;
        await lead(page, new RegExp(`^${file.fte} FTE`));
        assert.equal(await steps(page), file.steps);
      },
    );
  }

  const bothJobs = async (page) => {
    await typeJobOne(page);
    await planFrom(page, file);
  };
  job(
    `7: job 1 and the plan from ${name} leave each other alone`,
    { clicks: 2, skip, before: bothJobs },
    async (page, user) => {
      const before = await planRows(page);
      await user.press("What if");
      await settled(page);
      assert.equal(await lead(page), "33 on the phones 48 scheduled");
      assert.equal(await steps(page), jobOneSteps);
      await type(page, "Shrinkage", "20");
      await type(page, "Patience", "30");
      await type(page, "Forecast error", "5");
      await user.press("Plan");
      assert.deepEqual(await planRows(page), before);
    },
  );

  job(`8: one error figure for ${name}, and its price`, { clicks: 2, skip }, async (page, user) => {
    await user.open(name, contentOf(file));
    const [, error, price] = /^([\d.]+%) forecast error ([\d.]+) FTE/.exec(await lead(page, "FTE"));
    within(Number.parseFloat(error), 4, 14);
    assert.ok(Number(price) > 0);
    for (const view of ["Forecast error", "What if", "Plan"]) {
      await press(page, view);
      await settled(page);
      for (const list of [await printedDoubts(page), await doubts(page)])
        assert.ok(list[`Measured from ${name}`].includes(`Forecast error: ${error}`), view);
    }
    assert.ok((await steps(page)).endsWith(`Forecast error +${price}`));
  });
}

for (const file of [
  { name: "invented-log.csv", content: () => inventedLog, handle: [190, 210], patience: [100, 150] },
  { name: "israeli-bank-1999-02-call-log.txt", handle: [176, 176], patience: [330, 360], ...needsData },
]) {
  job(`3: a plan from the call log ${file.name}`, { clicks: 3, skip: file.skip }, async (page, user) => {
    await user.open(file.name, contentOf(file));
    await lead(page, "forecast error");
    await settled(page);
    assert.equal((await textOf(page, "main")).match(/patience/gi).length, 1);
    within(Math.round(numberIn(await textOf(page, ".reading.card"), /handle time ([\d.]+) s/)), ...file.handle);
    await user.press("Plan next week");
    await downloaded(page, () => user.press("Download"));
    const measured = Object.entries(await doubts(page))
      .filter(([heading]) => heading.startsWith("Measured from") && heading.endsWith(file.name))
      .join();
    const shownHandle = numberIn(measured, /Handle time: (\d+) s/);
    // A log that names its agents is calibrated, and the plan then has the fitted patience.
    within(numberIn(measured, /Patience: (\d+) s/), 0.75 * file.patience[0], file.patience[1]);
    assert.equal((await textOf(page, ".results")).match(/patience/gi).length, 1);
    const rows = await planRows(page);
    const plannedHandle =
      total(rows.map((row) => row["Forecast calls"] * row["Average handle time (s)"])) /
      total(rows.map((row) => Number(row["Forecast calls"])));
    near(shownHandle / plannedHandle, 1, 0.015, "the handle time that is shown");
    within(plannedHandle, file.handle[0] - 15, file.handle[1] + 15);
    assert.deepEqual(
      rows.filter((row) => row["On the phones"] === "0" || (row.Time > "01:00" && row.Time < "06:00")),
      [],
    );
  });
}

job("4: FTE for an average month, with shorter hours on Saturday", { clicks: 5 }, async (page, user) => {
  await user.press("Plan");
  await type(page, "Calls", "40,000");
  await user.choose("In", "an average month");
  await type(page, "Mon–Fri", "8 to 20");
  await type(page, "Sat", "9-14");
  await sentence(page, "For 9,199 calls");
  await lead(page, "hours scheduled a week");
  assert.match(await textOf(page, ".week-choice"), /average month/);
  const rows = await planRows(page);
  assert.deepEqual([rows.length, rows[0].Time, rows.at(-1).Time], [5 * 24 + 10, "08:00", "13:30"]);
  const hours = total(rows.map((row) => Number(row["On the phones"]))) / 2;
  await lead(page, `${(hours / 40).toFixed(1)} FTE`);
});

for (const [name, day, need, rostered] of [
  ["shift-list.csv", "Mon", "08:00", 1.5],
  ["agents-by-days.csv", "Mon", "10:00", 3],
  ["weekday-grid.csv", "Mon", "09:00", 22],
]) {
  job(`5: does ${name} cover the plan?`, { clicks: 3 }, async (page, user) => {
    await user.open(name, fixture(`rosters/${name}`));
    await sentence(page, "your roster is");
    await lead(page, /^[\d.]+% answered in 20.s/);
    const week = Object.entries(await weekCells(page));
    await press(page, "Need");
    const rows = await planRows(page);
    const at = rows.findIndex((row) => row.Time === need);
    assert.deepEqual([week.length, week[0][0].slice(0, 3)], [5, day]);
    near(Number(week[0][1][at].replace("−", "-")), rostered - rows[at].Scheduled, 0.5);
  });
}

for (const file of histories) {
  const before = async (page) => {
    await planFrom(page, file);
    await type(page, "Shrinkage", "30");
    await open(page, "roster.csv", wholeWeekRoster(600));
    await sentence(page, "your roster is");
    await press(page, "What if");
  };
  job(
    `6: 20% over at 11:00, against a generous roster for ${file.name}`,
    { clicks: 2, skip: file.skip, before },
    async (page, user) => {
      await user.press("Plan");
      await user.press("Today");
      await type(page, "Time now", "11:00");
      await type(page, "Calls so far, over forecast", "20");
      const advice = await lead(page, /^Release \d+ people scheduled at 11:00/);
      await unfold(page, "Each period’s calls");
      await sentence(page, /The rest of the day should run at \+\d/);
      const [, forecast, , updated, roster, needed, change] = (await tableRows(page, "Rest of the day"))
        .find(([time]) => time === "11:00")
        .map((cell) => Number(cell.replaceAll(",", "").replace("−", "-")));
      within(updated / forecast, 1.05, 1.2);
      const demand = {
        calls: updated,
        periodMinutes: 30,
        handleSeconds: 300,
        patienceSeconds: 300,
        targetSeconds: 20,
        alpha: 150,
        extraSeconds: numberIn((await doubts(page)).Assumed.join(), /Lost time per call: ([\d.]+) s/),
      };
      near(needed, engine.staff(demand, { ...goal, shrinkage: 0.3 }).scheduled, 0.04 * needed);
      assert.deepEqual([roster, change, numberIn(advice, /Release (\d+)/)], [600, needed - 600, 600 - needed]);
    },
  );
}

for (const file of [
  { name: "invented-service.csv", content: () => inventedService, days: 28 },
  { name: "israeli-bank-1999-10-service.csv", days: 20, ...needsData },
]) {
  job(`9: would it have got the service in ${file.name} right?`, { clicks: 2, skip: file.skip }, async (page, user) => {
    await user.open(file.name, contentOf(file));
    await sees(page, "the fitted model predicted");
    const [, predicted, delivered] = /predicted ([\d.]+)% service where ([\d.]+)%/.exec(
      await textOf(page, "#service-check"),
    );
    near(Number(predicted), Number(delivered), 2);
    await settled(page);
    assert.ok((await page.locator("#service-check .plot circle").count()) >= file.days);
    assert.ok((await page.locator("#service-check .plot").boundingBox()).y < page.viewportSize().height);
  });
}
