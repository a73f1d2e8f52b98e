import { useSignal } from "@preact/signals";
import type { ComponentChildren, JSX } from "preact";
import { useEffect } from "preact/hooks";
import { FileButton } from "../ui/controls";
import { download } from "../ui/save";
import type { Source } from "./source";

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

/** While it is mounted, a file dropped or cells pasted anywhere on the page go to `take`. */
export function usePageDrop(take: () => Source): void {
  useEffect(() => {
    const listening = new AbortController();
    const options = { signal: listening.signal };
    const receive = (event: Event, data: DataTransfer | null): void => {
      if (event.defaultPrevented || !data) return;
      const text = event.type === "paste" ? data.getData("text/plain") : "";
      // Excel puts a picture of the cells on the clipboard too, so text comes first.
      if (text.trim().includes("\n")) take().paste(text);
      else if (data.files.length > 0) take().load([...data.files]);
      else return;
      event.preventDefault();
    };
    addEventListener("dragover", (event) => event.preventDefault(), options);
    addEventListener("drop", (event) => receive(event, event.dataTransfer), options);
    addEventListener(
      "paste",
      (event) =>
        event.target instanceof HTMLInputElement && event.target.type === "text"
          ? undefined
          : receive(event, event.clipboardData),
      options,
    );
    return () => listening.abort();
  }, [take]);
}

interface Props {
  source: Source;
  button: string;
  children?: ComponentChildren;
}

export function DropZone({ source, button, children }: Props): JSX.Element {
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
        if (event.dataTransfer?.files.length) source.load([...event.dataTransfer.files]);
      }}
    >
      <FileButton class={source.accepted ? "" : "primary"} multiple onFiles={(files) => source.load(files)}>
        {button}
      </FileButton>
      <textarea
        rows={1}
        aria-label="Paste cells from Excel"
        placeholder="or drop it, or paste cells here"
        value=""
        onInput={(event) => {
          const text = event.currentTarget.value;
          if (text.trim().includes("\n")) source.paste(text);
          event.currentTarget.value = "";
        }}
        onPaste={(event) => {
          event.preventDefault();
          source.paste(event.clipboardData?.getData("text/plain") ?? "");
        }}
      />
      {children}
    </div>
  );
}
