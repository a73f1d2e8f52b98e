import { inventPast } from "./invented-pasts.js";

const msPerDay = 86_400_000;
const first = Date.UTC(2023, 0, 2);
const hourly = { periodMinutes: 60, swing: 0.05, wander: 0.004 };
const daily = { ...hourly, hours: [0, 24], periodMinutes: 1440 };
const allWeek = { hours: [0, 24], week: [1.15, 1.05, 1, 1, 0.95, 0.5, 0.4] };

/** Options for `inventPast`. */
export const centreSizes = {
  "hourly, large": { ...hourly, ...allWeek, size: 300 },
  "hourly, small": { ...hourly, size: 4, dayNoise: 0.1 },
  "daily, large": { ...daily, size: 500 },
  "daily, small": { ...daily, ...allWeek, size: 3, dayNoise: 0.15, swing: 0.15 },
};

const isChristmas = ({ name }) => /Christmas Day|Boxing|New Year’s Day/.test(name);

/** What a holiday multiplies an hour's calls by, and what it does to the next day. */
export const habits = {
  "ignores all": { on: () => 1 },
  "keeps Christmas only": { on: (holiday) => (isChristmas(holiday) ? 0.1 : 1) },
  "keeps some": { on: (holiday) => (isChristmas(holiday) || holiday.name.length % 2 ? 0.3 : 1) },
  closes: { on: ({ minor }) => (minor ? 1 : 0), after: 1.2 },
  "is quieter": {
    on: ({ minor, name }, hour) => (minor ? 0.8 : (0.25 + name.length / 100) * (hour < 10 ? 0.5 : 1)),
    after: 1.1,
  },
  "is busier": { on: () => 1.6 },
};

/** An invented history that follows a real place's holidays, and the list of those up to 18 months after it. */
export async function inventCentre(engine, seed, place, options, { on, after = 1 }) {
  const holidays = await engine.holidays(place, { from: first, to: first + (options.days + 550) * msPerDay });
  const byDay = new Map(holidays.toReversed().map((holiday) => [holiday.day, holiday]));
  const effect = (_day, hour, date) => {
    const [today, yesterday] = [0, msPerDay].map((back) => byDay.get(date.getTime() - back));
    return today ? on(today, hour) : yesterday && !yesterday.minor ? after : 1;
  };
  return { ...inventPast(seed, { ...options, effect }), holidays };
}

/** The calls that a hindcast missed by, over those that came: on all days, and on holidays from the second year on. */
export function holidayWapes({ start, actual, forecast }, holidays) {
  const listed = new Set(holidays.map(({ day }) => day));
  const wape = (counts) => {
    let [missed, calls] = [0, 0];
    start.forEach((time, i) => {
      if (Number.isNaN(forecast[i] - actual[i]) || !counts(time)) return;
      missed += Math.abs(forecast[i] - actual[i]);
      calls += actual[i];
    });
    return missed / calls;
  };
  const isHoliday = (time) => listed.has(time - (time % msPerDay));
  return {
    all: wape(() => true),
    holidays: wape(isHoliday),
    later: wape((time) => isHoliday(time) && time > start[0] + 365 * msPerDay),
  };
}

/** For each place, size and length: the WAPEs a week ahead with the list of holidays and without it. */
export async function tryHabit(engine, habit, lengths) {
  const tried = [];
  for (const place of ["US", "CL", "GB-WLS"]) {
    for (const [size, options] of Object.entries(centreSizes)) {
      for (const days of lengths) {
        const { past, holidays } = await inventCentre(engine, tried.length + 1, place, { ...options, days }, habit);
        const [given, without] = [{ holidays }, {}].map((each) => holidayWapes(engine.hindcast(past, each), holidays));
        tried.push({ what: `${place}, ${size}, ${days} days`, given, without, ratio: given.all / without.all });
      }
    }
  }
  return tried;
}
