import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

export const pathTo = (relative) => fileURLToPath(new URL(relative, import.meta.url));
export const fixture = (name) => readFileSync(pathTo(`fixtures/${name}`));
export const reference = (name) => JSON.parse(fixture(`reference/${name}.json`));

/** The banks' files may not be redistributed, so the checks on them run only where they are at hand. */
const dataFolder = process.env.BUSYNESS_DATA ?? pathTo("../../shared/data");
export const dataPath = (name) => `${dataFolder}/${name}`;
export const data = (name) => readFileSync(dataPath(name));
export const needsData = { skip: existsSync(dataFolder) ? false : "the public data is not here; set BUSYNESS_DATA" };

export const measures = ["immediate", "virtualWait", "answered", "abandon"];
export const paper = {
  calls: 500,
  periodMinutes: 60,
  handleSeconds: 300,
  patienceSeconds: 300,
  targetSeconds: 20,
  agents: 45,
  alpha: 25,
};

export function near(actual, expected, tolerance, what = "") {
  assert.ok(Math.abs(actual - expected) <= tolerance, `${what}: ${actual} is not within ${tolerance} of ${expected}`);
}

export function within(actual, low, high, what = "") {
  assert.ok(actual >= low && actual <= high, `${what}: ${actual} is not between ${low} and ${high}`);
}

export const total = (values) => Array.from(values).reduce((sum, value) => sum + (Number.isNaN(value) ? 0 : value), 0);
export const iso = (start) => new Date(start).toISOString().slice(0, 16);

/** Seeded draws that share nothing with the engine's own generator. */
export function seeded(seed) {
  let state = seed;
  const uniform = () => {
    state = (state + 0x6d2b79f5) | 0;
    let bits = Math.imul(state ^ (state >>> 15), state | 1);
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61);
    return (((bits ^ (bits >>> 14)) >>> 0) + 0.5) / 2 ** 32;
  };
  const exponential = () => -Math.log(uniform());
  const normal = () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
  const gamma = (shape) => {
    if (shape < 1) return gamma(shape + 1) * uniform() ** (1 / shape);
    const d = shape - 1 / 3;
    for (;;) {
      const z = normal();
      const cube = (1 + z / Math.sqrt(9 * d)) ** 3;
      if (cube > 0 && Math.log(uniform()) < (z * z) / 2 + d - d * cube + d * Math.log(cube)) return d * cube;
    }
  };
  const poisson = (mean) => {
    let count = 0;
    let left = mean;
    // Leaps over many arrivals at once while the end is still far off.
    while (left > 80) {
      const leap = Math.floor(left - 7 * Math.sqrt(left));
      left -= gamma(leap);
      count += leap;
    }
    for (left -= exponential(); left > 0; left -= exponential()) count++;
    return count;
  };
  return {
    uniform,
    poisson,
    unitGamma: (variance) => (variance > 0 ? gamma(1 / variance) * variance : 1),
    logUniform: (low, high) => low * (high / low) ** uniform(),
    pick: (choices) => choices[Math.floor(uniform() * choices.length)],
  };
}

/** Invented half-hours from Monday 5 January 2026, with a known error. `variance` may depend on the forecast. */
export function inventHistory(random, { days, slots = 20, size = 100, bias = 1, dayVariance = 0, variance = 0 }) {
  const history = { start: [], forecast: [], actual: [] };
  for (let day = 0; day < days; day++) {
    const dayFactor = random.unitGamma(dayVariance);
    for (let slot = 0; slot < slots; slot++) {
      const forecast = size * (0.3 + Math.sin((Math.PI * (slot + 0.5)) / slots));
      const own = random.unitGamma(typeof variance === "function" ? variance(forecast) : variance);
      history.start.push(Date.UTC(2026, 0, 5 + day, 8, 30 * slot));
      history.forecast.push(forecast);
      history.actual.push(random.poisson(forecast * bias * dayFactor * own));
    }
  }
  return history;
}

/** A centre of 10 or more calls a period and up to 1,000 agents, staffed from well short to generously. */
export function inventCentre(random) {
  const periodMinutes = random.pick([15, 30, 60]);
  const handleSeconds = random.logUniform(90, 900);
  const load = random.logUniform((10 * handleSeconds) / (60 * periodMinutes), 850);
  const alpha = random.uniform() < 0.5 ? null : random.logUniform(2, 500);
  const spread = Math.sqrt(load + (0.3 * load * load) / (alpha ?? Infinity));
  return {
    calls: (load * 60 * periodMinutes) / handleSeconds,
    periodMinutes,
    handleSeconds,
    patienceSeconds: random.uniform() < 0.2 ? null : random.logUniform(20, 2000),
    targetSeconds: random.pick([10, 20, 20, 30, 60, 120]),
    agents: Math.min(1000, Math.max(1, Math.round(load + (3.2 * random.uniform() - 1.2) * spread))),
    alpha,
  };
}
