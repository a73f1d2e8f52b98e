import type { History } from "busyness-calculator";
import type { JSX } from "preact";
import { hasActuals, hasForecast } from "../centre/source";
import { clock, number, shortDay } from "../text/format";

/** A week of half-hours. More would blur the shape of a day. */
const mostPoints = 336;

/** The shape of the calls, which shows a misread at once. */
export function Sketch({ queue }: { queue: History }): JSX.Element | null {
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
