import { signal } from "@preact/signals";

const phoneScreen = matchMedia("screen and (max-width: 600px)");
export const isPhone = signal(phoneScreen.matches);
phoneScreen.addEventListener("change", () => {
  isPhone.value = phoneScreen.matches;
});

/** A tab in the background draws no frames. */
const longestFrameMs = 100;

/** Settles once what has changed so far is on the screen. */
export const nextFrame = (): Promise<void> =>
  new Promise((resolve) => {
    requestAnimationFrame(() => setTimeout(resolve));
    setTimeout(resolve, longestFrameMs);
  });
