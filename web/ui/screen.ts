import { signal } from "@preact/signals";

const phoneScreen = matchMedia("screen and (max-width: 600px)");
export const isPhone = signal(phoneScreen.matches);
phoneScreen.addEventListener("change", () => {
  isPhone.value = phoneScreen.matches;
});
