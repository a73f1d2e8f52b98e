import assert from "node:assert/strict";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { buildNative } from "../../wasm/setup/cmake.js";
import { examples, root, scratchFolder } from "./support.js";

test("the installed core is found by the docs' CMake project, whose program prints what they say", () => {
  const { folder, run } = scratchFolder();
  const [[project], [program]] = [examples("cmake"), examples("cpp")];
  writeFileSync(join(folder, "CMakeLists.txt"), project.code);
  writeFileSync(join(folder, "main.cpp"), program.code);
  run("cmake", "--install", buildNative("busyness_core"), "--prefix", join(folder, "installed"));
  const generator = /CMAKE_GENERATOR:INTERNAL=(.*)/.exec(
    readFileSync(join(root, "build/native/CMakeCache.txt"), "utf8"),
  )[1];
  run("cmake", "-S", ".", "-B", "build", "-G", generator, `-DCMAKE_PREFIX_PATH=${join(folder, "installed")}`);
  run("cmake", "--build", "build");
  assert.equal(run(join(folder, "build/example")), program.output);
});

test("includes in the core point only at its own or earlier layers", () => {
  const layers = ["numerics", "history", "roster", "forecast", "queue", "performance", "staffing", "shifts"];
  for (const [rank, layer] of layers.entries()) {
    for (const name of readdirSync(join(root, "core", layer))) {
      const source = readFileSync(join(root, "core", layer, name), "utf8");
      const allowed = new RegExp(`^core/(refusal|${layers.slice(0, rank + 1).join("|")})[/.]`);
      assert.deepEqual(
        [...source.matchAll(/#include "(.*)"/g)].map(([, path]) => path).filter((path) => !allowed.test(path)),
        [],
        name,
      );
      assert.doesNotMatch(source, /#include <(emscripten|nlohmann|[if]o?stream)/, name);
    }
  }
});
