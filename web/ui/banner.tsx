import type { JSX } from "preact";
import { dismiss, message } from "../state/message";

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
          {shown.instead && (
            <button type="button" class="link" onClick={shown.instead[1]}>
              {shown.instead[0]}
            </button>
          )}
          {shown.undo && (
            <button type="button" class="link" onClick={undo}>
              Undo
            </button>
          )}
          <button type="button" class="quiet" aria-label="Dismiss" onClick={dismiss}>
            ×
          </button>
        </div>
      )}
    </div>
  );
}
