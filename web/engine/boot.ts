import { embeddedText, runScript } from "./embedded";
import { isSupported } from "./support";

// This runs before most of the page is parsed, so that the first worker starts early. A worker starts only while the
// main thread is idle, so the page's own code waits as text until then, and the two go on to load side by side.

declare global {
  var startEngineWorker: () => Worker;
}

async function start(): Promise<void> {
  const url = URL.createObjectURL(new Blob([embeddedText("worker-code")], { type: "text/javascript" }));
  const first = new Worker(url);
  const early = [first];
  const underWay = new Promise((resolve) => {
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
  // The first number format takes long to set up, and there is nothing else to do yet.
  (0).toLocaleString();
  await underWay;
  runScript("page-code");
}

start().catch(() => document.getElementById("unsupported")?.classList.add("at-once"));
