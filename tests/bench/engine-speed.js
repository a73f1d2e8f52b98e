import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { inventHorizon } from "../engine/shift-checks.js";
import { near, paper, pathTo, seeded } from "../support.js";
import { report, three, timed } from "./timing.js";

const output = (program, ...args) =>
  execFileSync(program, args.map(String), { encoding: "utf8" }).trim().split(/\s+/).map(Number);

function native(work, repeats, argument) {
  const [ms, result] = output(pathTo("../build/bench/tests/bench/native_bench"), work, repeats, argument);
  return { ms, result };
}

function againstNative(work, wasm, built) {
  near(wasm.result / built.result, 1, 1e-3, `${work}, against the native result`);
  report(
    `  ${work}: time against the native core`,
    wasm.ms / built.ms,
    "times",
    { most: 1.5 },
    `${three(wasm.ms)} and ${three(built.ms)} ms`,
  );
}

async function simulation(engine) {
  const periods = 40_960;
  const wasm = await timed(7, () => engine.longRun(paper, { method: "simulation", periods }).answered);
  const heap = native("heap", 3, periods);
  const perCall = ({ ms }) => three((1e6 * ms) / (periods * paper.calls));
  report(
    "Simulated calls a second, against a native heap simulator",
    heap.ms / wasm.ms,
    "times",
    { least: 15 },
    `${perCall(wasm)} and ${perCall(heap)} ns a call`,
  );
  againstNative("simulation", wasm, native("simulate", 7, periods));
}

function writeHistory(rows) {
  const random = seeded(1);
  const lines = Array.from({ length: rows }, (_, i) => {
    const forecast = Math.round(10 * random.logUniform(20, 400)) / 10;
    const start = new Date(Date.UTC(2000, 0, 1, 0, 15 * i)).toISOString().slice(0, 16).replace("T", " ");
    return `${start},${forecast},${random.poisson(forecast * random.unitGamma(0.04))}\n`;
  });
  const path = pathTo(`../build/bench-${rows}.csv`);
  writeFileSync(path, `start,forecast,actual\n${lines.join("")}`);
  return path;
}

const inR = `ms <- Inf; for (i in 1:6) { took <- system.time({ d <- read.csv(commandArgs(TRUE)[1]); alpha <- MASS::theta.ml(d$actual, d$forecast, limit = 25) })
  ms <- min(ms, 1000 * took[["elapsed"]]) }; cat(ms, format(c(alpha), digits = 12))`;

async function reading(engine) {
  const results = [];
  for (const rows of [350_400, 3_504_000]) {
    const path = writeHistory(rows);
    const bytes = readFileSync(path);
    const wasm = await timed(rows < 1e6 ? 12 : 5, async () => engine.fit((await engine.read(bytes)).queues[0]).alpha);
    if (results.push(wasm) === 1) {
      const [ms, alpha] = output("Rscript", "-e", inR, path);
      near(wasm.result / alpha, 1, 1e-6, "α against R's");
      report(
        "Read and fit 350,400 rows, against R",
        ms / wasm.ms,
        "times",
        { least: 4 },
        `${three(wasm.ms)} and ${three(ms)} ms; the first run took ${three(wasm.firstMs)} ms`,
      );
    } else {
      report("Ten times the rows: time", wasm.ms / results[0].ms, "times", { most: 12 }, `${three(wasm.ms)} ms`);
    }
    const [peak] = output(process.execPath, pathTo("bench/peak-memory.js"), path);
    report(
      "  peak memory",
      peak / 1e6,
      "MB",
      { most: (5 * bytes.length) / 1e6 + 32 },
      `the file is ${three(bytes.length / 1e6)} MB`,
    );
    againstNative("read and fit", wasm, native("fit", rows < 1e6 ? 12 : 5, path));
  }
}

async function longRuns(engine) {
  const hundred = (agents) =>
    timed(30, () =>
      Array.from(
        { length: 100 },
        (_, i) => engine.longRun({ ...paper, agents, calls: agents * (10 + i / 50) }).answered,
      ).reduce((a, b) => a + b),
    );
  const [small, large] = [await hundred(50), await hundred(5000)];
  report(
    "longRun at 5,000 agents: time against 50 agents",
    large.ms / small.ms,
    "times",
    { most: 3 },
    `${three(10 * large.ms)} and ${three(10 * small.ms)} µs`,
  );
  againstNative("100 at 50 agents", small, native("longRun", 30, 50));
  againstNative("100 at 5,000 agents", large, native("longRun", 30, 5000));
}

/** The calls that the page makes for one change of input, over sizes, measures and kinds of caller. */
async function whatIf(engine) {
  const slowest = { update: 0, finite: 0 };
  for (const agents of [10, 45, 200, 1000]) {
    for (const [measure, level, patienceSeconds] of [
      ["answered", 0.8, 300],
      ["answered", 0.8, 30],
      ["virtualWait", 0.8, null],
      ["abandon", 0.05, 300],
    ]) {
      const scenario = { ...paper, agents, calls: 5.5 * agents, periodMinutes: 30, patienceSeconds };
      const counts = Array.from({ length: 30 }, (_, i) => Math.round(agents * (0.8 + i / 60)));
      const questions = { measure, level, binCount: measure === "abandon" ? 100 : 20 };
      const update = await timed(10, () => {
        for (const each of [scenario, { ...scenario, alpha: null }]) {
          engine.staff(each, { measure, level });
          engine.longRunByAgents(each, counts);
        }
        engine.shortRun(scenario, { ...questions, method: "normalMixture" });
      });
      slowest.update = Math.max(slowest.update, update.ms);
      slowest.finite = Math.max(
        slowest.finite,
        (await timed(10, () => engine.shortRun(scenario, { ...questions, method: "finitePeriod" }))).ms,
      );
    }
  }
  report(
    "One What-if update, slowest of 16 up to 1,000 agents",
    slowest.update / (1000 / 60),
    "frames",
    { most: 1 },
    `${three(slowest.update)} ms`,
  );
  report(
    "  and the finite-period law, in a second worker",
    slowest.finite / (1000 / 60),
    "frames",
    {},
    `${three(slowest.finite)} ms`,
  );
}

async function planning(engine) {
  const random = seeded(2);
  const forecast = Array.from({ length: 672 }, () => 5 + 1250 * random.uniform());
  const centre = { periodMinutes: 15, handleSeconds: 300, patienceSeconds: 300, targetSeconds: 20, alpha: 25 };
  const goal = { measure: "answered", level: 0.8 };
  const plan = await timed(5, () => engine.plan({ ...centre, forecast }, goal));
  const once = await timed(5, () =>
    forecast.map((calls, i) => engine.longRun({ ...centre, calls, agents: plan.result.agents[i] })),
  );
  const confident = await timed(2, () => engine.plan({ ...centre, forecast }, { ...goal, confidence: 0.9 }));
  report(
    `Plan of 672 periods, up to ${Math.max(...plan.result.agents)} agents: longRun calls each`,
    plan.ms / once.ms,
    "calls",
    { most: 4 },
    `${three(plan.ms)} ms`,
  );
  report("  with confidence", confident.ms / once.ms, "calls", { most: 40 }, `${three(confident.ms)} ms`);
}

/** A floor of 0 leaves the most choices open, since a period may then be given up. */
async function dayGoal(engine) {
  const planned = (size) => {
    const horizon = inventHorizon(Array(5).fill([7, 21]), { size });
    return timed(3, () => engine.plan(horizon, { measure: "answered", level: 0, dayLevel: 0.8 }));
  };
  const [small, large] = [await planned(400), await planned(4000)];
  const described = ({ ms, result }) => `${three(ms)} ms at ${three(Math.max(...result.agents))} agents`;
  report(
    "A day's goal with a floor of 0, at ten times the calls: time",
    large.ms / small.ms,
    "times",
    { most: 10 },
    `${described(large)} and ${described(small)}`,
  );
}

export const parts = { simulation, reading, longRuns, whatIf, planning, dayGoal };
