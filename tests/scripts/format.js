import { packageCommand, run } from "../../wasm/setup/shell.js";
import { ensureTools } from "../../wasm/setup/tools.js";
import { cppFiles } from "./cpp-files.js";

ensureTools("lint");
run("clang-format", ["-i", ...cppFiles()]);
run(packageCommand("biome"), ["check", "--write", "."]);
