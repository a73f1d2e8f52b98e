import { pathToFileURL } from "node:url";

/** The least time of several runs, in ms, which is the one least disturbed by the rest of the machine. */
export async function timed(repeats, work) {
  let ms = Infinity;
  let result;
  let firstMs;
  for (let i = 0; i < repeats; i++) {
    const start = performance.now();
    result = await work();
    ms = Math.min(ms, performance.now() - start);
    firstMs ??= ms;
  }
  return { ms, firstMs, result };
}

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
export const three = (value) => Number(value.toPrecision(3)).toLocaleString("en");

/** One line of the report. The target is `{ least }` or `{ most }`. */
export function report(work, value, unit, { least = -Infinity, most = Infinity }, detail = "") {
  const target = least > -Infinity ? `at least ${least}` : most < Infinity ? `at most ${three(most)}` : "";
  const verdict = target && (value >= least && value <= most ? "met" : "MISSED");
  console.log(
    [work.padEnd(60), `${three(value)} ${unit}`.padStart(12), target.padEnd(13), verdict.padEnd(6), detail].join("  "),
  );
}

/** The package that was built beside the page which BUSYNESS_EARLIER_PAGE names. */
export async function earlierEngine() {
  const page = process.env.BUSYNESS_EARLIER_PAGE;
  return page && (await import(new URL("package/index.js", pathToFileURL(page)).href)).load();
}
