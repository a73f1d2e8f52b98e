import { signal } from "@preact/signals";

export interface Message {
  text: string;
  isProblem?: boolean;
  undo?: () => void;
  /** What else might have been meant. */
  instead?: [label: string, act: () => void];
}

export const message = signal<Message | undefined>();
let timer: ReturnType<typeof setTimeout> | undefined;

export function dismiss(): void {
  message.value = undefined;
}

/** Problems, and anything that can be undone, stay until they are dismissed. */
export function announce(text: string, details: Omit<Message, "text"> = {}): void {
  clearTimeout(timer);
  message.value = { text, ...details };
  if (!details.isProblem && !details.undo) timer = setTimeout(dismiss, 6000);
}
