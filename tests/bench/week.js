import { data, needsData } from "../support.js";
import { report, three, timed } from "./timing.js";

const goal = { measure: "answered", level: 0.8 };
const centre = { periodMinutes: 30, handleSeconds: 280, patienceSeconds: 300, targetSeconds: 20, alpha: 116 };

/** The US bank's last week, in units of one `longRun` call with forecast error. */
export async function week(engine) {
  if (needsData.skip) return console.log(`The bank's week was skipped: ${needsData.skip}`);
  const [history] = (await engine.read(data("us-bank-2003-30min-with-forecast.csv"))).queues;
  const horizon = { ...centre, forecast: history.forecast.slice(-140), start: history.start.slice(-140) };
  const { agents } = engine.plan(horizon, goal);
  const all = await timed(40, () =>
    agents.map((count, i) => engine.longRun({ ...centre, calls: horizon.forecast[i], agents: count })),
  );
  const unit = all.ms / agents.length;
  report(`The bank's week, up to ${Math.max(...agents)} agents: one longRun call`, 1000 * unit, "µs", {});

  const inUnits = async (name, target, work) => {
    const { ms, result } = await timed(5, work);
    report(`  ${name}`, ms / unit, "calls", target, `${three(ms)} ms`);
    return result;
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
