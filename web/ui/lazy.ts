import { runScript } from "../engine/embedded";
import type { Libraries } from "./libraries";

declare global {
  var loadedLibraries: Libraries | undefined;
}

function lazy(name: keyof Libraries): unknown {
  return (...args: unknown[]): unknown => {
    if (!globalThis.loadedLibraries) runScript("library-code");
    return Reflect.apply((globalThis.loadedLibraries as Libraries)[name], undefined, args);
  };
}

/** The functions of libraries.ts, each of which loads them if it is the first to be called. */
export const { areaY, barY, cell, dot, line, plot, rectY, ruleX, ruleY, text, writeWorkbook } = new Proxy(
  {} as Libraries,
  {
    get: (_target, name: keyof Libraries) => lazy(name),
  },
);
