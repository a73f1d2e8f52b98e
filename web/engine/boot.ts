import { arrival, type Part, runScript, textOf } from "./parts";
import type { Binary, Delivery } from "./sources";
import { isSupported } from "./support";

// This runs before most of the page is parsed, so that the first worker starts early. A worker needs the main thread
// now and then to start, so the page's own code waits as text, and is run and drawn in the gaps.

declare global {
  var startEngineWorker: () => Worker;
  /** The solver must have arrived. */
  var startSolverWorker: () => Worker;
  /** Settles once the first worker can go on without the main thread. */
  var engineUnderWay: Promise<unknown>;
}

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
  const address = addressOf("worker-code");
  const first = new Worker(address);
  const early = [first];
  globalThis.engineUnderWay = new Promise((resolve) => {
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
  await new Promise((resolve) => setTimeout(resolve));
  runScript("page-code");
}

start().catch(() => document.getElementById("unsupported")?.classList.add("at-once"));
