import type { Call, OnProgress } from "../boundary.js";
import { Refusal, type RefusalDetails } from "../refusal.js";
import type { Kind, OpenOptions } from "../types/opening.js";
import type { Reading, ReadOptions } from "../types/reading.js";
import { checkType, optionsByFile, present } from "./options.js";
import {
  type CoreReport,
  reportOf,
  type Source,
  sourceNotices,
  toSource,
  type Unpacked,
  unpack,
  withSheet,
} from "./source.js";
import { likeliestHistory, optionsFor, weigh } from "./weigh.js";
import { zoneChanges } from "./zone.js";

/** Unpacking a workbook takes about this share of the time that reading it does. */
const unpackingShare = 0.85;

/** Files that are ready for the core, and what applies to all of them together. */
export interface Job {
  files: Unpacked[];
  together: object;
  onProgress?: OnProgress;
}

export async function prepare(
  input: Uint8Array | Uint8Array[],
  options?: OpenOptions,
  onProgress?: OnProgress,
): Promise<Job> {
  const {
    files: ownOptions = [],
    timeZone,
    periodMinutes,
    addQueues,
    targetSeconds,
    ...common
  } = present(options, "options");
  const perFile = optionsByFile(ownOptions);
  checkType(timeZone, "timeZone", ["string"], 'a name such as "Europe/Berlin"');
  checkType(onProgress ?? undefined, "onProgress", ["function"], "a function");
  const inputs = Array.isArray(input) ? input : [input];

  let unpacked = 0;
  const files: Unpacked[] = [];
  for (const [file, bytes] of inputs.entries()) {
    const onUnpacking = (done: number): void => {
      unpacked = (unpackingShare * (file + done)) / inputs.length;
      onProgress?.(unpacked);
    };
    try {
      files.push(await unpack(bytes, { ...common, ...perFile[file] }, onUnpacking));
    } catch (error) {
      throw error instanceof Refusal ? Object.assign(error, { file }) : error;
    }
  }
  const zone = timeZone === undefined ? undefined : zoneChanges(timeZone);
  return {
    files,
    together: { periodMinutes, addQueues, targetSeconds, zone },
    onProgress: onProgress ? (done) => onProgress(unpacked + (1 - unpacked) * done) : undefined,
  };
}

/** Of each file, the sheet that reads most like a history. */
export async function historySources(call: Call, files: Unpacked[]): Promise<Source[]> {
  const sources: Source[] = [];
  for (const file of files) {
    const best = file.isSheetGuessed ? likeliestHistory(weigh(call, file.texts, {})) : undefined;
    sources.push(await toSource(call, file, best?.sheet ?? file.texts[0], best?.evidence === "strong"));
  }
  return sources;
}

type Outcome = Reading & { kind?: Kind; refusal?: RefusalDetails };

/** With `asKind`, the core also says what the files are, or takes them as it is told. */
export function readSources(call: Call, job: Job, sources: Source[], asKind?: { kind?: Kind }): Outcome {
  const { refusal, kind, queues, ...reading } = call<Omit<Outcome, "files"> & { files: CoreReport[] }>(
    "read",
    {
      ...job.together,
      ...asKind,
      asksKind: asKind !== undefined,
      files: sources.map((source) => optionsFor(source, source.file.options)),
      today: Date.now(),
    },
    job.onProgress,
    sources.map((source) => source.text),
  );
  const files = reading.files.map((report, file) => reportOf(report, sources[file] as Source));
  const notices = [...sources.flatMap((source, file) => sourceNotices(source, files[file], file)), ...reading.notices];
  return { kind, queues, notices, files, refusal: refusal && withSheet(refusal, sources[refusal.file ?? -1]) };
}

export async function read(
  call: Call,
  input: Uint8Array | Uint8Array[],
  options?: ReadOptions,
  onProgress?: OnProgress,
): Promise<Reading> {
  const job = await prepare(input, options, onProgress);
  const { queues, notices, files, refusal } = readSources(call, job, await historySources(call, job.files));
  if (refusal) throw new Refusal({ ...refusal, files });
  return { queues, notices, files };
}
