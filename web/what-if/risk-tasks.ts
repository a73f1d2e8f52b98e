import type { Distribution, Questions, ShortRuns } from "busyness-calculator";
import { Task } from "../engine/task";
import { answered } from "./answer";
import { block, isSimulatedOnly, periodsFor } from "./effort";
import type { Question } from "./state";

export const questionsFor = ({ goal: { measure, level } }: Pick<Question, "goal">): Questions => ({
  measure,
  level,
  binCount: measure === "abandon" ? 100 : 20,
});

export interface Approximations {
  finite?: Distribution;
  mixture?: ShortRuns["normalMixture"];
}

export const approximations = new Task<Question, Approximations>(
  answered,
  async (question, { engine }, publish) => {
    const { scenario } = question;
    const questions = questionsFor(question);
    const finite = isSimulatedOnly(scenario)
      ? undefined
      : await engine.shortRun(scenario, { ...questions, method: "finitePeriod" });
    // With these options the mixture is simulated, and the chance should not wait for it.
    if (finite && scenario.lines) publish({ finite });
    const mixture = await engine.shortRun(scenario, {
      ...questions,
      method: "normalMixture",
      periods: periodsFor(scenario, 5e7),
    });
    return { finite, mixture: mixture as ShortRuns["normalMixture"] };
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
export const simulation = new Task<Question, ShortRuns["simulation"] | undefined>(
  answered,
  async (question, { engine, engines, progress }, publish) => {
    const blocks = periodsFor(question.scenario, 1e8) / block;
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
