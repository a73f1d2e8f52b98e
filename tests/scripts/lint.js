import { execFile, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join, relative } from "node:path";
import { buildNative } from "../../wasm/setup/cmake.js";
import { fail, packageCommand, root, run } from "../../wasm/setup/shell.js";

export function cppFiles() {
  const within = (/** @type {string} */ folder) =>
    readdirSync(join(root, folder), { recursive: true }).map((name) => join(folder, String(name)));
  return ["core", "wasm", "tests"].flatMap(within).filter((path) => /\.[ch]pp$/.test(path));
}

/** The embind glue compiles only against Emscripten's headers. */
function emscriptenFlags() {
  const cache = spawnSync("em-config", ["CACHE"], { encoding: "utf8" }).stdout.trim();
  const include = join(cache, "sysroot", "include");
  return [
    "--",
    "--target=wasm32-unknown-emscripten",
    "-std=c++20",
    "-I.",
    "-nostdlibinc",
    ...["c++/v1", "compat", ""].map((folder) => `-isystem${join(include, folder)}`),
  ];
}

/**
 * A file is linted again only if the compiler has rebuilt it, or the rules have changed, since it last passed.
 * @param {string} folder a native build
 */
async function tidy(folder) {
  /** @type {{ file: string, directory: string, command: string }[]} */
  const compiled = JSON.parse(readFileSync(join(folder, "compile_commands.json"), "utf8"));
  const passed = join(folder, "tidy-passed");
  mkdirSync(passed, { recursive: true });
  const changedAt = (/** @type {string} */ path) => (existsSync(path) ? statSync(path).mtimeMs : Date.now());
  const waiting = cppFiles().filter((file) => file.endsWith(".cpp"));
  let isClean = true;
  const work = async () => {
    for (let file = waiting.pop(); file; file = waiting.pop()) {
      const entry = compiled.find((each) => relative(root, each.file) === file);
      const object = entry ? join(entry.directory, / -o (\S+)/.exec(entry.command)?.[1] ?? "") : "";
      const stamp = join(passed, file.replaceAll("/", "_"));
      const state = `${changedAt(object)} ${changedAt(join(root, ".clang-tidy"))}`;
      if (existsSync(stamp) && readFileSync(stamp, "utf8") === state) continue;
      const args = [
        "--quiet",
        "--extra-arg=-Wno-unknown-warning-option",
        file,
        ...(file === "wasm/exports.cpp" ? emscriptenFlags() : ["-p", folder]),
      ];
      const faults = await new Promise((resolve) =>
        execFile("clang-tidy", args, { cwd: root }, (error, output) => resolve(error && (output || error.message))),
      );
      if (faults) console.error(faults);
      else writeFileSync(stamp, state);
      isClean &&= !faults;
    }
  };
  await Promise.all(Array.from({ length: availableParallelism() }, work));
  if (!isClean) fail("clang-tidy found faults.");
}

export async function lint() {
  run(packageCommand("biome"), ["ci", "--error-on-warnings", "."]);
  run(packageCommand("tsc"), []);
  run("clang-format", ["--dry-run", "--Werror", ...cppFiles()]);
  console.error("Running clang-tidy, which takes some minutes the first time.");
  await tidy(buildNative());
}
