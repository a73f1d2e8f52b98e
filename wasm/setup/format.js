import { cppFiles } from "./lint.js";
import { packageCommand, run } from "./shell.js";
import { ensureTools } from "./tools.js";

ensureTools("lint");
run("clang-format", ["-i", ...cppFiles()]);
run(packageCommand("biome"), ["check", "--write", "."]);
