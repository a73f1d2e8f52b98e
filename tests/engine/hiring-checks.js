import { total } from "../support.js";

/** The cost of classes, by following every class from week to week. It shares nothing with the engine. */
export function followClasses({ need, people, leavingPerWeek, ramp, prices }, hires) {
  let classes = [{ size: people, age: Infinity }];
  const weeks = hires.map((size, week) => {
    classes.push({ size, age: 0 });
    const payroll = total(classes.map((each) => each.size));
    const staff = total(classes.map((each) => each.size * (ramp[each.age] ?? 1)));
    const shortfall = total(need.map((outlook) => Math.max(outlook[week] - staff, 0))) / need.length;
    classes = classes.map((each) => ({ size: each.size * (1 - leavingPerWeek), age: each.age + 1 }));
    return {
      payroll,
      staff,
      shortfall,
      cost: prices.week * payroll + prices.hire * size + prices.shortWeek * shortfall,
    };
  });
  return { weeks, cost: total(weeks.map(({ cost }) => cost)) };
}

export const keepsRules = ({ noticeWeeks, classSize: { fewest, most } }, hires) =>
  hires.every((size, week) => size === 0 || (week >= noticeWeeks && size >= fewest && size <= most && size % 1 === 0));

/** An invented centre with a season, growth and outlooks that fan out. */
export function inventHiring(random, { weeks, outlooks, size = random.logUniform(20, 400) }) {
  const [phase, growth, fan] = [7 * random.uniform(), 0.3 * random.uniform(), 0.3 * random.uniform()];
  const needAt = (week, k) =>
    size *
    (1 + 0.12 * Math.sin(phase + week / 8.3) + (growth * week) / 52) *
    (1 + fan * ((k + 0.5) / outlooks - 0.5) * Math.sqrt(week / 52));
  const fewest = Math.ceil(size * random.logUniform(0.03, 0.12));
  return {
    need: Array.from({ length: outlooks }, (_, k) => Array.from({ length: weeks }, (_, week) => needAt(week, k))),
    people: needAt(0, 0),
    leavingPerWeek: random.logUniform(0.003, 0.015),
    noticeWeeks: random.pick([1, 2, 4]),
    ramp: [0, 0, 0.5, 0.75],
    classSize: { fewest, most: Math.ceil(2.5 * fewest) },
    prices: { week: 800, hire: 1500, shortWeek: 2400 },
  };
}

const weekMs = 7 * 86_400_000;

/** The week from `day` as `plan` takes it, with its calls multiplied by `factor`. */
export function weekOf(horizon, day, factor = 1) {
  const [first, end] = [day, day + weekMs].map((time) => horizon.start.findLastIndex((start) => start < time) + 1);
  const part = (column) => (column?.length === horizon.start.length ? Array.from(column).slice(first, end) : column);
  const week = Object.fromEntries(Object.entries(horizon).map(([name, column]) => [name, part(column)]));
  return { ...week, forecast: week.forecast.map((calls) => factor * calls) };
}

/**
 * Invented weeks of half-hours from Monday 5 January 2026, with a season and a short Saturday. Every ninth week has a
 * closed Monday and a half Friday. `varianceAt` gives the variance of each week's error.
 */
export function inventWeeks(count, { size = 60, varianceAt = (week) => 0.002 + 0.0004 * week } = {}) {
  const horizon = { start: [], forecast: [], handleSeconds: [] };
  const weeks = Array.from({ length: count }, (_, week) => {
    const from = horizon.forecast.length;
    const slotsByDay = week % 9 === 5 ? [0, 24, 24, 24, 12, 10] : [24, 24, 24, 24, 24, 10];
    for (const [day, slots] of slotsByDay.entries()) {
      for (let slot = 0; slot < slots; slot++) {
        const level = size * (1 + 0.3 * Math.sin(week / 5)) * (1.2 - 0.1 * day);
        horizon.start.push(Date.UTC(2026, 0, 5 + 7 * week + day, 8, 30 * slot));
        horizon.forecast.push(level * (0.2 + Math.sin((Math.PI * (slot + 0.5)) / slots)));
        horizon.handleSeconds.push(280 + 2 * slot + week / 2);
      }
    }
    const [day, calls] = [Date.UTC(2026, 0, 5 + 7 * week), total(horizon.forecast.slice(from))];
    return { day, days: 7, total: calls, deviation: Math.sqrt(varianceAt(week)) };
  });
  return { horizon: { ...horizon, periodMinutes: 30, patienceSeconds: 200, targetSeconds: 20, alpha: 150 }, weeks };
}
