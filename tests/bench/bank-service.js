import { data } from "../support.js";

/** The Israeli bank's October, with the agents that it had and the service that they gave, from day `from` to `to`. */
export function bankService(from = 1, to = 31) {
  const rows = String(data("israeli-bank-1999-10-service.csv"))
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => line.split(","))
    .filter(([date]) => Number(date.slice(8)) >= from && Number(date.slice(8)) <= to);
  const column = (i) => rows.map((cells) => Number.parseFloat(cells[i]));
  return {
    start: rows.map(([date, time]) => Date.parse(`${date}T${time}Z`)),
    actual: column(2),
    abandoned: column(3),
    handleSeconds: column(4),
    agents: column(5),
    serviceLevel: column(6).map((percent) => percent / 100),
    answerSeconds: column(7),
  };
}

/** Overall service and abandonment by `longRun`, with each half-hour's calls as its rate. */
export function longRunOf(engine, report, { extraSeconds, patienceSeconds }) {
  const sums = { calls: 0, service: 0, abandon: 0 };
  for (const [i, calls] of report.actual.entries()) {
    const fewer = Math.floor(report.agents[i]);
    const along = report.agents[i] - fewer;
    const handleSeconds = report.handleSeconds[i] + extraSeconds;
    const period = { calls, periodMinutes: 30, handleSeconds, patienceSeconds, targetSeconds: 20, alpha: null };
    const [low, high] = engine.longRunByAgents(period, [fewer, fewer + 1]);
    sums.calls += calls;
    sums.service += calls * (low.answered + along * (high.answered - low.answered));
    sums.abandon += calls * (low.abandon + along * (high.abandon - low.abandon));
  }
  return { service: sums.service / sums.calls, abandon: sums.abandon / sums.calls };
}
