import type { Engine, OnProgress } from "busyness-calculator";
import { type Remote, wrap } from "comlink";
import { carryErrorDetails } from "./errors";
import type { ProgressMark, Service } from "./worker";

carryErrorDetails();

/** The engine's calls, each answered by a worker. */
export type RemoteEngine = {
  [Name in keyof Engine]: (...args: Parameters<Engine[Name]>) => Promise<Awaited<ReturnType<Engine[Name]>>>;
};

const replyMs = 3000;

/** One worker, started when it is first needed. Closing it is the only way to stop a call that is under way. */
export class Lane {
  private current?: { worker: Worker; service: Remote<Service> };
  private readonly waiting = new Set<(error: Error) => void>();
  private onProgress?: OnProgress;

  readonly engine = new Proxy({} as RemoteEngine, {
    get:
      (_target, name: keyof Engine) =>
      (...args: unknown[]) =>
        this.call(name, args),
  });

  close(reason = "The calculation was stopped."): void {
    this.current?.worker.terminate();
    this.current = undefined;
    for (const reject of this.waiting) reject(new Error(reason));
    this.waiting.clear();
  }

  /** A worker that the browser has killed sends no event, so an idle one is asked if it is still there. */
  async check(): Promise<void> {
    if (!this.current) return;
    const timer = setTimeout(() => this.close("The calculator stopped answering."), replyMs);
    await this.untilClosed(this.current.service.ping()).finally(() => clearTimeout(timer));
  }

  private open(): Remote<Service> {
    const worker = startEngineWorker();
    worker.addEventListener("error", (event) => {
      event.preventDefault();
      this.close(event.message || "The calculator could not start.");
    });
    worker.addEventListener("message", ({ data }: MessageEvent<{ progress?: number }>) => {
      if (data.progress !== undefined) this.onProgress?.(data.progress);
    });
    this.current = { worker, service: wrap<Service>(worker) };
    return this.current.service;
  }

  private call(name: keyof Engine, args: unknown[]): Promise<unknown> {
    this.onProgress = args.find((arg): arg is OnProgress => typeof arg === "function");
    const plain = args.map((arg) => (typeof arg === "function" ? ("progress" satisfies ProgressMark) : arg));
    return this.untilClosed((this.current?.service ?? this.open()).call(name, plain));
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
