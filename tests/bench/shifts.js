import { inventHorizon } from "../engine/shift-checks.js";
import { data, needsData } from "../support.js";
import { report, three } from "./timing.js";

const goals = {
  "every period": { measure: "answered", level: 0.8 },
  "the day": { measure: "answered", level: 0.6, dayLevel: 0.8 },
};
const lunch = { minutes: 30, earliest: 180, latest: 300 };
const percent = (share) => `${(100 * share).toFixed(1)}%`;

async function measure(engine, name, horizon, shifts, { seconds, gap }) {
  const paid = [];
  for (const [scope, goal] of Object.entries(goals)) {
    const [began, used] = [performance.now(), process.cpuUsage()];
    const elapsed = () => (performance.now() - began) / 1000;
    let first;
    const result = await engine.schedule(horizon, goal, { shifts }, (_done, best) => {
      if (best) first ??= `the first, of ${three(best.paidHours)} hours, after ${three(elapsed())} s`;
    });
    const times = `${three(process.cpuUsage(used).user / 1e6)} s of processor; ${first}`;
    report(`${name}, for ${scope}`, elapsed(), "s", { most: seconds }, times);
    const hours = `${result.paidHours} paid hours for a need of ${result.neededHours}`;
    report("  its gap", 100 * result.gap, "%", { most: gap }, `${hours}; service ${percent(result.overallService)}`);
    paid.push(result.paidHours);
  }
  report("  saved by the day's goal", 100 * (1 - paid[1] / paid[0]), "%", {});
}

/** The last five days, as forecast from the weeks before them. */
async function bankWeek(engine) {
  const history = engine.baseline((await engine.read(data("us-bank-2003-30min-wide.csv"))).queues[0]);
  const [start, forecast] = [history.start, history.forecast].map((column) => column.slice(-5 * 28));
  const { alpha } = engine.fit(history);
  return { start, forecast, alpha, periodMinutes: 30, handleSeconds: 300, patienceSeconds: 300, targetSeconds: 20 };
}

async function shifts(engine) {
  const fullTime = { name: "Full-time", minutes: 510, breaks: [lunch] };
  const partTime = { name: "Part-time", minutes: 240, maxShare: 0.25 };
  if (needsData.skip) console.log(`Skipped the US bank: ${needsData.skip}.`);
  else
    await measure(engine, "A week of the US bank", await bankWeek(engine), [fullTime, partTime], {
      seconds: 5,
      gap: 1,
    });

  const breaks = [
    { minutes: 15, earliest: 90, latest: 150, paid: true },
    { ...lunch, earliest: 210 },
    { minutes: 15, earliest: 375, latest: 435, paid: true },
  ];
  const allHours = inventHorizon(Array(7).fill([0, 24]), { periodMinutes: 15, size: 300 });
  await measure(engine, "A 24/7 week of quarter-hours", allHours, [{ ...fullTime, breaks }], { seconds: 30, gap: 2 });
}

export const parts = { shifts };
