import type { FileReport, History, Role } from "busyness-calculator";
import type { JSX } from "preact";
import { hasActuals, hasForecast } from "../centre/source";
import { clock, number, shortDay } from "../text/format";
import { letter, roleNames } from "./columns";

/** Enough of a reading to see a misread at once: which column became what, and the shape of the calls. */

const gridNames = { actual: "Actual calls", forecast: "Forecast calls", agents: "People" };

function rolesOf({ columns, headings, shape, gridHolds }: FileReport): [role: string, column: string][] {
  const used = Object.entries(roleNames).flatMap(([role, name]): [string, string][] => {
    const column = columns[role as Role];
    return column === null ? [] : [[name, headings[column] || `column ${letter(column)}`]];
  });
  if (shape === "callLog") return [["Calls", "a row each"], ...used];
  if (shape === "periods") return used;
  return [...used, [gridNames[gridHolds], `a column for each ${shape === "dayRows" ? "time of day" : "day"}`]];
}

/** A week of half-hours. More would blur the shape of a day. */
const mostPoints = 336;

function Sketch({ queue }: { queue: History }): JSX.Element | null {
  const [name, column] = hasActuals(queue)
    ? ["Actual calls", queue.actual]
    : hasForecast(queue)
      ? ["Forecast calls", queue.forecast]
      : ["People", queue.agents];
  const end = (column?.findLastIndex((value) => !Number.isNaN(value)) ?? -1) + 1;
  const first = Math.max(end - mostPoints, 0);
  const values = Array.from(column?.subarray(first, end) ?? [], (value) => value || 0);
  if (values.length < 2) return null;
  const peak = Math.max(...values);
  const when = (i: number): string => {
    const start = queue.start?.[i];
    return start === undefined ? `period ${number(i + 1)}` : `${shortDay(start)} ${clock(start)}`;
  };
  const title = `${name} in ${first > 0 ? `the last ${values.length} periods` : "each period"}, up to ${number(peak)}`;
  const bars = values.map((value, i) => `M${i} 40v${((-40 * value) / (peak || 1)).toFixed(1)}h1V40`).join("");
  return (
    <div class="sketch">
      <p>{title}</p>
      <svg viewBox={`0 0 ${values.length} 40`} preserveAspectRatio="none" role="img" aria-label={`Chart: ${title}`}>
        <path d={bars} />
      </svg>
      <p>
        <span>{when(first)}</span> <span>{when(end - 1)}</span>
      </p>
    </div>
  );
}

export function Glance({
  reports,
  names,
  queue,
}: {
  reports: FileReport[];
  names: string[];
  queue: History;
}): JSX.Element {
  return (
    <div class="glance">
      <div>
        {reports.map((report, i) => (
          <ul key={i} class="roles" aria-label={`Columns used from ${names[i]}`}>
            {reports.length > 1 && <li>{names[i]}:</li>}
            {rolesOf(report).map(([role, column]) => (
              <li key={role}>
                {role} ← <b>{column.slice(0, 40)}</b>
              </li>
            ))}
          </ul>
        ))}
      </div>
      <Sketch queue={queue} />
    </div>
  );
}
