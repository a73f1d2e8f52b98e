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
