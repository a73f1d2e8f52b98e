import assert from "node:assert/strict";
import { after, test } from "node:test";
import { fixture } from "../support.js";
import { inventedHistory } from "./invented.js";
import { jobsIn } from "./planner.js";
import { clear, doubt, launch, lead, open, press, sees, sentence, textOf, type, unfold, withPage } from "./support.js";

const browser = await launch();
after(() => browser.close());
const job = jobsIn(browser);
const onPage = (name, use) => test(name, () => withPage(browser, use));
const choose = (page, label, option) => page.getByLabel(label, { exact: true }).selectOption(option);
const totals = (page, text) => page.locator(".reading [aria-live]:not(.stale *)", { hasText: text }).waitFor();

/** An invented week of 40 hours, in which "Calls" includes outbound ones and "Col7" holds the 10 or so that came in. */
const week = (monday) =>
  [
    "Date,Time,Calls,Col7",
    ...Array.from({ length: 40 }, (_, i) => [
      `2026-03-${monday + Math.floor(i / 8)}`,
      `${9 + (i % 8)}:00`,
      30 + (i % 5),
      8 + (i % 5),
    ]),
  ].join("\n");

job(
  "16: the right column is pointed at, and next week's file reads right by itself",
  { clicks: 3, before: (page) => open(page, "week 12.csv", week(16)) },
  async (page, user) => {
    await totals(page, "1,280 actual calls");
    await user.unfold("how it was read");
    await user.choose("Role of Col7", "Actual calls");
    await totals(page, "400 actual calls");
    await open(page, "week 13.csv", `Weekly report\n${week(23)}`);
    await sees(page, "with your earlier choices");
    await totals(page, "800 actual calls");
    await press(page, "Forget my choices");
    await totals(page, "2,560 actual calls");
  },
);

onPage("every opening can be undone, and a staff list opens as nothing", async (page) => {
  await open(page, "history.csv", inventedHistory);
  await press(page, "Undo");
  await lead(page, "50 on the phones");
  await open(page, "history.csv", inventedHistory);
  await press(page, "Plan next week");
  const need = await lead(page, "FTE");

  await open(page, "staff-list.csv", fixture("inputs/planner/staff-list.csv"));
  await sees(page, "The file holds a list of people");
  await page.getByRole("cell", { name: "Contract hours" }).waitFor();
  await press(page, "Keep the earlier data");
  for (const takeBack of ["Undo", "Remove"]) {
    await open(page, "next.csv", "Start,Forecast\n2026-04-06 09:00,50\n2026-04-06 09:30,60");
    await sentence(page, "For 110 calls");
    await press(page, takeBack);
    await lead(page, need);
  }
});

onPage("a refusal opens the picture at its cell", async (page) => {
  await open(page, "week.csv", week(16).replace(/(2026-03-19,12:00),\d+/, "$1,many"));
  await sees(page, "Line 29");
  assert.equal(await textOf(page, ".picture .refused"), "many");
  await choose(page, "Role of Col7", "Actual calls");
  await totals(page, "400 actual calls");
});

onPage("the page says which reading won, and another can be chosen", async (page) => {
  await open(page, "dialler.csv", fixture("misread/log-with-start-and-end-as-roster.csv"));
  await sees(page, "dialler.csv is read as a call log");
  await clear(page);
  const grid = "Date,08:00,08:30\n2026-03-16,11,14\n2026-03-17,10,13";
  await open(page, "grid.csv", grid);
  await unfold(page, "how it was read");
  await choose(page, "It is", "a roster");
  await totals(page, "24 hours");
  await press(page, "Undo");
  await totals(page, "48 actual calls");
  await open(page, "grid.csv", grid);
  await sees(page, "grid.csv is read as a history.");
});

onPage("shift codes are asked for once", async (page) => {
  const roster = (day) =>
    `Name,2026-03-${day},2026-03-${day + 1},2026-03-${day + 2}\nP1,E,L,OFF\nP2,L,OFF,OFF\nP3,N,E,OFF`;
  await open(page, "rota.csv", roster(16));
  await sees(page, "The roster has codes in place of times");
  for (const [code, hours] of [
    ["E", "soon"],
    ["E", "06:00-14:00"],
    ["L", "14:00-21:00"],
    ["N", "21:00-06:00"],
  ]) {
    await type(page, `Hours of ${code}`, hours);
    await page.keyboard.press("Enter");
    if (hours === "soon") await page.getByRole("alert").getByText("soon").waitFor();
  }
  await totals(page, "39 hours");
  await press(page, "Use this file");
  await open(page, "rota.csv", roster(23));
  await totals(page, /23 to 25 Mar 2026.*39 hours/);
});

onPage("a hidden sheet can be chosen, and stamps in UTC can be moved", async (page) => {
  await open(page, "dashboard.xlsx", fixture("misread/dashboard-over-hidden-data.xlsx"));
  await sees(page, 'The hidden sheet "Data" holds data');
  await choose(page, "Sheet", "Data (hidden)");
  await totals(page, "24 months");
  await press(page, "Discard");
  await open(page, "utc.csv", fixture("inputs/planner/stamps-in-utc.csv"));
  await (await doubt(page, "clock")).getByRole("button", { name: /^Move them to/ }).click();
  await unfold(page, "how it was read");
  await page
    .getByRole("button", { name: /^Move them to/ })
    .first()
    .waitFor({ state: "detached" });
});

const shown = (value, digits = 0) => value.toLocaleString("en", { maximumFractionDigits: digits });
for (const expected of JSON.parse(fixture("misread/expected.json")).filter(({ mayAsk }) => mayAsk)) {
  const { file, personHours, actualTotal, forecastTotal, handleSeconds, periods } = expected;
  const parts = [
    periods && `${periods} (periods|days)`,
    personHours && `${personHours} hours`,
    forecastTotal && `${shown(forecastTotal)} forecast calls`,
    actualTotal && `${shown(actualTotal)} actual calls`,
    handleSeconds && `handle time ${shown(Math.floor(handleSeconds))}`,
  ];
  const right = new RegExp(parts.filter(Boolean).join(".*"));
  onPage(`${file} comes out right, and a column that is taken away can be put back`, async (page) => {
    await open(page, file, fixture(`misread/${file}`));
    await totals(page, right);
    await unfold(page, "how it was read");
    const role = page.getByLabel(await page.locator(".picture select.used").first().getAttribute("aria-label"), {
      exact: true,
    });
    const was = await role.locator("option:checked").textContent();
    await role.selectOption({ index: 0 });
    await page.locator(".picture select:not(.used)").first().waitFor();
    await role.selectOption(was);
    await totals(page, right);
  });
}
