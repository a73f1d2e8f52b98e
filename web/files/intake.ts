import { batch, effect, untracked } from "@preact/signals";
import { checkSize, type FileKind, type History } from "busyness-calculator";
import { plannedWeek } from "../centre/coming-weeks";
import { clearEdits, typedRoster } from "../centre/edits";
import { correctsBias, excludedDays, prefersBaseline } from "../centre/error-study";
import { openPeriods } from "../centre/forecast";
import { origin } from "../centre/origin";
import { planTab, selectedDay } from "../centre/plan";
import { prefersMadeShifts, shiftsFrom } from "../centre/shift-rules";
import {
  type Contents,
  hasActuals,
  hasForecast,
  inbox,
  type LoadedFile,
  rosterIn,
  sources,
  titleOf,
  type Upload,
} from "../centre/source";
import { awaitMeasurements } from "../centre/what-if-inputs";
import { ignoresCalibration, keepsOwnPeriods, uncheckedPlan, usesFourWeekMean, usesPaperLaw } from "../compat/switches";
import { asFailure } from "../engine/errors";
import { withEngine } from "../engine/lane";
import { announce } from "../state/message";
import { view } from "../state/view";
import { rememberWorkspace } from "../storage/workspace";
import { isWorkspace, openWorkspace } from "../storage/workspace-file";

/** Any file can be given anywhere. This sees what it is, says so, and puts it to use. */

export const kindNames: Record<FileKind, string> = { history: "a history", forecast: "a forecast", roster: "a roster" };

const afterLoading: Record<FileKind, (isReplacing: boolean) => void> = {
  history(isReplacing) {
    // What an old workspace asked for was about its own history.
    usesFourWeekMean.value = usesPaperLaw.value = ignoresCalibration.value = false;
    uncheckedPlan.value = "matched";
    if (isReplacing) {
      excludedDays.value = [];
      correctsBias.value = prefersBaseline.value = false;
    }
    // A forecast that the user gave stays the thing to plan.
    if (origin.value !== "file" || !sources.forecast.accepted) {
      origin.value = openPeriods.value ? "open" : "baseline";
      selectedDay.value = plannedWeek.value = null;
    }
    if (view.value === "whatIf") view.value = "forecastError";
  },
  forecast(isReplacing) {
    if (isReplacing) clearEdits();
    origin.value = "file";
    selectedDay.value = null;
    view.value = "plan";
  },
  roster(isReplacing) {
    if (isReplacing) typedRoster.clear();
    shiftsFrom.value = "roster";
    prefersMadeShifts.value = false;
    if (planTab.value !== "today" || view.value !== "plan") planTab.value = "shifts";
    view.value = "plan";
  },
};

export function putToUse(kind: FileKind, upload: Upload, contents: Contents): void {
  const source = sources[kind];
  const replaced = source.title.value;
  const undo = replaced === undefined ? undefined : rememberWorkspace();
  batch(() => {
    if (kind !== "roster") {
      awaitMeasurements();
      keepsOwnPeriods.value = false;
    }
    source.adopt(upload, contents);
    afterLoading[kind](replaced !== undefined);
  });
  const isExtended = replaced !== undefined && titleOf(upload).includes(replaced);
  announce(
    `${titleOf(upload)} is read as ${kindNames[kind]}${replaced && !isExtended ? `, in place of ${replaced}` : ""}.`,
    { undo },
  );
}

/** Whether more than half of `forecast`'s span lies within that of the actual calls. */
function looksBackOn(forecast: History, actuals: History): boolean {
  if (!forecast.start || !actuals.start || hasForecast(actuals) || !hasActuals(actuals)) return false;
  const [first = 0, last = 0] = [forecast.start[0], forecast.start.at(-1)];
  return 2 * (Math.min(last, actuals.start.at(-1) ?? 0) - Math.max(first, actuals.start[0] ?? 0)) > last - first;
}

/** A forecast for past days and those days' actual calls are one history, in whichever order they come. */
function partnerOf(kind: FileKind, queue: History): Upload | undefined {
  const other = kind === "forecast" ? sources.history : sources.forecast;
  const known = other.queue.value;
  if (kind === "roster" || !known) return undefined;
  return (kind === "forecast" ? looksBackOn(queue, known) : looksBackOn(known, queue)) ? other.accepted : undefined;
}

function joined(first: Upload, second: Upload): Upload {
  const optionsOf = ({ files, options }: Upload) => files.map((_, i) => options.files?.[i] ?? {});
  return {
    files: [...first.files, ...second.files],
    options: { ...first.options, ...second.options, files: [first, second].flatMap(optionsOf) },
  };
}

function route(upload: Upload, contents: Contents): void {
  const [kind, queue] = [contents.kind, contents.reading?.queues[0]];
  const partner = queue && upload.files.length === 1 ? partnerOf(kind, queue) : undefined;
  if (partner) {
    if (kind === "history") sources.forecast.restore(undefined);
    read(joined(partner, upload), "history");
  } else {
    inbox.restore(undefined);
    putToUse(kind, upload, contents);
  }
}

effect(() => {
  const [upload, contents] = [inbox.attempt.value, inbox.task.current];
  if (upload && contents) untracked(() => route(upload, contents));
});

/** `expected` is what the place where the file was given asks for. It settles only what the file leaves open. */
export function read(upload: Upload, expected?: FileKind): void {
  batch(() => {
    inbox.restore(undefined);
    inbox.kind.value = expected;
    inbox.attempt.value = upload;
  });
}

/** A roster among several files is put to use on its own. The others are read together. */
async function withoutRosters(files: LoadedFile[]): Promise<LoadedFile[]> {
  const others: LoadedFile[] = [];
  for (const file of files) {
    const upload = { files: [file], options: {} };
    const roster = await withEngine((engine) => rosterIn(upload, { engine })).catch(() => null);
    if (roster) putToUse("roster", upload, { kind: "roster", roster });
    else others.push(file);
  }
  return others;
}

async function loadFiles(chosen: File[]): Promise<LoadedFile[]> {
  for (const file of chosen) checkSize(file.size, `${file.name} is`);
  return Promise.all(
    chosen.map(async (file) => ({ name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) })),
  );
}

/** With `beside`, the files join those that are there. */
export async function take(chosen: File[], expected?: FileKind, beside?: Upload): Promise<void> {
  try {
    for (const file of chosen) if (await isWorkspace(file)) return await openWorkspace(file);
    const loaded = await loadFiles(chosen);
    const upload = { files: loaded.length > 1 ? await withoutRosters(loaded) : loaded, options: {} };
    if (upload.files.length > 0) read(beside ? joined(beside, upload) : upload, expected);
  } catch (error) {
    announce(`${asFailure(error).message} Nothing was changed.`, { isProblem: true });
  }
}

export const takePasted = (text: string, expected?: FileKind): Promise<void> =>
  take([new File([text], "pasted cells")], expected);
