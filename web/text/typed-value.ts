export const localDecimalMark = (): string => ((0.5).toLocaleString().includes(",") ? "," : ".");

/** Either mark can be the decimal one. Only in the likes of "1,500" does the user's locale decide. */
function plainNumber(text: string): number {
  const compact = text.replace(/[\s'’]/g, "").replace("−", "-");
  const grouped = /^[+-]?[1-9]\d{0,2}(?<mark>[.,])\d{3}(?<more>\k<mark>\d{3})*(?<decimals>(?!\k<mark>)[.,]\d+)?$/.exec(
    compact,
  )?.groups;
  const groupMark =
    grouped && (grouped.more || grouped.decimals || grouped.mark !== localDecimalMark()) ? grouped.mark : undefined;
  const plain = (groupMark ? compact.replaceAll(groupMark, "") : compact).replace(",", ".");
  return /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(plain) ? Number(plain) : Number.NaN;
}

export type ValueKind = "number" | "whole" | "percent" | "seconds" | "clock" | "span";

/** Minutes from midnight, from "11:00", "11", "1100", "11.30" or "5:30pm". */
function timeOfDay(text: string): number {
  const [, hours, minutes = 0, half] = /^(\d{1,2}?)(?:[:.h]?([0-5]\d))?\s*(?:([ap])m?|h)?$/i.exec(text.trim()) ?? [];
  const hour = half ? (Number(hours) % 12) + (half.toLowerCase() === "p" ? 12 : 0) : Number(hours);
  return half && Number(hours) > 12 ? Number.NaN : 60 * hour + Number(minutes);
}

/** From "8-20", "9am to 5pm", "22:00-06:00", "24h" or "closed". A blank is closed too. */
export function parseHours(text: string): { opens: number; closes: number } | undefined {
  if (/^\s*(closed|off|no|-|0)?\s*$/i.test(text)) return { opens: 0, closes: 0 };
  if (/^\s*(24\s*(h|hrs|hours|\/7)?|all day)\s*$/i.test(text)) return { opens: 0, closes: 1440 };
  const [from = "", to = "", more] = text.split(/\s*(?:[-–—]|to)\s*/i);
  const [opens, end] = [timeOfDay(from), timeOfDay(to)];
  if (more !== undefined || !(opens <= 1440 && end <= 1440)) return undefined;
  if (end > opens) return { opens, closes: end };
  // "9-5" closes in the afternoon, but "9-05:00" and "22-6" in the morning.
  const isAfternoon = opens < 780 && end + 720 > opens && /^[1-9][\d:.]*$/.test(to.trim());
  return { opens, closes: end + (isAfternoon ? 720 : 1440) };
}

/** NaN if the text is not a value of that kind. A percentage stays a percentage. */
export function parseTyped(text: string, kind: ValueKind): number {
  if (kind === "percent") return plainNumber(text.replace(/%\s*$/, ""));
  if (kind === "clock") return timeOfDay(text);
  // In minutes, from "8:30" or "8.5". Hours and minutes are written as minutes and seconds are.
  if (kind === "span") return /^\s*\d+:\d\d\s*$/.test(text) ? parseTyped(text, "seconds") : 60 * plainNumber(text);
  if (kind !== "seconds") return plainNumber(text);
  const clock = /^(?:(\d+):(?=[0-5]\d:))?(\d+):([0-5]\d)$/.exec(text.trim());
  if (clock) return 3600 * Number(clock[1] ?? 0) + 60 * Number(clock[2]) + Number(clock[3]);
  return plainNumber(text.replace(/s\s*$/, ""));
}

/** Text that parseTyped reads back as `value` in any locale. */
export function typedText(value: number): string {
  return String(value).replace(/^-?[1-9]\d{0,2}\.\d{3}$/, "$&0");
}
