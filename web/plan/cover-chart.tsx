import type { JSX } from "preact";
import { countWords, type rosterCounts } from "../centre/roster";
import { brief } from "../text/format";
import { Chart, colours, errorLine, wholeTicks } from "../ui/chart";
import { line, rectY, ruleY } from "../ui/lazy";
import { figure, sheetOf } from "../ui/sheet";
import type { DayProps } from "./day-chart";
import { timeAxis } from "./day-chart";

interface Props extends DayProps {
  /** What the people are, such as "Your roster". */
  name: string;
  counts: typeof rosterCounts.value;
  /** By the period's position in the horizon. Undefined or NaN where it is not known. */
  have: (period: number) => number | undefined;
  need: (period: number) => number | undefined;
  /** By default, wherever there are fewer people than the need. */
  isShort?: (period: number) => boolean;
  /** The title where no period is short. */
  finding?: string;
  /** Whether the need has been rounded up to whole people. */
  isWhole?: boolean;
}

export const tenths = (value: number): string => brief(Number(value.toFixed(1)));

/** One day's people against its need. */
export function CoverChart(props: Props): JSX.Element {
  const { planned, day, name, counts, have, need } = props;
  const { labels } = planned.periods;
  const gap = (i: number): number => (have(i) ?? Number.NaN) - (need(i) ?? Number.NaN);
  const known = day.periods.filter((i) => !Number.isNaN(have(i) ?? Number.NaN));
  const short = known.filter((i) => gap(i) < -1e-6 && (props.isShort?.(i) ?? true));
  const [worst] = short.toSorted((a, b) => gap(a) - gap(b));
  const bar = { x1: (i: number) => i, x2: (i: number) => i + 1, insetLeft: 0.5, insetRight: 0.5 };
  const steps = day.periods.flatMap((i) => [i, i + 1].map((x) => [x, need(i)]));
  const title =
    known.length === 0
      ? `${name} says nothing of ${day.name}`
      : worst === undefined
        ? (props.finding ?? `${day.name} is covered in every period`)
        : `${day.name} is shortest at ${labels[worst]}, by ${tenths(-gap(worst))}${props.isWhole ? " in whole people" : ""}`;
  return (
    <Chart
      title={title}
      name="People against the need"
      legend={[
        { label: name, colour: colours.bar, mark: "bar" },
        { label: props.isWhole ? "Needed, rounded up" : "Needed", colour: colours.error, mark: "line" },
        ...(short.length > 0
          ? [{ label: props.isShort ? "Too few for the goal" : "Short", colour: colours.short, mark: "bar" } as const]
          : []),
      ]}
      draw={(width) => ({
        x: timeAxis(props, width),
        y: { label: `People ${countWords(counts)}`, nice: true, tickFormat: wholeTicks },
        marks: [
          rectY(known, { ...bar, y1: 0, y2: have, fill: colours.bar }),
          rectY(short, { ...bar, y1: have, y2: need, fill: colours.short, fillOpacity: 0.35 }),
          line(steps, errorLine),
          ruleY([0]),
        ],
      })}
      numbers={() =>
        sheetOf("", day.periods, [
          ["Period", (i) => labels[i] ?? ""],
          [name, (i) => figure(have(i), 1)],
          ["Needed", (i) => figure(need(i), 1)],
        ])
      }
    />
  );
}
