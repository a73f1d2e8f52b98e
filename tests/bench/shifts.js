import { inventHorizon } from "../engine/shift-checks.js";
import { data, fixture, needsData } from "../support.js";
import { report, three, timed } from "./timing.js";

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

/** The rules that the page starts from. */
function usualRules(engine, horizon) {
  const usual = engine.usualShifts(horizon);
  return { ...usual, shifts: usual.shifts.filter((kind) => !kind.shortDayFor), cutToFit: true };
}

async function teamRota(engine, name, horizon, team, targets) {
  const usual = usualRules(engine, horizon);
  const shifts = usual.shifts.map((kind, i) => ({ ...kind, maxShare: undefined, team: { people: team[i] } }));
  const [goal, rules] = [
    { ...goals["the day"], shrinkage: 0.3 },
    { ...usual, shifts, keepFloor: true, lines: true },
  ];
  const { ms, result } = await timed(2, () => engine.schedule(horizon, goal, rules));
  report(`A rota for ${team.join(" + ")} people, ${name}`, ms / 1000, "s", { most: targets.seconds });
  report("  its gap", 100 * result.gap, "points", { most: targets.gap }, `service ${percent(result.overallService)}`);
}

async function rota(engine) {
  const [history] = (await engine.read(fixture("inputs/planner/twelve-weeks.csv"))).queues;
  const { start, forecast, alpha } = engine.forecast(history, { daysAhead: 8 });
  const office = {
    start,
    forecast,
    alpha,
    periodMinutes: 30,
    handleSeconds: 300,
    patienceSeconds: 300,
    targetSeconds: 20,
    // About what the page assumes for this file. It leaves the team short, which is the harder search.
    extraSeconds: 24,
  };
  await teamRota(engine, "twelve-weeks.csv", office, [30, 12], { seconds: 5, gap: 1 });
  await teamRota(engine, "24/7", inventHorizon(Array(7).fill([0, 24]), { size: 30 }), [25, 5], {});

  const goal = { ...goals["the day"], shrinkage: 0.3 };
  const { lines } = await engine.schedule(office, goal, { ...usualRules(engine, office), lines: true });
  const fte = engine.plan(office, { ...goals["every period"], shrinkage: 0.3 }).totals.neededFte;
  const counts = `${lines.length} people for ${three(fte)} FTE`;
  report("People for each FTE, twelve-weeks.csv", lines.length / fte, "", { most: 1.6 }, counts);

  if (needsData.skip) return console.log(`Skipped the US bank: ${needsData.skip}.`);
  const bank = await bankWeek(engine);
  const solve = (lines) =>
    timed(2, () => engine.schedule(bank, goals["the day"], { ...usualRules(engine, bank), lines }));
  const [without, withLines] = [await solve(false), await solve(true)];
  const times = `${withLines.result.lines.length} lines; the shifts alone take ${three(without.ms / 1000)} s`;
  report("The US bank's lines, over its shifts", (withLines.ms - without.ms) / 1000, "s", { most: 2 }, times);
}

export const parts = { shifts, rota };
