import { unpack } from "../../wasm/package/unpack";
import { arrival, type Part, runScript, textOf } from "./parts";
import type { Binary, Delivery } from "./sources";
import { isSupported } from "./support";

// This runs before most of the page is parsed, so that the first answer's module compiles in the meantime.

declare global {
  var firstAnswerModule: Promise<WebAssembly.Module>;
  /** The engine must have arrived. */
  var startEngineWorker: () => Worker;
  /** The solver must have arrived. */
  var startSolverWorker: () => Worker;
}

const apology = document.getElementById("unsupported");
const compiled: Partial<Record<Binary, Delivery["content"]>> = {};

/** The security policy lets a worker load no script, so all of its code is joined beforehand. */
function workerStarter(code: Part[], binaries: Binary[]): () => Worker {
  let address: string | undefined;
  return () => {
    address ??= URL.createObjectURL(new Blob(code.map(textOf), { type: "text/javascript" }));
    const worker = new Worker(address);
    worker.addEventListener("message", ({ data }: MessageEvent<Partial<Delivery>>) => {
      if (data.binary) compiled[data.binary] ??= data.content;
    });
    for (const binary of binaries)
      worker.postMessage({ binary, content: compiled[binary] ?? textOf(binary) } satisfies Delivery);
    return worker;
  };
}

async function start(): Promise<void> {
  apology?.setAttribute("hidden", "");
  if (!isSupported()) throw new Error("The browser lacks something that the engine needs.");
  globalThis.firstAnswerModule = unpack(textOf("first-answer"));
  globalThis.startEngineWorker = workerStarter(["worker-code"], ["engine"]);
  globalThis.startSolverWorker = workerStarter(["solver-code", "worker-code"], ["engine", "solver"]);
  await arrival("page-code");
  runScript("page-code");
}

start().catch(() => {
  apology?.classList.add("at-once");
  apology?.removeAttribute("hidden");
});
