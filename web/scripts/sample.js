import { randomGamma, randomLcg, randomPoisson } from "d3-random";

const seed = 0.2009;
const weeks = 30;
const dayError = 0.13;
const periodError = 0.11;
const bias = 1.05;
const weekdayWeights = [1.25, 1.05, 1, 0.95, 0.9];
const holiday = 88;

/**
 * An invented history: 30 weeks of half-hours with a known error, a small bias and one holiday, then a week that has
 * a forecast but no actuals yet.
 * @returns {string} CSV
 */
export function inventSample() {
  const random = randomLcg(seed);
  const factor = (/** @type {number} */ error) => randomGamma.source(random)(error ** -2, error ** 2)();
  const lines = ["Date,Time,Forecast,Actual,AHT"];
  for (let day = 0; day < 7 * (weeks + 1); day++) {
    const weight = weekdayWeights[day % 7];
    if (weight === undefined) continue;
    const dayFactor = bias * factor(dayError) * (day === holiday ? 0.55 : 1);
    for (let hour = 8; hour < 18; hour += 0.5) {
      const start = new Date(Date.UTC(2026, 0, 5 + day, 0, 60 * hour)).toISOString();
      const forecast = Math.round(
        weight * (60 + 190 * Math.exp(-(((hour - 10.5) / 1.8) ** 2)) + 140 * Math.exp(-(((hour - 14.5) / 2) ** 2))),
      );
      const actual = randomPoisson.source(random)(forecast * dayFactor * factor(periodError * (hour < 9 ? 2 : 1)))();
      const measured = day < 7 * weeks ? [actual, Math.round(280 * factor(0.06))] : ["", ""];
      lines.push([start.slice(0, 10), start.slice(11, 16), forecast, ...measured].join(","));
    }
  }
  return `${lines.join("\n")}\n`;
}
