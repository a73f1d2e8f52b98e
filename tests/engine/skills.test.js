import assert from "node:assert/strict";
import { test } from "node:test";
import { load } from "busyness-calculator";
import { measures, near, reference, seeded, total, within } from "../support.js";
import { centreOf, inventSkills, queueOf, simulateCalls, teamOf, withAgents } from "./skills-checks.js";

const engine = await load();
const { service, staffing } = reference("skills");
const goal = { measure: "answered", level: 0.8 };
const patient = { patienceSeconds: null };

function agrees(routed, expected, errors, what) {
  for (const [q, queue] of routed.queues.entries()) {
    for (const measure of ["answered", "abandon"]) {
      const error = Math.hypot(queue.standardErrors[measure], expected[q][`${measure}Error`]);
      near(queue[measure], expected[q][measure], errors * error, `${what}, ${queue.name}, ${measure}`);
    }
  }
}

test("every reference case agrees within three standard errors", () => {
  for (const [i, { centre, expected }] of service.entries()) {
    const routed = engine.route(centre, { standardError: 0.0005 });
    agrees(routed, expected.queues, 3, `case ${i}`);
    for (const { standardErrors } of routed.queues) within(standardErrors.answered, 1e-5, 0.0005);
    for (const [t, { occupancy }] of routed.teams.entries()) near(occupancy, expected.occupancy[t], 0.004);
  }
});

const oddCentres = {
  "one agent who takes queues in order": [
    centreOf([queueOf("A", 2), queueOf("B", 1)], [teamOf("AB", 1, { inOrder: true })]),
    { draws: 200, hours: 200 },
  ],
  "a night with fractions of a call": [
    centreOf([queueOf("A", 0.3, { alpha: 10 }), queueOf("B", 0.05, { handleSeconds: 600 })], [teamOf("AB", 1)]),
    { draws: 2000, hours: 200 },
  ],
  "callers who never hang up": [
    centreOf([queueOf("A", 30, patient), queueOf("B", 20, patient)], [teamOf("A", 4), teamOf("B", 2), teamOf("AB", 4)]),
    { draws: 40, hours: 200, settlingHours: 10 },
  ],
  "an overloaded queue that takes all of the shared team": [
    centreOf([queueOf("A", 60, patient), queueOf("B", 10, patient)], [teamOf("A", 4), teamOf("B", 2), teamOf("AB", 2)]),
    { draws: 60, hours: 20, settlingHours: 20 },
  ],
  "patient callers behind impatient ones": [
    centreOf([queueOf("A", 40), queueOf("B", 20, patient)], [teamOf("AB", 8, { inOrder: true })]),
    { draws: 60, hours: 30, settlingHours: 20 },
  ],
  "slow and quick teams, with handle times far apart": [
    centreOf(
      [queueOf("A", 30, { handleSeconds: 60 }), queueOf("B", 6, { handleSeconds: 1800, patienceSeconds: 20 })],
      [teamOf("AB", 3, { handleFactor: 2 }), teamOf("BA", 5, { handleFactor: 0.7, inOrder: true })],
      8,
    ),
    { draws: 1000, hours: 10, settlingHours: 4 },
  ],
  "an empty team, a target of 0 and a long one": [
    centreOf(
      [queueOf("A", 20, { targetSeconds: 0 }), queueOf("B", 20, { patienceSeconds: 3000, targetSeconds: 120 })],
      [teamOf("A", 0), teamOf("AB", 7)],
    ),
    { draws: 40, hours: 200 },
  ],
  "12 queues and 20 teams": [
    withAgents(inventSkills(seeded(2), { queues: 12, teams: 20, calls: [3, 20] }), Array(20).fill(1)),
    { draws: 600, hours: 4 },
  ],
};
for (const [name, [centre, effort]] of Object.entries(oddCentres)) {
  test(`${name}: the shares are those of a simulation of single calls`, () =>
    agrees(engine.route(centre), simulateCalls(centre, effort), 3.5, name));
}

const asScenario = ({ name, ...queue }, more) => ({ ...queue, periodMinutes: 30, ...more });

test("separate teams, and one pooled team of like queues, get the formulas' answers", () => {
  const [a, b] = [queueOf("A", 60), queueOf("B", 30, { targetSeconds: 60 })];
  const apart = engine.route(
    centreOf([{ ...a, alpha: 20 }, b], [teamOf("A", 12), teamOf("B", 8, { handleFactor: 1.5 })]),
  );
  const pooled = engine.route(centreOf([a, b], [teamOf("AB", 17)], 25));
  const pairs = [
    [apart.queues[0], asScenario(a, { agents: 12, alpha: 20 })],
    [apart.queues[1], asScenario(b, { agents: 8, handleSeconds: 450 })],
    ...[a, b].map((queue, q) => [pooled.queues[q], asScenario(queue, { calls: 90, agents: 17, alpha: 25 })]),
  ];
  for (const [queue, scenario] of pairs) {
    for (const measure of measures) near(queue[measure], engine.longRun(scenario)[measure], 1e-9);
    assert.equal(queue.standardErrors.answered, 0);
  }
});

test("a pool that is cut in two is simulated, without bias and with honest standard errors", () => {
  for (const [calls, agents, alpha, patienceSeconds] of [
    [12, 5, null, 240],
    [45, 17, 25, 240],
    [30, 14, 50, null],
  ]) {
    const queues = ["A", "B"].map((name) => queueOf(name, calls, { patienceSeconds }));
    const centre = centreOf(queues, [teamOf("AB", 3), teamOf("BA", agents - 3)], alpha);
    const exact = engine.longRun(asScenario(queues[0], { calls: 2 * calls, agents, alpha }));
    const scores = Array.from({ length: 100 }, (_, seed) => {
      const [{ answered, standardErrors }] = engine.route(centre, { seed, standardError: 0.004 }).queues;
      return (answered - exact.answered) / standardErrors.answered;
    });
    near(total(scores) / 100, 0, 0.4, "the mean score");
    within(Math.sqrt(total(scores.map((z) => z * z)) / 100), 0.75, 1.25, "the scores' spread");
  }
});

const meets = (centre, sizes, levels, slack) =>
  engine
    .route(withAgents(centre, sizes), { seed: 99 })
    .queues.every(({ answered, standardErrors }, q) => answered + slack * standardErrors.answered >= levels[q]);

test("the reference's teams cost at most 2% over the best known, and meet the goal on other random numbers", () => {
  for (const { centre, bestKnown } of staffing) {
    for (const seed of [1, 2, 3]) {
      const { teams, cost } = engine.staffTeams(centre, goal, { seed });
      const sizes = teams.map(({ agents }) => agents);
      near(cost, total(sizes.map((agents, t) => agents * (centre.teams[t].cost ?? 1))), 1e-9);
      assert.ok(cost <= 1.02 * bestKnown.cost, `${cost}`);
      assert.ok(meets(centre, sizes, [0.8, 0.8, 0.8], 2), `${sizes}`);
    }
  }
});

test("a large centre's search ends near the cheapest teams, even where its first answers fail to be confirmed", () => {
  const queues = [queueOf("A", 1200, { alpha: 50 }), queueOf("B", 600, { alpha: 50 })];
  const centre = centreOf(queues, [teamOf("A"), teamOf("B"), teamOf("AB", undefined, { cost: 1.1 })]);
  assert.ok(meets(centre, [192, 87, 35], [0.8, 0.8], 0));
  for (const seed of [1, 2, 3]) within(engine.staffTeams(centre, goal, { seed }).cost, 313, 192 + 87 + 1.1 * 35 + 1);
});

test("a given team keeps its size, each queue has its own goal, and no other team can spare anybody", () => {
  const queues = [queueOf("A", 40, { alpha: 30, goal: { ...goal, level: 0.95 } }), queueOf("B", 25), queueOf("C", 0)];
  const centre = centreOf(queues, [teamOf("A"), teamOf("B"), teamOf("C"), teamOf("ABC", 3)]);
  const sizes = engine.staffTeams(centre, goal).teams.map(({ agents }) => agents);
  assert.deepEqual(sizes.slice(2), [0, 3]);
  assert.ok(meets(centre, sizes, [0.95, 0.8, 0], 2));
  for (const t of [0, 1]) assert.ok(!meets(centre, sizes.with(t, sizes[t] - 1), [0.95, 0.8, 0], -3));
});

test("what cannot be routed or staffed is refused by name", () => {
  const queues = [queueOf("A", 60), queueOf("B", 60)];
  const many = (count, make) => Array.from({ length: count }, (_, i) => make(String(i)));
  const refused = [
    [centreOf(queues, [teamOf("A", 5)]), /No team takes the queue “B”/],
    [centreOf(queues, [teamOf("AB", 5), { name: "Idle", skills: [] }]), /“Idle” has no skill/],
    [centreOf(queues, [teamOf("AX", 5)]), /“X”, which is the name of no queue/],
    [centreOf([queues[0], { ...queues[1], concurrency: 3 }], [teamOf("AB")]), /not chat or email/],
    [centreOf([...queues, ...many(11, (name) => queueOf(name, 1))], [teamOf("AB")]), /at most 12 queues/],
    [
      centreOf(
        queues,
        many(21, () => teamOf("AB")),
      ),
      /at most 20 teams/,
    ],
    [centreOf([queueOf("A", 3e6), queues[1]], [teamOf("A"), teamOf("AB")]), /too large to simulate/],
    [centreOf(queues, [teamOf("A", 3), teamOf("B"), teamOf("AB", 2)]), /take “A” are too small/],
  ];
  for (const [centre, message] of refused) assert.throws(() => engine.staffTeams(centre, goal), { message });
  assert.throws(() => engine.route(centreOf(queues, [teamOf("AB")])), { message: /missing from the team “AB”/ });
});

/** Two invented days of 16 hours. B opens late, C is silent, and nobody calls in the last hour. */
function inventWeek(teams, more) {
  const start = Array.from({ length: 32 }, (_, i) => Date.UTC(2026, 0, 5 + (i >> 4), 6 + (i % 16)));
  const queue = (name, size, opens, level) => ({
    name,
    horizon: {
      start,
      periodMinutes: 60,
      forecast: start.map((_, i) => (i % 16 < opens || i % 16 === 15 ? 0 : 0.2 + size * Math.sin((i % 16) / 5) ** 2)),
      handleSeconds: 300,
      extraSeconds: 15,
      patienceSeconds: 240,
      targetSeconds: 20,
      alpha: 20,
    },
    goal: { ...goal, level, shrinkage: 0.3, minAgents: 1, weeks: 1, ...more },
  });
  return { queues: [queue("A", 90, 0, 0.9), queue("B", 50, 4, 0.8), queue("C", 0, 16, 0.8)], teams, sharedShare: 0 };
}
const specialists = [teamOf("A"), teamOf("B"), teamOf("C")];

test("a week of separate teams is each queue's own plan, whatever the kind of goal", () => {
  for (const more of [
    {},
    { minAgents: 3 },
    { maxOccupancy: 0.7 },
    { level: 0.6, dayLevel: 0.8 },
    { atLeastErlangC: true },
  ]) {
    const week = inventWeek(specialists, more);
    const { teams, neededFte, separateFte } = engine.planTeams(week);
    const plans = week.queues.map((queue) => engine.plan(queue.horizon, queue.goal));
    for (const [t, { agents }] of plans.entries()) assert.deepEqual(teams[t].agents, agents, JSON.stringify(more));
    near(separateFte, total(plans.map(({ totals }) => totals.neededFte)), 1e-9);
    near(neededFte, separateFte, 1e-9);
  }
});

test("a week with a shared team meets each goal with fewer people, and repeats on any number of workers", () => {
  const week = inventWeek([...specialists, teamOf("ABC", undefined, { fte: 2 })]);
  const whole = engine.planTeams(week);
  for (const of of [2, 5]) {
    const parts = Array.from({ length: of }, (_, part) => engine.planTeamsPart(week, { part, of }));
    assert.deepEqual(engine.planTeams(week, { parts }), whole);
  }
  within(whole.teams[3].neededFte, 1.9, 2 + 1e-9);
  within(whole.neededFte / whole.separateFte, 0.85, 0.98);
  near(engine.planTeams(week, { rough: true }).neededFte / whole.neededFte, 1, 0.05);
  for (const i of week.queues[0].horizon.start.keys()) {
    const queues = week.queues.map(({ name, horizon: { start, periodMinutes, forecast, ...rest } }) =>
      queueOf(name, forecast[i], rest),
    );
    const centre = { periodMinutes: 60, queues, teams: week.teams.map(({ name }) => teamOf(name)) };
    const sizes = whole.teams.map(({ agents }) => agents[i]);
    if (i % 16 === 15) assert.equal(total(sizes), 0);
    assert.ok(meets(centre, sizes, [0.89, 0.79, 0], 2), `period ${i}`);
  }
});

test("error that the queues share is measured, and leaves less for a shared team to save", () => {
  const random = seeded(6);
  for (const share of [0, 0.5, 1]) {
    const common = Array.from({ length: 3000 }, () => random.unitGamma(0.04 * share));
    const histories = [30, 80, 200].map((calls) => ({
      forecast: common.map(() => calls),
      actual: common.map((factor) => random.poisson(1.1 * calls * factor * random.unitGamma(0.04 * (1 - share)))),
      findings: { oneOffDays: [] },
    }));
    near(engine.sharedError(histories).sharedShare, share, 0.06);
  }
  const needAt = (sharedShare) => engine.planTeams({ ...inventWeek([teamOf("ABC")]), sharedShare }).neededFte;
  assert.ok(needAt(1) > 1.01 * needAt(0));
});
