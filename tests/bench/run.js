import { cpus } from "node:os";
import { cmakeBuild } from "../../wasm/setup/cmake.js";
import { ensureTools } from "../../wasm/setup/tools.js";

// Usage: npm run bench [-- PART ...]. With no part named, those on speed run. The others are on accuracy.
ensureTools("build", "bench");
await import("../../web/scripts/build.js");
cmakeBuild("bench", { target: "native_bench", settings: ["-DBUSYNESS_TESTS=OFF"] });

const { load } = await import("busyness-calculator");
const { workbookSpeed, callLogSpeed } = await import("./reader-speed.js");
const { forecasting, ...forecastAccuracy } = (await import("./forecasting.js")).parts;
const { skills, skillsAccuracy } = await import("./skills.js");
const speed = {
  ...(await import("./engine-speed.js")).parts,
  ...(await import("./week.js")),
  workbookSpeed,
  callLogSpeed,
  forecasting,
  ...(await import("./shifts.js")).parts,
  ...(await import("./hiring.js")),
  skills,
  ...(await import("./page-speed.js")),
  ...(await import("./plan-page.js")),
};
const parts = {
  ...speed,
  ...(await import("./accuracy.js")).parts,
  ...(await import("./simulators.js")).parts,
  ...forecastAccuracy,
  skillsAccuracy,
};
const engine = await load();
console.log(`\n${cpus()[0]?.model}, ${cpus().length} cores, Node ${process.version}\n`);
for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(speed)) {
  if (!parts[name]) throw new Error(`There is no part "${name}". The parts are ${Object.keys(parts).join(", ")}.`);
  await parts[name](engine);
}
