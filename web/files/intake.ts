import { batch, effect, untracked } from "@preact/signals";
import { checkSize, type History } from "busyness-calculator";
import type { Admitted } from "../centre/admission";
import { admit } from "../centre/admission";
import { rememberChoices } from "../centre/reading-choices";
import { hasActuals, type Intent, inbox, intent, sources } from "../centre/source";
import { type LoadedFile, type Upload, useOf } from "../centre/upload";
import { asFailure } from "../engine/errors";
import { withEngine } from "../engine/lane";
import { announce } from "../state/message";
import { rememberWorkspace } from "../storage/workspace";
import { isWorkspace, openWorkspace } from "../storage/workspace-file";
import { putToUse } from "./use";

/** Any file can be given anywhere. This sees what it is, and sends it on to be used. */

/** Whether more than half of `forecast`'s span lies within that of the actual calls, which have no forecast there. */
function looksBackOn(forecast: History, actuals: History): boolean {
  if (!forecast.start || !actuals.start || !hasActuals(actuals)) return false;
  const [first = 0, last = 0] = [forecast.start[0], forecast.start.at(-1)];
  if (actuals.start.some((time, i) => time >= first && time <= last && (actuals.forecast[i] ?? Number.NaN) >= 0))
    return false;
  return 2 * (Math.min(last, actuals.start.at(-1) ?? 0) - Math.max(first, actuals.start[0] ?? 0)) > last - first;
}

function joined(first: Upload, second: Upload): Upload {
  const optionsOf = ({ files, options }: Upload) => files.map((_, i) => options.files?.[i] ?? {});
  return {
    ...first,
    files: [...first.files, ...second.files],
    options: { ...first.options, ...second.options, kind: undefined, files: [first, second].flatMap(optionsOf) },
  };
}

/** Read beside actual calls, it must give only a forecast: its people were planned, and need not be those who worked. */
function asForecastOnly({ files, options }: Upload, { files: reports }: Pick<Admitted, "files">): Upload {
  const own = reports.map(({ columns, shape }, i) => ({
    ...options.files?.[i],
    ...(shape === "periods"
      ? { columns: { ...options.files?.[i]?.columns, forecast: columns.forecast, actual: null, agents: null } }
      : { gridHolds: "forecast" as const }),
  }));
  return { files, options: { ...options, files: own } };
}

/** A forecast for past days and those days' actual calls are one history, in whichever order they come. */
function readWithPartner(admitted: Admitted): boolean {
  const [use, queue] = [useOf(admitted.kind), admitted.reading?.queues[0]];
  const other = use === "forecast" ? sources.history : sources.forecast;
  const [known, { accepted, contents }] = [other.queue.value, other];
  if (use === "roster" || !queue || !known || !accepted || !contents || admitted.upload.files.length > 1) return false;
  if (!(use === "forecast" ? looksBackOn(queue, known) : looksBackOn(known, queue))) return false;
  // Joined at the forecast's longer periods, they could no longer be added to the history that they continue.
  if (admitted.extension?.isSameCentre && known.periodMinutes !== queue.periodMinutes) return false;
  if (use === "forecast") read(joined(accepted, asForecastOnly(admitted.upload, admitted)), { replaces: true });
  else read(joined(asForecastOnly(accepted, contents), admitted.upload), { from: other });
  return true;
}

effect(() => {
  const [admitted, { isHeld, from, undo }] = [inbox.task.current, intent.value];
  if (!admitted || isHeld) return;
  untracked(() => {
    // Undo takes back what was chosen for the file, too.
    const back = undo ?? rememberWorkspace();
    rememberChoices(admitted.upload, admitted, inbox.corrected);
    if (!from && readWithPartner(admitted)) return;
    inbox.restore(undefined);
    putToUse(admitted, from, back);
  });
});

export function read(upload: Upload, why: Intent = {}): void {
  batch(() => {
    inbox.restore(undefined);
    intent.value = why;
    inbox.attempt.value = upload;
  });
}

/** A roster of thousands of people is smaller than this, and looking for one in a larger workbook would unpack it twice. */
const largestRoster = 3e6;

/** A roster among several files is put to use on its own. The others are read together. */
async function withoutRosters(files: LoadedFile[]): Promise<LoadedFile[]> {
  const others: LoadedFile[] = [];
  for (const file of files) {
    const look = (): Promise<Admitted> =>
      withEngine((engine) => admit({ files: [file], options: {} }, { engine, progress: () => {} }));
    const admitted = file.bytes.length > largestRoster ? undefined : await look().catch(() => undefined);
    if (admitted?.roster) putToUse(admitted);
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
export async function take(chosen: File[], why: Intent = {}, beside?: Upload): Promise<void> {
  try {
    for (const file of chosen) if (await isWorkspace(file)) return await openWorkspace(file);
    const loaded = await loadFiles(chosen);
    const undo = loaded.length > 1 ? rememberWorkspace() : undefined;
    const upload = { files: loaded.length > 1 ? await withoutRosters(loaded) : loaded, options: {} };
    if (upload.files.length > 0)
      read(beside ? joined(beside, upload) : upload, {
        ...why,
        undo: upload.files.length < loaded.length ? undo : undefined,
      });
  } catch (error) {
    announce(`${asFailure(error).message} Nothing was changed.`, { isProblem: true });
  }
}

export const takePasted = (text: string, why?: Intent): Promise<void> => take([new File([text], "pasted cells")], why);
