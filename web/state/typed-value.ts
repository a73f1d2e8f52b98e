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

export type ValueKind = "number" | "whole" | "percent" | "seconds";

/** NaN if the text is not a value of that kind. A percentage stays a percentage. */
export function parseTyped(text: string, kind: ValueKind): number {
  if (kind === "percent") return plainNumber(text.replace(/%\s*$/, ""));
  if (kind !== "seconds") return plainNumber(text);
  const clock = /^(?:(\d+):(?=[0-5]\d:))?(\d+):([0-5]\d)$/.exec(text.trim());
  if (clock) return 3600 * Number(clock[1] ?? 0) + 60 * Number(clock[2]) + Number(clock[3]);
  return plainNumber(text.replace(/s\s*$/, ""));
}

/** Text that parseTyped reads back as `value` in any locale. */
export function typedText(value: number): string {
  return String(value).replace(/^-?[1-9]\d{0,2}\.\d{3}$/, "$&0");
}
