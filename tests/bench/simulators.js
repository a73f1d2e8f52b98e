import { seeded } from "../support.js";
import { median } from "./timing.js";

/** Each formula or shortcut against a simulation of single calls, over seeded centres. Gaps are in points. */

const goal = { measure: "answered", level: 0.8 };

function show(gaps) {
  const points = (gap) => (100 * gap).toFixed(2);
  const summary = (all) => ({ cases: all.length, median: points(median(all)), worst: points(Math.max(...all)) });
  const names = Object.keys(gaps[0]);
  console.table(Object.fromEntries(names.map((name) => [name, summary(gaps.map((each) => Math.abs(each[name])))])));
}

const cases = (count, seed, make) => {
  const random = seeded(seed);
  return Array.from({ length: count }, (_, i) => make(random, i));
};

function inventDays(random, { days, periodMinutes, size }) {
  const shape = Array.from({ length: 8 }, (_, i) => 0.55 + 0.45 * Math.sin((Math.PI * (i + 0.5)) / 8));
  const dates = Array.from({ length: days }, (_, day) => day);
  return {
    periodMinutes,
    forecast: dates.flatMap((day) => shape.map((share) => share * size * (day === 0 ? 1.3 : 1))),
    start: dates.flatMap((day) => shape.map((_, i) => Date.UTC(2026, 0, 5 + day, 9, i * periodMinutes))),
    alpha: random.pick([null, 100, 25, 8]),
  };
}

function chatErrors(engine) {
  show(
    cases(24, 5, (random, seed) => {
      const demand = {
        calls: random.logUniform(5, 150),
        periodMinutes: 30,
        handleSeconds: random.logUniform(300, 900),
        patienceSeconds: random.logUniform(100, 600),
        targetSeconds: 45,
        alpha: random.pick([null, 25]),
        concurrency: random.pick([2, 3, 4]),
        slowdown: random.pick([0.1, 0.15, 0.3, 0.5]),
      };
      const scenario = { ...demand, agents: engine.staff(demand, goal).agents };
      const [exact, simulated] = [{}, { method: "simulation", periods: 25_600, seed }].map((options) =>
        engine.longRun(scenario, options),
      );
      return {
        answered: simulated.answered - exact.answered,
        occupancy: simulated.occupancy - exact.occupancy,
        "standard error": simulated.standardErrors.answered,
      };
    }),
  );
}

function backlogErrors(engine) {
  show(
    cases(40, 6, (random) => {
      const horizon = {
        ...inventDays(random, { days: random.pick([1, 5]), periodMinutes: 60, size: random.logUniform(2, 150) }),
        handleSeconds: random.logUniform(200, 1200),
        patienceSeconds: null,
        targetSeconds: 3600 * random.pick([1, 2, 4, 8, 24, 48]),
        deadline: random.pick(["openHours", "clockHours"]),
      };
      const { agents, totals } = engine.plan(horizon, goal);
      const { whole } = engine.simulatePlan(horizon, agents, { ...goal, runs: 1500 });
      return { service: whole.service - totals.service, "standard error": whole.serviceError };
    }),
  );
}

function diffusionErrors(engine) {
  show(
    cases(20, 7, (random) => {
      const handleSeconds = random.logUniform(150, 500);
      const horizon = {
        ...inventDays(random, {
          days: 1,
          periodMinutes: 30,
          size: (random.logUniform(19, 150) * 1800) / handleSeconds,
        }),
        handleSeconds,
        patienceSeconds: random.pick([null, 60, 300, 900]),
        targetSeconds: random.pick([10, 20, 60, 120]),
      };
      const { agents } = engine.plan(horizon, goal);
      const [quick, slow] = ["diffusion", "calls"].map(
        (method) => engine.simulatePlan(horizon, agents, { ...goal, method, runs: 3000 }).whole,
      );
      return {
        service: quick.service - slow.service,
        "chance of missing": quick.missChance - slow.missChance,
        "its standard error": slow.missChanceError,
      };
    }),
  );
}

function linesErrors(engine) {
  const at = Array.from({ length: 100 }, (_, i) => i / 100 + 0.001);
  show(
    cases(60, 8, (random, seed) => {
      const agents = Math.floor(random.logUniform(1, 20));
      const handleSeconds = random.logUniform(120, 900);
      const scenario = {
        calls: (agents * random.logUniform(0.6, 1.6) * 1800) / handleSeconds,
        periodMinutes: 30,
        handleSeconds,
        patienceSeconds: random.pick([null, 60, 300]),
        targetSeconds: random.pick([20, 60]),
        agents,
        lines: agents + Math.floor(random.logUniform(1, 12)),
        alpha: random.pick([null, 25]),
      };
      const outcomes = engine.simulate(scenario, { periods: 25_600, seed });
      const gap = (measure) => {
        const { cdf } = engine.shortRun(scenario, { measure, at, method: "finitePeriod" });
        return Math.max(
          ...engine
            .summarise(scenario, outcomes, { measure, at })
            .shortRun.cdf.map((chance, i) => Math.abs(chance - cdf[i])),
        );
      };
      return { answered: gap("answered"), abandon: gap("abandon") };
    }),
  );
}

export const parts = { chatErrors, backlogErrors, diffusionErrors, linesErrors };
