import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "vite";
import { licenceNotices } from "./notices.js";
import { inventSample } from "./sample.js";
import { root } from "./shell.js";

/**
 * One entry of web/ as a single script, and its styles.
 * @param {string} entry
 */
async function bundle(entry) {
  const built = await build({
    configFile: false,
    root: join(root, "web"),
    logLevel: "error",
    resolve: {
      alias: {
        "busyness-calculator": join(root, "dist", "package", "index.js"),
        "./binary.js": join(root, "web", "engine", "binary.ts"),
      },
    },
    build: {
      write: false,
      target: ["chrome110", "firefox115", "safari16.4"],
      lib: { entry, formats: ["iife"], name: "busyness", cssFileName: "style" },
    },
  });
  const files = [built].flat().flatMap((each) => ("output" in each ? each.output : []));
  return {
    script: files.map((file) => (file.type === "chunk" ? file.code : "")).join(""),
    style: files.map((file) => (file.type === "asset" ? file.source : "")).join(""),
  };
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

/**
 * Builds dist/index.html from web/ and dist/package.
 * @param {string} base64 the WebAssembly module, as the package holds it
 */
export async function buildPage(base64) {
  writeFileSync(join(root, "build", "sample-history.csv"), inventSample());
  const [worker, boot, main, libraries] = await Promise.all([
    bundle("engine/worker.ts"),
    bundle("engine/boot.ts"),
    bundle("main.tsx"),
    bundle("ui/libraries.ts"),
  ]);
  const notices = licenceNotices();
  /** @type {Record<string, string>} */
  const parts = {
    policy: `<meta http-equiv="Content-Security-Policy" content="${securityPolicy([boot.script, main.script, libraries.script])}">`,
    style: `<style>${main.style}</style>`,
    worker: asText(worker.script),
    boot: `<script>${boot.script}</script>`,
    engine: base64,
    libraries: asText(libraries.script),
    main: asText(main.script),
    notices: asText(notices),
  };
  const html = readFileSync(join(root, "web", "index.html"), "utf8").replace(
    /<!-- (\w+) -->/g,
    (comment, name) => parts[name] ?? comment,
  );
  writeFileSync(join(root, "dist", "index.html"), html);
  writeFileSync(join(root, "dist", "NOTICES.txt"), notices);
}
