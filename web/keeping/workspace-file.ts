import { asFailure } from "../engine/errors";
import { announce } from "../ui/banner";
import { download } from "../ui/save";
import {
  applyWorkspace,
  checkSettings,
  checkUploads,
  currentSettings,
  currentUploads,
  parseStamped,
  type Settings,
  stamped,
  type Uploads,
} from "./workspace";

const mostBytes = 500e6;

function toBase64(bytes: Uint8Array): string {
  const chunk = 3 * 8192;
  const parts: string[] = [];
  for (let at = 0; at < bytes.length; at += chunk)
    parts.push(btoa(String.fromCharCode(...bytes.subarray(at, at + chunk))));
  return parts.join("");
}

function fromBase64(stored: unknown): Uint8Array {
  const text = atob(stored as string);
  return new Uint8Array(text.length).map((_, i) => text.charCodeAt(i));
}

export function saveWorkspace(): void {
  const workspace = stamped({ settings: currentSettings(), uploads: currentUploads() });
  try {
    const text = JSON.stringify(
      workspace,
      (_key, value: unknown) => (value instanceof Uint8Array ? toBase64(value) : value),
      1,
    );
    download("workspace", "json", new Blob([text], { type: "application/json" }));
  } catch {
    announce("The loaded files are too large to save together. Remove one and try again.", { isProblem: true });
  }
}

/** Puts another workspace in place, with a way back. */
export function replaceWorkspace(settings: Settings, uploads: Uploads, message: string): void {
  const before = [currentSettings(), currentUploads()] as const;
  applyWorkspace(settings, uploads);
  announce(message, { undo: () => applyWorkspace(...before) });
}

export async function openWorkspace(file: File): Promise<void> {
  try {
    if (file.size > mostBytes) throw new Error("is too large to be a workspace");
    const stored = parseStamped(await file.text());
    replaceWorkspace(checkSettings(stored.settings), checkUploads(stored.uploads, fromBase64), `Opened ${file.name}.`);
  } catch (error) {
    announce(`${file.name} ${asFailure(error).message}. Nothing was changed.`, { isProblem: true });
  }
}
