import { type Remote, wrap } from "comlink";
import { carryErrorDetails } from "./errors";
import { arrival, hasArrived } from "./parts";
import type { Calls, ProgressMark, Report, Service } from "./worker";

carryErrorDetails();

/** The engine's calls, each answered by a worker. */
export type RemoteEngine = {
  [Name in keyof Calls]: (...args: Parameters<Calls[Name]>) => Promise<Awaited<ReturnType<Calls[Name]>>>;
};

const replyMs = 3000;

/**
 * One worker, started when it is first needed. Closing it is the only way to stop a call that is under way. The first
 * `schedule` or `hire` starts another that holds the solver, and that one takes all later calls.
 */
export class Lane {
  private current?: { service: Remote<Service>; hasSolver: boolean };
  private readonly workers: Worker[] = [];
  private readonly waiting = new Set<(error: Error) => void>();
  private readonly callbacks = new Map<number, (...progress: Report["progress"]) => void>();
  private calls = 0;

  readonly engine = new Proxy({} as RemoteEngine, {
    get:
      (_target, name: keyof Calls) =>
      (...args: unknown[]) =>
        this.call(name, args),
  });

  close(reason = "The calculation was stopped."): void {
    for (const worker of this.workers.splice(0)) worker.terminate();
    this.current = undefined;
    for (const reject of this.waiting) reject(new Error(reason));
    this.waiting.clear();
  }

  /**
   * A worker that the browser has killed sends no event, so an idle one is asked if it is still there. Calls need not
   * wait for its reply: they fail if there is none.
   */
  check(): void {
    if (!this.current) return;
    const timer = setTimeout(() => this.close("The calculator stopped answering."), replyMs);
    const stopWaiting = (): void => clearTimeout(timer);
    this.untilClosed(this.current.service.ping()).then(stopWaiting, stopWaiting);
  }

  private open(hasSolver: boolean): Remote<Service> {
    const worker = hasSolver ? startSolverWorker() : startEngineWorker();
    worker.addEventListener("error", (event) => {
      event.preventDefault();
      this.close(event.message || "The calculator could not start.");
    });
    worker.addEventListener("message", ({ data }: MessageEvent<Report | { callback?: undefined }>) => {
      if (data.callback !== undefined) this.callbacks.get(data.callback)?.(...data.progress);
    });
    this.workers.push(worker);
    this.current = { service: wrap<Service>(worker), hasSolver };
    return this.current.service;
  }

  private async call(name: keyof Calls, args: unknown[]): Promise<unknown> {
    const part = name === "schedule" || name === "hire" ? "solver" : "engine";
    if (!hasArrived(part)) await this.untilClosed(arrival(part));
    if (part === "solver" && !this.current?.hasSolver) this.open(true);
    const mark: ProgressMark = { callback: this.calls++ };
    const callback = args.find((arg): arg is () => void => typeof arg === "function");
    if (callback) this.callbacks.set(mark.callback, callback);
    const plain = args.map((arg) => (typeof arg === "function" ? mark : arg));
    const reply = (this.current?.service ?? this.open(false)).call(name, plain);
    return this.untilClosed(reply).finally(() => this.callbacks.delete(mark.callback));
  }

  private untilClosed<Result>(reply: Promise<Result>): Promise<Result> {
    return new Promise((resolve, reject) => {
      this.waiting.add(reject);
      reply.then(resolve, reject).finally(() => this.waiting.delete(reject));
    });
  }
}

/** For a one-off question, which no task keeps up to date. */
export function withEngine<Result>(ask: (engine: RemoteEngine) => Promise<Result>): Promise<Result> {
  const lane = new Lane();
  return ask(lane.engine).finally(() => lane.close());
}
