import { packageCommand, run } from "../../wasm/setup/shell.js";
import { ensureTools } from "../../wasm/setup/tools.js";
import { cppFiles } from "./cpp-files.js";
import { tidy } from "./tidy.js";

ensureTools("build", "lint");
// The page's source is checked against the built package's types.
await import("../../web/scripts/build.js");
run(packageCommand("biome"), ["ci", "--error-on-warnings", "."]);
run(packageCommand("tsc"), []);
run("clang-format", ["--dry-run", "--Werror", ...cppFiles()]);
console.error("Running clang-tidy, which takes some minutes the first time.");
await tidy();
console.log("The linters found nothing.");
