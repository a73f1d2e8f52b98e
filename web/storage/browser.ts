import { batch, effect, signal, untracked } from "@preact/signals";
import { isRestoring, keptSources } from "../centre/source";
import { asFailure } from "../engine/errors";
import { announce } from "../state/message";
import { clearFiles, readFiles, writeFiles } from "./database";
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
  type Uploads,
} from "./workspace";

/** Settings go in localStorage, which is there at once. Files, which can be large, go in IndexedDB. */
const name = "busyness";

/** Undefined until the user has been asked. It belongs to this browser, so no workspace can grant it. */
export const keepsFiles = signal<boolean | undefined>();
/** Another tab has written since this one last did. Nothing is written until the user says which to keep. */
export const isOvertaken = signal(false);
/** The browser has refused to store something. */
export const isNotKept = signal(false);

/** While the browser holds something that could not be opened, it is not written over. */
let isUnreadable = false;
/** The settings' text, as this tab last read or wrote it. */
let lastSeen: string | null = null;
/** Changes whenever the files do, so that other tabs see that too. */
let filesVersion: number | undefined;
let storedUploads: Uploads = {};

function warnNotKept(): void {
  isNotKept.value = true;
}

function warnUnreadable(error: unknown): void {
  isUnreadable = true;
  announce(
    `What this browser kept ${asFailure(error).message}. It is left as it is, and new work is not kept until you choose “Clear everything”.`,
    { isProblem: true },
  );
}

function storedText(): string | null {
  try {
    return localStorage.getItem(name);
  } catch {
    return null;
  }
}

function mayWrite(): boolean {
  if (storedText() !== lastSeen) isOvertaken.value = true;
  return !isUnreadable && !isOvertaken.peek();
}

function writeSettings(): void {
  if (!mayWrite()) return;
  const settings = currentSettings();
  const isEmpty = areDefaults(settings) && keepsFiles.value === undefined;
  const text = isEmpty ? null : JSON.stringify(stamped({ settings, keepsFiles: keepsFiles.value, filesVersion }));
  try {
    if (text === null) localStorage.removeItem(name);
    else localStorage.setItem(name, text);
    lastSeen = text;
  } catch {
    warnNotKept();
  }
}

function writeUploads(): void {
  if (!mayWrite()) return;
  // Files that were kept before there was a question stay until it is answered, but no new one joins them.
  const mayKeep = (key: string, upload: Uploads[string]): boolean =>
    keepsFiles.value ?? upload?.files === storedUploads[key]?.files;
  const before = Object.keys(storedUploads).length;
  storedUploads = Object.fromEntries(
    Object.entries(currentUploads()).filter(([key, upload]) => upload && mayKeep(key, upload)),
  );
  if (Object.keys(storedUploads).length + before > 0) filesVersion = Math.random();
  writeSettings();
  if (Object.keys(storedUploads).length === 0) clearFiles();
  // If the new files do not fit, older ones must not come back in their place.
  else writeFiles(stamped({ uploads: storedUploads })).catch(() => clearFiles().then(warnNotKept));
}

function restoreSettings(hasHistory: boolean): void {
  if (lastSeen === null) return;
  const stored = parseStamped(lastSeen);
  const settings = checkSettings(stored, hasHistory);
  batch(() => {
    applySettings(settings);
    keepsFiles.value = typeof stored.keepsFiles === "boolean" ? stored.keepsFiles : undefined;
  });
  filesVersion = typeof stored.filesVersion === "number" ? stored.filesVersion : undefined;
}

async function restoreUploads(): Promise<void> {
  const stored = await readFiles().catch(() => undefined);
  storedUploads = stored === undefined ? {} : checkUploads(checkStamp(stored).uploads, (bytes) => bytes as Uint8Array);
  for (const [key, source] of keptSources) if (storedUploads[key]) source.restore(storedUploads[key]);
}

/** Settings are in place when this returns, and files once its promise settles. */
async function restore(): Promise<void> {
  isRestoring.value = true;
  const text = storedText();
  lastSeen = text;
  try {
    restoreSettings(true);
    await restoreUploads();
    // Version 1 could say that its error came from a history that had since been removed.
    if (!storedUploads.history && text === lastSeen && text !== null && parseStamped(text).version === 1)
      restoreSettings(false);
  } catch (error) {
    warnUnreadable(error);
  }
  isRestoring.value = false;
}

/** Runs `write` after each change to what `read` reads, but not at first: opening the page stores nothing. */
function onChange(read: () => unknown, write: () => void): void {
  let isFirst = true;
  effect(() => {
    read();
    if (!isFirst) untracked(write);
    isFirst = false;
  });
}

/** Returns whether there were settings to restore. */
export function keepInBrowser(): boolean {
  restore().then(() => onChange(() => [currentUploads(), keepsFiles.value], writeUploads));
  onChange(currentSettings, writeSettings);
  addEventListener("storage", mayWrite);
  return lastSeen !== null;
}

export function keepThisTab(): void {
  lastSeen = storedText();
  isOvertaken.value = false;
  writeUploads();
}

export async function takeOtherTab(): Promise<void> {
  if (storedText() === null) applySettings({});
  await restore();
  isOvertaken.value = false;
}

export function clearBrowser(): void {
  isUnreadable = false;
  keepsFiles.value = undefined;
  keepThisTab();
}
