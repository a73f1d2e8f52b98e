import type { Distribution, Questions, ShortRuns } from "busyness-calculator";
import { Task } from "../engine/task";
import { answered, type Staffed } from "./answer";
import type { Question } from "./state";

export const questionsFor = ({ goal: { measure, level } }: Pick<Question, "goal">): Questions => ({
  measure,
  level,
  binCount: measure === "abandon" ? 100 : 20,
});

export interface Approximations {
  finite?: Distribution;
  mixture?: ShortRuns["normalMixture"];
  /** The chance of missing the goal with an exact forecast, where that could be the higher one. */
  missIfExact?: number;
}

export const approximations = new Task<Staffed, Approximations>(
  () => answered.value,
  async (question, { engine }, publish) => {
    const { scenario, effort } = question;
    const questions = questionsFor(question);
    const finite = effort.isSimulatedOnly
      ? undefined
      : await engine.shortRun(scenario, { ...questions, method: "finitePeriod" });
    // With these options the mixture is simulated, and the chance should not wait for it.
    if (finite && scenario.lines) publish({ finite });
    const mixture = await engine.shortRun(scenario, {
      ...questions,
      method: "normalMixture",
      periods: effort.thoroughPeriods,
    });
    // Error can lower the chance only where most periods would miss, and then it leaves that chance high.
    const mayHelp = scenario.alpha !== null && (finite?.missChance ?? 0) > 0.3;
    const exact = mayHelp
      ? await engine.shortRun({ ...scenario, alpha: null }, { ...questions, method: "finitePeriod" })
      : undefined;
    return { finite, mixture: mixture as ShortRuns["normalMixture"], missIfExact: exact?.missChance };
  },
  { staysOpen: true },
);

function joined(parts: Float64Array[]): Float64Array {
  const whole = new Float64Array(parts.reduce((length, part) => length + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

/** Rounds of growing size, shared among the workers. Each block has its own seed, so the sharing changes nothing. */
export const simulation = new Task<Staffed, ShortRuns["simulation"] | undefined>(
  () => answered.value,
  async (question, { engine, engines, progress }, publish) => {
    const { block, thoroughPeriods } = question.effort;
    const blocks = thoroughPeriods / block;
    const parts: Float64Array[] = [];
    let summary: ShortRuns["simulation"] | undefined;
    let done = 0;
    for (const end of new Set([0.1, 0.3, 0.6, 1].map((share) => Math.ceil(share * blocks)))) {
      const edge = (worker: number): number => block * (done + Math.ceil(((end - done) * worker) / engines.length));
      const busy = engines
        .map((each, worker) => ({ each, first: edge(worker), periods: edge(worker + 1) - edge(worker) }))
        .filter(({ periods }) => periods > 0);
      parts.push(...(await Promise.all(busy.map(({ each, ...part }) => each.simulate(question.scenario, part)))));
      summary = (await engine.summarise(question.scenario, joined(parts), questionsFor(question))).shortRun;
      done = end;
      publish(summary);
      progress(done / blocks);
    }
    return summary;
  },
  { delayMs: 200, workers: Math.min(Math.max(navigator.hardwareConcurrency - 1, 1), 4) || 1 },
);
