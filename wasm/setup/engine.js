import { createHash } from "node:crypto";
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { cmakeBuild } from "./cmake.js";
import { packageCommand, root, run } from "./shell.js";

/**
 * As text, WebAssembly loads the same way in Node, in a bundler and from a page on disk.
 * @param {string} path
 */
export const packed = (path) => gzipSync(readFileSync(path), { level: 9 }).toString("base64");

/** @typedef {{ glue: string, base64: string }} Module  Emscripten's JavaScript for it, and its WebAssembly as text */

/**
 * @param {string} build a folder of Emscripten's
 * @param {string} name one of wasm/modules
 * @returns {Module}
 */
export function builtModule(build, name) {
  const path = join(build, "wasm", name);
  // Bundlers go looking for a file named this way, though the module is handed its bytes and never asks for it.
  const glue = readFileSync(`${path}.js`, "utf8").replace(/new URL\((["']\w+\.wasm["']), ?import\.meta\.url\)/g, "$1");
  return { glue, base64: packed(`${path}.wasm`) };
}

const holidayCredit = "// Made from the data of date-holidays, and under its licence, CC BY-SA 4.0. See NOTICES.txt.";

/** The table is slow to make, so it is kept until its source or its script changes. */
function holidayTable() {
  const script = join(root, "wasm", "setup", "holiday-table.js");
  const source = join(root, "node_modules", "date-holidays", "package.json");
  const key = createHash("sha256").update(readFileSync(script)).update(readFileSync(source)).digest("hex");
  const path = join(root, "build", `holidays-${key.slice(0, 12)}.txt`);
  if (!existsSync(path)) run(process.execPath, [script, path]);
  return readFileSync(path, "utf8");
}

/**
 * Writes the package: the WebAssembly module and the typed entry point over it.
 * @param {string} folder
 * @param {Module} engine
 */
export function writePackage(folder, { glue, base64 }) {
  rmSync(folder, { recursive: true, force: true });
  run(packageCommand("tsc"), ["--project", "wasm/package", "--outDir", folder]);
  writeFileSync(join(folder, "module.js"), glue);
  writeFileSync(join(folder, "binary.js"), `export const base64 = "${base64}";\n`);
  writeFileSync(join(folder, "holiday-table.js"), `${holidayCredit}\nexport const base64 = "${holidayTable()}";\n`);
}

/** Builds dist/package, and returns the modules that the page holds. */
export function buildEngine() {
  const build = cmakeBuild("wasm", { emscripten: true });
  const modules = { engine: builtModule(build, "engine"), firstAnswer: builtModule(build, "first_answer") };
  writePackage(join(root, "dist", "package"), modules.engine);
  return modules;
}
