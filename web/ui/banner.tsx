import { signal } from "@preact/signals";
import type { JSX } from "preact";

interface Message {
  text: string;
  isProblem?: boolean;
  undo?: () => void;
}

const message = signal<Message | undefined>();
let timer: ReturnType<typeof setTimeout> | undefined;

const dismiss = (): void => {
  message.value = undefined;
};

/** Problems, and anything that can be undone, stay until they are dismissed. */
export function announce(text: string, details: Omit<Message, "text"> = {}): void {
  clearTimeout(timer);
  message.value = { text, ...details };
  if (!details.isProblem && !details.undo) timer = setTimeout(dismiss, 5000);
}

export function Banner(): JSX.Element {
  const shown = message.value;
  const undo = (): void => {
    dismiss();
    shown?.undo?.();
  };
  return (
    <div role="status" class="banner-area">
      {shown && (
        <div class={shown.isProblem ? "banner problem" : "banner"}>
          <p>{shown.text}</p>
          {shown.undo && (
            <button type="button" onClick={undo}>
              Undo
            </button>
          )}
          <button type="button" onClick={dismiss}>
            Dismiss
          </button>
        </div>
      )}
    </div>
  );
}
