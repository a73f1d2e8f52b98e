import { badArgument } from "../refusal.js";

export interface ZoneChange {
  utc: number;
  offset: number;
}

const minute = 60_000;
const fortnight = 14 * 1440 * minute;

function offsetReader(timeZone: string): (utc: number) => number {
  let format: Intl.DateTimeFormat;
  try {
    format = new Intl.DateTimeFormat("en-US", { timeZone, timeZoneName: "longOffset" });
  } catch {
    throw badArgument("timeZone", `must be a name such as "Europe/Berlin", but is "${timeZone}"`);
  }
  return (utc) => {
    const [, sign, hours = 0, minutes = 0] = /GMT([+-])(\d\d):(\d\d)/.exec(format.format(utc)) ?? [];
    return (sign === "-" ? -1 : 1) * (60 * Number(hours) + Number(minutes)) * minute;
  };
}

/** The zone's offsets from 1990 until ten years from now, for the core, which has no time-zone data. */
export function zoneChanges(timeZone: string): ZoneChange[] {
  const offsetAt = offsetReader(timeZone);
  const end = Date.now() + 260 * fortnight;
  let utc = Date.UTC(1990, 0);
  let offset = offsetAt(utc);
  const changes = [{ utc, offset }];
  for (; utc < end; utc += fortnight) {
    if (offsetAt(utc + fortnight) === offset) continue;
    let [before, after] = [utc, utc + fortnight];
    while (after - before > minute) {
      const middle = before + Math.floor((after - before) / 2 / minute) * minute;
      if (offsetAt(middle) === offset) before = middle;
      else after = middle;
    }
    offset = offsetAt(after);
    changes.push({ utc: after, offset });
  }
  return changes;
}

/** A Sunday on which a centre's clocks went forward by `minutes`, and its likely offset afterwards in minutes. */
export interface ClockJump {
  day: number;
  minutes: number;
  likelyOffset: number;
}

/** One for each offset and set of dates in wide use. */
const changingZones = [
  "Europe/London",
  "Europe/Berlin",
  "Europe/Athens",
  "America/New_York",
  "America/Chicago",
  "America/Denver",
  "America/Los_Angeles",
  "America/Halifax",
  "America/Anchorage",
  "America/Santiago",
  "Australia/Sydney",
  "Australia/Adelaide",
  "Pacific/Auckland",
  "Asia/Jerusalem",
  "Africa/Cairo",
];

/** The zones whose clocks changed so. The computer's own is first if it is one of them and near enough. */
export function zonesOf(jump: ClockJump | null): string[] {
  if (!jump) return [];
  const own = new Intl.DateTimeFormat().resolvedOptions().timeZone;
  const threeDays = 3 * 1440 * minute;
  const headStart = 120;
  return [...new Set([own, ...changingZones])]
    .flatMap((zone) => {
      const offsetAt = offsetReader(zone);
      const after = offsetAt(jump.day + threeDays);
      const distance =
        Math.abs(((after / minute - jump.likelyOffset + 2160) % 1440) - 720) - (zone === own ? headStart : 0);
      return after - offsetAt(jump.day - threeDays) === jump.minutes * minute ? [{ zone, distance }] : [];
    })
    .sort((a, b) => a.distance - b.distance)
    .map(({ zone }) => zone);
}
