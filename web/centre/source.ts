import { batch, computed, type ReadonlySignal, type Signal, signal } from "@preact/signals";
import type { FileKind, History, OpenFileOptions, OpenOptions } from "busyness-calculator";
import type { Failure } from "../engine/errors";
import { Task } from "../engine/task";
import { kept } from "../state/kept";
import { type Admitted, admit } from "./admission";
import { rememberChoices } from "./reading-choices";
import { type Contents, contentsOf, type Reader, type Report, reportIn, titleOf, type Upload } from "./upload";

/** Files and what they hold. What was last read well stays in use until something else is. */
export class Source<Result extends Contents = Contents> {
  /** What is being read, or has just been refused. */
  readonly attempt: Signal<Upload | undefined> = signal();
  readonly task: Task<Upload, Result>;
  readonly queue: ReadonlySignal<History | undefined>;
  readonly title: ReadonlySignal<string | undefined>;

  /** Kept through a refusal that has none of its own, so that the choice which caused it can be changed. */
  private lastReport?: Report;
  /** The files for which the user has made a choice. */
  readonly corrected = new Set<number>();

  constructor(
    read: (upload: Upload, work: Reader) => Promise<Result>,
    /** What its files are used as. */
    readonly kind?: FileKind,
    readonly queueIndex: Signal<number> = signal(0),
  ) {
    this.task = new Task<Upload, Result>(
      () => this.attempt.value,
      async (upload, work) => {
        const contents = await read(upload, work);
        // A new file's choices count only once it is used.
        if (kind) rememberChoices(upload, contents, this.corrected);
        return contents;
      },
    );
    this.queue = computed(() => {
      const queues = this.contents?.reading?.queues;
      return queues?.[queueIndex.value] ?? queues?.[0];
    });
    this.title = computed(() => this.accepted && titleOf(this.accepted));
  }

  get accepted(): Upload | undefined {
    return this.task.latest.value?.request;
  }

  get contents(): Result | undefined {
    return this.task.latest.value?.result;
  }

  /** What to save: the data in use, or else the files that have yet to be read well. */
  get kept(): Upload | undefined {
    return this.accepted ?? this.attempt.value;
  }

  /** Whether the files hold several queues, be they added up or not. */
  get hasQueues(): boolean {
    return Boolean(this.accepted?.options.addQueues) || (this.contents?.reading?.queues.length ?? 0) > 1;
  }

  get failure(): Failure | undefined {
    return this.task.failure.value;
  }

  /** How the attempt was read, as far as that got. */
  get report(): Report | undefined {
    this.lastReport = (this.failure ? reportIn(this.failure) : this.contents) ?? this.lastReport;
    return this.lastReport;
  }

  /** Those chosen for the attempt, or remembered for it. */
  get options(): OpenOptions {
    const own = this.attempt.value?.options ?? {};
    return (Object.keys(own).length === 0 && (this.failure as Partial<Upload> | undefined)?.options) || own;
  }

  /** Takes files that have been read already. */
  adopt(upload: Upload, contents: Result): void {
    this.corrected.clear();
    batch(() => {
      this.task.adopt(upload, contents);
      this.attempt.value = upload;
    });
  }

  change(options: OpenOptions, files?: number[]): void {
    const upload = this.attempt.value;
    const isOfFiles = "kind" in options || "timeZone" in options;
    for (const file of files ?? (isOfFiles && upload ? upload.files.keys() : [])) this.corrected.add(file);
    if (upload) this.attempt.value = { ...upload, options: { ...this.options, ...options } };
  }

  changeFile(index: number, options: OpenFileOptions): void {
    const chosen = this.options.files;
    const files = this.attempt.value?.files.map((_, i) => ({ ...chosen?.[i], ...(i === index && options) }));
    this.change({ files }, [index]);
  }

  /** Gives up on the attempt, and goes back to the data in use. */
  giveUp(): void {
    batch(() => {
      this.task.revert();
      this.attempt.value = this.accepted;
    });
  }

  /** Lets go of what it has, and reads `upload` if there is one. */
  restore(upload: Upload | undefined): void {
    if (upload && upload === this.attempt.peek()) return;
    this.lastReport = undefined;
    this.corrected.clear();
    batch(() => {
      this.task.reset();
      this.attempt.value = upload && { ...upload };
    });
  }
}

/** Every source that a workspace holds, by its stored name. */
export const keptSources = new Map<string, Source>();

function keptSource(name: string, kind: FileKind): Source {
  const source = new Source(
    (upload, work) => contentsOf(upload, work, kind),
    kind,
    kept(`${name}Queue`, 0, Number.isInteger),
  );
  keptSources.set(name, source);
  return source;
}

export const sources: Record<FileKind, Source> = {
  history: keptSource("history", "history"),
  forecast: keptSource("forecast", "forecast"),
  roster: keptSource("schedule", "roster"),
};

/** Why the files in the inbox were given. */
export interface Intent {
  /** What the place where they were given asks for. */
  expected?: FileKind;
  /** They stand alone, even if they continue the history. */
  replaces?: boolean;
  /** The source that gives them up once they read well. */
  from?: Source;
  /** The user is putting them right, and will say when they are. */
  isHeld?: boolean;
  /** Goes back to before a roster that came with them was put to use. */
  undo?: () => void;
}

export const intent = signal<Intent>({});

/** Every new file is read here first. Only one that reads well goes on to replace anything. */
export const inbox: Source<Admitted> = new Source((upload, work) => {
  const [{ expected, replaces }, { accepted, contents }] = [intent.peek(), sources.history];
  return admit(upload, work, expected, !replaces && accepted && contents ? { upload: accepted, contents } : undefined);
});

/** While the browser is still handing over the files that it kept. */
export const isRestoring = signal(false);

export const isReading = computed(
  () => isRestoring.value || [inbox, ...keptSources.values()].some((source) => source.task.isPending.value),
);

export const hasForecast = ({ summary }: History): boolean => summary.forecastUnknown < summary.periods;
export const hasActuals = ({ summary }: History): boolean => summary.actualUnknown < summary.periods;
