import type { JSX } from "preact";
import { keepSavedWeek } from "./centre/kept-weeks";
import { inbox } from "./centre/source";
import { take } from "./files/intake";
import { clearBrowser } from "./storage/browser";
import { replaceWorkspace, saveWorkspace } from "./storage/workspace-file";
import { FileButton } from "./ui/controls";
import { Menu } from "./ui/menu";

function clear(): void {
  inbox.restore(undefined);
  replaceWorkspace({}, {}, "Cleared. This browser now keeps none of your inputs or files.");
  clearBrowser();
}

function save(): void {
  keepSavedWeek();
  saveWorkspace();
}

export function WorkspaceMenu(): JSX.Element {
  return (
    <fieldset class="workspace" aria-label="Workspace">
      <FileButton class="quiet" multiple onFiles={take}>
        Open
      </FileButton>
      <button type="button" class="quiet" title="Save all inputs and files as one file" onClick={save}>
        Save
      </button>
      <Menu label="Print or clear">
        <button type="button" onClick={() => print()}>
          Print
        </button>
        <button type="button" onClick={clear}>
          Clear everything
        </button>
      </Menu>
    </fieldset>
  );
}
