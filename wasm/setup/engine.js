import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { cmakeBuild } from "./cmake.js";
import { packageCommand, root, run } from "./shell.js";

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
  // As text, the module loads the same way in Node, in a bundler and from a page on disk.
  const base64 = gzipSync(readFileSync(join(built, "module.wasm")), { level: 9 }).toString("base64");
  writeFileSync(join(folder, "binary.js"), `export const base64 = "${base64}";\n`);
  return base64;
}
