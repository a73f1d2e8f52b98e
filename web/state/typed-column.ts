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

  get isEmpty(): boolean {
    return Object.keys(this.texts.value).length === 0;
  }

  readonly clear = (): void => {
    this.texts.value = {};
  };

  problem(key: string): string | undefined {
    const text = this.texts.value[key];
    return text === undefined ? undefined : problemWith(text, this.rule);
  }

  /** Undefined where nothing, or nothing valid, is typed. */
  value(key: string, texts = this.texts.value): number | undefined {
    const text = texts[key];
    return text === undefined || problemWith(text, this.rule) ? undefined : parseBy(text, this.rule);
  }

  /** The key that was typed into last, of these. */
  latest(keys: string[]): string | undefined {
    return Object.keys(this.texts.value).findLast((key) => keys.includes(key));
  }

  /** Blank text removes the entry. */
  set(entries: [key: string, text: string][]): void {
    const given = new Map(entries);
    const others = Object.entries(this.texts.value).filter(([key]) => !given.has(key));
    this.texts.value = Object.fromEntries([...others, ...given].filter(([, text]) => text.trim() !== ""));
  }
}
