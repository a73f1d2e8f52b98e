import type { JSX } from "preact";
import { alphaOf } from "../centre/error-study";
import { forecastTask } from "../centre/forecast";
import { headlineLevel, overridesOwnHandle } from "../centre/plan";
import { planInputs } from "../centre/plan-inputs";
import { hasQueueProblem, ownColumns, queueInputNames, queueInputs, typedFor } from "../centre/queue-inputs";
import {
  hasSeparateQueues,
  type QueueNeed,
  type QueueNeeds,
  queueSource,
  queuesTask,
  showsQueues,
  subjectsTask,
} from "../centre/queues";
import { mostQueues, queueName } from "../centre/team-inputs";
import { hasTeams, teamPlan, teamsTask } from "../centre/teams";
import { say } from "../state/channel";
import { errorFigure, fte, fteDigits, percent } from "../text/format";
import { typedText } from "../text/typed-value";
import { CellInput } from "../ui/cell-input";
import { LinkButton } from "../ui/controls";
import { Fold } from "../ui/fold";
import { type ColumnOf, figure, roundShare, type Sheet, sheetOf } from "../ui/sheet";
import { Problem, Result } from "../ui/status";
import { Table } from "../ui/table";
import { TeamGrid, TeamsFinding, TrainingChart } from "./teams";

type InputName = keyof typeof queueInputs;

/** What the queue was planned with. */
function inputOf({ name, request, study }: QueueNeed, input: InputName): number | undefined {
  if (!request) return undefined;
  const { horizon, goal, given } = request;
  const { errorPercent } = planInputs.fields;
  const work = horizon.forecast.reduce((sum, calls, i) => sum + calls * (given.handleSeconds[i] ?? 0), 0);
  const measured =
    errorPercent.entry.value === null
      ? study
        ? errorFigure(alphaOf(study))
        : Number(errorPercent.spec.initial)
      : undefined;
  const level = Number((100 * headlineLevel(goal)).toFixed(2));
  return {
    level,
    abandon: level,
    target: horizon.targetSeconds,
    handle: Math.round(work / horizon.forecast.reduce((a, b) => a + b, 0)) || undefined,
    patience: horizon.patienceSeconds === null ? undefined : Math.round(horizon.patienceSeconds),
    error: queueInputs.error.value(name) ?? measured ?? (errorPercent.typed || 0),
  }[input];
}

function isAssumed({ study, isPatienceMeasured }: QueueNeed, input: InputName): boolean {
  const { fields, level } = planInputs;
  return {
    level: !level.isTyped,
    abandon: !level.isTyped,
    target: !fields.targetSeconds.isTyped,
    handle: fields.handleSeconds.origin.source === "assumed",
    patience: !fields.patienceSeconds.isTyped && !isPatienceMeasured,
    error: !fields.errorPercent.isTyped && !study,
  }[input];
}

export function queueSheet({ each, pooled }: QueueNeeds): Sheet {
  const apart = each.reduce((sum, { totals }) => sum + (totals?.neededFte ?? 0), 0);
  const inputColumn = (input: InputName): ColumnOf<QueueNeed> => [
    queueInputs[input].title,
    (need) => {
      const value = inputOf(need, input);
      return figure(value, Number.isInteger(value) ? 0 : 1);
    },
  ];
  const served = (need: QueueNeed): number | undefined =>
    hasTeams.value
      ? teamPlan.value?.queues.find(({ name }) => name === need.name)?.totals.service
      : need.totals?.service;
  return sheetOf("Queues", pooled ? [...each, pooled] : each, [
    ["Queue", (need) => (need === pooled ? "One pooled team" : queueName(need.name))],
    [planInputs.goalMeasure === "abandon" ? "Abandoned" : "Service", (need) => roundShare(served(need))],
    ["FTE alone", ({ totals }) => figure(totals?.neededFte, fteDigits(apart), "nothing to plan from")],
    ...queueInputNames().map(inputColumn),
    [{ title: say`Calls`, isMinor: true }, ({ totals }) => figure(totals?.calls, 0)],
  ]);
}

function QueueTable({ needs }: { needs: QueueNeeds }): JSX.Element {
  const { each } = needs;
  const renderCell = (row: number, column: number): JSX.Element | undefined => {
    const [need, input] = [each[row], queueInputNames()[column - 3]];
    if (!need || !input) return undefined;
    const value = inputOf(need, input);
    return (
      <CellInput
        column={queueInputs[input]}
        keys={each.slice(row).map(({ name }) => name)}
        label={queueName(need.name)}
        isAssumed={isAssumed(need, input)}
        placeholder={value === undefined ? "" : typedText(value)}
      />
    );
  };
  return <Table title="Each queue’s goal, and its service" sheet={queueSheet(needs)} renderCell={renderCell} />;
}

function Pooling({ each, pooled }: QueueNeeds): JSX.Element | null {
  if (!pooled?.totals || each.some(({ totals }) => !totals)) return null;
  const apart = each.reduce((sum, { totals }) => sum + (totals?.neededFte ?? 0), 0);
  const saved = apart - pooled.totals.neededFte;
  return (
    <p class="subfinding">
      A team for each queue takes {fte(apart)} FTE.{" "}
      {saved > 0
        ? `One pooled team would save ${fte(saved, apart)} FTE (${percent(saved / apart)}).`
        : "Pooling would save nothing here."}{" "}
      Teams with some skills in common can be planned only for up to {mostQueues} queues of calls, and not for chat or
      email.
    </p>
  );
}

/** Beside the common inputs, which these outrank. */
export function OwnInputsNote(): JSX.Element | null {
  const queue = forecastTask.latest.value?.result.history.name ?? "";
  const columns = ownColumns(queue);
  if (columns.length === 0) return null;
  const clear = (): void => {
    for (const column of columns) column.set([[queue, ""]]);
  };
  const told = columns.map(({ title, texts }) =>
    title.toLowerCase().replace(/, (.*)/, (_, unit) => ` of ${texts.value[queue]}${unit === "s" ? "\u00a0s" : unit}`),
  );
  return (
    <p class={hasQueueProblem(queue) ? "own-inputs help problem" : "own-inputs help"}>
      {queueName(queue)} has its own {told.join(" and ")}. <LinkButton onClick={clear}>Use the common ones</LinkButton>
    </p>
  );
}

/** A handle time that was typed over one queue's own stays with that queue when another is chosen. */
export function leaveHandleWithQueue(): void {
  const { handleSeconds } = planInputs.fields;
  const queue = queueSource.value?.queue.value;
  if (!queue?.summary.handleSeconds || !overridesOwnHandle.value) return;
  if (typedFor(queue.name, "handle") === undefined) queueInputs.handle.set([[queue.name, handleSeconds.text.value]]);
  handleSeconds.entry.value = null;
}

export function Queues(): JSX.Element | null {
  if (!hasSeparateQueues.value) return null;
  const needs = queuesTask.latest.value?.result;
  return (
    <Fold title="All the queues, and teams that share them" open={showsQueues} class="section queues">
      <Problem task={subjectsTask} />
      {hasTeams.value && (
        <Result task={teamsTask} label="Staffing the teams">
          <TeamsFinding />
        </Result>
      )}
      <Result task={queuesTask} after={[subjectsTask]} label="Planning each queue">
        {needs && (
          <>
            <Pooling {...needs} />
            <QueueTable needs={needs} />
          </>
        )}
      </Result>
      {hasTeams.value && (
        <div class="pair">
          <TeamGrid />
          <TrainingChart />
        </div>
      )}
    </Fold>
  );
}
