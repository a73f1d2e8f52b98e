import { existsSync, mkdirSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { cmakeBuild } from "../../wasm/setup/cmake.js";
import { builtModule, writePackage } from "../../wasm/setup/engine.js";
import { fail, root, run, succeeds, which } from "../../wasm/setup/shell.js";
import { ensureTools, newerClang } from "../../wasm/setup/tools.js";

const boostPackage = "libboost1.81-dev";
/** Clang 19 warns about a deprecated call inside GCC 12's own std::stable_sort. */
const strictFlags = "-Werror -Wno-deprecated-declarations";

/** Installing it would remove the system's own Boost, so it is only unpacked. Returns its include folder. */
function newerBoost() {
  const folder = join(root, "build", boostPackage);
  const include = join(folder, "usr", "include");
  if (existsSync(include)) return include;
  mkdirSync(folder, { recursive: true });
  if (!which("apt-get") || !succeeds("apt-get", ["download", boostPackage], { cwd: folder })) return undefined;
  run("dpkg-deb", ["--extract", ...readdirSync(folder), "."], { cwd: folder });
  return include;
}

/** The paper's centre needs 48 agents to answer 80% of calls at once. */
async function checkModule(/** @type {string} */ build) {
  const folder = join(build, "package");
  writePackage(folder, builtModule(build, "engine"));
  const engine = await (await import(pathToFileURL(join(folder, "index.js")).href)).load();
  const scenario = { calls: 500, periodMinutes: 60, handleSeconds: 300, patienceSeconds: 300, targetSeconds: 20 };
  const { agents } = engine.staff({ ...scenario, alpha: null }, { measure: "immediate", level: 0.8 });
  if (agents !== 48) fail(`The newer build gives ${agents} agents for the paper's 48.`);
}

/**
 * Builds with a newer Boost and Clang than Debian 12 has by default. Whichever cannot be had is left out.
 * @param {(folder: string) => void} coreTests
 */
export async function withNewerTools(coreTests) {
  ensureTools("newer");
  const boost = newerBoost();
  const settings = boost ? [`-Dboost_PARENT=${boost}`] : [];
  if (boost) await checkModule(cmakeBuild("newer-wasm", { settings, emscripten: true, target: "engine" }));
  else console.log(`Skipped the newer Boost: this system does not offer ${boostPackage}.`);
  if (which(newerClang))
    coreTests(
      cmakeBuild("newer", {
        settings: [...settings, `-DCMAKE_CXX_COMPILER=${newerClang}`, `-DCMAKE_CXX_FLAGS=${strictFlags}`],
      }),
    );
  else console.log(`Skipped the newer Clang: ${newerClang} is not installed.`);
}
