import type { FileKind, Kind, Merged, OpenedFile, OpenOptions, Reading, Roster } from "busyness-calculator";
import type { Failure } from "../engine/errors";
import type { Work } from "../engine/task";
import { count } from "../text/format";

/** Files as the user gave them, and what the engine reads from them. */

export interface LoadedFile {
  name: string;
  bytes: Uint8Array;
}

export interface Upload {
  files: LoadedFile[];
  options: OpenOptions;
  /** The built-in sample, which is labelled as invented wherever it shows. */
  isInvented?: boolean;
  /** The history that these files extend, oldest first. */
  earlier?: EarlierUpload[];
}

export type EarlierUpload = Pick<Upload, "files" | "options"> & { headings: string };

/** How far the reading got. A refusal has this too. */
export interface Report {
  /** What the files look like, whatever they are used as. */
  kind: Kind | null;
  files: OpenedFile[];
}

/** Either periods, or a roster in one of its own layouts. */
export interface Contents extends Report {
  kind: Kind;
  reading?: Reading;
  roster?: Roster;
}

export type Reader = Pick<Work, "engine" | "progress">;

export const useOf = (kind: Kind): FileKind => (kind === "callLog" ? "history" : kind);

export const reportIn = (failure: Failure | undefined): Report | undefined =>
  failure?.files?.length ? (failure as Failure & Report) : undefined;

export const namesOf = ({ files }: Pick<Upload, "files">): string => files.map(({ name }) => name).join(" and ");

export function titleOf(upload: Upload): string {
  const [first, ...later] = [...(upload.earlier ?? []), upload];
  const laterFiles = later.flatMap(({ files }) => files);
  const rest = laterFiles.length > 1 ? count(laterFiles.length, "more file") : laterFiles[0]?.name;
  return [namesOf(first), rest].filter(Boolean).join(" and ");
}

/** The same for each week's export. Headings that are dates change from week to week, but not those such as "Q1 calls". */
export const headingsKey = (headings: string[]): string =>
  headings
    .map((heading) => (/(^|[^\p{L}\d])\d/u.test(heading) ? "#" : heading.trim().toLowerCase()))
    .join("\t")
    .trimEnd();

export const headingsOf = ({ files }: Report): string => files.map(({ headings }) => headingsKey(headings)).join("\n");

/** `expected` is what the files are wanted for. It settles only what they leave open. */
async function ownContents({ files, options }: Upload, work: Reader, expected?: FileKind): Promise<Contents> {
  const named = files.map(({ name }, i) => ({ name, ...options.files?.[i] }));
  const bytes = files.map((file) => file.bytes);
  const openAs = (kind?: Kind) => work.engine.open(bytes, { ...options, kind, files: named }, work.progress);
  let opened = await openAs(options.kind);
  const isUnexpected =
    expected === "roster"
      ? opened.kind !== "roster" && (opened.refusal || opened.otherKinds.includes("roster"))
      : opened.roster !== null;
  if (expected && !options.kind && isUnexpected) opened = await openAs(expected);

  const { kind, queues, roster, refusal, notices, files: reports } = opened;
  if (refusal || !kind) throw Object.assign(new Error(), refusal, { kind, files: reports });
  return { kind, files: reports, ...(roster ? { roster } : { reading: { queues, notices, files: reports } }) };
}

/** The options that a whole history shares, though its files came in different weeks. */
export const sharedOptions = ({ addQueues, periodMinutes, targetSeconds }: OpenOptions): OpenOptions => ({
  addQueues,
  periodMinutes,
  targetSeconds,
});

/** The newer figures win. Of the older files' notices, only the doubts are still worth reading. */
export async function extend(
  older: Reading,
  newer: Reading,
  { engine }: Reader,
): Promise<{ reading: Reading; merged: Merged }> {
  const merged = await engine.merge(older.queues, newer.queues);
  const doubts = older.notices
    .filter(({ code, isDoubt }) => isDoubt && !newer.notices.some((notice) => notice.code === code))
    .map((notice) => ({ ...notice, file: null, lines: [] }));
  const notices = [...newer.notices, ...merged.notices, ...doubts];
  return { reading: { queues: merged.queues, files: newer.files, notices }, merged };
}

export async function contentsOf(upload: Upload, work: Reader, expected?: FileKind): Promise<Contents> {
  const newest = await ownContents(upload, work, expected);
  let history: Reading | undefined;
  for (const { files, options, headings } of upload.earlier ?? []) {
    // A column that is put right in the newest export was wrong in the earlier ones too.
    // Where its table stands, and how its dates are written, is each file's own affair.
    const corrected = (i: number) => {
      const [its, newer] = [options.files?.[i] ?? {}, upload.options.files?.[i]];
      const { year, sheet, headerLine, delimiter, encoding, skipBadRows, dateOrder = newer?.dateOrder } = its;
      return { ...newer, year, sheet, headerLine, delimiter, encoding, skipBadRows, dateOrder };
    };
    const isAlike = headings.trim() && headings === headingsOf(newest);
    const own = isAlike ? { files: files.map((_, i) => corrected(i)), timeZone: upload.options.timeZone } : {};
    const part = { files, options: { ...options, ...own, ...sharedOptions(upload.options) } };
    const { reading } = await ownContents(part, work, "history").catch(() =>
      ownContents({ files, options: { ...options, ...sharedOptions(upload.options) } }, work, "history"),
    );
    history = history && reading ? (await extend(history, reading, work)).reading : reading;
  }
  if (!history || !newest.reading) return newest;
  return { ...newest, reading: (await extend(history, newest.reading, work)).reading };
}

/** The history as it was before its newest files. */
export function withoutNewest({ earlier = [], options }: Upload): Upload | undefined {
  const last = earlier.at(-1);
  return (
    last && {
      files: last.files,
      options: { ...last.options, ...sharedOptions(options) },
      earlier: earlier.slice(0, -1),
    }
  );
}
