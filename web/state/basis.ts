import { uncapitalised } from "../text/format";
import type { Field, Origin } from "./field";

/** One thing that a result rests on. */
export type Basis = Origin & {
  label: string;
  /** Whether the label keeps its capital within a sentence. */
  isName?: boolean;
  value: string /** The name of the field that changes it. */;
  field?: string;
};

/** Something that the user should look at before they rely on a result. */
export interface Caution {
  text: string;
  remedy?: [label: string, act: () => void];
}

/** An option left blank is not in use, and so is nothing to rest on. */
export function basisOf(fields: Field[]): Basis[] {
  return fields
    .filter(({ spec, text }) => text.value.trim() !== "" || spec.initial !== "" || spec.isBlankTold)
    .map((field) => ({ ...field.origin, label: field.spec.label, value: field.describe(), field: field.name }));
}

export const originText = (origin: Origin): string =>
  origin.source === "measured" ? `measured from ${origin.from}` : origin.source;

/** Such as "patience 300 s, forecast error 20%". */
export const listText = (items: Basis[]): string =>
  items.map(({ label, isName, value }) => `${isName ? label : uncapitalised(label)} ${value}`).join(", ");

export const assumedText = (basis: Basis[]): string => listText(basis.filter((item) => item.source === "assumed"));

/** Likely slips, and measurements that an entry overrides. */
export function cautionsOn(fields: Field[], enter: (field: Field, text: string | null) => void): Caution[] {
  return fields.flatMap((field): Caution | [] => {
    const { slip, offer, spec } = field;
    if (slip)
      return {
        text: `${spec.label}: ${slip.question}`,
        remedy: [`Use ${field.describe(slip.text)}`, () => enter(field, slip.text)],
      };
    if (!offer) return [];
    const text = `${spec.label} is set to ${field.describe()}, but ${offer.from} gives ${field.describe(offer.text)}.`;
    return { text, remedy: ["Use that", () => enter(field, null)] };
  });
}
