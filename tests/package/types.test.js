import assert from "node:assert/strict";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { load } from "busyness-calculator";
import { simulateCentre } from "../simulated-centre.js";
import { fixture, inventHistory, paper, seeded } from "../support.js";
import { root, scratchFolder } from "./support.js";

/** The declarations are written by hand, so these hold them to what the engine really takes and gives. */

const engine = await load();
const { folder, run } = scratchFolder();

/** As a TypeScript literal, in which the compiler flags a field that is missing or unknown. Long lists are cut. */
function literal(value) {
  if (ArrayBuffer.isView(value)) return `new ${value.constructor.name}()`;
  if (Array.isArray(value)) return `[${value.slice(0, 7).map(literal)}]`;
  if (typeof value !== "object" || value === null)
    return typeof value === "string" ? JSON.stringify(value) : String(value);
  return `{${Object.entries(value).map(([key, each]) => `${JSON.stringify(key)}: ${literal(each)}`)}}`;
}

function check(lines) {
  const types = JSON.stringify(join(root, "dist/package/index.js"));
  writeFileSync(join(folder, "typed.mts"), [`import type * as T from ${types};`, ...lines].join("\n"));
  try {
    return run(join(root, "node_modules/.bin/tsc"), "--noEmit", "--strict", "--module", "nodenext", "typed.mts");
  } catch (error) {
    return error.stdout;
  }
}

const goal = { measure: "answered", level: 0.8 };
const { calls, agents, ...centre } = paper;
const horizon = {
  ...centre,
  forecast: [20, 30, 40, 30, 20],
  start: [9, 10, 11, 12, 13].map((hour) => Date.UTC(2026, 0, 5, hour)),
};
const people = [4, 5, 6, 5, 4];
const email = { ...horizon, patienceSeconds: null, targetSeconds: 7200 };
const prices = { agentHour: 30, lostCall: 15, lateCall: 2 };
const rules = { shifts: [{ name: "Day", minutes: 240, breaks: [{ minutes: 60, earliest: 60, latest: 120 }] }] };
const history = { ...inventHistory(seeded(1), { days: 35, slots: 6, variance: 0.02 }), periodMinutes: 30 };
const [read] = (await engine.read(fixture("inputs/clean.csv"))).queues;
const rosterFile = Buffer.from("Name,Date,Start,End\nA,2026-01-05,09:00,13:00\nB,2026-01-05,10:00,14:00");

const weeks = [{ day: Date.UTC(2026, 0, 5), days: 7, total: 140, deviation: 0.1 }];
const hiring = {
  need: [[4, 5, 6]],
  people: 3,
  leavingPerWeek: 0.01,
  noticeWeeks: 0,
  ramp: [0.5],
  classSize: { fewest: 1, most: 3 },
  prices: { week: 800, hire: 100, shortWeek: 2400 },
};
const teams = [{ name: "A", skills: ["A"] }];
const skilled = {
  periodMinutes: 30,
  queues: [{ name: "A", calls: 20, handleSeconds: 200, patienceSeconds: 100, targetSeconds: 20, alpha: 25 }],
  teams: [{ ...teams[0], agents: 9 }],
};
const skilledWeek = { queues: [{ name: "A", horizon, goal }], teams, sharedShare: 0.5 };

const examples = {
  longRun: [[paper], [paper, { method: "simulation", periods: 128 }]],
  longRunByAgents: [[paper, [40]]],
  shortRun: ["finitePeriod", "normalMixture", "simulation"].map((method) => [
    paper,
    { ...goal, method, at: [0.5], periods: 128 },
  ]),
  simulate: [[paper, { periods: 128 }]],
  summarise: [[paper, engine.simulate(paper, { periods: 128 }), goal]],
  staff: [[paper, { ...goal, maxAnswerSeconds: 5 }]],
  capacity: [[paper, goal]],
  staffDaily: [[{ ...paper, patienceSeconds: null, targetSeconds: 3600 }, goal]],
  steps: [[paper, goal]],
  effort: [[paper]],
  read: [[fixture("inputs/clean.csv")], [readFileSync(join(root, "tests/fuzz/seeds/log-with-agents.csv"))]],
  readRoster: [[rosterFile]],
  open: [[rosterFile], [fixture("inputs/clean.csv")], [Buffer.from("Name,Mon,Tue,Wed\nA,E,E,L\nB,L,E,E")]],
  merge: [[read, read]],
  kindOf: [[read]],
  fit: [[history]],
  baseline: [[history]],
  backtest: [[history]],
  diagnose: [[history]],
  calibrate: [[simulateCentre({ extraSeconds: 30, patienceSeconds: 150 }), { targetSeconds: 20 }]],
  spread: [[{ total: 100, per: "day", day: Date.UTC(2026, 0, 5) }]],
  usualHours: [[read]],
  layOut: [[read, {}]],
  forecast: [
    [history, { daysAhead: 7 }],
    [
      history,
      { daysAhead: 200, growth: 0.1, holidays: [{ day: history.start.at(-1) + 3 * 86_400_000, name: "Sale" }] },
    ],
  ],
  holidays: [["US", { from: Date.UTC(2026, 0), to: Date.UTC(2026, 2) }]],
  places: [[]],
  suggestPlace: [[history, { languages: ["en-GB"] }]],
  hindcast: [[history]],
  plan: [
    [horizon, { ...goal, maxAnswerSeconds: 5 }],
    [email, goal],
  ],
  explainPlan: [[horizon, goal]],
  matchErlangC: [[horizon, goal]],
  reviewPlan: [
    [
      horizon,
      goal,
      { agents: people, actual: { start: horizon.start, periodMinutes: 60, actual: [22, 28, 45, 30, 18] } },
    ],
  ],
  cover: [[await engine.readRoster(rosterFile), horizon]],
  checkRoster: [[horizon, { agents: people }, people, goal]],
  assess: [[horizon, { agents: people }, goal]],
  simulatePlan: [[horizon, people, { ...goal, runs: 10 }]],
  costs: [[horizon, prices]],
  flexible: [[horizon, prices, { premium: 0.2 }]],
  costPlan: [[horizon, goal, people, prices]],
  onCall: [[horizon, goal, people, prices, { premium: 0.01 }]],
  updateToday: [[horizon, { agents: people, minute: 660, ratio: 1.2 }, goal]],
  weeklyNeed: [[horizon, goal, { weeks }]],
  hire: [[hiring], [{ ...hiring, firstDay: weeks[0].day }]],
  assessHires: [[hiring, [0, 4, 0]]],
  schedule: [[horizon, goal, rules]],
  assessShifts: [[horizon, goal, { ...rules, seats: 1 }, (await engine.schedule(horizon, goal, rules)).shifts]],
  usualShifts: [[horizon]],
  route: [[skilled]],
  staffTeams: [[skilled, goal]],
  planTeams: [[skilledWeek]],
  planTeamsPart: [[skilledWeek, { part: 0, of: 2 }]],
  sharedError: [[[history, history]], [[]]],
};

test("every call's real result has just the fields that its type declares", async () => {
  assert.deepEqual(Object.keys(examples).sort(), Object.keys(engine).sort());
  const lines = [];
  for (const [name, argumentLists] of Object.entries(examples)) {
    for (const args of argumentLists) {
      const type =
        name === "shortRun" ? `T.ShortRuns["${args[1].method}"]` : `Awaited<ReturnType<T.Engine["${name}"]>>`;
      lines.push(`export const ${name}${lines.length}: ${type} = ${literal(await engine[name](...args))};`);
    }
  }
  assert.equal(check(lines), "");
  assert.match(check([`export const a: T.LongRun = ${literal({ ...engine.longRun(paper), extra: 1 })};`]), /extra/);
});

test("the engine takes every field that the main arguments declare", () => {
  const shared = { extraSeconds: 1, absence: 0.01, tail: { share: 0.1, ratio: 4 }, concurrency: 1, slowdown: 0.1 };
  const simulated = { handleLaw: "lognormal", handleSpread: 1, retryChance: 0.1, retrySeconds: 60, backlog: 1 };
  const deferred = { backlog: 3, deadline: "openHours", open: [1, 1, 1, 1, 1] };
  const caps = {
    confidence: 0.5,
    maxAbandon: 0.5,
    maxOccupancy: 0.95,
    shrinkage: 0.3,
    minAgents: 1,
    maxAnswerSeconds: 60,
  };
  const whole = {
    Scenario: { ...paper, ...shared, ...simulated, lines: 90 },
    Horizon: { ...email, ...shared, ...deferred, scale: 1, dayShare: 0.5, addedVariance: [0, 0, 0, 0, 0] },
    StaffingGoal: {
      ...goal,
      ...caps,
      dayLevel: 0.85,
      hoursPerWeek: 38,
      atLeastErlangC: true,
      matchesErlangC: false,
      weeks: 1,
    },
  };
  assert.equal(
    check(
      Object.entries(whole).map(([type, value]) => `export const a${type}: Required<T.${type}> = ${literal(value)};`),
    ),
    "",
  );
  assert.equal(engine.longRun(whole.Scenario, { periods: 128 }).periods, 128);
  assert.equal(engine.plan(whole.Horizon, goal).backlog.mean.length, 5);
  assert.equal(engine.plan(horizon, whole.StaffingGoal).answerSeconds.length, 5);
});

test("every field that the engine asks for is one that the package declares or sends", () => {
  const textOf = (path, pattern) =>
    readdirSync(join(root, path), { recursive: true })
      .filter((name) => pattern.test(name))
      .map((name) => readFileSync(join(root, path, name), "utf8"))
      .join("\n");
  const known = new Set(
    textOf("wasm/package", /\.ts$/)
      .replace(/\/\*.*?\*\/|\/\/.*?$/gms, "")
      .match(/\w+/g),
  );
  const asking =
    /(?:\.(?:optional_\w+(?:<\w+>)?|number\w*|whole|texts?|choice|column|within|object|for_each_object|has)\(|read_\w+\(\w+, )"(\w+)"/g;
  const asked = new Set([...textOf("wasm/calls", /\.cpp$/).matchAll(asking)].map(([, name]) => name));
  assert.ok(asked.size > 120 && asked.has("slowdown"));
  assert.deepEqual(
    [...asked].filter((name) => !known.has(name)),
    [],
  );
});
