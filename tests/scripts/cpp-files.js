import { readdirSync } from "node:fs";
import { join } from "node:path";
import { root } from "../../wasm/setup/shell.js";

/** Every C++ source and header, by its path from the root. */
export function cppFiles() {
  const within = (/** @type {string} */ folder) =>
    readdirSync(join(root, folder), { recursive: true }).map((name) => join(folder, String(name)));
  return ["core", "wasm", "tests"].flatMap(within).filter((path) => /\.[ch]pp$/.test(path));
}
