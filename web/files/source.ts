import { batch, computed, type ReadonlySignal, type Signal, signal } from "@preact/signals";
import { checkSize, type FileOptions, type History, type Reading, type ReadOptions } from "busyness-calculator";
import { asFailure, type Failure } from "../engine/errors";
import { Task } from "../engine/task";
import { kept } from "../state/kept";

export interface LoadedFile {
  name: string;
  bytes: Uint8Array;
}

export interface Upload {
  files: LoadedFile[];
  options: ReadOptions;
  /** The built-in sample, which is labelled as invented wherever it shows. */
  isInvented?: boolean;
}

/** Every source that a workspace holds, by its stored name. */
export const keptSources = new Map<string, Source>();

/** One place on the page that takes files. What was last read well stays in use until something else is. */
export class Source {
  /** What is being read, or has just been refused. */
  readonly attempt: Signal<Upload | undefined> = signal();
  readonly queueIndex: Signal<number>;
  readonly task: Task<Upload, Reading>;
  readonly queue: ReadonlySignal<History | undefined>;
  readonly title: ReadonlySignal<string | undefined>;
  private readonly loadFailure: Signal<Failure | undefined> = signal();
  private isNew = false;

  /** `onNewFiles` runs when the user's new files have been read, but not when saved ones have. */
  constructor(name: string, onNewFiles?: () => void) {
    this.queueIndex = kept(`${name}Queue`, 0, Number.isInteger);
    this.task = new Task<Upload, Reading>(
      () => this.attempt.value,
      async (upload, { engine, progress }) => {
        const files = upload.files.map((file, i) => ({ name: file.name, ...upload.options.files?.[i] }));
        const reading = await engine.read(
          upload.files.map((file) => file.bytes),
          { ...upload.options, files },
          progress,
        );
        if (this.isNew && upload === this.attempt.peek()) {
          this.isNew = false;
          this.queueIndex.value = 0;
          onNewFiles?.();
        }
        return reading;
      },
    );
    this.queue = computed(() => {
      const queues = this.task.latest.value?.result.queues;
      return queues?.[this.queueIndex.value] ?? queues?.[0];
    });
    this.title = computed(() => this.accepted?.files.map((file) => file.name).join(" and "));
    keptSources.set(name, this);
  }

  get accepted(): Upload | undefined {
    return this.task.latest.value?.request;
  }

  /** What to save: the data in use, or else the files that have yet to be read well. */
  get kept(): Upload | undefined {
    return this.accepted ?? this.attempt.value;
  }

  get failure(): Failure | undefined {
    return this.loadFailure.value ?? this.task.failure.value;
  }

  open(upload: Upload): void {
    this.isNew = true;
    batch(() => {
      this.loadFailure.value = this.task.failure.value = undefined;
      this.attempt.value = upload;
    });
  }

  /** With `add`, the files join those already there. */
  async load(chosen: File[], add = false): Promise<void> {
    try {
      for (const file of chosen) checkSize(file.size, `${file.name} is`);
      const files = await Promise.all(
        chosen.map(async (file) => ({ name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) })),
      );
      const before = add ? this.accepted : undefined;
      this.open({ ...before, files: [...(before?.files ?? []), ...files], options: before?.options ?? {} });
    } catch (error) {
      this.loadFailure.value = asFailure(error);
    }
  }

  paste(text: string): Promise<void> {
    return this.load([new File([text], "pasted cells")]);
  }

  change(options: ReadOptions): void {
    const upload = this.attempt.value;
    if (upload) this.attempt.value = { ...upload, options: { ...upload.options, ...options } };
  }

  changeFile(index: number, options: FileOptions): void {
    const upload = this.attempt.value;
    this.change({
      files: upload?.files.map((_, i) => ({ ...upload.options.files?.[i], ...(i === index && options) })),
    });
  }

  /** Gives up on the attempt, and goes back to the data in use. */
  giveUp(): void {
    this.isNew = false;
    batch(() => {
      this.loadFailure.value = undefined;
      this.task.revert();
      this.attempt.value = this.accepted;
    });
  }

  restore(upload: Upload | undefined): void {
    this.isNew = false;
    batch(() => {
      this.loadFailure.value = undefined;
      this.task.reset();
      this.attempt.value = upload && { ...upload };
    });
  }
}
