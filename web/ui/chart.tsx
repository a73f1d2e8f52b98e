import type { PlotOptions } from "@observablehq/plot";
import { useSignal } from "@preact/signals";
import type { ComponentChildren, JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { assumedText } from "../state/basis";
import { downloadPng, downloadSvg, type LegendEntry, standalone } from "./chart-image";
import { ExportButton } from "./controls";
import { plot } from "./lazy";
import { Menu } from "./menu";
import type { Sheet } from "./sheet";
import type { Doubts } from "./standing";
import { Table } from "./table";

/** Every view uses `exact` and `error` for the same two cases, so a reader learns them once. */
export const colours = {
  exact: "var(--exact)",
  error: "var(--error)",
  ink: "var(--ink)",
  muted: "var(--muted)",
  bar: "var(--bar)",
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
  /** How it was made. These are shown with the numbers. */
  notes?: ComponentChildren;
  children?: ComponentChildren;
}

function render(options: PlotOptions, width: number): Element {
  const axis = { labelArrow: "none", tickSize: 3 } as const;
  return plot({
    width,
    height: 240,
    marginLeft: 48,
    marginRight: 20,
    marginTop: 28,
    marginBottom: 38,
    style: { fontSize: "12px", fontFamily: "inherit" },
    ...options,
    x: { ...axis, labelAnchor: "center", labelOffset: 33, ...options.x },
    y: { ...axis, grid: true, ticks: 5, ...options.y },
  });
}

export function Chart({ title, name, legend = [], draw, numbers, notes, children }: Props): JSX.Element {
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
  const image = ({ basis }: Doubts): SVGSVGElement =>
    standalone(render(draw(720), 720), title, legend, assumedText(basis));
  const toggleNumbers = (): void => {
    showsNumbers.value = !showsNumbers.value;
  };
  return (
    <figure>
      <figcaption>
        <span>{title}</span>
        <Menu label={`Chart: ${name}`}>
          <button type="button" onClick={toggleNumbers}>
            {showsNumbers.value ? "Hide" : "Show"} the numbers{notes ? " and notes" : ""}
          </button>
          <ExportButton save={(doubts) => downloadPng(name, image(doubts))}>Download as PNG</ExportButton>
          <ExportButton save={(doubts) => downloadSvg(name, image(doubts))}>Download as SVG</ExportButton>
        </Menu>
      </figcaption>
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
      {showsNumbers.value && notes && <p class="remark">{notes}</p>}
      {showsNumbers.value && <Table title="The numbers" sheet={{ name: `${name} numbers`, ...numbers() }} />}
    </figure>
  );
}
