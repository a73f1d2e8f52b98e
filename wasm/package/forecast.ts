import type { Call } from "./boundary.js";
import { checkType } from "./files/options.js";
import { zoneChanges } from "./files/zone.js";
import { everyPlace, holidays, places } from "./holidays.js";
import { badArgument } from "./refusal.js";
import type { Engine } from "./types/engine.js";

type Match = { index: number; holidays: number; oddDays: number };

/** The country that a language names or implies, such as Chile for "es-CL" and Germany for "de". */
function countryOf(language: string): string | undefined {
  try {
    return new Intl.Locale(language).maximize().region;
  } catch {
    throw badArgument("languages", `must be tags such as "en-GB", but has "${language}"`);
  }
}

function zoneOf(options: { timeZone?: string } | undefined): ReturnType<typeof zoneChanges> | undefined {
  const timeZone = options?.timeZone ?? undefined;
  checkType(timeZone, "timeZone", ["string"], 'a name such as "Europe/Berlin"');
  return timeZone === undefined ? undefined : zoneChanges(timeZone);
}

export function forecastCalls(
  call: Call,
): Pick<Engine, "forecast" | "hindcast" | "layOut" | "holidays" | "places" | "suggestPlace"> {
  return {
    forecast: (history, options) => call("forecast", { history, options, zone: zoneOf(options) }),
    layOut: (forecast, options) => call("layOut", { forecast, options, zone: zoneOf(options) }),
    hindcast: (history, options) => call("hindcast", { history, options }),
    holidays,
    places,
    async suggestPlace(history, options) {
      const languages = options?.languages ?? [];
      if (!Array.isArray(languages)) throw badArgument("languages", "must be a list");
      const start = history?.start ?? [];
      const all = await everyPlace(start[0] ?? 0, start[start.length - 1] ?? 0);
      // Of places that match equally, the core takes the first, so the large countries, which have regions, go first.
      const large = new Set(all.filter(({ place }) => place.includes("-")).map(({ place }) => place.slice(0, 2)));
      all.sort((a, b) => Number(large.has(b.place.slice(0, 2))) - Number(large.has(a.place.slice(0, 2))));
      const country = languages.map(countryOf).find((code) => all.some(({ place }) => place === code));
      const candidates = all.map(({ place, days }) => ({ days, isPreferred: place.split("-")[0] === country }));
      const match = call<Match | null>("likeliestPlace", { history, places: candidates });
      const found = match && all[match.index];
      return found ? { place: found.place, name: found.name, holidays: match.holidays, oddDays: match.oddDays } : null;
    },
  };
}
