import { base64 } from "./holiday-table.js";
import { badArgument } from "./refusal.js";
import type { Holiday, Place } from "./types/holidays.js";
import { inflate } from "./unpack.js";

/** As wasm/setup/holiday-table.js writes it. Places share their names and series. */
export interface HolidayTable {
  firstYear: number;
  lastYear: number;
  names: string[];
  /** The days from each date to the next, starting at 1 January 1970. */
  series: number[][];
  /** Each holiday is a position in `names`, one in `series`, and 1 if it is minor. */
  places: (Place & { holidays: number[][] })[];
}

const msPerDay = 86_400_000;

let unpacked: Promise<HolidayTable> | undefined;

function holidayTable(): Promise<HolidayTable> {
  unpacked ??= inflate(base64).json();
  return unpacked;
}

function listed({ names, series }: HolidayTable, entries: number[][], from: number, to: number): Holiday[] {
  const found: Holiday[] = [];
  for (const [name = 0, dates = 0, isMinor] of entries) {
    let day = 0;
    for (const gap of series[dates] ?? []) {
      day += gap * msPerDay;
      if (day + msPerDay > from && day <= to)
        found.push({ day, name: names[name] ?? "", ...(isMinor ? { minor: true } : {}) });
    }
  }
  return found.sort((a, b) => a.day - b.day);
}

export async function places(): Promise<Place[]> {
  return (await holidayTable()).places.map(({ place, name }) => ({ place, name }));
}

export async function holidays(place: string, span: { from: number; to: number }): Promise<Holiday[]> {
  const table = await holidayTable();
  const entry = table.places.find((each) => typeof place === "string" && each.place === place.toUpperCase());
  if (!entry)
    throw badArgument("place", `must be one that places() lists, such as "US" or "GB-ENG", but is "${place}"`);
  for (const end of ["from", "to"] as const) {
    const time = span?.[end];
    if (typeof time !== "number" || !(time >= Date.UTC(table.firstYear, 0) && time < Date.UTC(table.lastYear + 1, 0)))
      throw badArgument(end, `must be a time in milliseconds, in the years ${table.firstYear} to ${table.lastYear}`);
  }
  if (span.to < span.from) throw badArgument("to", "must not be before from");
  return listed(table, entry.holidays, span.from, span.to);
}

/** Every place, with the days of its holidays in a span. */
export async function everyPlace(from: number, to: number): Promise<(Place & { days: number[] })[]> {
  const table = await holidayTable();
  return table.places.map(({ place, name, holidays: entries }) => ({
    place,
    name,
    days: [...new Set(listed(table, entries, from, to).map(({ day }) => day))],
  }));
}
