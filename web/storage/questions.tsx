import type { JSX } from "preact";
import { keptSources } from "../centre/source";
import { LinkButton } from "../ui/controls";
import { isNotKept, isOvertaken, keepsFiles, keepThisTab, takeOtherTab } from "./browser";

const answer = (keeps: boolean | undefined) => (): void => {
  keepsFiles.value = keeps;
};

const hasOwnFiles = (): boolean => [...keptSources.values()].some(({ accepted }) => accepted && !accepted.isInvented);

/** What only the user can decide about the browser's storage. */
export function StorageQuestions(): JSX.Element | null {
  if (isOvertaken.value) {
    return (
      <div class="note question" role="alert">
        <p>
          Another tab has changed the work that this browser keeps. Until you choose, nothing from this tab is kept.
        </p>
        <button type="button" onClick={keepThisTab}>
          Keep this tab’s
        </button>
        <button type="button" onClick={takeOtherTab}>
          Load the other tab’s
        </button>
      </div>
    );
  }
  if (isNotKept.value) {
    return (
      <p class="note screen-only" role="alert">
        This browser will not keep your work: its storage is blocked or full. Use Save to keep it as a file.
      </p>
    );
  }
  if (keepsFiles.value !== undefined || !hasOwnFiles()) return null;
  return (
    <div class="note question quiet">
      <p>Keep files in this browser? Other pages from this disk or site could read them.</p>
      <button type="button" onClick={answer(true)}>
        Keep
      </button>
      <button type="button" onClick={answer(false)}>
        No
      </button>
    </div>
  );
}

export function StorageNote(): JSX.Element | null {
  const keeps = keepsFiles.value;
  if (keeps === undefined) return null;
  return (
    <p>
      This browser keeps your inputs{keeps ? " and your files" : ", but not your files"}.{" "}
      <LinkButton onClick={answer(keeps ? false : undefined)}>
        {keeps ? "Stop keeping files" : "Ask me again"}
      </LinkButton>
    </p>
  );
}
