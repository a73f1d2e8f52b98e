import type { JSX } from "preact";
import { inbox } from "./centre/source";
import { take } from "./files/intake";
import { clearBrowser } from "./storage/browser";
import { replaceWorkspace, saveWorkspace } from "./storage/workspace-file";
import { FileButton } from "./ui/controls";

function clear(): void {
  inbox.restore(undefined);
  replaceWorkspace({}, {}, "Cleared. This browser now keeps none of your inputs or files.");
  clearBrowser();
}

export function WorkspaceMenu(): JSX.Element {
  return (
    <fieldset class="menu" aria-label="Workspace">
      <FileButton multiple onFiles={take}>
        Open
      </FileButton>
      <button type="button" title="Save all inputs and files as one file" onClick={saveWorkspace}>
        Save
      </button>
      <button type="button" onClick={() => print()}>
        Print
      </button>
      <button type="button" title="Clear everything that this browser keeps" onClick={clear}>
        Clear
      </button>
    </fieldset>
  );
}
