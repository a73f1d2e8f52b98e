import { computed, type ReadonlySignal, type Signal } from "@preact/signals";
import { isText, kept } from "./kept";
import { parseTyped, typedText, type ValueKind } from "./typed-value";

export interface Rule {
  kind: ValueKind;
  min: number;
  max: number;
}

export interface FieldSpec extends Rule {
  label: string;
  unit: string;
  help: string;
  initial: string;
  /** What an empty field means. Without it, a value is required. */
  blank?: string;
}

const examples: Record<ValueKind, string> = {
  number: "a number",
  whole: "a whole number",
  percent: "a percentage, such as 80",
  seconds: "seconds or m:ss, such as 270 or 4:30",
};

/** What is wrong with the text, if anything. */
export function problemWith(text: string, { kind, min, max }: Rule): string | undefined {
  const value = parseTyped(text, kind);
  if (Number.isNaN(value) || (kind === "whole" && !Number.isInteger(value))) return `Enter ${examples[kind]}.`;
  return value < min || value > max
    ? `Enter a value from ${min.toLocaleString()} to ${max.toLocaleString()}.`
    : undefined;
}

/** A typed input. Its text is what is kept, so that a half-typed value survives a reload too. */
export class Field {
  readonly text: Signal<string>;
  readonly problem: ReadonlySignal<string | undefined>;

  constructor(
    readonly name: string,
    readonly spec: FieldSpec,
  ) {
    this.text = kept(name, spec.initial, isText);
    this.problem = computed(() => this.problemWith(this.text.value));
  }

  problemWith(text: string): string | undefined {
    return text.trim() === "" && this.spec.blank ? undefined : problemWith(text, this.spec);
  }

  /** As typed: 80 for 80%. NaN if it is blank. */
  get typed(): number {
    return parseTyped(this.text.value, this.spec.kind);
  }

  /** As the engine takes it: 0.8 for 80%. */
  get value(): number {
    return this.spec.kind === "percent" ? this.typed / 100 : this.typed;
  }

  get optional(): number | undefined {
    return Number.isNaN(this.typed) ? undefined : this.value;
  }

  set(typed: number | null): void {
    this.text.value = typed === null ? "" : typedText(typed);
  }
}

export function allValid(...fields: Field[]): boolean {
  return fields.every((field) => !field.problem.value);
}
