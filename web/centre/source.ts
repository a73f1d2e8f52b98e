import { batch, computed, type ReadonlySignal, type Signal, signal } from "@preact/signals";
import type { FileKind, FileOptions, History, Reading, ReadOptions, Roster } from "busyness-calculator";
import type { Failure } from "../engine/errors";
import { Task, type Work } from "../engine/task";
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

/** Either periods, or a roster in one of its own layouts. */
export interface Contents {
  /** What the files look like, whatever they are used as. */
  kind: FileKind;
  reading?: Reading;
  roster?: Roster;
}

/** A roster of thousands of people is smaller than this, and looking for one in a larger workbook would unpack it twice. */
const largestUnannouncedRoster = 3e6;

export async function rosterIn(
  { files, options }: Upload,
  { engine }: Pick<Work, "engine">,
  isExpected = false,
): Promise<Roster | null> {
  const [file] = files;
  if (!file || files.length > 1 || (!isExpected && file.bytes.length > largestUnannouncedRoster)) return null;
  const { encoding, dateOrder, skipBadRows } = { ...options, ...options.files?.[0] };
  return engine.readRoster(file.bytes, { name: file.name, isExpected, encoding, dateOrder, skipBadRows });
}

export function readPeriods(
  { files, options }: Upload,
  { engine, progress }: Pick<Work, "engine" | "progress">,
): Promise<Reading> {
  const named = files.map((file, i) => ({ name: file.name, ...options.files?.[i] }));
  return engine.read(
    files.map((file) => file.bytes),
    { ...options, files: named },
    progress,
  );
}

async function contentsOf(upload: Upload, work: Work, expected: FileKind | undefined): Promise<Contents> {
  const mayBeRoster = expected === undefined || expected === "roster";
  const roster = mayBeRoster && (await rosterIn(upload, work, expected === "roster"));
  if (roster) return { kind: "roster", roster };
  const reading = await readPeriods(upload, work);
  return {
    kind: await work.engine.kindOf(reading.queues[0] as History, { isRosterExpected: expected === "roster" }),
    reading,
  };
}

export const titleOf = (upload: Upload): string => upload.files.map((file) => file.name).join(" and ");

/** Files and what they hold. What was last read well stays in use until something else is. */
export class Source {
  /** What is being read, or has just been refused. */
  readonly attempt: Signal<Upload | undefined> = signal();
  readonly task: Task<Upload, Contents>;
  readonly queue: ReadonlySignal<History | undefined>;
  readonly title: ReadonlySignal<string | undefined>;

  constructor(
    /** What its files are taken to be, if that is known. */
    readonly kind: Signal<FileKind | undefined>,
    readonly queueIndex: Signal<number> = signal(0),
  ) {
    this.task = new Task<Upload, Contents>(
      () => this.attempt.value,
      (upload, work) => contentsOf(upload, work, kind.peek()),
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

  get contents(): Contents | undefined {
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

  /** Takes files that have been read already. */
  adopt(upload: Upload, contents: Contents): void {
    batch(() => {
      this.queueIndex.value = 0;
      this.task.adopt(upload, contents);
      this.attempt.value = upload;
    });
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
    batch(() => {
      this.task.revert();
      this.attempt.value = this.accepted;
    });
  }

  /** Lets go of what it has, and reads `upload` if there is one. */
  restore(upload: Upload | undefined): void {
    if (upload && upload === this.attempt.peek()) return;
    batch(() => {
      this.task.reset();
      this.attempt.value = upload && { ...upload };
    });
  }
}

/** Every source that a workspace holds, by its stored name. */
export const keptSources = new Map<string, Source>();

function keptSource(name: string, kind: FileKind): Source {
  const source = new Source(signal(kind), kept(`${name}Queue`, 0, Number.isInteger));
  keptSources.set(name, source);
  return source;
}

export const sources: Record<FileKind, Source> = {
  history: keptSource("history", "history"),
  forecast: keptSource("forecast", "forecast"),
  roster: keptSource("schedule", "roster"),
};

/** Every new file is read here first. Only one that reads well goes on to replace anything. */
export const inbox = new Source(signal());

/** While the browser is still handing over the files that it kept. */
export const isRestoring = signal(false);

export const isReading = computed(
  () => isRestoring.value || [inbox, ...keptSources.values()].some((source) => source.task.isPending.value),
);

export const hasForecast = ({ summary }: History): boolean => summary.forecastUnknown < summary.periods;
export const hasActuals = ({ summary }: History): boolean => summary.actualUnknown < summary.periods;
