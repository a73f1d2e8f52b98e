import type { Highs } from "highs";
import { base64 } from "./binary.js";
import { unpack } from "./unpack.js";

// Where the engine and the solver come from. The page's build puts web/engine/sources.ts in place of this file.

export const compileEngine = (): Promise<WebAssembly.Module> => unpack(base64);

export const loadSolver = async (): Promise<Highs> => (await import("highs")).default();
