import { execFile, spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join, relative, resolve } from "node:path";
import { cmakeConfigure } from "../../wasm/setup/cmake.js";
import { fail, root } from "../../wasm/setup/shell.js";
import { cppFiles } from "./cpp-files.js";

/** @typedef {{ sources: string[], flags: string[] }} Unit  the files that the build compiles together */

const textOf = (/** @type {string} */ path) => readFileSync(resolve(root, path), "utf8");
const includesOf = (/** @type {string} */ path) =>
  [...textOf(path).matchAll(/^#include "(.*)"/gm)].map(([, included = ""]) => relative(root, resolve(root, included)));

/** The embind glue compiles only against Emscripten's headers. */
function emscriptenFlags() {
  const cache = spawnSync("em-config", ["CACHE"], { encoding: "utf8" }).stdout.trim();
  const include = join(cache, "sysroot", "include");
  return [
    "--target=wasm32-unknown-emscripten",
    "-std=c++20",
    "-I.",
    "-nostdlibinc",
    ...["c++/v1", "compat", ""].map((folder) => `-isystem${join(include, folder)}`),
  ];
}

/**
 * @param {string} folder a configured build
 * @returns {Unit[]}
 */
function unitsOf(folder) {
  /** @type {{ file: string, command: string }[]} */
  const compiled = JSON.parse(textOf(join(folder, "compile_commands.json")));
  const units = compiled.map(({ file, command }) => ({
    sources: file.includes("/Unity/") ? includesOf(file) : [relative(root, file)],
    flags: (command.match(/(?:[^\s"]|"[^"]*")+/g) ?? []).slice(1, -4).map((flag) => flag.replaceAll('"', "")),
  }));
  return [...units, { sources: ["wasm/exports.cpp"], flags: emscriptenFlags() }];
}

/** Changes whenever the unit's files, the headers that they reach or the rules do. */
function fingerprint(/** @type {Unit} */ { sources, flags }) {
  const reached = new Set(sources);
  for (const path of reached) for (const header of includesOf(path)) reached.add(header);
  return createHash("sha256")
    .update([...flags, ...[".clang-tidy", ...reached].map(textOf)].join("\0"))
    .digest("hex");
}

/**
 * Some checks look only at the main file, so the unit's sources are joined into one, and not included from it.
 * @param {Unit} unit
 * @param {string} joined where to write them
 * @returns {Promise<string>} the faults, each at its line in its own file
 */
function faultsIn({ sources, flags }, joined) {
  writeFileSync(joined, sources.map(textOf).join(""));
  const places = sources.flatMap((path) => (textOf(path).match(/\n/g) ?? []).map((_, i) => `${path}:${i + 1}`));
  const args = ["--quiet", "--config-file=.clang-tidy", joined, "--", ...flags, "-Wno-unknown-warning-option"];
  return new Promise((done) =>
    execFile("clang-tidy", args, { cwd: root, maxBuffer: 1e8 }, (error, output) =>
      done(
        error
          ? (output || error.message).replace(/^.*\/unit-\d+\.cpp:(\d+)/gm, (all, line) => places[line - 1] ?? all)
          : "",
      ),
    ),
  );
}

/** Runs clang-tidy on every unit that has changed since it last passed. */
export async function tidy() {
  const folder = cmakeConfigure("lint", { settings: ["-DBUSYNESS_CALLS=ON", "--log-level=WARNING"] });
  const units = unitsOf(folder);
  const unread = cppFiles().filter(
    (path) => path.endsWith(".cpp") && !units.some((unit) => unit.sources.includes(path)),
  );
  if (unread.length > 0) fail(`No target compiles ${unread.join(", ")}, so clang-tidy cannot read it.`);

  let isClean = true;
  const work = async (/** @type {unknown} */ _, /** @type {number} */ worker) => {
    for (let unit = units.pop(); unit; unit = units.pop()) {
      const stamp = join(folder, `passed-${fingerprint(unit)}`);
      if (existsSync(stamp)) continue;
      const faults = await faultsIn(unit, join(folder, `unit-${worker}.cpp`));
      if (faults) console.error(faults);
      else writeFileSync(stamp, "");
      isClean &&= !faults;
    }
  };
  await Promise.all(Array.from({ length: availableParallelism() }, work));
  if (!isClean) fail("clang-tidy found faults.");
}
