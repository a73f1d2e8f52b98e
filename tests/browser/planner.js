import assert from "node:assert/strict";
import { test } from "node:test";
import { data, needsData } from "../support.js";
import { inventedHistory } from "./invented.js";
import { chooseFrom, lead, open, press, unfold, withPage } from "./support.js";

/** Somebody whose clicks are counted. Typing and the file picker itself are free, and a list takes two. */
function planner(page) {
  const user = {
    clicks: 0,
    press(name) {
      user.clicks++;
      return press(page, name);
    },
    open(name, content) {
      user.clicks++;
      return open(page, name, content);
    },
    unfold(title) {
      user.clicks++;
      return unfold(page, title);
    },
    chooseFrom(menu, item) {
      user.clicks += 2;
      return chooseFrom(page, menu, item);
    },
    choose(label, option) {
      user.clicks += 2;
      return page.getByLabel(label, { exact: true }).selectOption(option);
    },
  };
  return user;
}

/**
 * Gives `job(name, settings, use)`, which declares a test that a planner's job takes no more than `clicks`.
 * `before` brings the page to where the job starts, and its clicks are not counted.
 */
export const jobsIn =
  (browser) =>
  (name, { clicks, before, skip, ...settings }, use) =>
    test(name, { skip }, () =>
      withPage(
        browser,
        async (page) => {
          await before?.(page);
          const user = planner(page);
          await use(page, user);
          assert.ok(user.clicks <= clicks, `${user.clicks} clicks`);
        },
        settings,
      ),
    );

export const histories = [
  { name: "invented.csv", content: () => inventedHistory, calls: 20_000, days: ["2026-03-02", "2026-03-06"] },
  {
    name: "us-bank-2003-30min-wide.csv",
    calls: 160_000,
    days: ["2003-10-27", "2003-10-31"],
    fte: 362,
    steps: "Erlang C 354 Forecast error +8",
    ...needsData,
  },
];
export const contentOf = ({ name, content }) => content?.() ?? data(name);

export async function planFrom(page, file) {
  await open(page, file.name, contentOf(file));
  await press(page, "Plan next week");
  await lead(page, "FTE");
}
