import assert from "node:assert/strict";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { buildNative } from "../../wasm/setup/cmake.js";
import { fixture } from "../support.js";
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

  const include = join(folder, "installed/include/busyness");
  const installed = readdirSync(include, { recursive: true }).filter((path) => path.endsWith(".hpp"));
  const released = String(fixture("formats/headers-v1.txt")).trim().split("\n");
  assert.deepEqual(
    released.filter((path) => !installed.includes(path)),
    [],
  );
  assert.ok(!installed.includes("core/shifts/formulation.hpp"));
  writeFileSync(join(folder, "all.cpp"), installed.map((path) => `#include <${path}>\n`).join(""));
  run("c++", "-std=c++20", "-fsyntax-only", `-I${include}`, "all.cpp");
});

test("staffing and shifts ask a period's Delivery, and only the simulation of days touches its queue", () => {
  const reachingIn = ["staffing", "shifts"].flatMap((layer) =>
    readdirSync(join(root, "core", layer)).filter((name) =>
      /\.queue\b|SteadyState|finite_period/.test(readFileSync(join(root, "core", layer, name), "utf8")),
    ),
  );
  assert.deepEqual(reachingIn, ["day_simulation.cpp"]);
});

test("includes in the core point only at its own or earlier layers", () => {
  const layers = [
    "numerics",
    "history",
    "roster",
    "forecast",
    "outlook",
    "queue",
    "performance",
    "calibration",
    "staffing",
    "shifts",
  ];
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

test("imports in the page point only at earlier layers, and no view imports another", () => {
  const below = ["engine", "text", "state", "centre", "ui", "keeping", "files"];
  const views = ["what-if", "forecast-error", "plan"];
  assert.deepEqual(
    readdirSync(join(root, "web"))
      .filter((name) => !name.includes("."))
      .sort(),
    [...below, ...views, "styles", "scripts"].sort(),
  );
  for (const layer of [...below, ...views]) {
    const allowed = views.includes(layer) ? below : below.slice(0, below.indexOf(layer));
    for (const name of readdirSync(join(root, "web", layer))) {
      const imported = [...readFileSync(join(root, "web", layer, name), "utf8").matchAll(/from "\.\.\/([\w-]+)/g)];
      assert.deepEqual(
        imported.map(([, folder]) => folder).filter((folder) => !allowed.includes(folder)),
        [],
        `${layer}/${name}`,
      );
    }
  }
});
