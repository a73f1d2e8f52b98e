import assert from "node:assert/strict";
import { day, minute, startsOf } from "./shift-checks.js";

// Checks on lines that share no code with the engine's own.

const dateOf = (time) => Math.floor(time / day);
const keyOf = (name, { start, end, breaks }) => JSON.stringify([name, start, end, breaks.map((b) => [b.start, b.end])]);

/** Asserts that the lines are the result's shifts, and that each keeps to its days and its rest. */
export function assertSoundLines(result, horizon, rules) {
  assert.deepEqual(
    result.lines.flatMap(({ name, shifts }) => shifts.map((shift) => keyOf(name, shift))).sort(),
    result.shifts.flatMap((shift) => Array(shift.people).fill(keyOf(shift.name, shift))).sort(),
    "the lines add up to the shifts",
  );
  const starts = startsOf(horizon);
  const span = starts.at(-1) + horizon.periodMinutes * minute - starts[0];
  const weekOf = (time) => Math.floor((dateOf(time) - dateOf(starts[0])) / 7);
  const rest = (rules.restHours ?? 11) * 60 * minute;
  for (const { name, shifts } of result.lines) {
    const { team } = rules.shifts.find((kind) => kind.name === name);
    assert.ok(team || shifts.length > 0, "nobody is taken on for nothing");
    for (const [i, shift] of shifts.entries()) {
      const next = shifts[i + 1]?.start ?? (result.wraps && i > 0 ? shifts[0].start + span : Infinity);
      assert.ok(next - shift.end >= rest, "has the rest between shifts");
      assert.ok(dateOf(next) > dateOf(shift.start), "has one shift a day");
    }
    for (const week of new Set(starts.map(weekOf))) {
      const worked = shifts.filter(({ start }) => weekOf(start) === week).length;
      const open = new Set(starts.filter((at, i) => horizon.forecast[i] > 0 && weekOf(at) === week).map(dateOf)).size;
      if (team) assert.equal(worked, Math.min(team.days ?? 5, open), "works exactly their days");
      else assert.ok(worked <= 5, "works at most five days");
    }
  }
  for (const { name, team } of rules.shifts.filter((kind) => kind.team))
    assert.equal(result.lines.filter((line) => line.name === name).length, team.people);
}

/** In a horizon of one week, which is taken to repeat. */
export function hasTwoDaysOffTogether({ shifts }) {
  const worked = new Set(shifts.map(({ start }) => dateOf(start) % 7));
  return [0, 1, 2, 3, 4, 5, 6].some((each) => !worked.has(each) && !worked.has((each + 1) % 7));
}
