import { arrival, type Part, runScript, textOf } from "./parts";
import type { Binary, Delivery } from "./sources";
import { isSupported } from "./support";

// This runs before most of the page is parsed, so that the first worker starts early. A worker needs the main thread
// now and then to start, so the page's own code waits as text until the worker can go on alone.

declare global {
  var startEngineWorker: () => Worker;
  /** The solver must have arrived. */
  var startSolverWorker: () => Worker;
}

const apology = document.getElementById("unsupported");
const compiled: Partial<Record<Binary, Delivery["content"]>> = {};

/** The security policy lets a worker load no script, so all of its code is joined beforehand. */
const addressOf = (...parts: Part[]): string =>
  URL.createObjectURL(new Blob(parts.map(textOf), { type: "text/javascript" }));

function supplied(worker: Worker, ...binaries: Binary[]): Worker {
  worker.addEventListener("message", ({ data }: MessageEvent<Partial<Delivery>>) => {
    if (data.binary) compiled[data.binary] ??= data.content;
  });
  for (const binary of binaries)
    worker.postMessage({ binary, content: compiled[binary] ?? textOf(binary) } satisfies Delivery);
  return worker;
}

async function start(): Promise<void> {
  apology?.setAttribute("hidden", "");
  const address = addressOf("worker-code");
  const first = new Worker(address);
  const early = [first];
  const isUnderWay = new Promise((resolve) => {
    first.addEventListener("message", resolve);
    first.addEventListener("error", () => resolve(early.pop()));
  });
  if (!isSupported()) throw new Error("The browser lacks something that the engine needs.");
  await arrival("engine");
  supplied(first, "engine");

  let solverAddress: string | undefined;
  globalThis.startEngineWorker = () => early.pop() ?? supplied(new Worker(address), "engine");
  globalThis.startSolverWorker = () => {
    solverAddress ??= addressOf("solver-code", "worker-code");
    return supplied(new Worker(solverAddress), "engine", "solver");
  };
  await arrival("page-code");
  await isUnderWay;
  runScript("page-code");
}

start().catch(() => {
  apology?.classList.add("at-once");
  apology?.removeAttribute("hidden");
});
