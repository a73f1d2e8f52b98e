import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { root, run, which } from "./shell.js";
import { installSystemPackages, offerSystemPackage } from "./system-packages.js";

/**
 * @typedef {object} Tool
 * @property {string} name
 * @property {string} debian  its package
 * @property {string} [ubuntu]  its package there, if that is another
 * @property {string} brew  its formula or cask
 * @property {boolean} [isOptional]  the tests that need it are skipped if it cannot be had
 * @property {() => unknown} isPresent
 */

const includeFolders = [
  ...[...(process.env.CMAKE_PREFIX_PATH?.split(delimiter) ?? []), "/usr", "/usr/local", "/opt/homebrew"].map((prefix) =>
    join(prefix, "include"),
  ),
  ...(process.env.CPATH?.split(delimiter) ?? []),
];

/** @param {...string} paths */
const header =
  (...paths) =>
  () =>
    includeFolders.some((folder) => paths.some((path) => existsSync(join(folder, path))));
/** @param {...string} names */
const program =
  (...names) =>
  () =>
    which(...names);

/** @param {string} variable @param {string[]} candidates @returns {string | undefined} */
const browser = (variable, candidates) =>
  process.env[variable] ?? which(...candidates) ?? candidates.find((path) => path.startsWith("/") && existsSync(path));

export const chromiumPath = () =>
  browser("CHROMIUM", [
    "chromium",
    "chromium-browser",
    "google-chrome",
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  ]);
/** Chromium without its own windows and menus, which take a second to set up for each test. */
export const quickChromiumPath = () => browser("CHROMIUM", ["chromium-headless-shell"]) ?? chromiumPath();
export const firefoxPath = () =>
  browser("FIREFOX", ["firefox-esr", "firefox", "/Applications/Firefox.app/Contents/MacOS/firefox"]);

const hasClangRuntime = () => {
  const folder = spawnSync("clang++", ["--print-runtime-dir"], { encoding: "utf8" }).stdout?.trim();
  return folder && existsSync(folder) && readdirSync(folder).some((name) => name.includes("fuzzer"));
};

/** @type {Tool} */
const compiler = { name: "a C++20 compiler", debian: "g++", brew: "gcc", isPresent: program("c++", "g++", "clang++") };
/** @type {Tool} */
const chromium = {
  name: "Chromium",
  debian: "chromium",
  ubuntu: "chromium-browser",
  brew: "google-chrome",
  isPresent: chromiumPath,
};

/** @type {Tool} */
const catch2 = {
  name: "Catch2",
  debian: "catch2",
  brew: "catch2",
  isPresent: header("catch2/catch.hpp", "catch2/catch_all.hpp"),
};

/** The latest Clang that Debian 12, Debian 13 and Ubuntu 24.04 all have. */
export const newerClang = "clang++-19";

/** @type {Record<"build" | "lint" | "test" | "newer" | "bench" | "fuzz", Tool[]>} */
const needs = {
  build: [
    { name: "Emscripten", debian: "emscripten", brew: "emscripten", isPresent: program("em++") },
    { name: "CMake", debian: "cmake", brew: "cmake", isPresent: program("cmake") },
    { name: "Ninja or Make", debian: "ninja-build", brew: "ninja", isPresent: program("ninja", "make") },
    { name: "Eigen", debian: "libeigen3-dev", brew: "eigen", isPresent: header("eigen3/Eigen/Core", "Eigen/Core") },
    {
      name: "Boost's headers",
      debian: "libboost-dev",
      brew: "boost",
      isPresent: header("boost/math/special_functions/gamma.hpp"),
    },
    {
      name: "nlohmann/json",
      debian: "nlohmann-json3-dev",
      brew: "nlohmann-json",
      isPresent: header("nlohmann/json.hpp"),
    },
    {
      name: "fast_float",
      debian: "libfast-float-dev",
      brew: "fast_float",
      isPresent: header("fast_float/fast_float.h"),
    },
  ],
  lint: [
    compiler,
    catch2,
    { name: "clang-format", debian: "clang-format", brew: "clang-format", isPresent: program("clang-format") },
    { name: "clang-tidy", debian: "clang-tidy", brew: "llvm", isPresent: program("clang-tidy") },
  ],
  test: [
    compiler,
    catch2,
    { ...chromium, debian: "chromium-headless-shell", isPresent: quickChromiumPath },
    {
      name: "Firefox",
      debian: "firefox-esr",
      ubuntu: "firefox",
      brew: "firefox",
      isOptional: true,
      isPresent: firefoxPath,
    },
  ],
  newer: [{ name: "Clang 19", debian: "clang-19", brew: "llvm@19", isOptional: true, isPresent: program(newerClang) }],
  bench: [
    compiler,
    chromium,
    {
      name: "R with MASS and forecast",
      debian: "r-base-core r-cran-mass r-cran-forecast",
      brew: "r",
      isPresent: () => spawnSync("Rscript", ["-e", "library(MASS); library(forecast)"]).status === 0,
    },
  ],
  fuzz: [{ name: "Clang with libFuzzer", debian: "clang libclang-rt-dev", brew: "llvm", isPresent: hasClangRuntime }],
};

function installNpmPackages() {
  const stamp = join(root, "node_modules", ".lock-hash");
  const hash = createHash("sha256")
    .update(readFileSync(join(root, "package-lock.json")))
    .digest("hex");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === hash) return;
  console.error("Installing the npm packages in package-lock.json.");
  // These flags undo the settings of an npm command that this may be running under.
  run("npm", [
    "ci",
    "--ignore-scripts",
    "--include=dev",
    "--no-audit",
    "--no-fund",
    "--global=false",
    "--dry-run=false",
    `--prefix=${root}`,
  ]);
  writeFileSync(stamp, hash);
}

/**
 * Installs whatever these jobs need and the machine lacks, or else names it. It stops unless that is optional.
 * @param {...keyof typeof needs} jobs
 */
export function ensureTools(...jobs) {
  const missing = [...new Set(jobs.flatMap((job) => needs[job]))].filter((tool) => !tool.isPresent());
  const required = missing.filter((tool) => !tool.isOptional);
  if (required.length > 0) installSystemPackages(required);
  for (const tool of missing.filter((each) => each.isOptional)) offerSystemPackage(tool);
  installNpmPackages();
}
