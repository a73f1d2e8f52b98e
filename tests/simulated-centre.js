import { seeded } from "./support.js";

const periodSeconds = 1800;

/** Who is left out of the service level's denominator, for each way of counting it. */
const leftOut = { counted: () => 0, shortLeftOut: (tally) => tally.short, leftOut: (tally) => tally.abandoned };

/** Answers one day's calls in order of arrival, each by the agent who can take it first. */
function answerCalls(calls, staffed, { extraSeconds, targetSeconds }) {
  const tallies = staffed.map(() => ({ calls: 0, abandoned: 0, short: 0, inTime: 0, wait: 0, talk: 0 }));
  const busyUntil = []; // latest first
  let lastTurn = 0;
  for (const { arrival, talk, patience } of calls) {
    // Agents who go off duty finish their call, and the last shift clears the queue.
    let turn = Math.max(arrival, lastTurn);
    for (;;) {
      while (busyUntil.at(-1) <= turn) busyUntil.pop();
      const slot = Math.floor(turn / periodSeconds);
      if (busyUntil.length < (staffed[slot] ?? staffed.at(-1))) break;
      turn = Math.min(busyUntil.at(-1), (slot + 1) * periodSeconds);
    }
    lastTurn = turn;
    const tally = tallies[Math.floor(arrival / periodSeconds)];
    const wait = turn - arrival;
    tally.calls++;
    if (patience < wait) {
      tally.abandoned++;
      tally.short += patience <= targetSeconds;
      continue;
    }
    const end = turn + talk + extraSeconds;
    let place = busyUntil.length;
    for (; place > 0 && busyUntil[place - 1] < end; place--) busyUntil[place] = busyUntil[place - 1];
    busyUntil[place] = end;
    tally.inTime += wait <= targetSeconds;
    tally.wait += wait;
    tally.talk += talk;
  }
  return tallies;
}

/**
 * The interval report of an invented centre, simulated call by call with none of the engine's code. Agents lose
 * `extraSeconds` after each call, which the report does not show. They are staffed to the forecast, `agents` at its peak.
 */
export function simulateCentre({
  seed = 1,
  days = 28,
  slots = 24,
  agents = 20,
  handleSeconds = 240,
  extraSeconds = 0,
  patienceSeconds = 300,
  targetSeconds = 20,
  safety = 0.6,
  abandonRule = "counted",
}) {
  const random = seeded(seed);
  const exponential = (mean) => -mean * Math.log(random.uniform());
  const loads = Array.from({ length: slots }, (_, slot) => 0.5 + 0.5 * Math.sin((Math.PI * (slot + 0.5)) / slots)).map(
    (height) => height * (agents - safety * Math.sqrt(agents)),
  );
  const staffed = loads.map((load) => Math.max(Math.round(load + safety * Math.sqrt(load)), 1));
  const report = {
    start: [],
    actual: [],
    handleSeconds: [],
    agents: [],
    abandoned: [],
    serviceLevel: [],
    answerSeconds: [],
  };
  for (let day = 0; day < days; day++) {
    const dayFactor = random.unitGamma(0.005);
    const calls = [];
    for (const [slot, load] of loads.entries()) {
      const gap = (handleSeconds + extraSeconds) / (load * dayFactor * random.unitGamma(0.003));
      for (let time = exponential(gap); time < periodSeconds; time += exponential(gap)) {
        const arrival = slot * periodSeconds + time;
        calls.push({ arrival, talk: exponential(handleSeconds), patience: exponential(patienceSeconds) });
      }
    }
    for (const [slot, tally] of answerCalls(calls, staffed, { extraSeconds, targetSeconds }).entries()) {
      const answered = tally.calls - tally.abandoned;
      report.start.push(Date.UTC(2026, 0, 5 + day, slots > 32 ? 0 : 8, 30 * slot));
      report.actual.push(tally.calls);
      report.handleSeconds.push(tally.talk / answered);
      report.agents.push(staffed[slot]);
      report.abandoned.push(tally.abandoned);
      report.serviceLevel.push(Math.round((1000 * tally.inTime) / (tally.calls - leftOut[abandonRule](tally))) / 1000);
      report.answerSeconds.push(tally.wait / answered);
    }
  }
  return { ...report, periodMinutes: 30 };
}
