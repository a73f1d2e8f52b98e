import { badArgument } from "../refusal.js";
import type { FileOptions } from "../types/reading.js";

/** The options that are set. As everywhere in the package, null counts as absent. */
export function present<Options extends object>(options: Options | null | undefined, field: string): Partial<Options> {
  if (options === null || options === undefined) return {};
  if (typeof options !== "object" || Array.isArray(options)) throw badArgument(field, "must be an object");
  return Object.fromEntries(
    Object.entries(options).filter(([, value]) => value !== null && value !== undefined),
  ) as Partial<Options>;
}

export function checkType(value: unknown, field: string, types: string[], what: string): void {
  if (value !== undefined && !types.includes(typeof value)) throw badArgument(field, `must be ${what}`);
}

/** Each file's own options. The core checks those that it is given. */
export function optionsByFile(files: unknown): FileOptions[] {
  if (!Array.isArray(files)) throw badArgument("files", "must be a list of options, one for each file");
  return Array.from(files, (each: FileOptions | null) => present(each, "files"));
}
