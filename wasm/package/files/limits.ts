import { Refusal } from "../refusal.js";

const mostBytes = 200e6;

/** Refuses a file that is too large for `read`, without its having to be loaded. */
export function checkSize(bytes: number, what = "The file is"): void {
  if (bytes <= mostBytes) return;
  throw new Refusal({
    code: "too-large",
    message: `${what} ${Math.ceil(bytes / 1e6)} MB, and the limit is ${mostBytes / 1e6} MB. Export fewer months or fewer columns.`,
  });
}
