import { data, needsData } from "../support.js";
import { median, report, three, timed } from "./timing.js";

const goal = { measure: "answered", level: 0.8 };
const centre = { periodMinutes: 30, handleSeconds: 280, patienceSeconds: 300, targetSeconds: 20, alpha: 116 };

/** The US bank's last week, in units of one `longRun` call with forecast error. */
export async function week(engine) {
  if (needsData.skip) return console.log(`The bank's week was skipped: ${needsData.skip}`);
  const [history] = (await engine.read(data("us-bank-2003-30min-with-forecast.csv"))).queues;
  const horizon = { ...centre, forecast: history.forecast.slice(-140), start: history.start.slice(-140) };
  const { agents } = engine.plan(horizon, goal);
  /** The mean time of a call, over at least this long. */
  const unitOver = (ms) => {
    const began = performance.now();
    let calls = 0;
    for (; performance.now() - began < ms; calls += agents.length)
      for (const [i, count] of agents.entries())
        engine.longRun({ ...centre, calls: horizon.forecast[i], agents: count });
    return (performance.now() - began) / calls;
  };
  unitOver(1000);
  report(`The bank's week, up to ${Math.max(...agents)} agents: one longRun call`, 1000 * unitOver(1000), "µs", {});

  // The unit is timed right after the work and for as long, so that a busy machine slows both alike.
  const inUnits = async (name, target, work) => {
    const rounds = [];
    while (rounds.length < 7) {
      const round = await timed(1, work);
      rounds.push({ ...round, units: round.ms / unitOver(round.ms) });
    }
    const [units, ms] = ["units", "ms"].map((key) => median(rounds.map((round) => round[key])));
    report(`  ${name}`, units, "calls", target, `${three(ms)} ms`);
    return rounds[0].result;
  };
  const prices = { agentHour: 30, lostCall: 15, lateCall: 2 };
  await inUnits("explainPlan", {}, () => engine.explainPlan(horizon, { ...goal, minAgents: 1, atLeastErlangC: true }));
  await inUnits("plan with confidence", { most: 2500 }, () => engine.plan(horizon, { ...goal, confidence: 0.9 }));
  await inUnits("flexible", { most: 5000 }, () => engine.flexible(horizon, prices, { premium: 0.2 }));
  const { days, runs } = await inUnits("simulatePlan", { most: 10_000 }, () =>
    engine.simulatePlan(horizon, agents, goal),
  );
  const error = Math.max(...days.map((day) => day.missChanceError));
  report("    standard error of a day's chance of missing", 100 * error, "points", { most: 1.5 }, `${runs} runs`);
  const email = { ...horizon, patienceSeconds: null, targetSeconds: 7200 };
  await inUnits("plan, as email due in 2 hours", {}, () => engine.plan(email, goal));
  await inUnits("diagnose of its history", {}, () => engine.diagnose(history));
  await inUnits("backtest of its history", {}, () => engine.backtest(history));
}
