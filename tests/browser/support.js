import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { chromium } from "playwright-core";
import { quickChromiumPath } from "../../wasm/setup/tools.js";

/** From disk, as when the file is double-clicked. */
export const pageUrl = new URL("../../dist/index.html", import.meta.url).href;

/** The ms to wait for anything. A shorter wait makes a failing test quicker to work on. */
const patience = Number(process.env.BUSYNESS_TEST_TIMEOUT ?? 60_000);

export const launch = (executablePath = quickChromiumPath()) => chromium.launch({ executablePath });

/** Opens the page in a new profile, runs `use`, and fails if the page logged an error or asked for anything. */
export async function withPage(browser, use, { url = pageUrl, before, ...settings } = {}) {
  const context = await browser.newContext({ viewport: { width: 1440, height: 900 }, locale: "en-GB", ...settings });
  const faults = [];
  context.on("request", (request) => {
    if (!request.isNavigationRequest() && !/^(blob|data):/.test(request.url()))
      faults.push(`requested ${request.url()}`);
  });
  const page = await context.newPage();
  page.setDefaultTimeout(patience);
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  try {
    if (before) await page.addInitScript(before);
    await page.goto(url);
    await use(page, faults);
    assert.deepEqual(faults, []);
  } finally {
    await context.close();
  }
}

export const press = (page, name) => page.getByRole("button", { name, exact: true }).first().click();
export const unfold = (page, title) => page.locator("summary", { hasText: title }).click();
export const type = (page, label, text) => page.getByLabel(label, { exact: true }).fill(text);
export const sees = (page, text) => page.getByText(text).filter({ visible: true }).first().waitFor();
export const headline = (page, text) => page.locator(".headline", { hasText: text }).waitFor();

const freshAnswer = ".answer:not(.stale *)";

/** These wait until the answer is up to date and holds `text`, and give the whole of that part. */
const partOfAnswer = (part) => async (page, text) =>
  oneLine(await page.locator(`${freshAnswer} ${part}`, { hasText: text }).first().textContent());
export const lead = partOfAnswer(".lead");
export const sentence = partOfAnswer(".sentence > span");
export const steps = partOfAnswer(".steps p");

export const typedIn = (page, label) => page.getByLabel(label, { exact: true }).inputValue();
const oneLine = (text) => text.replace(/\s+/g, " ").trim();
export const textOf = async (page, selector) => oneLine(await page.locator(selector).first().innerText());

/** Opens the menu with that label, unless it is open, and gives its items. */
export async function openMenu(page, label) {
  const opener = page.getByRole("button", { name: label, exact: true }).first();
  if ((await opener.getAttribute("aria-expanded")) === "false") await opener.click();
  return opener.locator("+ .menu-items");
}

export async function chooseFrom(page, menu, item) {
  await (await openMenu(page, menu)).getByRole("button", { name: item, exact: true }).click();
}

/** Opens the list behind the answer's marker, unless it is open, and gives it. */
export async function openDoubts(page) {
  const marker = page.locator(`${freshAnswer} .marker`).first();
  if ((await marker.getAttribute("aria-expanded")) === "false") await marker.click();
  return page.getByRole("region", { name: "What this rests on" }).first();
}

/** The items of a list of doubts by heading, without their buttons: `{ Assumed: ["Patience: 300 s"], ... }`. */
export async function doubtsIn(list) {
  await list.waitFor();
  return list.evaluate((element) => {
    const words = (item) => [...item.childNodes].map((node) => (node.nodeName === "BUTTON" ? "" : node.textContent));
    return Object.fromEntries(
      [...element.children].map((group) => [
        group.querySelector("h2").textContent,
        [...group.querySelectorAll("li")].map((item) => words(item).join("").replace(/\s+/g, " ").trim()),
      ]),
    );
  });
}

export const doubts = async (page) => doubtsIn(await openDoubts(page));

/** Waits until the list of doubts has an item with that text, and gives the item. */
export async function doubt(page, text) {
  const item = (await openDoubts(page)).locator("li", { hasText: text }).first();
  await item.waitFor();
  return item;
}

/** The list as it is printed. */
export async function printedDoubts(page) {
  await page.emulateMedia({ media: "print" });
  const groups = await doubtsIn(page.locator(".printed-doubts .doubts"));
  await page.emulateMedia({ media: "screen" });
  return groups;
}

export const clear = (page) => chooseFrom(page, "Print or clear", "Clear everything");
export const showNotes = (page, chart) => chooseFrom(page, `Chart: ${chart}`, "Show the numbers and notes");

/** How many of the exports in `place` can be used and how many are locked, counting those in its menus. */
export const exportsIn = (place) =>
  place.evaluate(async (element) => {
    const found = new Map();
    for (const opener of element.querySelectorAll(".menu > button")) {
      opener.click();
      await new Promise((resolve) => setTimeout(resolve));
      for (const button of element.querySelectorAll("button"))
        if (/^(Download|Copy for Excel)/.test(button.textContent)) found.set(button, button.disabled);
      if (opener.ariaExpanded === "true") opener.click();
    }
    const locked = [...found.values()].filter(Boolean).length;
    return { usable: found.size - locked, locked };
  });

/** The label of What if's input for a team that the user already has. */
export const ownPeople = "Your own people on the phones";

/** Gives a file to Open, which takes any kind. */
export const open = (page, name, content) => upload(page, /^Open$/, name, content);

export function drop(page, name, text) {
  return page.evaluate(
    ([fileName, content]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([content], fileName));
      document.body.dispatchEvent(new DragEvent("drop", { bubbles: true, cancelable: true, dataTransfer }));
    },
    [name, String(text)],
  );
}

export const numberIn = (text, pattern) => Number(pattern.exec(text)[1].replaceAll(",", ""));

/** The rows of the CSV that is offered in that menu: an object for each, by heading. */
export async function exportedRows(page, menu) {
  const csv = await downloaded(page, () => chooseFrom(page, menu, "Download as CSV"));
  const [headings, ...rows] = String(csv)
    .slice(1)
    .trim()
    .split("\r\n")
    .map((line) => line.split(","));
  return rows.map((row) => Object.fromEntries(headings.map((heading, i) => [heading, row[i]])));
}

export const planRows = (page) => exportedRows(page, "Other exports");

export function upload(page, label, name, content) {
  return page
    .getByLabel(label)
    .setInputFiles({ name, mimeType: "application/octet-stream", buffer: Buffer.from(content) });
}

export async function downloaded(page, action) {
  const [download] = await Promise.all([page.waitForEvent("download"), action()]);
  return readFile(await download.path());
}

export const tableRows = (page, name) =>
  page
    .getByRole("region", { name, exact: true })
    .locator("tbody tr")
    .evaluateAll((rows) => rows.map((row) => [...row.cells].map((cell) => cell.textContent.trim())));

/** The cells of the week's grid by day, with the bands of a long day joined. */
export const weekCells = (page) =>
  page
    .getByRole("region", { name: "The week", exact: true })
    .locator("tr:has(.shaded)")
    .evaluateAll((rows) => {
      const days = {};
      for (const row of rows) {
        const day = row.cells[0].textContent;
        days[day] = [...(days[day] ?? []), ...[...row.querySelectorAll(".shaded")].map((cell) => cell.textContent)];
      }
      return days;
    });

/** Until no work is under way and every chart is drawn. */
export async function settled(page) {
  const isQuiet = () => page.evaluate(() => !document.querySelector('progress, [aria-busy="true"], .plot:empty'));
  for (let quiet = 0, tries = 0; quiet < 3; tries++) {
    assert.ok(tries < 1000, "the page never settled");
    await page.waitForTimeout(60);
    quiet = (await isQuiet()) ? quiet + 1 : 0;
  }
}

export async function loadSample(page) {
  await press(page, "Forecast error");
  await press(page, "Try an invented sample");
  await lead(page, /forecast error.*FTE/);
}
