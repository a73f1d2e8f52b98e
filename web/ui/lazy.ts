import { arrival, hasArrived, onArrival, runScript } from "../engine/parts";
import type { Libraries } from "./libraries";

declare global {
  var loadedLibraries: Libraries | undefined;
}

function callLibrary(name: keyof Libraries, args: unknown[]): unknown {
  if (!globalThis.loadedLibraries) runScript("library-code");
  return Reflect.apply((globalThis.loadedLibraries as Libraries)[name], undefined, args);
}

/** A chart's mark that was asked for before the libraries had arrived. */
class PendingMark {
  constructor(readonly make: () => unknown) {}
}

const made = (mark: unknown): unknown =>
  Array.isArray(mark) ? mark.map(made) : mark instanceof PendingMark ? mark.make() : mark;

/** Holds the chart's place until it can be drawn. */
function pendingPlot(options: NonNullable<Parameters<Libraries["plot"]>[0]>): Element {
  const holder = document.createElement("div");
  holder.style.height = `${options.height ?? 0}px`;
  holder.setAttribute("aria-busy", "true");
  onArrival("library-code", () => {
    if (!holder.isConnected) return;
    const chart = callLibrary("plot", [{ ...options, marks: made(options.marks) }]) as Element;
    chart.setAttribute("aria-hidden", "true");
    holder.replaceWith(chart);
  });
  return holder;
}

function lazy(name: keyof Libraries): unknown {
  return (...args: unknown[]): unknown => {
    const now = (): unknown => callLibrary(name, args);
    if (hasArrived("library-code")) return now();
    if (name === "plot") return pendingPlot(args[0] as object);
    if (name !== "writeWorkbook") return new PendingMark(now);
    return { toBlob: () => arrival("library-code").then(() => (now() as { toBlob(): unknown }).toBlob()) };
  };
}

/** The functions of libraries.ts, each of which loads them if it is the first to be called. */
export const { areaY, barY, cell, dot, line, plot, rectY, ruleX, ruleY, text, writeWorkbook } = new Proxy(
  {} as Libraries,
  {
    get: (_target, name: keyof Libraries) => lazy(name),
  },
);
