import { batch } from "@preact/signals";
import type { FileKind, Kind } from "busyness-calculator";
import type { Admitted, Read } from "../centre/admission";
import { plannedWeek } from "../centre/coming-weeks";
import { clearEdits, typedRoster } from "../centre/edits";
import { correctsBias, excludedDays, prefersBaseline } from "../centre/error-study";
import { openPeriods } from "../centre/forecast";
import { keepSeenWeek, keptWeeks, pastWeeks } from "../centre/kept-weeks";
import { origin } from "../centre/origin";
import { planTab, selectedDay } from "../centre/plan";
import { hasOwnRoster, rosterCounts } from "../centre/roster";
import { prefersMadeShifts, shiftsFrom } from "../centre/shift-rules";
import { type Source, sources } from "../centre/source";
import { type Contents, namesOf, titleOf, useOf, withoutNewest } from "../centre/upload";
import { awaitMeasurements } from "../centre/what-if-inputs";
import { ignoresCalibration, keepsOwnPeriods, uncheckedPlan, usesFourWeekMean, usesPaperLaw } from "../compat/switches";
import { announce, type Message } from "../state/message";
import { view } from "../state/view";
import { rememberWorkspace } from "../storage/workspace";

/** What the page does when a file that has been read is put to use, or removed. */

export const kindNames: Record<Kind, string> = {
  history: "a history",
  callLog: "a call log",
  forecast: "a forecast",
  roster: "a roster",
};

function planFromHistory(): void {
  origin.value = openPeriods.value ? "open" : "baseline";
  selectedDay.value = plannedWeek.value = null;
}

const peopleIn = (contents: Contents | undefined): string | undefined =>
  contents?.roster?.layout ?? contents?.reading?.queues[0]?.summary.agentsAre;

/** `replaced` is what the source held before, unless the new files add to that. */
const afterLoading: Record<FileKind, (replaced: Contents | undefined, isExtended: boolean) => void> = {
  history(replaced, isExtended) {
    // What an old workspace asked for was about its own history.
    uncheckedPlan.value = "matched";
    if (!isExtended) usesFourWeekMean.value = usesPaperLaw.value = ignoresCalibration.value = false;
    if (replaced) {
      excludedDays.value = [];
      correctsBias.value = prefersBaseline.value = false;
    }
    // A forecast that the user gave stays the thing to plan.
    if (origin.value !== "file" || !sources.forecast.accepted) planFromHistory();
    if (view.value === "whatIf" || (isExtended && pastWeeks.value.length > 0)) view.value = "forecastError";
  },
  forecast(replaced) {
    if (replaced) clearEdits();
    origin.value = "file";
    selectedDay.value = null;
    view.value = "plan";
  },
  roster(replaced) {
    if (replaced) typedRoster.clear();
    // Next week's roster counts people as this week's did, unless it says otherwise.
    const people = peopleIn(sources.roster.contents);
    if (people === "onPhones") rosterCounts.value = "agents";
    else if (people === "scheduled" || people !== peopleIn(replaced)) rosterCounts.value = "scheduled";
    shiftsFrom.value = "roster";
    prefersMadeShifts.value = false;
    if (planTab.value !== "today" || view.value !== "plan") planTab.value = "shifts";
    view.value = "plan";
  },
};

function adopt({ upload, contents }: Read, isExtended: boolean): void {
  const kind = useOf(contents.kind);
  const source = sources[kind];
  const replaced = isExtended ? undefined : source.contents;
  batch(() => {
    if (kind !== "roster") awaitMeasurements();
    if (kind !== "roster" && !isExtended) keepsOwnPeriods.value = false;
    if (!isExtended) source.queueIndex.value = 0;
    source.adopt(upload, contents);
    afterLoading[kind](replaced, isExtended);
  });
}

/** Plan then goes on from whatever is left. */
function release(source: Source, keepsEarlier: boolean): void {
  const left = keepsEarlier && source.accepted ? withoutNewest(source.accepted) : undefined;
  batch(() => {
    source.restore(left);
    if (left) return;
    if (source.kind === "roster" && !hasOwnRoster.value) shiftsFrom.value = "made";
    if (source.kind !== (origin.value === "file" ? "forecast" : "history") || origin.value === "total") return;
    if (sources.history.accepted) planFromHistory();
    else origin.value = sources.forecast.accepted ? "file" : "total";
  });
}

export function remove(source: Source, onlyNewest = false): void {
  const [undo, upload] = [rememberWorkspace(), source.accepted];
  release(source, onlyNewest);
  if (upload) announce(`Removed ${onlyNewest ? namesOf(upload) : titleOf(upload)}.`, { undo });
}

/** `from` gives the files up. */
export function putToUse(admitted: Admitted, from?: Source, undo = rememberWorkspace()): void {
  const { upload, extension, isAsBefore, isOtherCentre, ...contents } = admitted;
  const source = sources[useOf(contents.kind)];
  const before = source === from ? undefined : source.title.value;
  // A forecast that joins the history's own files replaces nothing.
  const isJoined = Boolean(before && source.accepted?.files.every((file) => upload.files.includes(file)));
  const read = `${namesOf(upload)} ${upload.files.length > 1 ? "are" : "is"} read as ${kindNames[contents.kind]}${isAsBefore ? " with your earlier choices" : ""}`;

  const weeks = keptWeeks.value;
  const use = (isExtended: boolean): void => {
    // One centre's plans say nothing of another's calls.
    if (isOtherCentre) keptWeeks.value = isExtended ? weeks : [];
    const isAdded = isExtended && Boolean(extension?.upload.earlier);
    adopt(isExtended && extension ? extension : { upload, contents }, isExtended || isJoined);
    const replaced = before && !isJoined && before !== titleOf(upload) ? `, in place of ${before}` : "";
    const instead: Message["instead"] = extension?.upload.earlier && [
      isAdded ? "Replace instead" : "Add instead",
      () => use(!isAdded),
    ];
    announce(`${read}${isAdded ? ", and added to yours" : replaced}.`, { undo, instead });
  };
  batch(() => {
    if (extension?.isSameCentre) keepSeenWeek();
    if (from && from !== source) release(from, true);
    use(extension?.isSameCentre ?? false);
  });
  scrollTo(0, 0);
}
