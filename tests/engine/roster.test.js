import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { test } from "node:test";
import { load } from "busyness-calculator";
import writeWorkbook from "write-excel-file/node";
import { fixture, near, pathTo, seeded, total } from "../support.js";

const engine = await load();
const monday = Date.UTC(2026, 2, 16);
const at = (day, hour) => monday + 3_600_000 * (24 * day + hour);
const rosterOf = (text, options) => engine.readRoster(Buffer.from(text), options);
const peopleAt = (roster, start, periodMinutes = 30) => [...engine.cover(roster, { start, periodMinutes }).people];
const onMonday = (roster, hours) =>
  peopleAt(
    roster,
    hours.map((hour) => at(0, hour)),
  );

test("a row a shift: part periods, lunches, a night and a day off", async () => {
  const roster = await engine.readRoster(fixture("rosters/shift-list.csv"));
  assert.deepEqual(roster.summary, { shifts: 4, daysOff: 1, hours: 8 + 8 + 4 + 7.5, breakHours: 1.5 });
  assert.deepEqual(onMonday(roster, [7.5, 8, 9, 12, 12.5, 13, 16.5, 17, 22, 25.5, 26, 29.5, 30, 48]), [
    0,
    1.5,
    3,
    2,
    2,
    2,
    0.5,
    0,
    1,
    1,
    0,
    1,
    0,
    Number.NaN,
  ]);
});

test("people by days, with am and pm and days off", async () => {
  const roster = await engine.readRoster(fixture("rosters/agents-by-days.csv"));
  assert.deepEqual(roster.summary, { shifts: 7, daysOff: 2, hours: 4 * 8.5 + 3 * 4, breakHours: 0 });
  assert.deepEqual(
    peopleAt(roster, [at(0, 8), at(0, 10), at(0, 17), at(1, 8), at(1, 10), at(2, 17)]),
    [1, 3, 1, 0, 2, 0],
  );
});

test("a roster reads the same with its columns in any order", async () => {
  for (const name of ["shift-list", "agents-by-days", "weekday-grid"]) {
    const text = String(fixture(`rosters/${name}.csv`));
    const rows = text
      .trim()
      .split(/\r?\n/)
      .map((line) => line.split(","));
    const hours = Array.from({ length: 72 * 2 }, (_, i) => i / 2);
    const expected = onMonday(await rosterOf(text), hours);
    for (const reorder of [
      (row) => row.toReversed(),
      (row) => [...row.slice(1), row[0]],
      ([a, b, ...rest]) => [b, a, ...rest],
    ]) {
      const reordered = rows.map((row) => reorder(row).join(",")).join("\n");
      assert.deepEqual(onMonday(await rosterOf(reordered), hours), expected, reordered);
    }
  }
});

test("a date in the corner is a title, and a break with only an end is refused by name", async () => {
  const titled = await rosterOf("16/03/2026,Mon 16/03/2026,Notes\n101,08:00-12:00,new\n102,09:00-13:00,");
  assert.equal(titled.summary.hours, 8);
  await assert.rejects(rosterOf("Date,Start,End,Lunch end\n2026-03-16,08:00,16:00,12:30"), {
    message: 'Line 2, column Lunch end: "12:30" ends a break, but no column says when it starts.',
  });
});

test("a weekday grid serves any week, and is resampled as agent-time", async () => {
  const roster = await engine.readRoster(fixture("rosters/weekday-grid.csv"));
  assert.deepEqual(peopleAt(roster, [at(0, 8), at(4, 9.5), at(5, 8), at(0, 10)]), [11, 20, Number.NaN, Number.NaN]);
  assert.deepEqual(peopleAt(roster, [at(70, 8), at(71, 9)], 60), [12.5, 21.5]);
  assert.deepEqual(peopleAt(roster, [at(0, 8.25)], 15), [11]);
});

test("a roster for other dates stands in by weekday, and says so", async () => {
  const roster = await engine.readRoster(fixture("rosters/agents-by-days.csv"));
  const { people, isByWeekday } = engine.cover(roster, {
    start: [at(14, 10), at(15, 10), at(17, 10)],
    periodMinutes: 30,
  });
  assert.deepEqual([[...people], isByWeekday], [[3, 2, Number.NaN], true]);
  assert.equal(engine.cover(roster, { start: [at(0, 10), at(7, 10)], periodMinutes: 30 }).isByWeekday, false);
});

/** Each has one person on Monday from 09:00 to 17:00, with a break from 12:00 to 12:30. */
const spellings = {
  "a title, semicolons and German":
    "Dienstplan\nName;Datum;Beginn;Ende;Pause Beginn;Pause Ende\nA;16.03.2026;9:00;17:00;12:00;12:30",
  "a range and a break's range": "Agent,Day,Shift,Lunch\nA,Monday,9-5,12-12:30",
  "a break's start and length":
    "Agent,Date,Start time,End time,Break start,Break minutes\nA,2026-03-16,0900,1700,1200,30",
  "whole stamps":
    "Employee,Shift start,Shift end,Meal start,Meal end\nA,2026-03-16 09:00,2026-03-16 17:00,2026-03-16 12:00,2026-03-16 12:30",
  "a row an activity":
    "Agent,Date,Activity,From,To\nA,2026-03-16,Phones,9:00 AM,5:00 PM\nA,2026-03-16,Lunch,12:00 PM,12:30 PM",
  "a count of people":
    "Date,Shift,Start,End,Break 1 start,Break 1 end,People\n2026-03-16,Full,09:00,17:00,12:00,12:30,1",
  "a split shift in a cell": 'Name,Mon,Tue\nA,"9-12, 12:30-5",off',
  "a break in a cell": "Name,Team,16 Mar 2026,17 Mar 2026\nA,Blue,09:00–17:00 (lunch 12:00–12:30),AL",
  "days down": "Date,A,B\n2026-03-16,9am to 12pm / 12:30pm to 5pm,\n2026-03-17,,9-5",
};
for (const [name, text] of Object.entries(spellings)) {
  test(`a roster with ${name}`, async () => {
    assert.deepEqual(onMonday(await rosterOf(text), [8.5, 9, 11.5, 12, 12.5, 16.5, 17]), [0, 1, 1, 0, 1, 1, 0]);
  });
}

test("a break with no time thins its shift, and Sunday's night works Monday's small hours", async () => {
  const thinned = await rosterOf("Agent,Date,Start,End,Break (min)\nA,2026-03-16,09:00,17:00,60");
  assert.deepEqual([onMonday(thinned, [9]), thinned.notices[0].code], [[7 / 8], "unplaced-break"]);
  const nights = await rosterOf("Agent,Mon,Sun\nA,off,22:00-06:00");
  assert.deepEqual([peopleAt(nights, [at(0, 5.5), at(0, 6), at(6, 22)]), nights.summary.hours], [[1, 0, 1], 8]);
});

test("a roster in a workbook is found on any sheet", async () => {
  const rows = [
    ["Agent", "Mon", "Tue"],
    ["A", "08:00-12:00", "OFF"],
  ];
  const book = await writeWorkbook([
    { sheet: "Notes", data: [["Week 12"]] },
    { sheet: "Rota", data: rows },
  ]).toBuffer();
  assert.equal((await engine.readRoster(book)).summary.hours, 4);
});

test("seeded shifts are counted as a minute-by-minute tally counts them", async () => {
  const random = seeded(3);
  const clock = (minute) => new Date(60_000 * minute).toISOString().slice(11, 16);
  const minutes = new Array(4 * 1440).fill(0);
  const rows = ["Agent,Date,Start,End,Lunch start,Lunch end"];
  for (let i = 0; i < 200; i++) {
    const [day, start, length, lunch] = [3, 1440, 400, 200].map((most) => Math.floor(most * random.uniform()));
    rows.push(
      [i, `2026-03-${16 + day}`, ...[0, 240 + length, lunch, lunch + 35].map((after) => clock(start + after))].join(),
    );
    for (let after = 0; after < 240 + length; after++)
      if (after < lunch || after >= lunch + 35) minutes[1440 * day + start + after]++;
  }
  const found = peopleAt(
    await rosterOf(rows.join("\n")),
    Array.from({ length: 144 }, (_, i) => at(0, i / 2)),
  );
  for (const [i, people] of found.entries())
    near(people, total(minutes.slice(30 * i, 30 * i + 30)) / 30, 1e-9, `period ${i}`);
});

test("a bad cell is refused with its place, and an open date order is asked for", async () => {
  const bad = "Agent,Mon,Tue\nA,9-5,9-5\nB,9-5,25:00-x";
  await assert.rejects(rosterOf(bad), { code: "bad-cell", line: 3, column: "Tue" });
  assert.equal((await rosterOf(bad, { skipBadRows: true })).notices[0].code, "bad-row");
  const open = "Agent,Date,Start,End\nA,02/03/2026,9:00,17:00";
  await assert.rejects(rosterOf(open), { code: "ambiguous-date" });
  assert.equal((await rosterOf(open, { dateOrder: "mdy" })).worked.start[0], Date.UTC(2026, 1, 3, 9));
  assert.equal((await rosterOf("Agent,Mon,Tue\nA,9-5,Early\nB,9-5,9-5")).notices[0].code, "not-a-shift");
});

test("no history, forecast or call log is taken for a roster", async () => {
  for (const file of readdirSync(pathTo("fixtures/inputs"), { recursive: true }).filter(
    (name) => /\.(csv|txt|xlsx|ods)$/.test(name) && !name.endsWith("small-roster.csv"),
  ))
    assert.equal(await engine.readRoster(fixture(`inputs/${file}`)), null, file);
  assert.equal(
    await rosterOf("Agent,Date,Start,End\nA,2026-03-16,09:00:10,09:04:31\nB,2026-03-16,09:02:00,09:09:12"),
    null,
  );
  assert.equal(await rosterOf("Calls by weekday\nTime,Mon,Tue\n08:00,110,100\n08:30,140,130"), null);
  const dated = "Date,08:00,08:30\n2026-03-16,11,14\n2026-03-17,10,13";
  assert.deepEqual([await rosterOf(dated), (await rosterOf(dated, { name: "rota.csv" })).summary.hours], [null, 24]);
});

test("a table of periods is a history, a forecast or a roster by what it holds", async () => {
  const kind = async (headings, cells, year, options) => {
    const text = `start,${headings}\n${year}-03-16 09:00,${cells}\n${year}-03-16 09:30,${cells}`;
    return engine.kindOf((await engine.read(Buffer.from(text))).queues[0], options);
  };
  assert.deepEqual(
    await Promise.all([
      kind("calls", "9", 2020),
      kind("calls", "9", 2099),
      kind("forecast", "9", 2020),
      kind("scheduled", "9", 2020),
      kind("forecast,scheduled", "9,2", 2020),
      kind("forecast,scheduled", "9,2", 2020, { isRosterExpected: true }),
      kind("actual,agents", "9,2", 2020, { isRosterExpected: true }),
    ]),
    ["history", "forecast", "forecast", "roster", "forecast", "roster", "history"],
  );
});

const demand = { periodMinutes: 30, handleSeconds: 240, patienceSeconds: 300, targetSeconds: 20, alpha: 25 };
const goal = { measure: "answered", level: 0.8, shrinkage: 0.2 };

test("a roster is checked as it counts people, and part of a person gives part of the service", () => {
  const horizon = { ...demand, forecast: [200, 200, 200, 0] };
  const service = (agents) => engine.longRun({ ...demand, calls: 200, agents }).answered;
  const check = engine.checkRoster(horizon, { scheduled: [40, 43.125, Number.NaN, 2] }, [33, 33, 33, 0], goal);
  assert.deepEqual(check.spare, [-2, 1.125, null, 2]);
  near(check.service[0], service(32), 1e-12);
  near(check.service[1], (service(34) + service(35)) / 2, 1e-12);
  const { shortHours, spareHours, shortPeriods, uncheckedPeriods } = check.whole;
  assert.deepEqual([shortHours, spareHours, shortPeriods, uncheckedPeriods], [1, 1.5625, 1, 1]);
  assert.deepEqual(
    engine.checkRoster(horizon, { agents: [40, 30, 33, 0] }, [33, 33, 33, 0], goal).spare,
    [7, -3, 0, 0],
  );
});

test("today's change is against the roster, from a time and a ratio as from each period's calls", () => {
  const horizon = { ...demand, forecast: [200, 200, 200, 200], start: [10, 10.5, 11, 11.5].map((hour) => at(0, hour)) };
  const scheduled = [40, 40, 100, 10.5];
  const rest = engine.updateToday(horizon, { scheduled, minute: 660, ratio: 1.2 }, goal);
  assert.deepEqual(rest, engine.updateToday(horizon, { scheduled, actual: [240, 240, Number.NaN, Number.NaN] }, goal));
  const needed = Math.ceil(rest.plan.agents[0] / 0.8);
  assert.deepEqual([rest.first, rest.change], [2, [needed - 100, needed - 10]]);
  assert.ok(rest.serviceUnchanged < rest.plan.totals.service);
  assert.throws(() => engine.updateToday(horizon, { scheduled, actual: [1, 1, 1, 1], ratio: 1.2 }, goal), {
    field: "minute",
  });
});
