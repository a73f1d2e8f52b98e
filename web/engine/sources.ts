import type { Highs } from "highs";
import { type GlueSettings, instantiate, unpack } from "../../wasm/package/unpack";

// In the page's build this stands in for the package's sources.ts. The page sends each worker its WebAssembly: packed
// at first, and compiled once any worker has sent that back.

export type Binary = "engine" | "solver";

export interface Delivery {
  binary: Binary;
  content: string | WebAssembly.Module;
}

/** The build puts this before the code of a worker that is to run the solver. */
declare const solverGlue: (settings: GlueSettings) => Promise<Highs>;

function delivered(binary: Binary): Promise<Delivery["content"]> {
  return new Promise((resolve) => {
    addEventListener("message", ({ data }: MessageEvent<Partial<Delivery>>) => {
      if (data.binary !== binary || !data.content) return;
      resolve(data.content);
    });
  });
}

const deliveries = { engine: delivered("engine"), solver: delivered("solver") };

async function compiled(binary: Binary): Promise<WebAssembly.Module> {
  const given = await deliveries[binary];
  if (typeof given !== "string") return given;
  const content = await unpack(given);
  try {
    postMessage({ binary, content } satisfies Delivery);
  } catch {
    // In a browser that will not share modules, each worker compiles its own.
  }
  return content;
}

export const compileEngine = (): Promise<WebAssembly.Module> => compiled("engine");

export const loadSolver = async (): Promise<Highs> => instantiate(solverGlue, await compiled("solver"));
