import { inventHiring, inventWeeks, weekOf } from "../engine/hiring-checks.js";
import { reference, seeded } from "../support.js";
import { median, report, three, timed } from "./timing.js";

async function classes(engine, name, requests, targets) {
  const runs = [];
  for (const request of requests) runs.push(await timed(2, () => engine.hire(request)));
  const [seconds, gaps] = [runs.map(({ ms }) => ms / 1000), runs.map(({ result }) => 100 * result.gap)];
  const detail = (values) => `the worst of ${runs.length} centres; the median is ${three(median(values))}`;
  report(name, Math.max(...seconds), "s", { most: targets.seconds }, detail(seconds));
  report("  its gap", Math.max(...gaps), "%", { most: targets.gap }, detail(gaps));
}

async function weeklyNeed(engine) {
  const goal = { measure: "answered", level: 0.8, shrinkage: 0.3, weeks: 1 };
  const { horizon, weeks } = inventWeeks(78);
  const inFull = () => weeks.map(({ day }) => engine.plan(weekOf(horizon, day), goal).totals.neededFte);
  const [ours, full] = [await timed(3, () => engine.weeklyNeed(horizon, goal, { weeks })), await timed(1, inFull)];
  const times = `${three(ours.ms)} ms against ${three(full.ms)} ms`;
  report("78 weeks' need in 100 outlooks, over one full plan of them", ours.ms / full.ms, "×", { most: 0.5 }, times);
  const misses = full.result.map((fte, week) => 100 * Math.abs(ours.result.weeks[week].fte / fte - 1));
  report("  its worst week's miss", Math.max(...misses), "%", {}, `the median is ${three(median(misses))}`);
}

export async function hiring(engine) {
  const random = seeded(3);
  const invent = (count, size) => Array.from({ length: count }, () => inventHiring(random, size));
  const year = [reference("hiring").at(-1).request, ...invent(9, { weeks: 52, outlooks: 7 })];
  await classes(engine, "A year's hiring with seven outlooks", year, { seconds: 2, gap: 0.5 });
  await classes(engine, "78 weeks' hiring with 100 outlooks", invent(3, { weeks: 78, outlooks: 100 }), {});
  await weeklyNeed(engine);
}
