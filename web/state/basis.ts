import type { Field, Origin } from "./field";

/** One thing that a result rests on. */
export type Basis = Origin & { label: string; value: string };

/** An option left blank is not in use, and so is nothing to rest on. */
export function basisOf(fields: Field[]): Basis[] {
  return fields
    .filter(({ spec, text }) => text.value.trim() !== "" || spec.initial !== "" || spec.isBlankTold)
    .map((field) => ({ ...field.origin, label: field.spec.label, value: field.describe() }));
}

export const originText = (origin: Origin): string =>
  origin.source === "measured" ? `measured from ${origin.from}` : origin.source;

/** Such as "patience 300 s, forecast error 20%". */
export const listText = (items: Basis[]): string =>
  items.map(({ label, value }) => `${label.replace(/^.(?![A-Z])/, (c) => c.toLowerCase())} ${value}`).join(", ");

export const assumedText = (basis: Basis[]): string => listText(basis.filter((item) => item.source === "assumed"));
