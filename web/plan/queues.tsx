import type { JSX } from "preact";
import { alphaOf } from "../centre/error-study";
import { headlineLevel } from "../centre/plan";
import { planInputs } from "../centre/plan-inputs";
import { queueInputs, usesQueueInput } from "../centre/queue-inputs";
import { type QueueNeed, type QueueNeeds, queueSource, queuesTask, showsQueues, subjectsTask } from "../centre/queues";
import { queueName } from "../centre/team-inputs";
import { hasTeams, teamPlan, teamsTask } from "../centre/teams";
import { say } from "../state/channel";
import { errorFigure, fte, fteDigits, percent } from "../text/format";
import { typedText } from "../text/typed-value";
import { CellInput } from "../ui/cell-input";
import { Fold } from "../ui/fold";
import { type ColumnOf, figure, roundShare, type Sheet, sheetOf } from "../ui/sheet";
import { Problem, Result } from "../ui/status";
import { Table } from "../ui/table";
import { TeamGrid, TeamsFinding, TrainingChart } from "./teams";

type InputName = keyof typeof queueInputs;
const inputNames = (): InputName[] => (Object.keys(queueInputs) as InputName[]).filter(usesQueueInput);

/** What the queue was planned with. */
function inputOf({ name, request, study }: QueueNeed, input: InputName): number | undefined {
  if (!request) return undefined;
  const { horizon, goal, given } = request;
  const { errorPercent } = planInputs.fields;
  const work = horizon.forecast.reduce((sum, calls, i) => sum + calls * (given.handleSeconds[i] ?? 0), 0);
  const measured = study && errorPercent.origin.source === "measured" ? errorFigure(alphaOf(study)) : undefined;
  return {
    level: Number((100 * headlineLevel(goal)).toFixed(2)),
    target: horizon.targetSeconds,
    handle: Math.round(work / horizon.forecast.reduce((a, b) => a + b, 0)) || undefined,
    patience: horizon.patienceSeconds === null ? undefined : Math.round(horizon.patienceSeconds),
    error: queueInputs.error.value(name) ?? measured ?? (errorPercent.typed || 0),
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
    ...inputNames().map(inputColumn),
    [{ title: say`Calls`, isMinor: true }, ({ totals }) => figure(totals?.calls, 0, "nothing to plan from")],
    ["FTE alone", ({ totals }) => figure(totals?.neededFte, fteDigits(apart))],
    [planInputs.goalMeasure === "abandon" ? "Abandoned" : "Service", (need) => roundShare(served(need))],
  ]);
}

function QueueTable({ needs }: { needs: QueueNeeds }): JSX.Element {
  const { each } = needs;
  const renderCell = (row: number, column: number): JSX.Element | undefined => {
    const [need, input] = [each[row], inputNames()[column - 1]];
    if (!need || !input) return undefined;
    const value = inputOf(need, input);
    return (
      <CellInput
        column={queueInputs[input]}
        keys={each.slice(row).map(({ name }) => name)}
        label={queueName(need.name)}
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
      Teams with some skills in common can be planned only for calls, and not for chat or email.
    </p>
  );
}

export function Queues(): JSX.Element | null {
  if (!queueSource.value) return null;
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
