import { existsSync, readFileSync, readSync } from "node:fs";
import tty from "node:tty";
import { fail, succeeds, which } from "./shell.js";

/** @typedef {{ name: string, debian: string, ubuntu?: string, brew: string }} SystemPackage */

/** npm runs these while it installs, where nobody has asked for changes to their system. */
const installHooks = ["preinstall", "install", "postinstall", "prepare"];

const osRelease = process.env.BUSYNESS_OS_RELEASE ?? "/etc/os-release";
const isUbuntu = existsSync(osRelease) && /^ID(_LIKE)?=.*ubuntu/m.test(readFileSync(osRelease, "utf8"));

/** @param {string} question */
function agrees(question) {
  console.error(`${question} [y/N]`);
  const answer = Buffer.alloc(256);
  return /^\s*y/i.test(answer.toString("utf8", 0, readSync(0, answer)));
}

/** @param {SystemPackage[]} tools */
const aptPackages = (tools) => tools.flatMap((tool) => ((isUbuntu && tool.ubuntu) || tool.debian).split(" "));
/** @param {SystemPackage[]} tools */
const namesOf = (tools) => tools.map((tool) => tool.name).join(", ");
/** @param {SystemPackage[]} tools */
const howToInstall = (tools) => `
  Homebrew: brew install ${[...new Set(tools.map((tool) => tool.brew))].join(" ")}
  ${isUbuntu ? "Ubuntu" : "Debian"} (on Windows, under WSL), as root: apt-get install ${aptPackages(tools).join(" ")}`;

/**
 * False if apt-get is absent, may not be used, or fails.
 * @param {SystemPackage[]} missing
 */
function installWithApt(missing) {
  const packages = aptPackages(missing);
  const isRoot = process.getuid?.() === 0;
  const isHook = installHooks.includes(process.env.npm_lifecycle_event ?? "");
  if (isHook || !which("apt-get") || (!isRoot && !which("sudo"))) return false;

  const hasTerminal = tty.isatty(0);
  console.error(`Missing: ${namesOf(missing)}.`);
  if (!isRoot && hasTerminal && !agrees(`Run "sudo apt-get install ${packages.join(" ")}"?`)) return false;
  console.error(`Installing with ${isRoot ? "" : "sudo "}apt-get: ${packages.join(" ")}`);
  // With nobody to ask, as on a build server, sudo goes ahead only where it needs no password.
  const sudo = isRoot ? [] : hasTerminal ? ["sudo"] : ["sudo", "--non-interactive"];
  return [["update"], ["install", "--yes", "--no-install-recommends", ...packages]].every((args) => {
    const [program = "", ...rest] = [...sudo, "env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "--quiet", ...args];
    return succeeds(program, rest);
  });
}

/**
 * Installs these with apt-get where it may, and otherwise names them and stops.
 * @param {SystemPackage[]} missing
 */
export function installSystemPackages(missing) {
  if (!installWithApt(missing))
    fail(`Please install these, then try again: ${namesOf(missing)}.${howToInstall(missing)}`);
}

/**
 * The same for a tool that the work can go on without.
 * @param {SystemPackage} tool
 */
export function offerSystemPackage(tool) {
  if (!installWithApt([tool]))
    console.error(
      `Going on without ${tool.name}. What needs it is skipped until you install it.${howToInstall([tool])}`,
    );
}
