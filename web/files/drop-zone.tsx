import { useSignal } from "@preact/signals";
import type { FileKind } from "busyness-calculator";
import type { ComponentChildren, JSX } from "preact";
import { FileButton } from "../ui/controls";
import { download } from "../ui/save";
import { take, takePasted } from "./intake";

const template = `date,time,forecast,actual,handle time
2026-03-02,09:00,120,131,4:30
2026-03-02,09:30,145,139,4:42
2026-03-02,10:00,160,,
`;

export function TemplateButton(): JSX.Element {
  return (
    <button
      type="button"
      class="link"
      onClick={() => download("template", "csv", new Blob([template], { type: "text/csv" }))}
    >
      Download a template
    </button>
  );
}

/** A file dropped or cells pasted anywhere on the page are taken, whichever view is open. */
export function takeDrops(): void {
  const receive = (event: Event, data: DataTransfer | null): void => {
    if (event.defaultPrevented || !data) return;
    const text = event.type === "paste" ? data.getData("text/plain") : "";
    // Excel puts a picture of the cells on the clipboard too, so text comes first.
    if (text.trim().includes("\n")) takePasted(text);
    else if (data.files.length > 0) take([...data.files]);
    else return;
    event.preventDefault();
  };
  addEventListener("dragover", (event) => event.preventDefault());
  addEventListener("drop", (event) => receive(event, event.dataTransfer));
  addEventListener("paste", (event) => {
    if (!(event.target instanceof HTMLInputElement && event.target.type === "text"))
      receive(event, event.clipboardData);
  });
}

interface Props {
  /** What this place asks for. Any other kind of file is taken too. */
  expected?: FileKind;
  button: string;
  children?: ComponentChildren;
}

export function DropZone({ expected, button, children }: Props): JSX.Element {
  const isOver = useSignal(false);
  const hover = (state: boolean) => (): void => {
    isOver.value = state;
  };
  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: dropping is a shortcut for the button inside
    <div
      class={isOver.value ? "drop over" : "drop"}
      onDragOver={hover(true)}
      onDragLeave={hover(false)}
      onDrop={(event) => {
        event.preventDefault();
        isOver.value = false;
        if (event.dataTransfer?.files.length) take([...event.dataTransfer.files], { expected });
      }}
    >
      <FileButton class="primary" multiple onFiles={(files) => take(files, { expected })}>
        {button}
      </FileButton>
      <textarea
        rows={1}
        aria-label="Paste cells from Excel"
        placeholder="or drop it, or paste cells here"
        value=""
        onInput={(event) => {
          const text = event.currentTarget.value;
          if (text.trim().includes("\n")) takePasted(text, { expected });
          event.currentTarget.value = "";
        }}
        onPaste={(event) => {
          event.preventDefault();
          takePasted(event.clipboardData?.getData("text/plain") ?? "", { expected });
        }}
      />
      {children}
    </div>
  );
}
