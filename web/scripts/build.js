import { buildEngine } from "../../wasm/setup/engine.js";
import { ensureTools } from "../../wasm/setup/tools.js";

ensureTools("build");
const engine = buildEngine();
// This needs the npm packages, which may only just have been installed.
const { buildPage } = await import("./page.js");
await buildPage(engine);
console.error("Built dist/index.html.");
