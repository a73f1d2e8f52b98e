import { computed, effect } from "@preact/signals";
import type { History, Plan } from "busyness-calculator";
import { Task, type Work } from "../engine/task";
import { planChannel } from "../state/channel";
import { keptFlag } from "../state/kept";
import { askForCheck, calibrationTask } from "./calibration";
import { type Ahead, aheadTask, lookAhead } from "./coming-weeks";
import { excludedDays, findStudy, orReason, type Study, studyTask } from "./error-study";
import { asForecast, forecastTask, makeForecast, openPeriodsOf } from "./forecast";
import { isMadeHere, origin } from "./origin";
import type { OtherQueue } from "./other-queue";
import { askForPlan, type PlanRequest, planOn, withLostTime } from "./plan";
import { hasQueueProblem, queueColumns } from "./queue-inputs";
import { hasActuals, sources } from "./source";
import { measuredShare, mostQueues, shiftTeam } from "./team-inputs";
import { contentsOf, type Upload } from "./upload";

/** The need of each queue in a file, as a team of its own. */

export const showsQueues = keptFlag("showsQueues");

/** The plan, while somebody is looking at its queues or at a team's shifts. */
const planForQueues = computed(() =>
  showsQueues.value && hasSeparateQueues.value
    ? (planOn("need") ?? (shiftTeam.value ? planOn("shifts") : undefined))
    : undefined,
);

/** The file whose queues are planned. */
export const queueSource = computed(() => {
  const source = origin.value === "file" ? sources.forecast : sources.history;
  return origin.value !== "total" && source.hasQueues ? source : undefined;
});

/** Queues that are added up are planned as one, from a forecast and a goal of their own. */
export const hasSeparateQueues = computed(() =>
  Boolean(queueSource.value && !queueSource.value.accepted?.options.addQueues),
);

interface Subject extends OtherQueue {
  /** Its calls in the days to be planned, and more. */
  periods: History | undefined;
  study: Study | undefined;
  ahead: Ahead | undefined;
}

const quietly = ({ engine }: Work): Pick<Work, "engine" | "progress"> => ({ engine, progress: () => {} });

/** Each queue, and then their sum. */
async function queuesIn(upload: Upload, work: Work): Promise<History[]> {
  const read = async (addQueues: boolean): Promise<History[]> =>
    (await contentsOf({ ...upload, options: { ...upload.options, addQueues } }, quietly(work), "history")).reading
      ?.queues ?? [];
  return [...(await read(false)), ...(await read(true))];
}

/** The slow part, which no goal changes. A pooled team gets the error and the forecast of the queues' sum. */
export const subjectsTask = new Task(
  () => {
    const upload = queueSource.value?.accepted;
    if (!upload || !planForQueues.value) return undefined;
    return {
      upload,
      origin: origin.value,
      isPooled: planChannel.value !== "calls",
      past: sources.history.hasQueues ? sources.history.accepted : undefined,
      study: studyTask.current && studyTask.latest.value?.request,
      check: calibrationTask.current && calibrationTask.latest.value?.request.options,
      ahead: isMadeHere() ? aheadTask.latest.value?.request : undefined,
    };
  },
  async (request, work): Promise<{ each: Subject[]; sum?: Subject }> => {
    const queues = await queuesIn(request.upload, work);
    const pasts = request.past === request.upload ? queues : request.past ? await queuesIn(request.past, work) : [];
    const subjects: Subject[] = [];
    const needsSum = request.isPooled || queues.length - 1 > mostQueues;
    for (const queue of needsSum ? queues : queues.slice(0, -1)) {
      const history = queue === queues.at(-1) ? pasts.at(-1) : pasts.find(({ name }) => name === queue.name);
      const orNothing = (error: unknown): undefined => void orReason(error);
      const study =
        history && hasActuals(history) && request.study
          ? await findStudy({ ...request.study, history }, quietly(work)).catch(orNothing)
          : undefined;
      const check = askForCheck(history);
      const calibration = check && (await work.engine.calibrate(check.history, check.options).catch(orNothing));
      const ahead = request.ahead && (await lookAhead({ ...request.ahead, history: queue }, work).catch(orNothing));
      const periods =
        request.origin === "file" ? asForecast(queue) : request.ahead ? ahead?.periods : openPeriodsOf(queue);
      work.progress(subjects.push({ queue, past: history, calibration, periods, study, ahead }) / queues.length);
    }
    return { sum: needsSum ? subjects.pop() : undefined, each: subjects };
  },
);

export interface QueueNeed {
  name: string;
  study: Study | undefined;
  isPatienceMeasured: boolean;
  /** These two are missing where there is nothing to plan from. */
  request?: PlanRequest;
  totals?: Plan["totals"];
}

export interface QueueNeeds {
  each: QueueNeed[];
  /** For chat, email and too many queues, whose teams cannot share only some skills. */
  pooled?: QueueNeed;
  /** Of the queues' forecast error, if their histories show it. */
  sharedShare: number | null;
}

/** A queue that has stopped needs no team, not even the minimum. */
const isSilent = ({ horizon }: PlanRequest): boolean => horizon.forecast.reduce((a, b) => a + b, 0) < 0.5;

export const queuesTask = new Task(
  () => {
    const [planned, subjects, layout] = [planForQueues.value, subjectsTask.current, forecastTask.latest.value?.request];
    const source = queueSource.value;
    const shown = source?.queueIndex.value ?? 0;
    if (!planned || !subjects || !layout || subjects.each.some(({ queue }) => hasQueueProblem(queue.name)))
      return undefined;
    const typed = queueColumns.map((column) => column.texts.value);
    const excludeDays = excludedDays.value;
    return { planned, subjects, layout, shown, typed, excludeDays };
  },
  async ({ planned, subjects, layout, shown, excludeDays }, work): Promise<QueueNeeds> => {
    const { sum } = subjects;
    const each: QueueNeed[] = [];
    const needOf = async (subject: Subject): Promise<QueueNeed> => {
      const { queue, past, calibration, periods, study, ahead } = subject;
      const isPatienceMeasured = Boolean(calibration?.use.patienceSeconds ?? past?.summary.patienceSeconds);
      const known = { name: queue.name, study, isPatienceMeasured };
      if (subject === subjects.each[shown])
        return isSilent(planned) ? known : { ...known, request: planned, totals: planned.plan.totals };
      if (!periods) return known;
      const calls = { ...layout.calls, periods };
      const forecast = await makeForecast({ ...layout, calls, shape: layout.shape && (ahead ? queue : periods) }, work);
      const request = askForPlan(forecast, { study, outlook: ahead?.outlook, other: subject });
      if (!request || isSilent(request)) return known;
      // The two ways of staffing are compared on the same calls, though the sum's own forecast differs a little.
      const apart = each.reduce((all, { totals }) => all + (totals?.calls ?? Number.NaN), 0);
      const scale = subject === sum ? apart / request.horizon.forecast.reduce((a, b) => a + b, 0) : 1;
      const horizon = await withLostTime(request, work.engine);
      const { totals } = await work.engine.plan(
        { ...horizon, scale: scale > 0 && scale < 2 ? scale : 1 },
        request.goal,
      );
      return { ...known, request: { ...request, horizon }, totals };
    };
    for (const subject of subjects.each) work.progress(each.push(await needOf(subject)) / subjects.each.length);
    const judged = each.flatMap(({ study }) => study?.history ?? []);
    const { sharedShare } = await work.engine.sharedError(judged, { excludeDays });
    return { each, pooled: sum && (await needOf(sum)), sharedShare };
  },
);

effect(() => {
  const [share, from] = [queuesTask.latest.value?.result.sharedShare, sources.history.title.value];
  measuredShare.value = typeof share === "number" && from ? { text: (100 * share).toFixed(0), from } : undefined;
});
