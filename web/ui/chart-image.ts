import { download } from "./save";

export interface LegendEntry {
  label: string;
  colour: string;
  mark: "line" | "dashed" | "bar" | "dot";
}

function svgElement<Name extends keyof SVGElementTagNameMap>(
  name: Name,
  attributes: Record<string, string | number>,
  text = "",
): SVGElementTagNameMap[Name] {
  const element = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, String(value));
  element.textContent = text;
  return element;
}

/** Turns the page's colour variables into the light theme's colours, which suit a slide or a report. */
function fixColours(svg: SVGSVGElement): void {
  const stage = document.createElement("div");
  stage.className = "light unseen";
  stage.append(svg);
  document.body.append(stage);
  for (const paint of ["fill", "stroke"] as const) {
    for (const element of svg.querySelectorAll(`[${paint}]`))
      element.setAttribute(paint, getComputedStyle(element)[paint]);
  }
  stage.remove();
}

/** The chart with its title, its legend and what it assumes, needing nothing from the page. */
export function standalone(chart: Element, title: string, legend: LegendEntry[], assumed: string): SVGSVGElement {
  const footLines = (assumed && `Assumed: ${assumed}.`.match(/.{1,110}( |$)/g)) || [];
  const titleLines = title.match(/.{1,88}(\s|$)/g) ?? [title];
  const legendTop = 14 + 20 * titleLines.length;
  const chartTop = legendTop + 18 * legend.length;
  const width = Number(chart.getAttribute("width")) + 24;
  const footTop = Number(chart.getAttribute("height")) + chartTop + 12;
  const height = footTop + 16 * footLines.length;
  const svg = svgElement("svg", {
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    "font-family": "system-ui, sans-serif",
    "font-size": 12,
  });
  svg.append(svgElement("rect", { width, height, fill: "var(--paper)" }));
  for (const [i, line] of titleLines.entries()) {
    svg.append(
      svgElement("text", { x: 12, y: 24 + 20 * i, "font-size": 15, "font-weight": 600, fill: "var(--ink)" }, line),
    );
  }
  for (const [i, { label, colour, mark }] of legend.entries()) {
    const y = legendTop + 18 * i + 8;
    const swatch = {
      stroke: colour,
      "stroke-width": mark === "bar" ? 10 : mark === "dot" ? 5 : 2,
      "stroke-dasharray": mark === "dashed" ? "6 3" : "none",
    };
    svg.append(
      svgElement("line", { x1: 12, x2: mark === "dot" ? 17 : 28, y1: y, y2: y, ...swatch }),
      svgElement("text", { x: 34, y: y + 4, fill: "var(--ink)" }, label),
    );
  }
  for (const [i, line] of footLines.entries())
    svg.append(svgElement("text", { x: 12, y: footTop + 16 * i + 6, fill: "var(--muted)" }, line));
  chart.setAttribute("x", "12");
  chart.setAttribute("y", String(chartTop));
  svg.append(chart);
  fixColours(svg);
  return svg;
}

const asBlob = (svg: SVGSVGElement): Blob =>
  new Blob([new XMLSerializer().serializeToString(svg)], { type: "image/svg+xml" });

export function downloadSvg(name: string, svg: SVGSVGElement): void {
  download(name, "svg", asBlob(svg));
}

export async function downloadPng(name: string, svg: SVGSVGElement): Promise<void> {
  const image = new Image();
  image.src = URL.createObjectURL(asBlob(svg));
  await image.decode();
  const canvas = Object.assign(document.createElement("canvas"), { width: 2 * image.width, height: 2 * image.height });
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  URL.revokeObjectURL(image.src);
  canvas.toBlob((png) => png && download(name, "png", png));
}
