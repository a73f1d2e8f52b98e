import { batch, type Signal, signal } from "@preact/signals";

export interface Kept {
  signal: Signal<unknown>;
  initial: unknown;
  accepts: (value: unknown) => boolean;
}

/** Every setting that a workspace holds, by its stored name. Those names must not change. */
export const keptSettings = new Map<string, Kept>();

let isClosed = false;

/** A setting that came after this would be neither restored nor stored. */
export function closeSettings(): void {
  isClosed = true;
}

export function kept<Value>(name: string, initial: Value, accepts: (value: unknown) => boolean): Signal<Value> {
  if (isClosed) throw new Error(`The setting “${name}” is declared in a file that loads too late.`);
  const setting = signal(initial);
  keptSettings.set(name, { signal: setting, initial, accepts });
  return setting;
}

export const isText = (value: unknown): value is string => typeof value === "string";
export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);
export const isTextRecord = (value: unknown): boolean => isRecord(value) && Object.values(value).every(isText);

export function keptFlag(name: string, initial = false): Signal<boolean> {
  return kept(name, initial, (value) => typeof value === "boolean");
}

/** The first choice is the default. */
export function keptChoice<const Choice extends string>(
  name: string,
  choices: readonly [Choice, ...Choice[]],
): Signal<Choice> {
  return kept(name, choices[0], (value) => choices.includes(value as Choice));
}

/** Each day is the start of it, in the manner of a History's `start`. */
export function keptDays(name: string): Signal<number[]> {
  return kept<number[]>(name, [], (value) => Array.isArray(value) && value.every(Number.isFinite));
}

/** A list whose items each have a number under every one of `keys`. */
export function keptRecords<Item>(name: string, ...keys: (keyof Item & string)[]): Signal<Item[]> {
  const isItem = (each: unknown): boolean => isRecord(each) && keys.every((key) => Number.isFinite(each[key]));
  return kept<Item[]>(name, [], (list) => Array.isArray(list) && list.every(isItem));
}

/** Notes how these settings stand. The function returned puts them back. */
export function remember(settings: Signal<unknown>[]): () => void {
  const before = settings.map((setting) => setting.peek());
  return () =>
    batch(() => {
      for (const [i, setting] of settings.entries()) setting.value = before[i];
    });
}
