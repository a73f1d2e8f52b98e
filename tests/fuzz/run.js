import { mkdirSync } from "node:fs";
import { cmakeBuild } from "../../wasm/setup/cmake.js";
import { run } from "../../wasm/setup/shell.js";
import { ensureTools } from "../../wasm/setup/tools.js";

const inputs = process.argv[2] ?? 1_000_000;
ensureTools("build", "fuzz");
const folder = cmakeBuild("fuzz", {
  target: "read_fuzzer",
  settings: [
    "-DCMAKE_CXX_COMPILER=clang++",
    "-DCMAKE_BUILD_TYPE=None",
    // Tracing every comparison of letters would take most of the time. The seeds supply the words instead.
    "-DCMAKE_CXX_FLAGS=-O2 -gline-tables-only -fsanitize=fuzzer-no-link -fno-sanitize-coverage=trace-cmp",
    "-DBUSYNESS_SANITIZE=ON",
    "-DBUSYNESS_TESTS=OFF",
  ],
});
// Noting where each block was allocated is slow. Running the fuzzer on a finding alone shows it.
process.env.ASAN_OPTIONS ??= "malloc_context_size=0:quarantine_size_mb=16";
mkdirSync(`${folder}/corpus`, { recursive: true });
run(`${folder}/tests/fuzz/read_fuzzer`, [
  `${folder}/corpus`,
  "tests/fuzz/seeds",
  `-runs=${inputs}`,
  "-max_len=400",
  "-timeout=10",
  "-print_funcs=0",
  // With so many branches, this schedule's own bookkeeping would take four fifths of the time.
  "-entropic=0",
  `-artifact_prefix=${folder}/`,
]);
