import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { cmakeBuild } from "./cmake.js";
import { packageCommand, root, run } from "./shell.js";

/**
 * As text, WebAssembly loads the same way in Node, in a bundler and from a page on disk.
 * @param {string} path
 */
export const packed = (path) => gzipSync(readFileSync(path), { level: 9 }).toString("base64");

/** Builds dist/package: the WebAssembly module and the typed entry point over it. Returns the module as text. */
export function buildEngine() {
  const built = join(cmakeBuild("wasm", { emscripten: true }), "wasm");
  const folder = join(root, "dist", "package");
  rmSync(folder, { recursive: true, force: true });
  run(packageCommand("tsc"), ["--project", "wasm/package"]);
  // Bundlers go looking for a file named this way, though the module is handed its bytes and never asks for it.
  const glue = readFileSync(join(built, "module.js"), "utf8").replace(
    /new URL\(["']module\.wasm["'], ?import\.meta\.url\)/g,
    '"module.wasm"',
  );
  writeFileSync(join(folder, "module.js"), glue);
  const base64 = packed(join(built, "module.wasm"));
  writeFileSync(join(folder, "binary.js"), `export const base64 = "${base64}";\n`);
  return base64;
}
