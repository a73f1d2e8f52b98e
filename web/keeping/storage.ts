import { effect } from "@preact/signals";
import { asFailure } from "../engine/errors";
import { keptSources } from "../files/source";
import { announce } from "../ui/banner";
import {
  applySettings,
  areDefaults,
  checkSettings,
  checkStamp,
  checkUploads,
  currentSettings,
  currentUploads,
  parseStamped,
  stamped,
} from "./workspace";

/** Settings go in localStorage, which is there at once. Files, which can be large, go in IndexedDB. */
const name = "busyness";
const store = "uploads";

let hasWarned = false;
/** While the browser holds something that could not be opened, it is not written over. */
let isUnreadable = false;

function warnNotKept(): void {
  if (!hasWarned)
    announce("This browser will not keep your work: its storage is blocked or full. Use Save to keep it as a file.", {
      isProblem: true,
    });
  hasWarned = true;
}

function warnUnreadable(error: unknown): void {
  isUnreadable = true;
  announce(
    `What this browser kept ${asFailure(error).message}. It is left as it is, and new work is not kept until you press Clear.`,
    { isProblem: true },
  );
}

function inDatabase<Result>(action: (uploads: IDBObjectStore) => IDBRequest<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    const opening = indexedDB.open(name, 1);
    opening.onupgradeneeded = () => opening.result.createObjectStore(store);
    opening.onerror = () => reject(opening.error);
    opening.onsuccess = () => {
      try {
        const transaction = opening.result.transaction(store, "readwrite");
        const request = action(transaction.objectStore(store));
        transaction.oncomplete = () => resolve(request.result);
        transaction.onabort = () => reject(transaction.error);
      } catch (error) {
        reject(error);
      }
      opening.result.close();
    };
  });
}

function restoreSettings(): boolean {
  let text: string | null = null;
  try {
    text = localStorage.getItem(name);
    if (text !== null) applySettings(checkSettings(parseStamped(text).settings));
    return text !== null;
  } catch (error) {
    if (text !== null) warnUnreadable(error);
    return false;
  }
}

async function restoreUploads(): Promise<void> {
  const stored: unknown = await inDatabase((uploads) => uploads.get(name)).catch(() => undefined);
  if (stored === undefined) return;
  const uploads = checkUploads(checkStamp(stored).uploads, (bytes) => bytes as Uint8Array);
  for (const [key, source] of keptSources) if (!source.kept) source.restore(uploads[key]);
}

/** Runs `write` after each change to what `read` reads, but not at first: opening the page stores nothing. */
function onChange<Value>(read: () => Value, write: (value: Value) => void): void {
  let isFirst = true;
  effect(() => {
    const value = read();
    if (!isFirst && !isUnreadable) write(value);
    isFirst = false;
  });
}

function keepUploads(): void {
  onChange(currentUploads, (uploads) => {
    const clear = (): Promise<unknown> => inDatabase((all) => all.clear());
    if (!Object.values(uploads).some(Boolean)) return void clear().catch(() => undefined);
    // If the new files do not fit, older ones must not come back in their place.
    inDatabase((all) => all.put(stamped({ uploads }), name)).catch(() => clear().then(warnNotKept, warnNotKept));
  });
}

/** Returns whether there were settings to restore. */
export function keepInBrowser(): boolean {
  const wasKept = restoreSettings();
  onChange(currentSettings, (settings) => {
    try {
      if (areDefaults(settings)) localStorage.removeItem(name);
      else localStorage.setItem(name, JSON.stringify(stamped({ settings })));
    } catch {
      warnNotKept();
    }
  });
  restoreUploads().catch(warnUnreadable).then(keepUploads);
  return wasKept;
}

export function clearBrowser(): void {
  isUnreadable = false;
  inDatabase((uploads) => uploads.clear()).catch(() => undefined);
  try {
    localStorage.removeItem(name);
  } catch {
    // Blocked storage holds nothing.
  }
}
