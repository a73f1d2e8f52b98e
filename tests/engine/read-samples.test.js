import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { test } from "node:test";
import { load } from "busyness-calculator";
import { data, dataPath, fixture, iso, near, needsData, total } from "../support.js";

const engine = await load();

for (const { files, expected } of JSON.parse(fixture("inputs/expected.json"))) {
  test(`reads ${files.join(" with ")}`, async () => {
    const reading = engine.read(files.map((name) => fixture(`inputs/${name}`)));
    const { error, ...rest } = expected;
    if (error) return assert.rejects(reading, { code: error, ...rest });
    const { queues } = await reading;
    const [history] = queues;
    const found = {
      queues: queues.length,
      periods: history.actual.length,
      periodMinutes: history.periodMinutes,
      firstStart: history.start && iso(history.start[0]),
      forecastTotal: Number(total(history.forecast).toFixed(6)),
      actualTotal: total(history.actual),
      actualUnknown: history.actual.filter(Number.isNaN).length,
      firstHandleSeconds: history.handleSeconds[0],
    };
    assert.deepEqual(found, { ...found, queues: 1, forecastTotal: 0, actualTotal: 0, ...expected });
  });
}

const readBank = async (name, options) => (await engine.read(data(name), options)).queues[0];

test("the banks' files read to their published figures", needsData, async () => {
  for (const [name, options, periods, calls] of [
    ["us-bank-2003-5min.csv", {}, 27_716, 5_323_661],
    ["us-bank-2003-5min.csv", { periodMinutes: 30 }, 164 * 28, 5_312_234],
    ["us-bank-2003-30min-wide.csv", {}, 164 * 28, 5_312_234],
    ["israeli-bank-1999-30min.csv", {}, 17_520, 445_408],
  ]) {
    const history = await readBank(name, options);
    assert.deepEqual([history.actual.length, total(history.actual)], [periods, calls]);
  }
  const fit = engine.fit(await readBank("us-bank-2003-30min-with-forecast.csv"));
  assert.deepEqual(
    [fit.periods, fit.alpha.toFixed(6), fit.alphaMoments.toFixed(6)],
    [4032, "116.125914", "125.733620"],
  );
});

test("the Israeli bank's call log gives its calls, handle time and patience", needsData, async () => {
  const log = "israeli-bank-1999-02-call-log.txt";
  const all = await readBank(log);
  assert.deepEqual([total(all.actual), iso(all.start[0]), all.periodMinutes], [33_344, "1999-02-01T00:00", 30]);
  const real = await readBank(log, { leaveOut: [{ column: "outcome", values: ["PHANTOM"] }] });
  assert.equal(total(real.actual), 33_344 - data(log).toString().split("PHANTOM").length + 1);
  near(real.summary.handleSeconds, 176.4, 0.05);
  near(real.summary.patienceSeconds, 347.7, 0.05);
});

test("csv-spectrum's cells come out right", needsData, async () => {
  const names = readdirSync(dataPath("csv-spectrum/csvs"));
  assert.equal(names.length, 11);
  for (const name of names) {
    // These are not call data, so most are refused. The refusal carries the cells.
    const { files } = await engine.read(data(`csv-spectrum/csvs/${name}`)).catch((refusal) => refusal);
    const [headings, ...rows] = files[0].firstRows.map((row) => row.cells);
    const records = rows.map((cells) => Object.fromEntries(cells.map((cell, i) => [headings[i], cell])));
    assert.deepEqual(records, JSON.parse(data(`csv-spectrum/json/${name.replace(".csv", ".json")}`)), name);
  }
});
