import { simulateCentre } from "../simulated-centre.js";
import { iso, seeded, total } from "../support.js";

const random = seeded(11);
const monday = Date.UTC(2026, 0, 5);
const weekdays = Array.from({ length: 56 }, (_, day) => day).filter((day) => day % 7 < 5);
const shape = Array.from({ length: 20 }, (_, slot) => 0.4 + Math.sin((Math.PI * (slot + 0.5)) / 20));
const startOf = (day, slot) => monday + 60_000 * (1440 * day + 480 + 30 * slot);

/** Eight invented weeks of actual calls, about 20,000 a week, up to Friday 27 February 2026. */
export const inventedHistory = [
  "Start,Calls",
  ...weekdays.flatMap((day) => {
    const level = (4000 / total(shape)) * random.unitGamma(0.004);
    return shape.map(
      (weight, slot) => `${iso(startOf(day, slot))},${random.poisson(level * weight * random.unitGamma(0.003))}`,
    );
  }),
].join("\n");

/** An invented log with a handle time of 200 s and a patience of 120 s. A few calls come at night, and go unanswered. */
export const inventedLog = [
  "Call start,Wait time,Result,Talk time",
  ...weekdays.slice(0, 20).flatMap((day) => {
    const exponential = (mean) => -mean * Math.log(random.uniform());
    const stamp = (slot) => new Date(startOf(day, slot + random.uniform())).toISOString().slice(0, 19);
    const byDay = shape.flatMap((weight, slot) =>
      Array.from({ length: random.poisson(12 * weight) }, () => {
        const [wait, patience] = [exponential(25), exponential(120)];
        const end = wait < patience ? `Answered,${Math.round(exponential(200))}` : "Abandoned,";
        return `${stamp(slot)},${Math.min(wait, patience).toFixed(1)},${end}`;
      }),
    );
    return [`${stamp(-14 + Math.floor(10 * random.uniform()))},0,Abandoned,`, ...byDay];
  }),
].join("\n");

/** The same number of people in every half-hour of every weekday. */
export const wholeWeekRoster = (people) =>
  [
    "Time,Mon,Tue,Wed,Thu,Fri",
    ...Array.from({ length: 48 }, (_, slot) => [iso(1_800_000 * slot).slice(11), ...new Array(5).fill(people)].join()),
  ].join("\n");

const report = simulateCentre({ extraSeconds: 30, patienceSeconds: 150 });

/** Four invented weeks of a centre's interval report. Its agents lose 30 s on each call, and callers wait 150 s. */
export const inventedService = [
  "Interval,Calls offered,AHT (s),Agents staffed,Abandoned,Service level % (20 s)",
  ...report.start.map((start, i) =>
    [
      iso(start),
      report.actual[i],
      report.handleSeconds[i].toFixed(1),
      report.agents[i],
      report.abandoned[i],
      (100 * report.serviceLevel[i]).toFixed(1),
    ].join(),
  ),
].join("\n");

/** Four invented weeks of three queues, each with an error of its own. */
export const inventedQueues = [
  "Start,Queue,Calls,AHT",
  ...weekdays.slice(0, 20).flatMap((day) =>
    Object.entries({ "Sales calls": [60, 240], Billing: [25, 330], Support: [12, 500] }).flatMap(
      ([name, [size, handle]]) => {
        const level = size * random.unitGamma(0.02);
        return shape.map((weight, slot) =>
          [iso(startOf(day, slot)), name, random.poisson(level * weight), handle].join(),
        );
      },
    ),
  ),
].join("\n");
