import { writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import Holidays from "date-holidays";

// Writes the table of public holidays to the path that it is given, as JSON that is gzipped and in base64.

const [firstYear, lastYear] = [1995, 2040];
const msPerDay = 86_400_000;
/** The larger countries whose regions keep holidays of their own. */
const withRegions = ["AT", "AU", "BR", "CA", "CH", "CL", "DE", "ES", "FR", "GB", "IN", "MY", "NZ", "US"];
/** The public holidays on which most businesses in the United States work. */
const workedInUs = /Luther King|Washington|President|Juneteenth|Columbus|Indigenous|Veterans/;

/**
 * One place's days off, by name. A substitute day takes the name of the holiday that it stands in for.
 * @param {Holidays} calendar
 * @param {string} country
 */
function daysByName(calendar, country) {
  /** @type {Map<string, { days: Set<number>, isMinor: boolean }>} */
  const found = new Map();
  for (let year = firstYear; year <= lastYear; year++) {
    for (const { date, start, end, name: fullName, type } of calendar.getHolidays(year, "en")) {
      if (type !== "public" && type !== "bank") continue;
      const name = fullName.replace(/ \(substitute day\)$/, "");
      const isPartDay = end.getTime() - start.getTime() < 0.75 * msPerDay;
      const entry = found.get(name) ?? { days: new Set(), isMinor: true };
      entry.isMinor &&= type === "bank" || isPartDay || (country === "US" && workedInUs.test(name));
      const length = Math.max(Math.round((end.getTime() - start.getTime()) / msPerDay), 1);
      for (let i = 0; i < length; i++) entry.days.add(Date.parse(date.slice(0, 10)) / msPerDay + i);
      found.set(name, entry);
    }
  }
  return found;
}

/** @returns {import("../package/holidays.js").HolidayTable} */
function makeTable() {
  const [names, series] = /** @type {[string[], string[]]} */ ([[], []]);
  const indexIn = (/** @type {string[]} */ list, /** @type {string} */ item) =>
    list.includes(item) ? list.indexOf(item) : list.push(item) - 1;
  const world = new Holidays();
  const places = Object.entries(world.getCountries("en")).flatMap(([country, countryName]) => {
    const regions = withRegions.includes(country) ? Object.entries(world.getStates(country, "en") ?? {}) : [];
    return [["", ""], ...regions].map(([state, stateName]) => ({
      place: state ? `${country}-${state}` : country,
      name: state ? `${countryName}: ${stateName}` : countryName,
      holidays: [...daysByName(new Holidays({ country, state }), country)].map(([name, { days, isMinor }]) => {
        const gaps = [...days].sort((a, b) => a - b).map((day, i, all) => day - (all[i - 1] ?? 0));
        return [indexIn(names, name), indexIn(series, JSON.stringify(gaps)), Number(isMinor)];
      }),
    }));
  });
  return { firstYear, lastYear, names, series: series.map((gaps) => JSON.parse(gaps)), places };
}

writeFileSync(String(process.argv[2]), gzipSync(JSON.stringify(makeTable()), { level: 9 }).toString("base64"));
