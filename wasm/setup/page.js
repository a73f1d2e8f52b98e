import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "vite";
import { viteSingleFile } from "vite-plugin-singlefile";
import { licenceNotices } from "./notices.js";
import { inventSample } from "./sample.js";
import { root } from "./shell.js";

/**
 * Allows the page's own script and nothing that could reach a network.
 * @param {string} html
 */
function securityPolicy(html) {
  const [, script = ""] = /<script type="module"[^>]*>(.*)<\/script>/s.exec(html) ?? [];
  const hash = createHash("sha256").update(script).digest("base64");
  const policy = `default-src 'none'; connect-src 'none'; script-src 'sha256-${hash}' 'wasm-unsafe-eval'; worker-src blob:; style-src 'unsafe-inline'; img-src data: blob:; base-uri 'none'; form-action 'none'`;
  return `<meta http-equiv="Content-Security-Policy" content="${policy}">`;
}

/** Builds dist/index.html from web/ and dist/package. */
export async function buildPage() {
  writeFileSync(join(root, "build", "sample-history.csv"), inventSample());
  const outDir = join(root, "build", "page");
  await build({
    configFile: false,
    root: join(root, "web"),
    logLevel: "warn",
    plugins: [viteSingleFile()],
    resolve: { alias: { "busyness-calculator": join(root, "dist", "package", "index.js") } },
    build: { outDir, emptyOutDir: true, modulePreload: false, target: ["chrome110", "firefox115", "safari16.4"] },
  });
  const html = readFileSync(join(outDir, "index.html"), "utf8");
  const notices = licenceNotices().replaceAll("&", "&amp;").replaceAll("<", "&lt;");
  writeFileSync(
    join(root, "dist", "index.html"),
    html.replace("<!-- policy -->", () => securityPolicy(html)).replace("<!-- notices -->", () => notices),
  );
  writeFileSync(join(root, "dist", "NOTICES.txt"), licenceNotices());
}
