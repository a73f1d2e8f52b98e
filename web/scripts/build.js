import { buildEngine } from "../../wasm/setup/engine.js";
import { ensureTools } from "../../wasm/setup/tools.js";

ensureTools("build");
const modules = buildEngine();
// This needs the npm packages, which may only just have been installed.
const { buildPage } = await import("./page.js");
await buildPage(modules);
console.error("Built dist/index.html.");
