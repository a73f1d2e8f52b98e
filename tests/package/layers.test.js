import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { test } from "node:test";
import { cppFiles } from "../scripts/cpp-files.js";
import { root } from "./support.js";

const textOf = (path) => readFileSync(join(root, path), "utf8");
const foldersOf = (path) => readdirSync(join(root, path)).filter((name) => !name.includes("."));
const scriptsIn = (path) =>
  readdirSync(join(root, path), { recursive: true })
    .filter((name) => /\.tsx?$/.test(name))
    .map((name) => join(path, name));
const importsOf = (path) =>
  [...textOf(path).matchAll(/(?:from|import) "(\..*?)(?:\.js)?"/g)].map(([, to]) => join(dirname(path), to));

test("staffing and shifts ask a period's Delivery, and only the simulation of days touches its queue", () => {
  const reachingIn = cppFiles().filter(
    (path) => /^core\/(staffing|shifts)/.test(path) && /\.queue\b|SteadyState|finite_period/.test(textOf(path)),
  );
  assert.deepEqual(
    reachingIn.map((path) => basename(path)),
    ["day_simulation.cpp"],
  );
});

test("includes in the core point only at its own or earlier layers, in the order of the docs' table", () => {
  const layers = [...textOf("docs/architecture.md").matchAll(/^\| `core\/(\w+)`/gm)].map(([, layer]) => layer);
  assert.deepEqual(foldersOf("core").sort(), layers.toSorted());
  const rankOf = (path) => layers.indexOf(path.split("/")[1]);
  for (const path of cppFiles().filter((each) => each.startsWith("core/"))) {
    const included = [...textOf(path).matchAll(/#include "(.*)"/g)].map(([, each]) => each);
    assert.deepEqual(
      included.filter((each) => !each.startsWith("core/") || rankOf(each) > rankOf(path)),
      [],
      path,
    );
    assert.doesNotMatch(textOf(path), /#include <(emscripten|nlohmann|[if]o?stream)/, path);
  }
});

test("imports in the page point only at earlier layers, and no view imports another", () => {
  const below = ["engine", "text", "state", "compat", "centre", "ui", "storage", "files"];
  const views = ["what-if", "forecast-error", "plan"];
  assert.deepEqual(foldersOf("web").sort(), [...below, ...views, "styles", "scripts"].sort());
  for (const layer of [...below, ...views]) {
    const allowed = [layer, ...(views.includes(layer) ? below : below.slice(0, below.indexOf(layer)))];
    for (const path of scriptsIn(join("web", layer))) {
      const imported = importsOf(path).filter((to) => to.startsWith("web/"));
      assert.deepEqual(
        imported.filter((to) => !allowed.includes(to.split("/")[1])),
        [],
        path,
      );
    }
  }
});

test("the package's imports make no circle", () => {
  const follow = (path, trail) => {
    assert.ok(!trail.includes(path), [...trail, path].join(" → "));
    if (existsSync(join(root, path))) for (const to of importsOf(path)) follow(`${to}.ts`, [...trail, path]);
  };
  follow("wasm/package/index.ts", []);
});
