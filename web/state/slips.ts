import { typedText } from "../text/typed-value";
import type { Slip } from "./field";

/** Entries that are valid, but far likelier to be a slip of the finger or of the unit. */

/** "4.30" for 4:30, and "4" for four minutes. `least` is the fewest seconds that are plausible. */
export const minutesForSeconds =
  (least: number) =>
  (text: string, seconds: number): Slip | undefined => {
    if (seconds >= least || seconds <= 0 || text.includes(":")) return undefined;
    const [, minutes, rest] = /^(\d+)[.,]([0-5]\d)$/.exec(text) ?? [];
    const whole = Math.round(60 * seconds);
    const meant = minutes ? `${minutes}:${rest}` : `${Math.floor(whole / 60)}:${String(whole % 60).padStart(2, "0")}`;
    return { question: `${text} is read as seconds. Did you mean ${meant}?`, text: meant };
  };

/** "4:30:00", as a spreadsheet shows 4:30. */
export function hoursForMinutes(text: string): Slip | undefined {
  const [, meant] = /^([1-9]\d?:[0-5]\d):00$/.exec(text) ?? [];
  return meant ? { question: `${text} is read as hours. Did you mean ${meant}?`, text: meant } : undefined;
}

/** "0.3" for 30%. */
export function shareForPercent(text: string, percent: number): Slip | undefined {
  if (percent <= 0 || percent >= 1 || text.endsWith("%")) return undefined;
  const meant = typedText(Number((100 * percent).toFixed(2)));
  return { question: `${text} is read as under 1%. Did you mean ${meant}%?`, text: meant };
}
