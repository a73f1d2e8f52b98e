import { type Engine, load, type OnProgress } from "busyness-calculator";
import { expose } from "comlink";
import { carryErrorDetails } from "./errors";

/** Stands in for a progress callback, which cannot be sent to a worker. */
export type ProgressMark = "progress";

const ready = load();

let lastReport = 0;
const report: OnProgress = (done) => {
  if (performance.now() - lastReport < 50) return;
  lastReport = performance.now();
  postMessage({ progress: done });
};

const service = {
  ping: (): true => true,
  async call(name: keyof Engine, args: unknown[]): Promise<unknown> {
    const method = (await ready)[name] as (...args: unknown[]) => unknown;
    return method(...args.map((arg) => (arg === ("progress" satisfies ProgressMark) ? report : arg)));
  },
};

export type Service = typeof service;

carryErrorDetails();
expose(service);
