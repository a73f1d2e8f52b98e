import { readSync } from "node:fs";
import tty from "node:tty";
import { fail, run, which } from "./shell.js";

/** npm runs these while it installs, where nobody has asked for changes to their system. */
const installHooks = ["preinstall", "install", "postinstall", "prepare"];

/** @param {string} question */
function agrees(question) {
  console.error(`${question} [y/N]`);
  const answer = Buffer.alloc(256);
  return /^\s*y/i.test(answer.toString("utf8", 0, readSync(0, answer)));
}

/**
 * Installs these with apt-get where it may, and otherwise names them and stops.
 * @param {{ name: string, debian: string, brew: string }[]} missing
 */
export function installSystemPackages(missing) {
  const names = missing.map((tool) => tool.name).join(", ");
  const packages = missing.flatMap((tool) => tool.debian.split(" "));
  const advice = `Please install these, then try again: ${names}.
  Homebrew: brew install ${[...new Set(missing.map((tool) => tool.brew))].join(" ")}
  Debian or Ubuntu (on Windows, under WSL), as root: apt-get install ${packages.join(" ")}`;
  const isRoot = process.getuid?.() === 0;
  const isHook = installHooks.includes(process.env.npm_lifecycle_event ?? "");
  if (isHook || !which("apt-get") || (!isRoot && !which("sudo"))) fail(advice);

  const hasTerminal = tty.isatty(0);
  console.error(`Missing: ${names}.`);
  if (!isRoot && hasTerminal && !agrees(`Run "sudo apt-get install ${packages.join(" ")}"?`)) fail(advice);
  console.error(`Installing with ${isRoot ? "" : "sudo "}apt-get: ${packages.join(" ")}`);
  // With nobody to ask, as on a build server, sudo goes ahead only where it needs no password.
  const sudo = isRoot ? [] : hasTerminal ? ["sudo"] : ["sudo", "--non-interactive"];
  for (const args of [["update"], ["install", "--yes", "--no-install-recommends", ...packages]]) {
    const [program = "", ...rest] = [...sudo, "env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "--quiet", ...args];
    run(program, rest, { advice });
  }
}
