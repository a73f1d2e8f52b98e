import { data } from "../support.js";

/**
 * Fits the US bank's first half, plans its second half in several ways, and runs the calls that really came through
 * each plan. The bank gives no handle time or patience, so by default the paper's are used.
 */
export async function replay(engine, { runs, handleSeconds = 300, patienceSeconds = 300 }) {
  const [history] = (await engine.read(data("us-bank-2003-30min-with-forecast.csv"))).queues;
  const half = history.actual.length / 2;
  const part = (from, to) =>
    Object.fromEntries(["start", "forecast", "actual"].map((key) => [key, history[key].slice(from, to)]));
  const earlier = part(0, half);
  const { actual, ...later } = part(half);
  const centre = { ...later, periodMinutes: 30, handleSeconds, patienceSeconds, targetSeconds: 20, alpha: null };
  const goal = { measure: "answered", level: 0.8 };

  const judge = (changes) => {
    const { agents, totals } = engine.plan({ ...centre, ...changes }, goal);
    const { whole } = engine.simulatePlan(centre, agents, { ...goal, actual, runs });
    return { agentHours: totals.agentHours, promised: totals.service, delivered: whole.service };
  };
  const withOneGamma = (options) => {
    const { planningAlpha, scale } = engine.diagnose(earlier, options);
    return {
      alpha: planningAlpha[engine.backtest(earlier, { ...options, law: "gamma" }).alphaBy],
      forecast: later.forecast.map((calls) => scale * calls),
    };
  };
  return {
    usual: judge({ patienceSeconds: null }),
    likelihood: judge({ alpha: engine.fit(earlier).alpha }),
    calibrated: judge(withOneGamma({})),
    corrected: judge(withOneGamma({ correctBias: true })),
    model: judge(engine.backtest(earlier).model),
    correctedModel: judge(engine.backtest(earlier, { correctBias: true }).model),
  };
}
