import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { root, scratchFolder } from "./support.js";

const { folder } = scratchFolder();
const log = join(folder, "log");
const setup = (name) => JSON.stringify(pathToFileURL(join(root, "wasm/setup", name)).href);

function standIn(path) {
  mkdirSync(join(folder, path, ".."), { recursive: true });
  writeFileSync(join(folder, path), `#!/bin/sh\necho "\${0##*/} $*" >> "${log}"\n`, { mode: 0o755 });
}
for (const name of ["sudo", "apt-get", "env"]) standIn(`bin/${name}`);

/** Runs code with nothing on the PATH but stand-ins, which note how they were called. */
function attempt(code, env, input = "") {
  writeFileSync(log, "");
  const options = { env: { PATH: join(folder, "bin"), ...env }, input, encoding: "utf8" };
  const result = spawnSync(process.execPath, ["--input-type=module", "-e", code], options);
  return { ...result, calls: readFileSync(log, "utf8").split("\n").filter(Boolean) };
}

const install = ({ user = 1000, hasTerminal = false, event = "start", answer }) =>
  attempt(
    `import tty from "node:tty";
    import { installSystemPackages } from ${setup("system-packages.js")};
    tty.isatty = () => ${hasTerminal};
    process.getuid = () => ${user};
    installSystemPackages([{ name: "CMake", debian: "cmake", brew: "cmake" }]);`,
    { npm_lifecycle_event: event },
    answer,
  );

test("an install hook only names what is missing, even as root", () => {
  for (const user of [0, 1000]) {
    const { status, stderr, calls } = install({ user, event: "prepare" });
    assert.deepEqual([status, calls], [1, []]);
    assert.match(stderr, /apt-get install cmake/);
  }
});

test("at a terminal, sudo waits for a yes", () => {
  for (const answer of ["\n", "no\n"]) {
    const { status, stderr, calls } = install({ hasTerminal: true, answer });
    assert.deepEqual([status, calls], [1, []]);
    assert.match(stderr, /Run "sudo apt-get install cmake"\? \[y\/N\]/);
  }
  assert.match(install({ hasTerminal: true, answer: "y\n" }).calls[1], /^sudo env .* install .* cmake$/);
});

test("with no terminal sudo asks for no password, and root needs no sudo", () => {
  assert.match(install({}).calls[1], /^sudo --non-interactive env .* cmake$/);
  assert.match(install({ user: 0 }).calls[1], /^env .* cmake$/);
});

test("Homebrew's llvm is found, though it is not on the PATH", () => {
  standIn("brew/opt/llvm/bin/clang-tidy");
  const code = `import { run } from ${setup("shell.js")}; run("clang-tidy", ["--version"]);`;
  assert.deepEqual(attempt(code, { HOMEBREW_PREFIX: join(folder, "brew") }).calls, ["clang-tidy --version"]);
});

const firefox = `{ name: "Firefox", debian: "firefox-esr", ubuntu: "firefox", brew: "firefox" }`;
const offer = (env) =>
  attempt(
    `import { offerSystemPackage } from ${setup("system-packages.js")};
    process.getuid = () => 0;
    offerSystemPackage(${firefox});`,
    env,
  );

test("Ubuntu and its kin are offered their own package's name", () => {
  for (const [release, name] of [
    ["ID=debian\n", "firefox-esr"],
    ["ID=ubuntu\nID_LIKE=debian\n", "firefox"],
    ['ID=linuxmint\nID_LIKE="ubuntu debian"\n', "firefox"],
  ]) {
    writeFileSync(join(folder, "os-release"), release);
    assert.ok(offer({ BUSYNESS_OS_RELEASE: join(folder, "os-release") }).calls[1].endsWith(` ${name}`));
  }
});

test("an optional tool that cannot be had is named, and stops nothing", () => {
  const { status, stderr } = offer({ PATH: join(folder, "nothing") });
  assert.equal(status, 0);
  assert.match(stderr, /Going on without Firefox/);
});
