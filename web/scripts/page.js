import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build, minify } from "vite";
import { packed } from "../../wasm/setup/engine.js";
import { root } from "../../wasm/setup/shell.js";
import { licenceNotices } from "./notices.js";
import { inventSample } from "./sample.js";

const firstGlue = join(root, "build", "first-answer-glue.js");

/**
 * A script that is all ASCII is held in half the memory, and compiled sooner.
 * @param {string} script
 */
const inAscii = (script) =>
  script.replace(/[\u0080-\uffff]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);

/**
 * @param {string} entry
 * @param {"iife" | "cjs"} format
 */
async function compile(entry, format) {
  const built = await build({
    configFile: false,
    root: join(root, "web"),
    logLevel: "error",
    resolve: {
      alias: [
        { find: "busyness-calculator", replacement: join(root, "dist", "package", "index.js") },
        { find: "first-answer-glue", replacement: firstGlue },
        { find: "./sources.js", replacement: join(root, "web", "engine", "sources.ts") },
      ],
    },
    build: {
      write: false,
      target: ["chrome110", "firefox115", "safari16.4"],
      lib: { entry, formats: [format], name: "busyness", cssFileName: "style" },
    },
  });
  const files = [built].flat().flatMap((each) => ("output" in each ? each.output : []));
  return {
    chunks: files.filter((file) => file.type === "chunk"),
    style: files.map((file) => (file.type === "asset" ? file.source : "")).join(""),
  };
}

/**
 * One entry of web/ as a single script.
 * @param {string} entry
 */
const bundle = async (entry) => (await compile(entry, "iife")).chunks.map(({ code }) => inAscii(code)).join("");

/** The page's own code as two scripts: what the first answer needs, and the views. Its chunks find each other by name. */
async function bundleMain() {
  const { chunks, style } = await compile("main.tsx", "cjs");
  const definitions = (/** @type {boolean} */ areLater) =>
    chunks
      .filter((chunk) => chunk.isDynamicEntry === areLater)
      .map(({ fileName, code }) => `pageChunks["./${fileName}"] = (exports, require) => {${inAscii(code)}\n};`)
      .join("");
  const start = `{
    const loaded = {};
    const require = (name) => (loaded[name] || pageChunks[name]((loaded[name] = {}), require), loaded[name]);
    require("./${chunks.find((chunk) => chunk.isEntry)?.fileName}");
  }`;
  return { main: `var pageChunks = {};${definitions(false)}${start}`, views: definitions(true), style };
}

/**
 * Allows the page's own scripts and nothing that could reach a network.
 * @param {string[]} scripts
 */
function securityPolicy(scripts) {
  const hashes = scripts.map((script) => `'sha256-${createHash("sha256").update(script).digest("base64")}'`).join(" ");
  return `default-src 'none'; connect-src 'none'; script-src ${hashes} 'wasm-unsafe-eval'; worker-src blob:; style-src 'unsafe-inline'; img-src data: blob:; base-uri 'none'; form-action 'none'`;
}

/**
 * A page that is all ASCII is decoded faster.
 * @param {string} text
 */
const asText = (text) => text.replace(/[&<\u0080-\u{10ffff}]/gu, (character) => `&#${character.codePointAt(0)};`);

/** @param {string} path */
const inSolver = (path) => join(root, "node_modules", "highs", path);

/** A script that defines `solverGlue`. It is not bundled, since the bundler would put the solver's bytes into it. */
async function solverGlue() {
  const glue = readFileSync(inSolver("build/highs.js"), "utf8");
  const wrapped = `globalThis.solverGlue = ((module, exports) => {${glue}\nreturn module.exports;})({}, {});`;
  return (await minify("solver.js", wrapped)).code;
}

/**
 * Builds dist/index.html from web/ and dist/package.
 * @param {ReturnType<typeof import("../../wasm/setup/engine.js").buildEngine>} modules
 */
export async function buildPage({ engine, firstAnswer }) {
  writeFileSync(firstGlue, firstAnswer.glue);
  const [worker, boot, { main, views, style }, libraries] = await Promise.all([
    bundle("engine/worker.ts"),
    bundle("engine/boot.ts"),
    bundleMain(),
    bundle("ui/libraries.ts"),
  ]);
  const notices = licenceNotices();
  /** @type {Record<string, string>} */
  const elements = {
    policy: `<meta http-equiv="Content-Security-Policy" content="${securityPolicy([boot, main, views, libraries])}">`,
    style: `<style>${style}</style>`,
    boot: `<script>${boot}</script>`,
  };
  // web/engine/parts.ts reads these. The parser lets its observer run at the end of any script, even an empty one.
  for (const [part, text] of Object.entries({
    "worker-code": worker,
    "first-answer": firstAnswer.base64,
    engine: engine.base64,
    "page-code": main,
    "view-code": views,
    sample: inventSample(),
    "library-code": libraries,
    notices,
    "solver-code": await solverGlue(),
    solver: packed(inSolver("build/highs.wasm")),
  }))
    elements[part] = `<template id="${part}">${asText(text)}</template><script id="${part}-end"></script>`;
  const html = readFileSync(join(root, "web", "index.html"), "utf8").replace(
    /<!-- ([\w-]+) -->/g,
    (comment, name) => elements[name] ?? comment,
  );
  writeFileSync(join(root, "dist", "index.html"), html);
  writeFileSync(join(root, "dist", "NOTICES.txt"), notices);
}
