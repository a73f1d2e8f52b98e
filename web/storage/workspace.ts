import { batch } from "@preact/signals";
import { keptSources } from "../centre/source";
import type { Upload } from "../centre/upload";
import { upToDate } from "../compat/migrate";
import { same } from "../engine/same";
import { isRecord, isText, keptSettings } from "../state/kept";

/** The saved file and the browser's copy share this shape. A later version must go on opening this one. */
const format = "busyness-workspace";
const version = 3;

export type Settings = Record<string, unknown>;
export type Uploads = Record<string, Upload | undefined>;

export const currentSettings = (): Settings =>
  Object.fromEntries([...keptSettings].map(([name, setting]) => [name, setting.signal.value]));
export const currentUploads = (): Uploads =>
  Object.fromEntries([...keptSources].map(([name, source]) => [name, source.kept]));
export const areDefaults = (settings: Settings): boolean =>
  [...keptSettings].every(([name, { initial }]) => same(settings[name], initial));

export function applySettings(settings: Settings): void {
  batch(() => {
    for (const [name, setting] of keptSettings)
      setting.signal.value = name in settings ? settings[name] : setting.initial;
  });
}

export function applyWorkspace(settings: Settings, uploads: Uploads): void {
  batch(() => {
    for (const [name, source] of keptSources) source.restore(uploads[name]);
    applySettings(settings);
  });
}

/** Notes the whole workspace. The function returned puts it back. */
export function rememberWorkspace(): () => void {
  const [settings, uploads] = [currentSettings(), currentUploads()];
  return () => applyWorkspace(settings, uploads);
}

export const stamped = <Content extends object>(content: Content): Content & { format: string; version: number } => ({
  format,
  version,
  ...content,
});

/** Throws the reason, in words that follow "it", if the value is not a workspace that this version can open. */
export function checkStamp(value: unknown): Record<string, unknown> {
  if (!isRecord(value) || value.format !== format || typeof value.version !== "number")
    throw new Error("is not a Busyness workspace");
  if (value.version > version) throw new Error("comes from a newer version of Busyness");
  return value;
}

export function parseStamped(text: string): Record<string, unknown> {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    throw new Error("is damaged, or is not a Busyness workspace");
  }
  return checkStamp(value);
}

/** The settings of a workspace whose stamp has been checked, brought up to this version. */
export function checkSettings(stored: Record<string, unknown>, hasHistory: boolean): Settings {
  if (!isRecord(stored.settings)) throw new Error("has no settings");
  const settings = upToDate(stored.settings, stored.version, hasHistory);
  const bad = [...keptSettings].find(([name, setting]) => name in settings && !setting.accepts(settings[name]));
  if (bad) throw new Error(`has a damaged setting, “${bad[0]}”`);
  return settings;
}

/** `toBytes` turns a file's stored content into bytes, or throws. */
export function checkUploads(uploads: unknown, toBytes: (stored: unknown) => Uint8Array): Uploads {
  const damaged = new Error("has a damaged file in it");
  const checkPart = (part: unknown): Pick<Upload, "files" | "options"> => {
    if (!isRecord(part) || !isRecord(part.options) || !Array.isArray(part.files)) throw damaged;
    const files = part.files.map((file: unknown) => {
      if (!isRecord(file) || !isText(file.name)) throw damaged;
      return { name: file.name, bytes: toBytes(file.bytes) };
    });
    return { files, options: part.options };
  };
  const check = (upload: unknown): Upload | undefined => {
    if (upload === undefined) return undefined;
    const { isInvented, earlier } = upload as Upload;
    return {
      ...checkPart(upload),
      ...(isInvented === true && { isInvented }),
      ...(earlier && { earlier: earlier.map((part) => ({ ...checkPart(part), headings: String(part.headings) })) }),
    };
  };
  try {
    return Object.fromEntries([...keptSources.keys()].map((name) => [name, check((uploads as Settings)[name])]));
  } catch {
    throw damaged;
  }
}
