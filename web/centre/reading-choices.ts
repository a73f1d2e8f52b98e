import type { OpenedFile, OpenOptions } from "busyness-calculator";
import { asFailure } from "../engine/errors";
import { same } from "../engine/same";
import { isRecord, isText, kept } from "../state/kept";
import { type Contents, headingsKey, type LoadedFile, type Report, reportIn, type Upload } from "./upload";

/** What the user has put right in a file is done for them in the next one with the same headings. */

interface Remembered extends Pick<OpenOptions, "kind" | "timeZone"> {
  headings: string;
  /** The file's name, without its figures. */
  name: string;
  options: NonNullable<OpenOptions["files"]>[number];
}

const isRemembered = (value: unknown): boolean =>
  isRecord(value) && isText(value.headings) && isText(value.name) && isRecord(value.options);

const remembered = kept<Remembered[]>(
  "readingChoices",
  [],
  (value) => Array.isArray(value) && value.every(isRemembered),
);

/** More kinds of export than one planner has. */
const mostRemembered = 20;

const nameKey = ({ name }: LoadedFile): string => name.toLowerCase().replace(/\P{L}+/gu, "");

/** A reading with nothing chosen clears what was remembered for its headings. */
export function rememberChoices(upload: Upload, report: Report, corrected: Set<number>): void {
  const {
    files,
    options: { kind, timeZone, files: chosen },
  } = upload;
  for (const [i, file] of files.entries()) {
    if (!corrected.has(i)) continue;
    const headings = headingsKey(report.files[i]?.headings ?? []);
    // These two were about this file's own rows.
    const { year: _year, skipBadRows: _skip, ...options } = chosen?.[i] ?? {};
    const choices = JSON.parse(JSON.stringify({ options, timeZone, kind: files.length === 1 ? kind : undefined }));
    const others = remembered.value.filter((each) => each.headings !== headings);
    const isEmpty = !headings || same(choices, { options: {} });
    remembered.value = isEmpty
      ? others
      : [...others, { headings, name: nameKey(file), ...choices }].slice(-mostRemembered);
  }
}

/** With the line at which its headings stand in this file, since a title above them may have grown. */
function choicesFor(file: LoadedFile, report: OpenedFile): Remembered | undefined {
  const rowOf = ({ headings }: Remembered) => report.firstRows.find(({ cells }) => headingsKey(cells) === headings);
  const found =
    remembered.value.findLast((each) => each.headings === headingsKey(report.headings) || rowOf(each)) ??
    remembered.value.findLast(
      ({ options: { sheet, delimiter, encoding } }) => report.sheets.includes(String(sheet)) || delimiter || encoding,
    );
  if (!found) return undefined;
  const options = { ...found.options };
  if (options.headerLine) options.headerLine = rowOf(found)?.line ?? options.headerLine;
  // An order that the file's own dates prove is not overruled. With dots, it is only the usual one.
  const hasDots = report.firstRows.some(({ cells }) => cells.some((cell) => /\d\.\d+\.\d/.test(cell)));
  if (report.dateOrder && !hasDots && options.dateOrder !== "ymd") options.dateOrder = undefined;
  // A forecast and its actual calls often share their headings, and then only the name tells them apart.
  if (found.name === nameKey(file)) return { ...found, options };
  return {
    ...found,
    kind: found.kind === "callLog" ? found.kind : undefined,
    options: { ...options, gridHolds: undefined },
  };
}

/** Reads new files as their like were read before, or else as they come. */
export async function readAsBefore(
  upload: Upload,
  read: (upload: Upload) => Promise<Contents>,
): Promise<{ upload: Upload; contents: Contents; isAsBefore?: boolean }> {
  const plain = read(upload);
  const report = await plain.catch((error) => reportIn(asFailure(error)));
  const isNew = Object.keys(upload.options).length === 0;
  const found = upload.files.map((file, i) =>
    isNew && report?.files[i] ? choicesFor(file, report.files[i]) : undefined,
  );
  const first = found.find(Boolean);
  if (first) {
    const kind = found.length === 1 ? first.kind : undefined;
    const chosen = {
      ...upload,
      options: { kind, timeZone: first.timeZone, files: found.map((each) => each?.options ?? {}) },
    };
    const outcome = read(chosen);
    const reread = await outcome.catch((error) => reportIn(asFailure(error)));
    if (found.every((each, i) => !each || each.headings === headingsKey(reread?.files[i]?.headings ?? []))) {
      // A refusal carries the choices, so that the user's answer to it adds to them.
      const contents = await outcome.catch((error) =>
        Promise.reject(Object.assign(error, { options: chosen.options })),
      );
      return { upload: chosen, contents, isAsBefore: true };
    }
  }
  return { upload, contents: await plain };
}
