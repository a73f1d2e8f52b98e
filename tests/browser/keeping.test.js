import assert from "node:assert/strict";
import { after, test } from "node:test";
import { fixture } from "../support.js";
import {
  downloaded,
  headline,
  launch,
  loadSample,
  pageUrl,
  press,
  sees,
  type,
  unfold,
  upload,
  withPage,
} from "./support.js";

const browser = await launch();
after(() => browser.close());
const onPage = (name, use, settings) => test(name, () => withPage(browser, use, settings));
const saved = async (page) => JSON.parse(await downloaded(page, () => press(page, "Save")));
const typedIn = (page, label) => page.getByLabel(label, { exact: true }).inputValue();

const storedUploads = (page, value) =>
  page.evaluate(
    (put) =>
      new Promise((resolve) => {
        indexedDB.open("busyness", 1).onsuccess = ({ target: { result: database } }) => {
          const store = database.transaction("uploads", "readwrite").objectStore("uploads");
          for (const file of Object.values(put?.uploads ?? {}).flatMap((each) => each.files))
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
  await type(page, "Agents", "52");
  await type(page, "Callers’ patience", "");
  await headline(page, "52 agents");
  await page.waitForURL((url) => /agents=52/.test(url.hash) && !/patience/.test(url.hash));
  const text = await page.locator(".summary .finding").textContent();
  assert.match(new URL(page.url()).hash, /^#(\w+=[\w.]+&)+v=1$/);
  await withPage(browser, (other) => other.locator(".summary .finding", { hasText: text }).waitFor(), {
    url: page.url(),
  });
});

onPage(
  "a version 1 link opens whole",
  async (page) => {
    await headline(page, "agents");
    const link = String(fixture("formats/link-v1.txt")).trim();
    const { settings } = await saved(page);
    for (const [name, value] of new URLSearchParams(link.slice(1)))
      if (name !== "v") assert.equal(settings[name], value, name);
  },
  { url: pageUrl + String(fixture("formats/link-v1.txt")).trim() },
);

for (const hash of ["#calls=300&agents=2", "#calls=-4&v=1", "#calls=300&v=1", "#%E0%A4%A&v=1", "#calls=300&v=2"]) {
  onPage(
    `the damaged link ${hash} gets a message and the defaults`,
    async (page) => {
      await sees(page, "This link is damaged");
      await headline(page, "You need 50 for 80%");
    },
    { url: pageUrl + hash },
  );
}

onPage("a reload loses nothing, and Clear leaves nothing", async (page) => {
  await loadSample(page);
  await page.getByLabel(/Correct forecasts/).check();
  await press(page, "Plan");
  await type(page, "Forecast calls at 09:00", "777");
  await type(page, "Service level", "8o");
  const before = await saved(page);
  await page.reload();
  await sees(page, "Spread over the pattern of Sample history");
  assert.deepEqual(await saved(page), before);

  await press(page, "Clear");
  await headline(page, "You need 50 for 80%");
  assert.deepEqual([await page.evaluate(() => localStorage.length), await storedUploads(page)], [0, 0]);
  await press(page, "Undo");
  assert.deepEqual(await saved(page), before);
});

const workspace = JSON.parse(fixture("formats/workspace-v1.json"));

async function hasOpenedWhole(page) {
  await sees(page, /Your schedule gives \d+% over 2 periods/);
  await sees(page, "measured from history.csv");
  const again = await saved(page);
  assert.deepEqual(again.uploads, workspace.uploads);
  assert.deepEqual(again.settings, { ...again.settings, ...workspace.settings });
}

onPage("a version 1 workspace file opens whole", async (page) => {
  await upload(page, "Open", "kept.json", JSON.stringify(workspace));
  await hasOpenedWhole(page);
});

onPage("version 1 browser storage opens whole", async (page) => {
  await headline(page, "agents");
  const { settings, uploads, ...stamp } = workspace;
  await storedUploads(page, { ...stamp, uploads });
  await page.evaluate((text) => localStorage.setItem("busyness", text), JSON.stringify({ ...stamp, settings }));
  await page.goto(pageUrl);
  await hasOpenedWhole(page);
});

onPage("a damaged or newer workspace changes nothing", async (page) => {
  await type(page, "Agents", "47");
  for (const [content, message] of [
    ["{", "is damaged"],
    ["[]", "is not a Busyness workspace"],
    [JSON.stringify({ ...workspace, version: 2 }), "newer version"],
    [JSON.stringify({ ...workspace, settings: { view: "other" } }), "damaged setting"],
    [
      JSON.stringify({ ...workspace, uploads: { history: { files: [{ name: "a", bytes: "%" }], options: {} } } }),
      "damaged file",
    ],
  ]) {
    await upload(page, "Open", "kept.json", content);
    await sees(page, message);
    assert.equal(await typedIn(page, "Agents"), "47");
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
      await unfold(page, "Confidence, caps");
      await type(page, "Shrinkage", "30");
      await sees(page, "With 30% shrinkage");
      await press(page, "Clear");
      await headline(page, "You need 50 for 80%");
    },
    { before },
  );
}
