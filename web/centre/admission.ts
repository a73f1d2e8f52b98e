import type { FileKind, History, Reading } from "busyness-calculator";
import { asFailure, type Failure } from "../engine/errors";
import { same } from "../engine/same";
import { readAsBefore } from "./reading-choices";
import {
  type Contents,
  contentsOf,
  extend,
  headingsKey,
  headingsOf,
  type Reader,
  reportIn,
  sharedOptions,
  type Upload,
  useOf,
} from "./upload";

/** Reads new files, and sees how they stand to the history that is open. */

export interface Read {
  upload: Upload;
  contents: Contents;
}

export interface Admitted extends Contents {
  /** With any choices that were remembered for it. */
  upload: Upload;
  isAsBefore?: boolean;
  /** Whether they are a history that does not go with the open one. */
  isOtherCentre?: boolean;
  /** The open history with these files added, if they can be. */
  extension?: Read & { isSameCentre: boolean };
}

const periodsIn = (queues: History[]): number[] =>
  (["actual", "forecast", "handleSeconds", "agents", "serviceLevel"] as const).map((column) =>
    queues.reduce((sum, queue) => sum + (queue[column]?.filter((value) => value >= 0).length ?? 0), 0),
  );

async function extensionOf(open: Read, { upload, contents }: Read, work: Reader): Promise<Admitted["extension"]> {
  const options = { ...upload.options, ...sharedOptions(open.upload.options) };
  const isReadAlike = same(sharedOptions(options), sharedOptions(upload.options));
  const newer = isReadAlike ? contents : await contentsOf({ ...upload, options }, work);
  const { reading, merged } = await extend(open.contents.reading as Reading, newer.reading as Reading, work);
  if (merged.differences.some(({ code }) => code === "period-length")) return undefined;
  const { isSameCentre } = merged;
  // An export of the whole history leaves nothing of the older files to keep.
  if (same(periodsIn(reading.queues), periodsIn(newer.reading?.queues ?? [])))
    return isSameCentre ? { upload: { ...upload, options }, contents: newer, isSameCentre } : undefined;
  const { files, options: own, earlier = [] } = open.upload;
  return {
    upload: { ...upload, options, earlier: [...earlier, { files, options: own, headings: headingsOf(open.contents) }] },
    contents: { ...newer, reading },
    isSameCentre,
  };
}

/** A week whose days are all under 13 cannot show its order of day and month. Its history's like files do. */
function inKnownOrder(upload: Upload, failure: Failure, open?: Read): Upload | undefined {
  const { code, file = 0 } = failure;
  const headings = headingsKey(reportIn(failure)?.files[file]?.headings ?? []);
  const like = open?.contents.files.find((each) => each.dateOrder && headingsKey(each.headings) === headings);
  if (code !== "ambiguous-date" || !like?.dateOrder || !headings) return undefined;
  const { dateOrder } = like;
  const options = (failure as Partial<Upload>).options ?? upload.options;
  const files = upload.files.map((_, i) => ({ ...options.files?.[i], ...(i === file && { dateOrder }) }));
  return { ...upload, options: { ...options, files } };
}

export async function admit(given: Upload, work: Reader, expected?: FileKind, open?: Read): Promise<Admitted> {
  try {
    return await admitAsGiven(given, work, expected, open);
  } catch (error) {
    const ordered = inKnownOrder(given, asFailure(error), open);
    const admitted = ordered && (await admit(ordered, work, expected, open).catch(() => undefined));
    // Another centre may write its dates the other way.
    if (admitted?.extension?.isSameCentre) return admitted;
    throw error;
  }
}

async function admitAsGiven(given: Upload, work: Reader, expected?: FileKind, open?: Read): Promise<Admitted> {
  const { upload, contents, isAsBefore } = await readAsBefore(given, (each) => contentsOf(each, work, expected));
  const admitted = { ...contents, upload, isAsBefore };
  if (!open || useOf(contents.kind) !== "history" || upload.isInvented || open.upload.isInvented) return admitted;
  const extension = await extensionOf(open, { upload, contents }, work).catch((error) => {
    // Files without dates, or with periods of another length, cannot be put together.
    if (!asFailure(error).code) throw error;
    return undefined;
  });
  return { ...admitted, extension, isOtherCentre: !extension?.isSameCentre };
}
