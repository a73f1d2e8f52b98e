import type { PlotOptions } from "@observablehq/plot";
import { useSignal } from "@preact/signals";
import type { ComponentChildren, JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { downloadPng, downloadSvg, type LegendEntry, standalone } from "./chart-image";
import { ExportButton } from "./controls";
import { plot } from "./lazy";
import type { Sheet } from "./sheet";
import { Table } from "./table";

/** Every view uses `exact` and `error` for the same two cases, so a reader learns them once. */
export const colours = {
  exact: "var(--exact)",
  error: "var(--error)",
  ink: "var(--ink)",
  muted: "var(--muted)",
  paper: "var(--paper)",
  short: "var(--problem)",
};

export const bothCases: LegendEntry[] = [
  { label: "Forecast taken as exact", colour: colours.exact, mark: "dashed" },
  { label: "With forecast error", colour: colours.error, mark: "line" },
];

/** Dashes tell the two apart in grey, and for those who do not see colour. */
export const exactLine = { stroke: colours.exact, strokeWidth: 2, strokeDasharray: "6 3" };
export const errorLine = { stroke: colours.error, strokeWidth: 2.25 };
export const goalRule = { stroke: colours.ink, strokeDasharray: "2 3" };
export const percentTicks = (value: number): string => `${Number((100 * value).toFixed(1))}%`;
export const wholeTicks = (value: number): string => (Number.isInteger(value) ? value.toLocaleString() : "");

interface Props {
  /** States the finding. */
  title: string;
  name: string;
  legend?: LegendEntry[];
  draw: (width: number) => PlotOptions;
  numbers: () => Omit<Sheet, "name">;
  children?: ComponentChildren;
}

function render(options: PlotOptions, width: number): Element {
  const axis = { labelArrow: "none", tickSize: 3 } as const;
  return plot({
    width,
    height: 240,
    marginLeft: 48,
    marginRight: 16,
    marginTop: 28,
    marginBottom: 38,
    style: { fontSize: "12px", fontFamily: "inherit" },
    ...options,
    x: { ...axis, labelAnchor: "center", labelOffset: 33, ...options.x },
    y: { ...axis, grid: true, ticks: 5, ...options.y },
  });
}

export function Chart({ title, name, legend = [], draw, numbers, children }: Props): JSX.Element {
  const holder = useRef<HTMLDivElement>(null);
  const width = useSignal(0);
  const showsNumbers = useSignal(false);
  useEffect(() => {
    const observer = new ResizeObserver(([entry]) => {
      width.value = Math.round(entry?.contentRect.width ?? 0);
    });
    if (holder.current) observer.observe(holder.current);
    return () => observer.disconnect();
  }, [width]);
  const pixels = width.value;
  useEffect(() => {
    // Each chart is drawn in a task of its own, so that dragging an input stays smooth.
    const timer = setTimeout(() => {
      if (pixels === 0) return;
      const svg = render(draw(pixels), pixels);
      svg.setAttribute("aria-hidden", "true");
      holder.current?.replaceChildren(svg);
    });
    return () => clearTimeout(timer);
  }, [draw, pixels]);
  const image = (assumed: string): SVGSVGElement => standalone(render(draw(720), 720), title, legend, assumed);
  return (
    <figure>
      <figcaption>{title}</figcaption>
      <ul class="legend">
        {legend.map(({ label, colour, mark }) => (
          <li key={label}>
            <span class={mark} style={{ color: colour }} />
            {label}
          </li>
        ))}
      </ul>
      <div ref={holder} class="plot" role="img" aria-label={`Chart: ${title}`} />
      {children}
      <div class="tools">
        <button
          type="button"
          aria-expanded={showsNumbers.value}
          onClick={() => {
            showsNumbers.value = !showsNumbers.value;
          }}
        >
          Numbers
        </button>
        <ExportButton save={(assumed) => downloadSvg(name, image(assumed))}>SVG</ExportButton>
        <ExportButton save={(assumed) => downloadPng(name, image(assumed))}>PNG</ExportButton>
      </div>
      {showsNumbers.value && <Table sheet={{ name: `${name} numbers`, ...numbers() }} />}
    </figure>
  );
}
