import { seeded } from "../support.js";

const bump = (x, centre, width) => Math.exp(-(((x - centre) / width) ** 2));

/**
 * Invented actuals from Monday 2 January 2023, with the true `rate` beside them. `size` is about an hour's calls.
 * `wander`, `swing`, `dayNoise` and `noise` are standard deviations of the log rate: of a random walk's daily step, a
 * spell that dies away, a day and a period. `effect(day, hour, date)` multiplies the rate, and NaN leaves a period out.
 */
export function inventPast(seed, options = {}) {
  const { days = 140, periodMinutes = 30, size = 200, hours = [8, 20] } = options;
  const { week = [1.25, 1.05, 1, 0.95, 0.9, 0.4, Number.NaN], effect = () => 1 } = options;
  const { wander = 0, swing = 0, dayNoise = 0.04, noise = 0.04 } = options;
  const random = seeded(seed);
  const jolt = (deviation) => Math.log(random.unitGamma(deviation ** 2)) + deviation ** 2 / 2;
  const past = { periodMinutes, start: [], actual: [] };
  const rate = [];
  let [level, spell] = [0, 0];
  for (let day = 0; day < days; day++) {
    level += jolt(wander);
    spell = 0.7 * spell + 0.7 * jolt(swing);
    const dayRate = size * week[day % 7] * Math.exp(level + spell + jolt(dayNoise));
    const date = new Date(Date.UTC(2023, 0, 2 + day));
    for (let minute = 60 * hours[0]; minute < 60 * hours[1]; minute += periodMinutes) {
      const hour = (minute + periodMinutes / 2) / 60;
      const shape = 0.1 + bump(hour, day % 7 < 5 ? 10.5 : 12, 2.5) + 0.8 * bump(hour, 15.5, 3.5);
      const mean = (dayRate * shape * effect(day, hour, date) * periodMinutes) / 60;
      if (Number.isNaN(mean)) continue;
      past.start.push(date.getTime() + minute * 60_000);
      past.actual.push(random.poisson(mean * random.unitGamma(noise ** 2)));
      rate.push(mean);
    }
  }
  return { past, rate };
}

const allWeek = { hours: [0, 24], periodMinutes: 60, week: [1, 0.97, 0.97, 1, 1.08, 1.1, 1.02] };
const dailyTotals = { hours: [0, 24], periodMinutes: 1440 };
const season = (day, depth) => Math.exp(depth * Math.sin((2 * Math.PI * day) / 365.25));
const isHoliday = (date) => ["01-01", "05-01", "07-04", "12-25", "12-26"].includes(date.toISOString().slice(5, 10));
const scattered = (day, every) => (day * 7919 + ((day * day) % 31)) % every === 0;

/** Options for `inventPast`, each with something that a real history can do to a forecaster. */
export const inventedKinds = {
  steady: {},
  "busy spells": { swing: 0.1, days: 250 },
  "random walk": { wander: 0.03, days: 300 },
  growth: { effect: (day) => Math.exp(0.004 * day), days: 250 },
  decline: { effect: (day) => Math.exp(-0.008 * day), days: 200 },
  "step up": { effect: (day) => (day > 90 ? 1.6 : 1) },
  "step down": { effect: (day) => (day > 100 ? 0.3 : 1) },
  "two busy weeks": { effect: (day) => (day > 80 && day < 95 ? 1.8 : 1) },
  "Saturdays grow": { effect: (day) => (day > 75 && day % 7 === 5 ? 2.2 : 1) },
  "billing days": { effect: (_day, _hour, date) => 1 + 0.4 * bump(date.getUTCDate(), 16, 2), days: 300 },
  "wild days": { effect: (day) => (scattered(day, 17) ? 3 : scattered(day, 23) ? 0.2 : 1), days: 200 },
  outages: { effect: (day, hour) => (scattered(day, 11) && hour > 10 && hour < 14 ? 0 : 1) },
  gaps: { effect: (day, hour) => ((day > 60 && day < 85) || scattered(day + Math.floor(hour), 9) ? Number.NaN : 1) },
  "longer hours": { hours: [6, 22], effect: (day, hour) => (day < 84 && (hour < 9 || hour > 17) ? 0 : 1) },
  "shorter hours": { effect: (day, hour) => (day >= 84 && hour > 16 ? 0 : 1) },
  "peak moves": { ...allWeek, days: 500, effect: (day, hour) => season(day, 0.6 * bump(hour, 19, 2) - 0.2) },
  "new peak": { effect: (day, hour) => (day > 85 ? 1 + bump(hour, 17, 1) : 1) },
  "weekdays differ": { size: 2000, noise: 0.01, effect: (day, hour) => 1 + 0.5 * bump(hour, 9 + 1.5 * (day % 7), 0.6) },
  "emergency line": { ...allWeek, size: 25, days: 1100, dayNoise: 0.05, effect: (day) => season(day, 0.08) },
  "city line": {
    ...allWeek,
    week: [1.2, 1.15, 1.1, 1.05, 1, 0.4, 0.3],
    days: 1100,
    wander: 0.008,
    swing: 0.08,
    effect: (day, _hour, date) => season(day, 0.3) * (isHoliday(date) ? 0.3 : 1),
  },
  "a call an hour": { size: 1.2, days: 200 },
  "quiet, all hours": { ...allWeek, periodMinutes: 30, size: 1.5, days: 200 },
  "five-minute periods": { periodMinutes: 5, days: 70, size: 100 },
  "five weeks": { days: 35, swing: 0.05 },
  "very noisy": { dayNoise: 0.3, noise: 0.4, swing: 0.3, days: 200 },
  "daily totals": { ...dailyTotals, days: 900, wander: 0.01, effect: (day) => season(day, 0.2) },
  "small daily totals": { ...dailyTotals, size: 0.15, days: 300 },
  "weekdays drift": {
    ...dailyTotals,
    days: 400,
    dayNoise: 0.02,
    effect: (day) => season(2 * day + 52 * (day % 7), 0.25),
  },
};
