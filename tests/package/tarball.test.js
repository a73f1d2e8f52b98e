import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { fixture } from "../support.js";
import { examples, root, scratchFolder } from "./support.js";

const { folder, env, run } = scratchFolder();
const manifest = JSON.parse(readFileSync(join(root, "package.json")));
const tarball = `./busyness-calculator-${manifest.version}.tgz`;
writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
// The tests have just built everything, so packing need not build it again.
run("npm", "pack", "--ignore-scripts", root);
run("npm", "install", "--prefer-offline", tarball);
writeFileSync(join(folder, "history.csv"), fixture("inputs/clean.csv"));

test("the tarball holds the page, the engine and its types, and no C++", () => {
  const files = run("tar", "-tzf", tarball).trim().split("\n");
  for (const name of [
    "dist/index.html",
    "dist/package/index.d.ts",
    "dist/package/binary.js",
    "dist/NOTICES.txt",
    "LICENSE",
  ])
    assert.ok(files.includes(`package/${name}`), name);
  assert.deepEqual(
    files.filter((name) => /\.[ch]pp$|setup/.test(name)),
    [],
  );
});

test("npx busyness answers --version and --help, and refuses bad flags", () => {
  assert.equal(run("npx", "busyness", "--version").trim(), manifest.version);
  assert.match(run("npx", "busyness", "--help"), /--port/);
  assert.throws(() => run("npx", "busyness", "--port", "http"), { status: 2, stderr: /--port must be a whole number/ });
  assert.throws(() => run("npx", "busyness", "--prot"), { status: 2, stderr: /Unknown option '--prot'/ });
});

test("it serves the page on loopback, and nothing else", async () => {
  const server = spawn(join(folder, "node_modules/.bin/busyness"), ["--port", "0"], { env });
  try {
    const [address, port] = /http:\/\/127\.0\.0\.1:(\d+)\//.exec(await once(server.stdout, "data"));
    assert.equal(await (await fetch(address)).text(), readFileSync(join(root, "dist/index.html"), "utf8"));
    assert.equal((await fetch(`${address}package.json`)).status, 404);
    assert.throws(() => run("npx", "busyness", "--port", port), { status: 2, stderr: /is in use/ });
  } finally {
    server.kill();
  }
});

test("its types check a right program and catch a wrong one", () => {
  const check = (measure) => {
    writeFileSync(
      join(folder, "typed.ts"),
      `import { load } from "busyness-calculator";
      const demand = { calls: 1, periodMinutes: 30, handleSeconds: 1, patienceSeconds: null, targetSeconds: 20, alpha: null };
      export const agents: number = (await load()).staff(demand, { measure: "${measure}", level: 0.8 }).agents;`,
    );
    return run(join(root, "node_modules/.bin/tsc"), "--noEmit", "--strict", "--module", "nodenext", "typed.ts");
  };
  assert.equal(check("answered"), "");
  assert.throws(() => check("quick"), { stdout: /"quick"/ });
});

test("every program in the docs prints what they say", () => {
  const programs = examples("js");
  assert.ok(programs.length >= 5);
  for (const { page, code, output } of programs) {
    writeFileSync(join(folder, "example.js"), code);
    assert.equal(run(process.execPath, "example.js"), output, `${page}:\n${code}`);
  }
});

test("every file in the docs reads as they say", () => {
  const files = examples("csv");
  assert.ok(files.length >= 3);
  writeFileSync(
    join(folder, "describe.js"),
    `import { readFileSync } from "node:fs";
    import { load } from "busyness-calculator";
    const [{ periodMinutes, summary }] = (await (await load()).read(readFileSync("example.csv"))).queues;
    console.log(\`\${summary.periods} periods of \${periodMinutes} minutes, \${summary.forecastTotal} forecast and \${summary.actualTotal} actual calls\`);`,
  );
  for (const { code, output } of files) {
    writeFileSync(join(folder, "example.csv"), code);
    assert.equal(run(process.execPath, "describe.js"), output, code);
  }
});

test("every npm script that the docs name exists", () => {
  const named = examples("sh").flatMap(({ code }) =>
    [...code.matchAll(/^npm (?:run (\w+)|(start|test))/gm)].map(([, script, builtIn]) => script ?? builtIn),
  );
  assert.ok(named.length >= 5);
  assert.deepEqual(
    named.filter((script) => !manifest.scripts[script]),
    [],
  );
});
