import { load } from "busyness-calculator";
import { total } from "../support.js";

export const engine = await load();

export const read = (texts, options) =>
  engine.read(
    [texts].flat().map((text) => Buffer.from(text)),
    options,
  );
export const first = async (texts, options) => (await read(texts, options)).queues[0];
export const doubts = ({ notices }) => notices.filter((notice) => notice.isDoubt);
export const noticeOf = ({ notices }, code) => notices.find((notice) => notice.code === code);
export const totalsByQueue = ({ queues }, column = "actual") =>
  queues.map((queue) => [queue.name, total(queue[column])]);

export const csv = (rows, delimiter = ",") =>
  rows
    .map((cells) =>
      cells
        .map((cell) => (/[",;]/.test(cell ?? "") ? `"${String(cell).replaceAll('"', '""')}"` : cell))
        .join(delimiter),
    )
    .join("\n");

/** Such as "2026-03-16 09:04:17". */
export const stamp = (ms) => new Date(ms).toISOString().slice(0, 19).replace("T", " ");
export const clock = (seconds) => new Date(1000 * seconds).toISOString().slice(11, 19);

/** Invented half-hours, eight a day from Monday 16 March 2026. */
export function inventPeriods(random, count = 24) {
  return Array.from({ length: count }, (_, i) => {
    const forecast = Math.round(random.logUniform(400, 2000)) / 10;
    const start = Date.UTC(2026, 2, 16 + Math.floor(i / 8), 9, 30 * (i % 8));
    const [date, time] = stamp(start).split(" ");
    const handle = Math.round(random.logUniform(200, 400));
    return { start, date, time: time.slice(0, 5), forecast, actual: random.poisson(forecast), handle };
  });
}
