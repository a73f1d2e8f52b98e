import { batch, computed, type ReadonlySignal, type Signal, signal } from "@preact/signals";
import type { Channel } from "../text/channel-words";
import { parseHours, parseTyped, typedText, type ValueKind } from "../text/typed-value";
import { reword } from "./channel";
import { isRecord, isText, kept } from "./kept";

export interface Rule {
  kind: ValueKind | "hours";
  min: number;
  max: number;
  /** What an empty text means. Without it, a value is required. */
  blank?: string;
}

/** What the user more likely meant. */
export interface Slip {
  question: string;
  text: string;
}

export interface FieldSpec extends Rule {
  label: string;
  unit: string;
  help: string;
  /** What is assumed until something is typed or measured. */
  initial: string;
  /** Marks a figure that differs by channel, and gives what the others assume. */
  initials?: Partial<Record<Channel, string>>;
  /** The blank is an assumption worth telling, and not just an option left unused. */
  isBlankTold?: boolean;
  slip?: (text: string, value: number) => Slip | undefined;
}

/** Where a figure came from. `from` names the file of a measured one. */
export type Origin = { source: "assumed" | "typed" } | { source: "measured"; from: string };

export interface Measured {
  text: string;
  from: string;
}

/**
 * Typed text; or a figure that was not typed but is held as it is, with the file that it was measured from if there was
 * one; or neither.
 */
export type Entry = string | { assumed: string; from?: string } | null;

const isEntry = (value: unknown): boolean =>
  value === null || isText(value) || (isRecord(value) && isText(value.assumed));

const examples: Record<Rule["kind"], string> = {
  number: "a number",
  whole: "a whole number",
  percent: "a percentage, such as 80",
  seconds: "seconds or m:ss, such as 270 or 4:30",
  clock: "a time of day, such as 11:00",
  span: "up to 24 hours, such as 8:30 or 8.5",
  hours: "hours such as 8-20 or 8:30-17:00, or “closed”",
};

export const parseBy = (text: string, { kind }: Rule): number =>
  kind === "hours" ? Number.NaN : parseTyped(text, kind);

/** What is wrong with the text, if anything. */
export function problemWith(text: string, rule: Rule): string | undefined {
  const { kind, min, max, blank } = rule;
  if (blank && text.trim() === "") return undefined;
  const example = `Enter ${examples[kind]}.`;
  if (kind === "hours") return parseHours(text) ? undefined : example;
  const value = parseBy(text, rule);
  if (Number.isNaN(value) || (kind === "whole" && !Number.isInteger(value))) return example;
  if (value >= min && value <= max) return undefined;
  return kind === "clock" || kind === "span"
    ? example
    : `Enter a value from ${min.toLocaleString()} to ${max.toLocaleString()}.`;
}

const allFields: Field[] = [];

/** Lets these fields be measured again, wherever their assumptions came from. */
export function releaseAssumptions(fields: Field[]): void {
  for (const field of fields) if (field.measure && isRecord(field.entry.peek())) field.entry.value = null;
}

/** The field that the user has asked to be taken to. Its folds open, and it takes the focus. */
export const wantedField = signal<string | undefined>();

/** The entries of the channels that are not chosen, each under its field's name and its channel. */
const setAside = kept<Record<string, Entry>>(
  "otherChannels",
  {},
  (value) => isRecord(value) && Object.values(value).every(isEntry),
);

/** A figure that differs by channel, such as the handle time, stays with the channel for which it was typed. */
export function chooseChannel(setting: Signal<Channel>, channel: Channel): void {
  const fields = allFields.filter((field) => field.channel === setting && field.spec.initials);
  const entries = { ...setAside.value };
  batch(() => {
    for (const { name, entry } of fields) {
      entries[`${name} ${setting.value}`] = entry.value;
      entry.value = entries[`${name} ${channel}`] ?? null;
    }
    setAside.value = entries;
    setting.value = channel;
  });
}

/** The engine's message, with a field's label in place of its name. */
export function inLabels({ field, message }: { field?: string; message: string }, owner?: Field): string {
  const label = (owner ?? allFields.find(({ name }) => name === field))?.spec.label;
  return field && label && message.startsWith(field) ? `“${label}”${message.slice(field.length)}` : message;
}

/** A figure that knows where it came from. Its text is what is kept, so that a half-typed value survives a reload. */
export class Field {
  readonly entry: Signal<Entry>;
  readonly text: ReadonlySignal<string>;
  readonly problem: ReadonlySignal<string | undefined>;
  private readonly worded: ReadonlySignal<FieldSpec>;

  /** What is typed outranks what `measure` gives, which outranks what is assumed. */
  constructor(
    readonly name: string,
    spec: FieldSpec,
    readonly measure?: () => Measured | undefined,
    /** Whose choice of channel sets what is assumed. */
    readonly channel?: ReadonlySignal<Channel>,
    /** Gives what is assumed, where that is worked out from other inputs. */
    assume?: () => string | undefined,
  ) {
    const initial = (): string => (channel && spec.initials?.[channel.value]) ?? spec.initial;
    this.worded = computed(() => ({
      ...spec,
      label: reword(spec.label),
      unit: reword(spec.unit),
      help: reword(spec.help),
      initial: initial(),
    }));
    this.entry = kept<Entry>(name, null, isEntry);
    this.text = computed(() => {
      const entry = this.entry.value;
      return isText(entry) ? entry : (assume?.() ?? entry?.assumed ?? measure?.()?.text ?? initial());
    });
    this.problem = computed(() => problemWith(this.text.value, spec));
    allFields.push(this);
  }

  /** For the channel in use. */
  get spec(): FieldSpec {
    return this.worded.value;
  }

  problemWith(text: string): string | undefined {
    return problemWith(text, this.spec);
  }

  get origin(): Origin {
    const entry = this.entry.value;
    if (isText(entry)) return { source: "typed" };
    const from = entry === null ? this.measure?.()?.from : entry.from;
    return isText(from) ? { source: "measured", from } : { source: "assumed" };
  }

  get isTyped(): boolean {
    return isText(this.entry.value);
  }

  /** An entry that keeps the figure as it is now, with its source. */
  get held(): Entry {
    const { origin } = this;
    return this.entry.value ?? { assumed: this.text.value, ...(origin.source === "measured" && { from: origin.from }) };
  }

  /** A measurement that is not in use, because something else was entered. */
  get offer(): Measured | undefined {
    const measured = this.entry.value === null ? undefined : this.measure?.();
    return measured?.text === this.text.value ? undefined : measured;
  }

  get slip(): Slip | undefined {
    return this.isTyped && !Number.isNaN(this.typed) ? this.spec.slip?.(this.text.value.trim(), this.typed) : undefined;
  }

  /** As typed: 80 for 80%. NaN if it is blank. */
  get typed(): number {
    return parseBy(this.text.value, this.spec);
  }

  /** As the engine takes it: 0.8 for 80%. */
  get value(): number {
    return this.spec.kind === "percent" ? this.typed / 100 : this.typed;
  }

  get optional(): number | undefined {
    return Number.isNaN(this.typed) ? undefined : this.value;
  }

  set(typed: number | null): void {
    this.entry.value = typed === null ? "" : typedText(typed);
  }

  /** The text with its unit, or what a blank means. */
  describe(text = this.text.value): string {
    const { blank = "", unit } = this.spec;
    if (text.trim() === "") return blank;
    const bare = text.trim().replace(/(?<=\d)\s*[%s]$/, "");
    if (unit === "%") return `${bare}%`;
    return ["s", "min", "h"].includes(unit) && !bare.includes(":") ? `${bare}\u00a0${unit}` : bare;
  }
}

export function allValid(...fields: Field[]): boolean {
  return fields.every((field) => !field.problem.value);
}
