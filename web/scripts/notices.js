import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../../wasm/setup/shell.js";

const bundledPackages = [
  "preact",
  "@preact/signals",
  "@observablehq/plot",
  "comlink",
  "fflate",
  "highs",
  "saxes",
  "write-excel-file",
];

const compiledLibraries = `Compiled into the engine:
Boost.Math and Boost.Random, by the Boost authors: Boost Software License 1.0.
Eigen, by the Eigen authors: Mozilla Public License 2.0, unchanged. Its source and licence are at eigen.tuxfamily.org.
libc++ and libc++abi, by the LLVM project: Apache License 2.0 with LLVM Exceptions.
Under the MIT terms above:
JSON for Modern C++, Copyright (c) 2013-2022 Niels Lohmann.
fast_float, Copyright (c) 2021 The fast_float authors.
Emscripten, Copyright (c) 2010-2014 Emscripten authors.
musl, Copyright (c) 2005-2020 Rich Felker, et al.`;

/** Only its data is in the page, so its own dependencies are not. Its licence names the data's sources. */
function holidayNotice() {
  const licence = readFileSync(join(root, "node_modules", "date-holidays", "LICENSE"), "utf8").trim();
  return `The table of public holidays

It is adapted from the data of date-holidays, by commenthol and contributors (github.com/commenthol/date-holidays): the rules are worked out as dates, and only days off are kept. The table is under the same licence as that data, Creative Commons Attribution-ShareAlike 4.0.

${licence}`;
}

/** The licences of Busyness and of everything that its page may hold. Packages with the same text share an entry. */
export function licenceNotices() {
  /** @type {Map<string, string[]>} */
  const byText = new Map();
  const names = new Set(bundledPackages);
  for (const name of names) {
    const folder = join(root, "node_modules", name);
    const manifest = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    for (const dependency of Object.keys(manifest.dependencies ?? {})) names.add(dependency);
    const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    const text = file ? readFileSync(join(folder, file), "utf8").trim() : `Licence: ${manifest.license}`;
    byText.set(text, [...(byText.get(text) ?? []), name]);
  }
  const packages = [...byText].map(([text, holders]) => `${holders.join(", ")}\n\n${text}`);
  return [
    `Busyness\n\n${readFileSync(join(root, "LICENSE"), "utf8").trim()}`,
    compiledLibraries,
    ...packages,
    holidayNotice(),
  ].join("\n\n⸻\n\n");
}
