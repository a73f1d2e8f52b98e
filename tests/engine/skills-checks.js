import { seeded, total } from "../support.js";

export const queueOf = (name, calls, more) => ({
  name,
  calls,
  handleSeconds: 300,
  patienceSeconds: 240,
  targetSeconds: 20,
  alpha: null,
  ...more,
});

/** Each letter of a team's name is one of its skills. */
export const teamOf = (name, agents, more) => ({ name, skills: [...name], agents, ...more });

export const centreOf = (queues, teams, sharedAlpha = null) => ({ periodMinutes: 30, sharedAlpha, queues, teams });

export const withAgents = (centre, sizes) => ({
  ...centre,
  teams: centre.teams.map((team, t) => ({ ...team, agents: sizes[t] })),
});

/** A specialist team for each queue, and then teams with several skills. Their sizes are left open. */
export function inventSkills(random, { queues, teams, calls: [fewest, most] }) {
  const names = [..."ABCDEFGHIJKL".slice(0, queues)];
  const shared = Array.from({ length: teams - queues }, (_, t) => {
    const skills = names.filter((_, q) => (q + t) % queues < 2 || random.uniform() < 0.3);
    return teamOf(skills.join(""), undefined, {
      handleFactor: random.pick([1, 1, 1.2]),
      inOrder: random.uniform() < 0.3,
      cost: 1 + 0.05 * skills.length,
    });
  });
  return centreOf(
    names.map((name) =>
      queueOf(name, random.logUniform(fewest, most), {
        handleSeconds: random.logUniform(150, 600),
        patienceSeconds: random.logUniform(60, 600),
        targetSeconds: random.pick([10, 20, 60]),
        alpha: random.pick([null, 15, 60]),
      }),
    ),
    [...names.map((name) => teamOf(name)), ...shared],
    random.pick([null, 40]),
  );
}

/** Follows every call, on a clock in seconds. Calls are counted if they come between `from` and `to`. */
function followCalls({ periodMinutes, sharedAlpha, queues, teams }, random, from, to) {
  const after = (mean) => -mean * Math.log(random.uniform());
  const shared = random.unitGamma(1 / (sharedAlpha ?? Infinity));
  const lines = queues.map((queue) => {
    const gap = (60 * periodMinutes) / (queue.calls * shared * random.unitGamma(1 / (queue.alpha ?? Infinity)));
    return { ...queue, gap, next: after(gap), waiting: [], offered: 0, answered: 0, abandon: 0 };
  });
  const agents = teams.flatMap(({ agents: count, skills, handleFactor = 1, inOrder }) => {
    const own = skills.map((skill) => lines.find(({ name }) => name === skill));
    return Array.from({ length: count }, () => ({ own, handleFactor, inOrder, next: Infinity }));
  });
  const everybody = [...lines, ...agents];
  const take = (agent, line, now) => {
    const { came, isCounted } = line.waiting.shift();
    if (isCounted) line.abandon--;
    if (isCounted && now - came <= line.targetSeconds) line.answered++;
    agent.next = now + after(line.handleSeconds * agent.handleFactor);
  };
  const isUnsettled = (line) => line.patienceSeconds && line.waiting[0]?.came < to && line.waiting[0].leaves > now;
  let now = 0;
  while (now < to + 120 || lines.some(isUnsettled)) {
    let who = everybody[0];
    for (const each of everybody) if (each.next < who.next) who = each;
    now = who.next;
    for (const { waiting } of lines) while (waiting[0]?.leaves < now) waiting.shift();
    if (who.waiting) {
      const isCounted = now > from && now < to;
      who.offered += isCounted;
      who.abandon += isCounted;
      who.waiting.push({ came: now, leaves: now + after(who.patienceSeconds ?? Infinity), isCounted });
      who.next = now + after(who.gap);
      const free = agents.find((agent) => agent.next === Infinity && agent.own.includes(who));
      if (free) take(free, who, now);
    } else {
      const open = who.own.filter(({ waiting }) => waiting.length > 0);
      if (!who.inOrder) open.sort((a, b) => a.waiting[0].came - b.waiting[0].came);
      if (open.length > 0) take(who, open[0], now);
      else who.next = Infinity;
    }
  }
  return lines;
}

/** Each queue's shares by a second method, which has nothing in common with the engine's. */
export function simulateCalls(centre, { draws, hours, settlingHours = 2 }) {
  const random = seeded(11);
  const [from, to] = [3600 * settlingHours, 3600 * (settlingHours + hours)];
  const runs = Array.from({ length: draws }, () => followCalls(centre, random, from, to));
  return centre.queues.map(({ patienceSeconds }, q) => {
    const own = runs.map((run) => run[q]);
    const offered = total(own.map((run) => run.offered));
    const shareOf = (measure) => {
      const share = total(own.map((run) => run[measure])) / offered;
      const error = Math.sqrt(total(own.map((run) => (run[measure] - share * run.offered) ** 2))) / offered;
      return { [measure]: share, [`${measure}Error`]: error };
    };
    return { ...shareOf("answered"), ...(patienceSeconds ? shareOf("abandon") : { abandon: 0, abandonError: 0 }) };
  });
}
