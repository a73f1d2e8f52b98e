import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { test } from "node:test";
import { fixture, iso, near, pathTo, total } from "../support.js";
import { engine } from "./reading.js";

// Each file is an invented copy of a fault that a real file or workbook showed.
const cases = JSON.parse(fixture("inputs/field/expected.json"));

for (const { file, note, shouldRefuse, shouldSay, ...expected } of cases) {
  test(`${file}: ${note}`, async () => {
    const reading = engine.read(fixture(`inputs/field/${file}`));
    const saying = new RegExp(shouldSay ?? "", "i");
    if (shouldRefuse) return assert.rejects(reading, { name: "Refusal", message: saying });
    const { queues, notices } = await reading;
    if (shouldSay) return assert.match(notices.map((notice) => notice.message).join(), saying);
    const [history] = queues;
    assert.deepEqual(
      [
        queues.length,
        history.actual.length,
        history.periodMinutes,
        `${iso(history.start[0])}:00`,
        total(history.actual),
      ],
      [expected.queues, expected.periods, expected.periodMinutes, expected.firstStart, expected.actualTotal],
    );
    near(total(history.forecast), expected.forecastTotal ?? 0, 1e-6, "the forecast");
    if (expected.handleSeconds) near(history.summary.handleSeconds, expected.handleSeconds, 0.05, "the handle time");
    if (expected.biasShouldCover) {
      const [low, high] = engine.diagnose(engine.baseline(history)).bias.interval;
      assert.ok(low < expected.biasShouldCover && expected.biasShouldCover < high);
    }
  });
}

test("the computer's time zone changes no start", () => {
  const dated = cases.filter((each) => each.firstStart);
  const program = `
    import { readFileSync } from "node:fs";
    import { load } from "busyness-calculator";
    const engine = await load();
    for (const path of process.argv.slice(1)) console.log((await engine.read(readFileSync(path))).queues[0].start[0]);`;
  const paths = dated.map(({ file }) => pathTo(`fixtures/inputs/field/${file}`));
  for (const TZ of ["America/New_York", "Asia/Kolkata"]) {
    const options = { cwd: pathTo(".."), env: { ...process.env, TZ }, encoding: "utf8" };
    const starts = execFileSync(process.execPath, ["--input-type=module", "-e", program, ...paths], options);
    assert.deepEqual(
      starts.trim().split("\n").map(Number),
      dated.map(({ firstStart }) => Date.parse(`${firstStart}Z`)),
    );
  }
});
