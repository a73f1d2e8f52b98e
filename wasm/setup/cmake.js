import { existsSync } from "node:fs";
import { availableParallelism } from "node:os";
import { delimiter, join } from "node:path";
import { root, run, which } from "./shell.js";

// Debian keeps the Node modules that Emscripten's optimiser needs where other builds of Node do not look.
const env = { NODE_PATH: [process.env.NODE_PATH, "/usr/share/nodejs"].filter(Boolean).join(delimiter) };

/**
 * Configures build/<name>, and returns that folder.
 * @param {string} name
 * @param {{ settings?: string[], emscripten?: boolean }} [options]
 */
export function cmakeConfigure(name, { settings = [], emscripten = false } = {}) {
  const folder = join(root, "build", name);
  const configure = ["-S", root, "-B", folder, ...(which("ninja") ? ["-G", "Ninja"] : []), ...settings];
  run(emscripten ? "emcmake" : "cmake", emscripten ? ["cmake", ...configure] : configure, { env });
  return folder;
}

/**
 * Configures build/<name> if that has not been done, and builds it. Returns the folder.
 * @param {string} name
 * @param {{ settings?: string[], target?: string, emscripten?: boolean }} [options]
 */
export function cmakeBuild(name, { target = "all", ...options } = {}) {
  const folder = join(root, "build", name);
  if (!existsSync(join(folder, "build.ninja")) && !existsSync(join(folder, "Makefile"))) cmakeConfigure(name, options);
  run("cmake", ["--build", folder, "--target", target, "--parallel", String(availableParallelism())], { env });
  return folder;
}

/** @param {string} [target] */
export function buildNative(target) {
  return cmakeBuild("native", { target });
}
