import { useSignal } from "@preact/signals";
import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";

/** A button that opens a short list of others. Choosing one, Escape, or leaving the list closes it. */
export function Menu({ label, children }: { label: string; children: ComponentChildren }): JSX.Element {
  const isOpen = useSignal(false);
  const opener = useRef<HTMLButtonElement>(null);
  const shown = isOpen.value;

  // A plain effect waits for the next frame, and would miss a quick choice.
  useLayoutEffect(() => {
    if (!shown) return undefined;
    const close = (event: Event): void => {
      const target = event.target as Element;
      const isInside = opener.current?.parentElement?.contains(target);
      const isChosen = event.type === "click" && target.closest(".menu-items button");
      const isEscape = (event as KeyboardEvent).key === "Escape";
      if (isInside && !isChosen && !isEscape) return;
      isOpen.value = false;
      if (isInside) opener.current?.focus();
    };
    const events = ["click", "focusin", "keydown"];
    for (const name of events) document.addEventListener(name, close);
    return () => {
      for (const name of events) document.removeEventListener(name, close);
    };
  }, [shown, isOpen]);

  const toggle = (): void => {
    isOpen.value = !shown;
  };
  return (
    <div class="menu">
      <button ref={opener} type="button" aria-label={label} title={label} aria-expanded={shown} onClick={toggle}>
        <svg viewBox="0 0 16 4" width="16" height="4" aria-hidden="true">
          <path d="M2 2h0M8 2h0M14 2h0" stroke="currentColor" stroke-width="3" stroke-linecap="round" />
        </svg>
      </button>
      {shown && <div class="menu-items">{children}</div>}
    </div>
  );
}
