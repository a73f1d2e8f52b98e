import { fromBase64 } from "../../wasm/package/unpack";
import { asFailure } from "../engine/errors";
import { announce } from "../state/message";
import { download } from "../ui/save";
import {
  applyWorkspace,
  checkSettings,
  checkUploads,
  currentSettings,
  currentUploads,
  parseStamped,
  rememberWorkspace,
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
  const undo = rememberWorkspace();
  applyWorkspace(settings, uploads);
  announce(message, { undo });
}

/** A workspace is a JSON object, which no table of calls or people is. */
export const isWorkspace = async (file: File): Promise<boolean> => /^\s*\{/.test(await file.slice(0, 64).text());

export async function openWorkspace(file: File): Promise<void> {
  try {
    if (file.size > mostBytes) throw new Error("is too large to be a workspace");
    const stored = parseStamped(await file.text());
    const uploads = checkUploads(stored.uploads, (text) => fromBase64(text as string));
    replaceWorkspace(
      checkSettings(stored, uploads.history !== undefined),
      uploads,
      `Opened ${file.name} as a workspace.`,
    );
  } catch (error) {
    announce(`${file.name} ${asFailure(error).message}. Nothing was changed.`, { isProblem: true });
  }
}
