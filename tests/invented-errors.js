import { seeded } from "./support.js";

const normal = (random) => Math.sqrt(-2 * Math.log(random.uniform())) * Math.cos(2 * Math.PI * random.uniform());
const student = (random, freedom) => normal(random) / Math.sqrt(random.unitGamma(2 / freedom));
const lognormal = (random, size) => Math.exp(size * normal(random) - (size * size) / 2);
const tamed = (logFactor) => Math.exp(Math.max(-2.5, Math.min(logFactor, 2.5)));

/** Each kind draws a day, and returns what draws the busyness of its periods. */
export const errorKinds = {
  gamma: (random) => {
    const day = random.unitGamma(0.008);
    return () => day * random.unitGamma(0.008);
  },
  lognormal: (random) => {
    const day = lognormal(random, 0.25);
    return () => day * lognormal(random, 0.25);
  },
  "Student days": (random) => {
    const day = tamed(0.08 * student(random, 3));
    return () => day * random.unitGamma(0.004);
  },
  "Student periods": (random) => {
    const day = random.unitGamma(0.003);
    return () => day * tamed(0.1 * student(random, 3));
  },
  "falling with volume": (random) => {
    const day = tamed(0.04 * student(random, 5));
    return (height) => day * tamed((0.06 * student(random, 5)) / height);
  },
  "wild days": (random) => {
    const variance = random.uniform() < 0.1 ? 0.06 : 0.005;
    const day = random.unitGamma(variance);
    return () => day * random.unitGamma(variance);
  },
  holidays: (random) => {
    const day = (random.uniform() < 0.035 ? 0.1 + 0.5 * random.uniform() : 1) * random.unitGamma(0.005);
    return () => day * random.unitGamma(0.006);
  },
  outages: (random) => {
    const day = random.unitGamma(0.005);
    const from = random.uniform() < 0.1 ? Math.floor(20 * random.uniform()) : Number.NaN;
    // Nobody gets through for an hour and a half, and then they all call again.
    const outage = (slot) => [0.02, 0.02, 0.02, 2.2, 1.5][slot - from] ?? 1;
    return (_, slot) => day * outage(slot) * random.unitGamma(0.006);
  },
};

/** Invented half-hours whose error is of one of the kinds above. `size` is the peak forecast. */
export function inventErrors(kind, { seed = 1, days = 200, slots = 24, size = 100 } = {}) {
  const random = seeded(seed);
  const history = { start: [], forecast: [], actual: [] };
  for (let day = 0; day < days; day++) {
    const busyness = errorKinds[kind](random);
    for (let slot = 0; slot < slots; slot++) {
      const height = (0.1 + 0.9 * Math.sin((Math.PI * (slot + 0.5)) / slots) ** 2) * (day % 7 < 5 ? 1 : 0.6);
      history.start.push(Date.UTC(2026, 0, 5 + day, slots > 32 ? 0 : 8, 30 * slot));
      history.forecast.push(size * height);
      history.actual.push(random.poisson(size * height * busyness(height, slot)));
    }
  }
  return history;
}
