import type { Signal } from "@preact/signals";
import { parseBy, problemWith, type Rule } from "./field";
import { isTextRecord, kept } from "./kept";

/** What the user has typed into one column of a table, by each period's key. */
export class TypedColumn {
  readonly texts: Signal<Record<string, string>>;

  constructor(
    name: string,
    readonly title: string,
    private readonly rule: Rule,
  ) {
    this.texts = kept(name, {}, isTextRecord);
  }

  problem(key: string): string | undefined {
    const text = this.texts.value[key];
    return text === undefined ? undefined : problemWith(text, this.rule);
  }

  /** Undefined where nothing, or nothing valid, is typed. */
  value(key: string): number | undefined {
    const text = this.texts.value[key];
    return text === undefined || this.problem(key) ? undefined : parseBy(text, this.rule);
  }

  /** Blank text removes the entry. */
  set(entries: [key: string, text: string][]): void {
    this.texts.value = Object.fromEntries(
      Object.entries({ ...this.texts.value, ...Object.fromEntries(entries) }).filter(([, text]) => text.trim() !== ""),
    );
  }
}
