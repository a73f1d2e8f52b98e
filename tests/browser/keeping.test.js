import assert from "node:assert/strict";
import { after, test } from "node:test";
import { fixture, total } from "../support.js";
import { inventedHistory } from "./invented.js";
import {
  clear,
  doubt,
  doubts,
  downloaded,
  launch,
  lead,
  loadSample,
  open,
  ownPeople,
  pageUrl,
  planRows,
  press,
  sees,
  sentence,
  settled,
  steps,
  type,
  typedIn,
  unfold,
  withPage,
} from "./support.js";

const browser = await launch();
after(() => browser.close());
const onPage = (name, use, settings) => test(name, () => withPage(browser, use, settings));
const saved = async (page) => JSON.parse(await downloaded(page, () => press(page, "Save")));

const linkTwo = String(fixture("formats/link-v2.txt")).trim();

const storedUploads = (page, value) =>
  page.evaluate(
    (put) =>
      new Promise((resolve) => {
        indexedDB.open("busyness", 1).onsuccess = ({ target: { result: database } }) => {
          const store = database.transaction("uploads", "readwrite").objectStore("uploads");
          const parts = Object.values(put?.uploads ?? {}).flatMap((each) => [each, ...(each.earlier ?? [])]);
          for (const file of parts.flatMap((each) => each.files))
            file.bytes = Uint8Array.from(atob(file.bytes), (c) => c.charCodeAt(0));
          if (put) store.put(put, "busyness");
          store.count().onsuccess = ({ target }) => resolve(target.result);
        };
      }),
    value,
  );

onPage("the address reproduces the scenario, and holds nothing of the files", async (page) => {
  await loadSample(page);
  await press(page, "What if");
  await type(page, ownPeople, "52");
  await type(page, "Patience", "");
  await sees(page, "Your 52 on the phones");
  await page.waitForURL((url) => /agents=52/.test(url.hash) && !/patience/.test(url.hash));
  await settled(page);
  const answer = [await lead(page), await sentence(page), await steps(page)];
  const { Assumed } = await doubts(page);
  assert.match(new URL(page.url()).hash, /^#(\w+=[\w.]+&)+v=2$/);
  await withPage(
    browser,
    async (other) => {
      await sentence(other, answer[1]);
      assert.deepEqual([await lead(other), await sentence(other), await steps(other)], answer);
      assert.deepEqual((await doubts(other)).Assumed, Assumed);
    },
    {
      url: page.url(),
    },
  );
});

onPage(
  "a version 1 link opens whole",
  async (page) => {
    await lead(page, "on the phones");
    const link = String(fixture("formats/link-v1.txt")).trim();
    const { settings } = await saved(page);
    for (const [name, value] of new URLSearchParams(link.slice(1)))
      if (name !== "v") assert.equal(settings[name], value, name);
  },
  { url: pageUrl + String(fixture("formats/link-v1.txt")).trim() },
);

for (const hash of ["#calls=300&agents=2", "#calls=-4&v=1", "#calls=300&v=1", "#%E0%A4%A&v=1", "#calls=300&v=3"]) {
  onPage(
    `the damaged link ${hash} gets a message and the defaults`,
    async (page) => {
      await sees(page, "This link is damaged");
      await lead(page, "50 on the phones");
    },
    { url: pageUrl + hash },
  );
}

onPage("a reload loses nothing, and Clear leaves nothing", async (page) => {
  await open(page, "history.csv", inventedHistory);
  await press(page, "Keep");
  await unfold(page, "how it was measured");
  await page.getByLabel(/Correct forecasts/).check();
  await press(page, "Plan");
  await unfold(page, "see or edit");
  await type(page, "Forecast calls at 09:00", "777");
  await type(page, "Service level", "8o");
  const before = await saved(page);
  await page.reload();
  await sees(page, "Enter a percentage");
  await press(page, "Forecast error");
  await sees(page, "800 periods");
  await press(page, "Plan");
  assert.deepEqual(await saved(page), before);

  await clear(page);
  await lead(page, "50 on the phones");
  assert.deepEqual([await page.evaluate(() => localStorage.length), await storedUploads(page)], [0, 0]);
  await press(page, "Undo");
  assert.deepEqual(await saved(page), before);
});

const workspace = JSON.parse(fixture("formats/workspace-v1.json"));

const textIn = (entry) => entry?.assumed ?? entry;

/** The periods, the agents in all of them, and the first one's calls and service. Those expected are release 1.0.0's. */
async function planFigures(page) {
  await press(page, "Need");
  const rows = await planRows(page);
  return [
    rows.length,
    total(rows.map((row) => Number(row["On the phones"]))),
    rows[0]["Forecast calls"],
    rows[0]["Service %"],
  ];
}

async function hasOpenedWhole(page) {
  await sentence(page, "your roster is");
  await lead(page, /^[\d.]+% /);
  assert.match((await doubts(page))["Measured from history.csv"].join(), /Forecast error/);
  const { uploads, settings } = await saved(page);
  assert.deepEqual(uploads, workspace.uploads);
  const { errorSource, showsCost, showsSchedule, showsToday, dayShare, ...inputs } = workspace.settings;
  for (const [name, value] of Object.entries(inputs)) {
    assert.deepEqual(textIn(settings[name]), value, name);
    if (settings[`plan.${name}`]) assert.deepEqual(textIn(settings[`plan.${name}`]), value, name);
  }
  assert.deepEqual(await planFigures(page), [3, 63, "98.38", "82.6%"]);
}

onPage("a version 1 workspace file opens whole", async (page) => {
  await open(page, "kept.json", JSON.stringify(workspace));
  await hasOpenedWhole(page);
});

onPage("version 1 plans from a baseline and from a total give the numbers that they gave", async (page) => {
  for (const [settings, expected] of [
    [{ planOrigin: "baseline" }, [42, 7507, "1357.50", "80.2%"]],
    [
      { planOrigin: "total", planTotalPer: "month", planFirstDay: "2026-03-10", shrinkage: "25", errorSource: "typed" },
      [186, 2693, "73.42", "80.4%"],
    ],
  ]) {
    await open(
      page,
      `${settings.planOrigin}.json`,
      JSON.stringify({ ...workspace, settings: { ...workspace.settings, ...settings } }),
    );
    await sees(page, `Opened ${settings.planOrigin}.json`);
    assert.deepEqual(await planFigures(page), expected);
  }
});

onPage("version 1 browser storage opens whole", async (page) => {
  await lead(page, "on the phones");
  const { settings, uploads, ...stamp } = workspace;
  await storedUploads(page, { ...stamp, uploads });
  await page.evaluate((text) => localStorage.setItem("busyness", text), JSON.stringify({ ...stamp, settings }));
  await page.goto(pageUrl);
  await hasOpenedWhole(page);
});

onPage(
  "a version 2 link opens whole",
  async (page) => {
    await lead(page, "on the phones");
    const { settings } = await saved(page);
    const { v, assumed, ...inputs } = Object.fromEntries(new URLSearchParams(linkTwo.slice(1)));
    for (const [name, value] of Object.entries(inputs))
      assert.deepEqual(settings[name], assumed.split(".").includes(name) ? { assumed: value } : value, name);
  },
  { url: pageUrl + linkTwo },
);

const workspaceTwo = JSON.parse(fixture("formats/workspace-v2.json"));

async function hasOpenedTwo(page) {
  await sentence(page, "your roster is");
  const { uploads, settings } = await saved(page);
  assert.deepEqual(uploads, workspaceTwo.uploads);
  const { liftsFloor, showsWeeks, ...inputs } = workspaceTwo.settings;
  for (const [name, value] of Object.entries(inputs)) assert.deepEqual(settings[name], value, name);
  await doubt(page, "This workspace plans as an earlier version did: with no lost time, and never below Erlang C.");
  assert.deepEqual(await planFigures(page), [86, 2677, "102.39", "87.9%"]);
}

onPage("a version 2 workspace file opens whole", async (page) => {
  await open(page, "kept.json", JSON.stringify(workspaceTwo));
  await hasOpenedTwo(page);
});

onPage("version 2 browser storage opens whole", async (page) => {
  await lead(page, "on the phones");
  const { settings, uploads, ...stamp } = workspaceTwo;
  await storedUploads(page, { ...stamp, uploads });
  const stored = JSON.stringify({ ...stamp, settings, keepsFiles: true, filesVersion: 0.5 });
  await page.evaluate((text) => localStorage.setItem("busyness", text), stored);
  await page.goto(pageUrl);
  await hasOpenedTwo(page);
});

const workspaceThree = JSON.parse(fixture("formats/workspace-v3.json"));

async function hasOpenedThree(page) {
  await lead(page, "9.3 FTE");
  await settled(page);
  const { uploads, settings } = await saved(page);
  assert.deepEqual(uploads, workspaceThree.uploads);
  for (const [name, value] of Object.entries(workspaceThree.settings)) assert.deepEqual(settings[name], value, name);
  assert.deepEqual(await planFigures(page), [40, 261, "45.15", "77.8%"]);
  await press(page, "Forecast error");
  await sees(page, "200 periods");
  await sees(page, /2 to 6 Mar 2026 brought/);
}

onPage("a version 3 workspace file opens whole", async (page) => {
  await open(page, "kept.json", JSON.stringify(workspaceThree));
  await hasOpenedThree(page);
});

onPage("version 3 browser storage opens whole", async (page) => {
  await lead(page, "on the phones");
  const { settings, uploads, ...stamp } = workspaceThree;
  await storedUploads(page, { ...stamp, uploads });
  const stored = JSON.stringify({ ...stamp, settings, keepsFiles: true, filesVersion: 0.5 });
  await page.evaluate((text) => localStorage.setItem("busyness", text), stored);
  await page.goto(pageUrl);
  await hasOpenedThree(page);
});

onPage("a damaged or newer workspace changes nothing", async (page) => {
  await type(page, ownPeople, "47");
  for (const [content, message] of [
    ["{", "is damaged"],
    ["{}", "is not a Busyness workspace"],
    [JSON.stringify({ ...workspace, version: 4 }), "newer version"],
    [JSON.stringify({ ...workspace, settings: { view: "other" } }), "damaged setting"],
    [
      JSON.stringify({ ...workspace, uploads: { history: { files: [{ name: "a", bytes: "%" }], options: {} } } }),
      "damaged file",
    ],
  ]) {
    await open(page, "kept.json", content);
    await sees(page, message);
    assert.equal(await typedIn(page, ownPeople), "47");
  }
});

const failingStorage = {
  blocked: () => {
    for (const name of ["localStorage", "indexedDB"])
      Object.defineProperty(window, name, {
        get: () => {
          throw new DOMException("", "SecurityError");
        },
      });
  },
  full: () => {
    Storage.prototype.setItem = IDBObjectStore.prototype.put = () => {
      throw new DOMException("", "QuotaExceededError");
    };
  },
};
for (const [name, before] of Object.entries(failingStorage)) {
  onPage(
    `${name} storage breaks nothing`,
    async (page) => {
      await loadSample(page);
      await sees(page, "will not keep your work");
      await press(page, "What if");
      await type(page, "Shrinkage", "30");
      await sees(page, "Shrinkage +");
      await clear(page);
      await lead(page, "50 on the phones");
    },
    { before },
  );
}

onPage("files are kept only once the user has agreed, and the question says why", async (page) => {
  await open(page, "history.csv", inventedHistory);
  await sees(page, "Other pages from this disk or site could read them");
  await press(page, "Plan next week");
  await lead(page, "FTE");
  assert.equal(await storedUploads(page), 0);
  await page.reload();
  await sees(page, "If your file was not kept in this browser, open it again");
  assert.equal(await page.locator(".lead").count(), 0);

  await open(page, "history.csv", inventedHistory);
  await press(page, "Keep");
  await settled(page);
  await page.reload();
  assert.equal((await planRows(page))[0].Date, "2026-03-02");
  await press(page, "Stop keeping files");
  await settled(page);
  assert.equal(await storedUploads(page), 0);
});

onPage("two tabs never write over each other in silence", async (page) => {
  await type(page, ownPeople, "41");
  const other = await page.context().newPage();
  await other.goto(pageUrl);
  await type(other, ownPeople, "42");
  await sees(page, "Another tab has changed the work");
  await type(page, ownPeople, "43");
  assert.match(await page.evaluate(() => localStorage.busyness), /"agents":"42"/);
  await press(page, "Keep this tab’s");
  await press(other, "Load the other tab’s");
  await sees(other, "Your 43 on the phones");
  assert.equal(await page.getByText("Another tab").count(), 0);
});

onPage("a link opened over typed inputs can be undone, and leaves Plan alone", async (page) => {
  await type(page, "Forecast calls", "777");
  await page.waitForURL(/calls=777/);
  await page.goto(`${pageUrl}#calls=90&periodMinutes=30&handleSeconds=100&targetSeconds=20&v=2`);
  await sees(page, "has replaced your inputs");
  assert.deepEqual(
    [await typedIn(page, "Forecast calls"), (await saved(page)).settings["plan.handleSeconds"]],
    ["90", null],
  );
  await press(page, "Undo");
  assert.equal(await typedIn(page, "Forecast calls"), "777");
});
