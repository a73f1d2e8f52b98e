import { computed } from "@preact/signals";
import type { History, Plan } from "busyness-calculator";
import { Task, type Work } from "../engine/task";
import { keptFlag } from "../state/kept";
import { type Ahead, aheadTask, lookAhead } from "./coming-weeks";
import { findStudy, orReason, type Study, studyTask } from "./error-study";
import { asForecast, forecastTask, makeForecast, openPeriodsOf } from "./forecast";
import { isMadeHere, origin } from "./origin";
import { askForPlan, planOn, withLostTime } from "./plan";
import { hasActuals, readPeriods, sources, type Upload } from "./source";

/** The need of each queue in a file, and of one team that takes them all. */

export const showsQueues = keptFlag("showsQueues", true);

/** The file whose queues are planned. */
export const queueSource = computed(() => {
  const source = origin.value === "file" ? sources.forecast : sources.history;
  return origin.value !== "total" && source.hasQueues ? source : undefined;
});

interface Subject {
  queue: History;
  /** Its calls in the days to be planned, and more. */
  periods: History | undefined;
  study: Study | undefined;
  ahead: Ahead | undefined;
}

const quietly = ({ engine }: Work): Pick<Work, "engine" | "progress"> => ({ engine, progress: () => {} });

/** Each queue, and then their sum. */
async function queuesIn(upload: Upload, work: Work): Promise<History[]> {
  const read = async (addQueues: boolean): Promise<History[]> =>
    (await readPeriods({ ...upload, options: { ...upload.options, addQueues } }, quietly(work))).queues;
  return [...(await read(false)), ...(await read(true))];
}

/** The slow part, which no goal changes. The sum gets an error and a forecast of its own, as any queue does. */
export const subjectsTask = new Task(
  () => {
    const upload = queueSource.value?.accepted;
    if (!upload || !showsQueues.value || !planOn("need")) return undefined;
    return {
      upload,
      origin: origin.value,
      past: sources.history.hasQueues ? sources.history.accepted : undefined,
      study: studyTask.current && studyTask.latest.value?.request,
      ahead: isMadeHere() ? aheadTask.latest.value?.request : undefined,
    };
  },
  async (request, work): Promise<Subject[]> => {
    const queues = await queuesIn(request.upload, work);
    const pasts = request.past === request.upload ? queues : request.past ? await queuesIn(request.past, work) : [];
    const subjects: Subject[] = [];
    for (const queue of queues) {
      const history = queue === queues.at(-1) ? pasts.at(-1) : pasts.find(({ name }) => name === queue.name);
      const orNothing = (error: unknown): undefined => void orReason(error);
      const study =
        history && hasActuals(history) && request.study
          ? await findStudy({ ...request.study, history }, quietly(work)).catch(orNothing)
          : undefined;
      const ahead = request.ahead && (await lookAhead({ ...request.ahead, history: queue }, work).catch(orNothing));
      const periods =
        request.origin === "file" ? asForecast(queue) : request.ahead ? ahead?.periods : openPeriodsOf(queue);
      work.progress(subjects.push({ queue, periods, study, ahead }) / queues.length);
    }
    return subjects;
  },
);

export interface QueueNeed {
  name: string;
  study: Study | undefined;
  /** Missing where there is nothing to plan from. */
  totals: Plan["totals"] | undefined;
}

/** The last entry is the pooled team's. */
export const queuesTask = new Task(
  () => {
    const [planned, subjects, layout] = [planOn("need"), subjectsTask.current, forecastTask.latest.value?.request];
    const source = queueSource.value;
    const shown = source?.accepted?.options.addQueues ? -1 : (source?.queueIndex.value ?? 0);
    return planned && subjects && layout && { planned, subjects, layout, shown };
  },
  async ({ planned, subjects, layout, shown }, work): Promise<QueueNeed[]> => {
    const needs: QueueNeed[] = [];
    const totalsOf = async (subject: Subject): Promise<QueueNeed["totals"]> => {
      const { queue, periods, study, ahead } = subject;
      if (subject === subjects.at(shown)) return planned.plan.totals;
      if (!periods) return undefined;
      const calls = { ...layout.calls, periods };
      const forecast = await makeForecast({ ...layout, calls, shape: layout.shape && (ahead ? queue : periods) }, work);
      const request = askForPlan(forecast, { study, outlook: ahead?.outlook, other: queue });
      if (!request) return undefined;
      // The two ways of staffing are compared on the same calls, though the sum's own forecast differs a little.
      const apart = needs.reduce((all, { totals }) => all + (totals?.calls ?? Number.NaN), 0);
      const scale = subject === subjects.at(-1) ? apart / request.horizon.forecast.reduce((a, b) => a + b, 0) : 1;
      const horizon = await withLostTime(request, work.engine);
      return (await work.engine.plan({ ...horizon, scale: scale > 0 && scale < 2 ? scale : 1 }, request.goal)).totals;
    };
    for (const subject of subjects)
      work.progress(
        needs.push({ name: subject.queue.name, study: subject.study, totals: await totalsOf(subject) }) /
          subjects.length,
      );
    return needs;
  },
);
