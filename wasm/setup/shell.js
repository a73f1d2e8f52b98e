import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));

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

/**
 * Runs a program from the project's root, and stops here if it fails. Its output goes to stderr unless `showsResults`,
 * which keeps `npm pack`'s own output clean.
 * @param {string} program
 * @param {string[]} args
 * @param {{ env?: Record<string, string>, showsResults?: boolean }} [options]
 */
export function run(program, args, { env = {}, showsResults = false } = {}) {
  const { status, error } = spawnSync(program, args, {
    cwd: root,
    stdio: ["inherit", showsResults ? 1 : 2, 2],
    env: { ...process.env, ...env },
  });
  if (status !== 0) fail(`${program} ${args.slice(0, 4).join(" ")} failed${error ? `: ${error.message}` : "."}`);
}

/**
 * A command from one of the project's npm packages.
 * @param {string} name
 */
export function packageCommand(name) {
  return join(root, "node_modules", ".bin", name);
}
