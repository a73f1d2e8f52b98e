import type { JSX } from "preact";
import { FileButton } from "../ui/controls";
import { clearBrowser } from "./storage";
import { openWorkspace, replaceWorkspace, saveWorkspace } from "./workspace-file";

function clear(): void {
  replaceWorkspace({}, {}, "Cleared. This browser now keeps none of your inputs or files.");
  clearBrowser();
}

export function WorkspaceMenu(): JSX.Element {
  return (
    <fieldset class="menu" aria-label="Workspace">
      <button type="button" title="Save all inputs and files as one file" onClick={saveWorkspace}>
        Save
      </button>
      <FileButton onFiles={([file]) => file && openWorkspace(file)}>Open</FileButton>
      <button type="button" onClick={() => print()}>
        Print
      </button>
      <button type="button" title="Clear everything that this browser keeps" onClick={clear}>
        Clear
      </button>
    </fieldset>
  );
}
