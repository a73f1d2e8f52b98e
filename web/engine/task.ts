import { batch, computed, effect, type ReadonlySignal, type Signal, signal, untracked } from "@preact/signals";
import { asFailure, type Failure } from "./errors";
import { Lane, type RemoteEngine } from "./lane";
import { same } from "./same";

export interface Work {
  engine: RemoteEngine;
  /** Engines on as many workers as the task asked for, `engine` first. */
  engines: RemoteEngine[];
  progress: (done: number) => void;
}

interface Settings {
  workers?: number;
  /** Waits for the inputs to rest this long first. */
  delayMs?: number;
  /** The first result is not delayed. */
  startsAtOnce?: boolean;
  /** By default a worker is closed when it has been idle for a while, to give its memory back. */
  staysOpen?: boolean;
}

/** Work that takes less than this is left to finish when the inputs change. Restarting a worker takes about as long. */
const patienceMs = 400;
const idleMs = 30_000;
const unstarted: { start(): void }[] = [];

/** Called once the saved state is back, so that no work is done for the defaults, and after any new tasks. */
export function startTasks(): void {
  for (const task of unstarted.splice(0)) task.start();
}

/**
 * Keeps a result up to date with the signals that `ask` reads; undefined asks for nothing. One job runs at a time and
 * only the newest request waits, so results come in order and stale work is dropped.
 */
export class Task<Request, Result> {
  readonly latest: Signal<{ request: Request; result: Result } | undefined> = signal();
  readonly failure: Signal<Failure | undefined> = signal();
  readonly state = signal<"idle" | "busy" | "stopped">("idle");
  readonly progress: Signal<number | undefined> = signal();
  /** Whether `latest` is for what is being asked now. */
  readonly isFresh: ReadonlySignal<boolean>;
  /** Whether work that depends on this must wait: something is asked, and has been neither answered nor refused. */
  readonly isPending: ReadonlySignal<boolean>;

  private readonly asked: ReadonlySignal<Request | undefined>;
  private readonly refused: Signal<Request | undefined> = signal();
  private readonly lanes: [Lane, ...Lane[]];
  private wanted?: Request;
  private running?: { since: number; isDropped: boolean };
  private timer?: ReturnType<typeof setTimeout>;

  constructor(
    ask: () => Request | undefined,
    /** `publish` shows a result before the work is done. */
    private readonly job: (request: Request, work: Work, publish: (result: Result) => void) => Promise<Result>,
    private readonly settings: Settings = {},
  ) {
    this.lanes = [new Lane(), ...Array.from({ length: (settings.workers ?? 1) - 1 }, () => new Lane())];
    this.asked = computed(ask);
    this.isFresh = computed(() => this.latest.value !== undefined && same(this.latest.value.request, this.asked.value));
    this.isPending = computed(() => {
      const asked = this.asked.value;
      return asked !== undefined && !this.isFresh.value && !(this.failure.value && same(this.refused.value, asked));
    });
    unstarted.push(this);
  }

  /** The result, if it is for what is being asked now. */
  get current(): Result | undefined {
    return this.isFresh.value ? this.latest.value?.result : undefined;
  }

  start(): void {
    effect(() => {
      const request = this.asked.value;
      if (request === undefined || same(request, this.wanted)) return;
      this.wanted = request;
      untracked(() => this.retry());
    });
  }

  retry(): void {
    this.state.value = "busy";
    const { delayMs, startsAtOnce } = this.settings;
    if (this.running) this.after(this.running.since + patienceMs - performance.now(), () => this.drop());
    else this.after(startsAtOnce && !this.latest.peek() ? 0 : delayMs, () => this.run());
  }

  stop(): void {
    clearTimeout(this.timer);
    this.state.value = "stopped";
    this.drop();
  }

  /** Stops, and treats the last result's request as the one wanted. */
  revert(): void {
    this.stop();
    this.wanted = this.latest.peek()?.request;
    this.failure.value = undefined;
    this.state.value = "idle";
  }

  /** Stops, and lets go of the last result. */
  reset(): void {
    this.latest.value = undefined;
    this.revert();
  }

  /** Takes a result that was worked out elsewhere. */
  adopt(request: Request, result: Result): void {
    this.latest.value = { request, result };
    this.revert();
  }

  private after(ms: number | undefined, action: () => void): void {
    clearTimeout(this.timer);
    if (ms === undefined) action();
    else this.timer = setTimeout(action, ms);
  }

  private drop(): void {
    if (this.running) this.running.isDropped = true;
    for (const lane of this.lanes) lane.close();
  }

  private async attempt(request: Request, isDropped: () => boolean): Promise<void> {
    const publish = (result: Result): void => {
      if (isDropped()) return;
      batch(() => {
        this.latest.value = { request, result };
        this.failure.value = undefined;
      });
    };
    const progress = (done: number): void => {
      this.progress.value = done;
    };
    for (const lane of this.lanes) lane.check();
    const engines = this.lanes.map((lane) => lane.engine);
    publish(await this.job(request, { engine: this.lanes[0].engine, engines, progress }, publish));
  }

  private async run(): Promise<void> {
    const request = this.wanted;
    if (request === undefined) return;
    const running = { since: performance.now(), isDropped: false };
    this.running = running;
    this.progress.value = undefined;
    for (const isLastTry of [false, true]) {
      const failure = await this.attempt(request, () => running.isDropped).then(() => undefined, asFailure);
      if (!failure || running.isDropped) break;
      if (failure.code || isLastTry) {
        batch(() => {
          this.refused.value = request;
          this.failure.value = failure;
        });
      }
      if (failure.code) break;
      // Not a refusal, so the worker has crashed. The inputs live here, and a new one gets them again.
      for (const lane of this.lanes) lane.close();
    }
    this.running = undefined;
    clearTimeout(this.timer);
    if (this.state.peek() !== "busy") return;
    if (running.isDropped || this.wanted !== request) return this.retry();
    this.state.value = "idle";
    if (!this.settings.staysOpen) this.after(idleMs, () => this.drop());
  }
}
