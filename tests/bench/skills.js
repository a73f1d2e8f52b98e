import { execFileSync } from "node:child_process";
import { inventSkills, withAgents } from "../engine/skills-checks.js";
import { pathTo, reference, seeded, total } from "../support.js";
import { median, report, three } from "./timing.js";

const goal = { measure: "answered", level: 0.8 };
const aim = 0.001;

function onProcessor(work) {
  const before = process.cpuUsage();
  const result = work();
  const { user, system } = process.cpuUsage(before);
  return { ms: (user + system) / 1000, result };
}

const msToAim = (ms, errors) => ms * (Math.max(...errors) / aim) ** 2;

/** The plain simulator is given whichever length of run suits it best. */
function plainMs({ periodMinutes, sharedAlpha, queues, teams }) {
  const seconds = 60 * periodMinutes;
  const centre = [
    [sharedAlpha ?? 0, queues.length],
    queues.map((queue) => [
      [queue.calls, seconds / queue.handleSeconds, seconds / queue.patienceSeconds],
      [queue.targetSeconds / seconds, queue.alpha ?? 0],
    ]),
    teams.length,
    teams.map(({ agents, handleFactor = 1, inOrder, skills }) => [
      [agents, handleFactor, inOrder ? 1 : 0, skills.length],
      skills.map((skill) => queues.findIndex(({ name }) => name === skill)),
    ]),
  ];
  const times = [1, 2, 4, 16].map((periods) => {
    const input = [Math.round(20_000 / (1 + periods)), periods, centre].flat(4).join(" ");
    const program = pathTo("../build/bench/tests/bench/skills_simulator");
    const [ms, ...lines] = String(execFileSync(program, { input })).split("\n");
    return msToAim(
      Number(ms),
      lines.map((line) => Number(line.split(" ")[1])),
    );
  });
  return Math.min(...times);
}

function engineMs(engine, centre) {
  const times = [1, 2, 3, 4, 5].map((seed) => {
    const { ms, result } = onProcessor(() => engine.route(centre, { seed, standardError: aim }));
    return msToAim(
      ms,
      result.queues.map(({ standardErrors }) => standardErrors.answered),
    );
  });
  return median(times);
}

export function skills(engine) {
  const { service, staffing } = reference("skills");
  for (const { centre } of service) engine.route(centre); // so that the WebAssembly is optimised before it is timed
  const times = service.map(({ centre }) => [plainMs(centre), engineMs(engine, centre)]);
  const [plain, ours] = [0, 1].map((side) => total(times.map((pair) => pair[side])));
  const each = times.map(([theirs, own]) => three(theirs / own)).join(", ");
  const detail = `${three(ours)} ms against ${three(plain)} ms; by case, ${each}`;
  report("Routing to one standard error, against a plain simulator", plain / ours, "×", { least: 10 }, detail);

  const [{ centre, bestKnown }] = staffing;
  const runs = Array.from({ length: 9 }, (_, seed) => onProcessor(() => engine.staffTeams(centre, goal, { seed })));
  const ms = runs.map((run) => run.ms);
  const over = runs.map(({ result }) => 100 * (result.cost / bestKnown.cost - 1));
  report(
    "Staffing three queues and four teams",
    median(ms),
    "ms",
    { most: 1000 },
    `at worst ${three(Math.max(...ms))}`,
  );
  report("  its cost over the best known, at worst", Math.max(...over), "%", { most: 2 });
  const largest = inventSkills(seeded(1), { queues: 12, teams: 20, calls: [5, 150] });
  report("Staffing 12 queues and 20 teams", onProcessor(() => engine.staffTeams(largest, goal)).ms / 1000, "s", {});
}

/** The least cost of two queues' specialists and one shared team, by a walk along the edge of what meets the goal. */
function cheapest(engine, centre, most) {
  const meetsEach = (sizes) =>
    engine.route(withAgents(centre, sizes), { standardError: 0.003 }).queues.map(({ answered }) => answered >= 0.8);
  let least = Infinity;
  let [a, b] = [most, most];
  for (let shared = 0; shared * centre.teams[2].cost < least; shared++) {
    while (a > 0 && meetsEach([a - 1, b, shared])[0]) a--;
    while (b > 0 && meetsEach([a, b - 1, shared])[1]) b--;
    for (let met = meetsEach([a, b, shared]); met.includes(false); met = meetsEach([a, b, shared]))
      [a, b] = met[0] ? [a, b + 1] : [a + 1, b];
    least = Math.min(least, a + b + shared * centre.teams[2].cost);
    [a, b] = [a + 1, b + 1];
  }
  return least;
}

export function skillsAccuracy(engine) {
  const random = seeded(8);
  const cases = Array.from({ length: 20 }, () => {
    const centre = inventSkills(random, { queues: 2, teams: 3, calls: [5, 150] });
    const { teams, cost } = engine.staffTeams(centre, goal);
    const sizes = teams.map(({ agents }) => agents);
    const { queues } = engine.route(withAgents(centre, sizes), { seed: 77, standardError: aim });
    return [
      100 * (cost / cheapest(engine, centre, total(sizes)) - 1),
      100 * Math.min(...queues.map(({ answered }) => answered)),
    ];
  });
  const [over, served] = [0, 1].map((side) => cases.map((pair) => pair[side]));
  const detail = `the worst of ${cases.length} centres; the median is ${three(median(over))}`;
  report("Teams' cost over that of a search of every shared size", Math.max(...over), "%", {}, detail);
  report("  the lowest service, on other random numbers", Math.min(...served), "%", {});
}
