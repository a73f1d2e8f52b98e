import { signal } from "@preact/signals";
import { hasArrived, onArrival, type Part, textOf } from "./parts";

/** A part of the page's file. It is empty until it has arrived, and whatever shows it is then drawn again. */
export function embeddedText(part: Part): string {
  if (hasArrived(part)) return textOf(part);
  const text = signal("");
  onArrival(part, () => {
    text.value = textOf(part);
  });
  return text.value;
}
