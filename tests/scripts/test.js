import { readdirSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { buildNative, cmakeBuild } from "../../wasm/setup/cmake.js";
import { fail, root, run } from "../../wasm/setup/shell.js";
import { ensureTools } from "../../wasm/setup/tools.js";
import { withNewerTools } from "./newer.js";

// Usage: npm test [-- STEP ...]. With no step named, all but "sanitize" and "newer" run.

/** @param {string} folder */
const coreTests = (folder) => run("ctest", ["--test-dir", folder, "--output-on-failure"], { showsResults: true });

/** @param {string} folder */
function nodeTests(folder) {
  const files = readdirSync(join(root, "tests", folder)).filter((name) => name.endsWith(".test.js"));
  // Node would leave one core idle, which on a small machine is half of them.
  const flags = ["--test", "--test-reporter=spec", `--test-concurrency=${availableParallelism()}`];
  run(process.execPath, [...flags, ...files.map((name) => join("tests", folder, name))], { showsResults: true });
}

/** @type {Record<string, () => unknown>} */
const usualSteps = {
  core: () => coreTests(buildNative()),
  engine: () => nodeTests("engine"),
  browser: () => nodeTests("browser"),
  package: () => nodeTests("package"),
};

/** @type {Record<string, () => unknown>} */
const steps = {
  ...usualSteps,
  newer: () => withNewerTools(coreTests),
  sanitize: () =>
    coreTests(
      cmakeBuild("sanitize", {
        settings: ["-DBUSYNESS_SANITIZE=ON", "-DCMAKE_BUILD_TYPE=None", "-DCMAKE_CXX_FLAGS=-O1"],
      }),
    ),
};

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(usualSteps);
const unknown = chosen.find((name) => !(name in steps));
if (unknown) fail(`There is no step "${unknown}". The steps are ${Object.keys(steps).join(", ")}.`);

ensureTools("build", "test");
await import("../../web/scripts/build.js");
for (const name of chosen) {
  console.log(`\n== ${name}`);
  await steps[name]?.();
}
console.log(`\nPassed: ${chosen.join(", ")}.`);
