import { areaY, barY, cell, dot, line, plot, rectY, ruleX, ruleY, text } from "@observablehq/plot";
import writeWorkbook from "write-excel-file/universal";

// A script of its own, which lazy.ts runs on first use. It is over half of the page's code, and the first answer needs
// none of it.

const libraries = { areaY, barY, cell, dot, line, plot, rectY, ruleX, ruleY, text, writeWorkbook };

export type Libraries = typeof libraries;

globalThis.loadedLibraries = libraries;
