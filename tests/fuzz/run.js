import { mkdirSync } from "node:fs";
import { cmakeBuild } from "../../wasm/setup/cmake.js";
import { run } from "../../wasm/setup/shell.js";
import { ensureTools } from "../../wasm/setup/tools.js";

const seconds = process.argv[2] ?? 600;
ensureTools("build", "fuzz");
const folder = cmakeBuild("fuzz", {
  target: "read_fuzzer",
  settings: [
    "-DCMAKE_CXX_COMPILER=clang++",
    "-DCMAKE_BUILD_TYPE=None",
    "-DCMAKE_CXX_FLAGS=-O1 -g -fsanitize=fuzzer-no-link",
    "-DBUSYNESS_SANITIZE=ON",
    "-DBUSYNESS_TESTS=OFF",
  ],
});
mkdirSync(`${folder}/corpus`, { recursive: true });
run(`${folder}/tests/fuzz/read_fuzzer`, [
  `${folder}/corpus`,
  "tests/fixtures/inputs",
  "tests/fuzz/seeds",
  `-max_total_time=${seconds}`,
  "-max_len=600",
  "-timeout=10",
  `-artifact_prefix=${folder}/`,
]);
