import { embeddedText, runScript } from "./embedded";
import { isSupported } from "./support";

// This runs before most of the page is parsed, so that the first worker starts early. A worker needs the main thread
// now and then to start, so the page's own code waits as text, and is run and drawn in the gaps.

declare global {
  var startEngineWorker: () => Worker;
  /** Settles once the first worker can go on without the main thread. */
  var engineUnderWay: Promise<unknown>;
}

async function start(): Promise<void> {
  const url = URL.createObjectURL(new Blob([embeddedText("worker-code")], { type: "text/javascript" }));
  const first = new Worker(url);
  const early = [first];
  globalThis.engineUnderWay = new Promise((resolve) => {
    first.addEventListener("message", resolve);
    first.addEventListener("error", () => resolve(early.pop()));
  });
  await new Promise((resolve) => addEventListener("DOMContentLoaded", resolve));

  const engine = embeddedText("engine");
  const withEngine = (worker: Worker): Worker => {
    worker.postMessage({ engine });
    return worker;
  };
  withEngine(first);
  globalThis.startEngineWorker = () => early.pop() ?? withEngine(new Worker(url));
  if (!isSupported()) throw new Error("The browser lacks something that the engine needs.");
  await new Promise((resolve) => setTimeout(resolve));
  runScript("page-code");
}

start().catch(() => document.getElementById("unsupported")?.classList.add("at-once"));
