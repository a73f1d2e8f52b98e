import assert from "node:assert/strict";
import { near, total } from "../support.js";

// Checks on a schedule that share no code with the engine's own: they count people minute by minute.

export const minute = 60_000;
export const day = 1440 * minute;
export const monday = Date.UTC(2026, 2, 16);

export const startsOf = ({ start, forecast, periodMinutes }) =>
  Array.from(forecast, (_, i) => start?.[i] ?? i * periodMinutes * minute);

/** `hours` gives each day's opening and closing hour, or null for a day that is left out. */
export function inventHorizon(hours, { periodMinutes = 30, size = 40, ...rest } = {}) {
  const horizon = { forecast: [], start: [], periodMinutes, targetSeconds: 20, handleSeconds: 300 };
  for (const [index, open] of hours.entries()) {
    for (let at = 60 * open?.[0]; at < 60 * open?.[1]; at += periodMinutes) {
      const shape = 0.1 + Math.exp(-((at / 60 - 10.5) ** 2) / 12) + 0.8 * Math.exp(-((at / 60 - 16) ** 2) / 20);
      horizon.start.push(monday + index * day + at * minute);
      horizon.forecast.push(((size * periodMinutes) / 30) * shape * [1.2, 1.05, 1, 1, 0.95, 0.6, 0.5][index % 7]);
    }
  }
  return { ...horizon, patienceSeconds: 240, alpha: 60, ...rest };
}

const paidHoursOf = ({ minutes, breaks = [] }) =>
  (minutes - total(breaks.map((rest) => (rest.paid ? 0 : rest.minutes)))) / 60;

function fitsWindows(taken, rules) {
  if (taken.length === 0) return rules.length === 0;
  const [{ after, minutes }, ...later] = taken;
  return rules.some(
    (rule, i) =>
      rule.minutes === minutes &&
      rule.earliest <= after &&
      after <= rule.latest &&
      fitsWindows(later, rules.toSpliced(i, 1)),
  );
}

/** Asserts that the shifts keep every rule, and that the result's people and hours are theirs. */
export function assertKeepsRules(result, horizon, rules) {
  const starts = startsOf(horizon);
  const length = horizon.periodMinutes;
  const span = starts.at(-1) + length * minute - starts[0];
  const minutesOf = (start) => Array.from({ length }, (_, i) => start + i * minute);
  const atWork = new Map(
    starts.flatMap((start, i) => (horizon.forecast[i] > 0 ? minutesOf(start) : []).map((at) => [at, 0])),
  );
  const kindOf = (shift) => rules.shifts.find((kind) => kind.name === shift.name);
  for (const shift of result.shifts) {
    const { minutes, breaks = [], earliestStart = 0, latestStart = 1440 } = kindOf(shift);
    const { first, end } = result.days[shift.day];
    assert.ok(Number.isInteger(shift.people) && shift.people > 0);
    assert.ok(starts.slice(first, end).includes(shift.start), "starts with a period of its day");
    assert.equal(shift.end - shift.start, minutes * minute);
    const [isLate, isEarly] = [
      (shift.start % day) / minute >= earliestStart,
      (shift.start % day) / minute <= latestStart,
    ];
    assert.ok(earliestStart <= latestStart ? isLate && isEarly : isLate || isEarly, "starts in its window");
    const taken = shift.breaks.map(({ start, end }) => ({
      after: (start - shift.start) / minute,
      minutes: (end - start) / minute,
    }));
    assert.ok(fitsWindows(taken, breaks), "takes its breaks in their windows");
    for (let at = shift.start; at < shift.end; at += minute) {
      const within = result.wraps ? starts[0] + ((at - starts[0]) % span) : at;
      const breaksNow = shift.breaks.filter(({ start, end }) => start <= at && at < end).length;
      assert.ok(atWork.has(within), "lies within opening hours");
      assert.ok(breaksNow <= 1, "takes one break at a time");
      atWork.set(within, atWork.get(within) + shift.people * (1 - breaksNow));
    }
  }
  for (const [i, start] of starts.entries())
    near(result.scheduled[i], total(minutesOf(start).map((at) => atWork.get(at) ?? 0)) / length, 1e-9, `period ${i}`);
  assert.ok(Math.max(...atWork.values()) <= (rules.seats ?? Infinity), "has a seat for everybody");
  for (const index of result.days.keys()) {
    const people = (isCounted) => total(result.shifts.map((s) => (s.day === index && isCounted(s) ? s.people : 0)));
    for (const { name, maxPeople = Infinity, maxShare = 1 } of rules.shifts)
      assert.ok(people((s) => s.name === name) <= Math.min(maxPeople, maxShare * people(() => true) + 1e-9), name);
  }
  near(result.paidHours, total(result.shifts.map((s) => s.people * paidHoursOf(kindOf(s)))), 1e-9);
  near(result.cost, total(result.shifts.map((s) => s.people * (kindOf(s).cost ?? paidHoursOf(kindOf(s))))), 1e-9);
}

/** Asserts that `assess` passes these people in every period, and that each day reaches its level. */
export function assertMeetsGoal(engine, { days, scheduled }, horizon, goal) {
  const { fails, service } = engine.assess(horizon, { scheduled, chance: false }, goal);
  assert.deepEqual(fails.filter(Boolean), []);
  for (const { first, end } of goal.dayLevel ? days : []) {
    const calls = Array.from(horizon.forecast).slice(first, end);
    const over = total(calls.map((count, i) => count * (service[first + i] - goal.dayLevel)));
    assert.ok(goal.measure === "abandon" ? over <= 1e-9 : over >= -1e-9, `the day from period ${first}`);
  }
}

/** Every way to place one kind's breaks, as lists of [from, to] in minutes after its start. */
function placements([rule, ...others], period) {
  if (!rule) return [[]];
  const places = [];
  for (let at = Math.ceil(rule.earliest / period) * period; at <= rule.latest; at += period)
    places.push([at, at + rule.minutes]);
  return placements(others, period).flatMap((rest) =>
    places.filter(([a, b]) => rest.every(([c, d]) => b <= c || d <= a)).map((place) => [place, ...rest]),
  );
}

/** Tries every list of up to `most` people for one day. `visit` gets the minutes worked in each period. */
export function everySchedule(horizon, rules, most, visit) {
  const { periodMinutes: period, forecast } = horizon;
  const overlap = (from, to, i) => Math.max(0, Math.min(to, (i + 1) * period) - Math.max(from, i * period));
  const patterns = rules.shifts.flatMap((kind, index) =>
    forecast.flatMap((_, slot) => {
      const start = slot * period;
      if (start + kind.minutes > forecast.length * period) return [];
      return placements(kind.breaks ?? [], period).map((breaks) => ({
        index,
        cost: kind.cost ?? paidHoursOf(kind),
        worked: forecast.map(
          (_, i) =>
            overlap(start, start + kind.minutes, i) - total(breaks.map(([a, b]) => overlap(start + a, start + b, i))),
        ),
      }));
    }),
  );
  const counts = rules.shifts.map(() => 0);
  const extend = (from, worked, cost, people) => {
    const keepsCaps = rules.shifts.every(
      ({ maxShare = 1, maxPeople = most }, i) => counts[i] <= Math.min(maxShare * people + 1e-9, maxPeople),
    );
    if (keepsCaps) visit(worked, cost, people);
    for (let i = from; i < patterns.length && people < most; i++) {
      const pattern = patterns[i];
      counts[pattern.index]++;
      extend(
        i,
        worked.map((minutes, j) => minutes + pattern.worked[j]),
        cost + pattern.cost,
        people + 1,
      );
      counts[pattern.index]--;
    }
  };
  extend(
    0,
    forecast.map(() => 0),
    0,
    0,
  );
}
