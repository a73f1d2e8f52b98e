import type { FileReport, History, LogFormat, Role } from "busyness-calculator";
import type { JSX } from "preact";
import { hasActuals, hasForecast } from "../centre/source";
import { clock, number, shortDay } from "../text/format";
import { letter, roleNames } from "./columns";

/** Enough of a reading to see a misread at once: which column became what, and the shape of the calls. */

const gridNames = { actual: "Actual calls", forecast: "Forecast calls", agents: "People" };

const formatNames: Record<LogFormat, string> = {
  asteriskCdr: "an Asterisk or FreePBX CDR",
  freeswitchCdr: "a FreeSWITCH CDR",
  queueLog: "an Asterisk queue_log",
};

function rolesOf(report: FileReport, queue: History): [role: string, column: string][] {
  const { columns, queueColumns, headings, shape, format, gridHolds } = report;
  const own = queueColumns.filter(({ name }) => name === queue.name);
  const used = Object.entries(roleNames).flatMap(([role, name]): [string, string][] => {
    const places = [{ columns }, ...(own.length > 0 ? own : queueColumns)].flatMap(
      (each) => each.columns[role as Role] ?? [],
    );
    const named = [...new Set(places)].map((column) => headings[column] || `column ${letter(column)}`);
    return named.length > 0 ? [[name, named.join(" + ")]] : [];
  });
  if (shape === "callLog") return [["Calls", format ? formatNames[format] : "the rows of a call log"], ...used];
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
            {rolesOf(report, queue).map(([role, column]) => (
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
