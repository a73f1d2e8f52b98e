import assert from "node:assert/strict";
import { test } from "node:test";
import { fixture, iso, near, total } from "../support.js";
import { doubts, engine } from "./reading.js";

// Each file is an invented copy of a fault that a real file showed.
const cases = JSON.parse(fixture("misread/expected.json"));
const bytesOf = (file) => fixture(`misread/${file}`);

function checkRoster(roster, expected) {
  near(roster.summary.hours, expected.personHours, 0.01, "the hours");
  if (expected.hasDates) assert.ok(roster.hasDates);
  if (expected.firstStart) assert.equal(`${iso(Math.min(...roster.worked.start))}:00`, expected.firstStart);
}

function checkQueues(queues, expected) {
  const [history] = queues;
  assert.deepEqual(
    [
      queues.length,
      history.actual.length,
      history.periodMinutes,
      `${iso(history.start[0])}:00`,
      history.summary.actualTotal,
    ],
    [expected.queues, expected.periods, expected.periodMinutes, expected.firstStart, expected.actualTotal],
  );
  if (expected.forecastTotal) near(total(history.forecast), expected.forecastTotal, 0.01, "the forecast");
  if (expected.handleSeconds) near(history.summary.handleSeconds, expected.handleSeconds, 0.05, "the handle time");
}

for (const { file, note, ...expected } of cases) {
  test(`${file}: ${note}`, async () => {
    const bytes = bytesOf(file);
    const opened = await engine.open(bytes);
    if (expected.roster) {
      assert.deepEqual([opened.kind, opened.refusal], ["roster", null]);
      assert.deepEqual(await engine.readRoster(bytes), opened.roster);
      return checkRoster(opened.roster, expected);
    }
    assert.equal(await engine.readRoster(bytes), null);
    if (expected.shouldRefuse) {
      assert.deepEqual([opened.kind, opened.refusal?.code], [null, "missing-column"]);
      return assert.rejects(engine.read(bytes), { name: "Refusal" });
    }
    if (expected.shouldSay) {
      const read = await engine.read(bytes).catch((refusal) => ({ refusal, notices: [] }));
      for (const { refusal, notices } of [opened, read])
        assert.match(
          refusal?.message ??
            doubts({ notices })
              .map(({ message }) => message)
              .join(),
          new RegExp(expected.shouldSay),
        );
      return;
    }
    checkQueues((await engine.read(bytes)).queues, expected);
    assert.equal(opened.refusal, null);
    checkQueues(opened.queues, expected);
  });
}
