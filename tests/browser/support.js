import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { chromium } from "playwright-core";
import { quickChromiumPath } from "../../wasm/setup/tools.js";

/** From disk, as when the file is double-clicked. */
export const pageUrl = new URL("../../dist/index.html", import.meta.url).href;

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
  page.setDefaultTimeout(60_000);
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

export const lead = (page, text) => page.locator(".answer .result > :not(.stale) .lead", { hasText: text }).waitFor();
export const typedIn = (page, label) => page.getByLabel(label, { exact: true }).inputValue();
export const textOf = async (page, selector) =>
  (await page.locator(selector).first().innerText()).replace(/\s+/g, " ").trim();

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

/** The rows of the CSV that is offered in `place`: an object for each, by heading. */
export async function exportedRows(page, place) {
  const csv = await downloaded(page, () => page.locator(place).getByRole("button", { name: "CSV" }).click());
  const [headings, ...rows] = String(csv)
    .slice(1)
    .trim()
    .split("\r\n")
    .map((line) => line.split(","));
  return rows.map((row) => Object.fromEntries(headings.map((heading, i) => [heading, row[i]])));
}

export const planRows = (page) => exportedRows(page, "#plan-export");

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
  await headline(page, /beyond chance.*FTE/);
}
