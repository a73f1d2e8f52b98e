import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));

// Homebrew leaves its llvm, which has clang-tidy and libFuzzer, off the PATH.
const llvmFolders = [process.env.HOMEBREW_PREFIX, "/opt/homebrew", "/usr/local"].flatMap((prefix) =>
  prefix ? join(prefix, "opt", "llvm", "bin") : [],
);
process.env.PATH = [llvmFolders.find(existsSync), process.env.PATH].filter(Boolean).join(delimiter);

/**
 * The first of these programs that is on the PATH.
 * @param {...string} names
 * @returns {string | undefined}
 */
export function which(...names) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

/**
 * @param {string} message
 * @returns {never}
 */
export function fail(message) {
  console.error(message);
  process.exit(1);
}

/** @typedef {{ env?: Record<string, string>, showsResults?: boolean, cwd?: string }} RunOptions */

/**
 * Runs a program, by default from the project's root. Its output goes to stderr unless `showsResults`, which keeps
 * `npm pack`'s own output clean.
 * @param {string} program
 * @param {string[]} args
 * @param {RunOptions} [options]
 */
export function succeeds(program, args, { env = {}, showsResults = false, cwd = root } = {}) {
  const { status, error } = spawnSync(program, args, {
    cwd,
    stdio: ["inherit", showsResults ? 1 : 2, 2],
    env: { ...process.env, ...env },
  });
  if (error) console.error(error.message);
  return status === 0;
}

/**
 * The same, but stops here if it fails.
 * @param {string} program
 * @param {string[]} args
 * @param {RunOptions} [options]
 */
export function run(program, args, options) {
  if (!succeeds(program, args, options)) fail(`${program} ${args.slice(0, 4).join(" ")} failed.`);
}

/**
 * A command from one of the project's npm packages.
 * @param {string} name
 */
export function packageCommand(name) {
  return join(root, "node_modules", ".bin", name);
}
