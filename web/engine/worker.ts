import { type Engine, load } from "busyness-calculator";
import { expose } from "comlink";
import { carryErrorDetails } from "./errors";
import { findAnswer } from "./one-period";

/** Stands in for a progress callback, which cannot be sent to a worker. */
export interface ProgressMark {
  callback: number;
}

export interface Report extends ProgressMark {
  progress: [done: number, best?: unknown];
}

type WithoutEngine<Call> = Call extends (engine: Engine, ...rest: infer Rest) => infer Result
  ? (...rest: Rest) => Result
  : never;
export type Calls = Engine & {
  findAnswer: WithoutEngine<typeof findAnswer>;
};

const ready = load().then((engine): Calls => ({ ...engine, findAnswer: findAnswer.bind(null, engine) }));

const isMark = (arg: unknown): arg is ProgressMark => typeof arg === "object" && arg !== null && "callback" in arg;

let lastReport = 0;
function reporter({ callback }: ProgressMark): (...progress: Report["progress"]) => void {
  return (...progress) => {
    // A better answer is never held back, since it may be the last before the worker is closed.
    if (progress.length === 1 && performance.now() - lastReport < 50) return;
    lastReport = performance.now();
    postMessage({ callback, progress } satisfies Report);
  };
}

const service = {
  ping: (): true => true,
  async call(name: keyof Calls, args: unknown[]): Promise<unknown> {
    const method = (await ready)[name] as (...args: unknown[]) => unknown;
    return method(...args.map((arg) => (isMark(arg) ? reporter(arg) : arg)));
  },
};

export type Service = typeof service;

carryErrorDetails();
expose(service);
