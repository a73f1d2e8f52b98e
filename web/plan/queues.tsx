import type { JSX } from "preact";
import { alphaOf } from "../centre/error-study";
import { planInputs } from "../centre/plan-inputs";
import { type QueueNeed, queueSource, queuesTask, showsQueues, subjectsTask } from "../centre/queues";
import { say } from "../state/channel";
import { errorText, fte, fteDigits, percent } from "../text/format";
import { Fold } from "../ui/fold";
import { type Cell, figure, shareCell } from "../ui/sheet";
import { Problem, Result } from "../ui/status";
import { Table } from "../ui/table";

function errorCell({ study }: QueueNeed): string {
  const field = planInputs.fields.errorPercent;
  if (field.origin.source !== "measured") return `${field.describe()}, ${field.origin.source}`;
  return study ? errorText(alphaOf(study)) : `${field.describe()}, assumed`;
}

function Needs({ needs }: { needs: QueueNeed[] }): JSX.Element {
  const [each, pooled] = [needs.slice(0, -1), needs.at(-1)];
  const sum = (key: "calls" | "neededFte" | "neededHours"): number =>
    each.reduce((total, { totals }) => total + (totals?.[key] ?? 0), 0);
  const [apart, together] = [sum("neededFte"), pooled?.totals?.neededFte ?? 0];
  const digits = fteDigits(apart);
  const row = (name: string, need: QueueNeed): Cell[] => [
    name,
    figure(need.totals?.calls),
    figure(need.totals?.neededFte, digits),
    figure(need.totals?.neededHours),
    shareCell(need.totals?.service, 0),
    need.totals ? errorCell(need) : "nothing to plan from",
  ];
  const rows = [
    ...each.map((need) => row(need.name || "(no name)", need)),
    ["A team for each", figure(sum("calls")), figure(apart, digits), figure(sum("neededHours")), "", ""],
    ...(pooled ? [row("One pooled team", pooled)] : []),
  ];
  const minor = (title: string) => ({ title, isMinor: true });
  const columns = ["Queue", say`Calls`, "FTE", minor("Hours scheduled"), minor("Service"), "Forecast error"];
  return (
    <div class="narrow">
      {pooled?.totals && each.every(({ totals }) => totals) && (
        <p class="subfinding">
          A team for each queue takes {fte(apart)} FTE, and one pooled team {fte(together, apart)}.{" "}
          {apart > together ? (
            <>
              Training everybody on every queue would save <b>{fte(apart - together, apart)} FTE</b> (
              {percent(1 - together / apart)}).
            </>
          ) : (
            "Pooling would save nothing here."
          )}
        </p>
      )}
      <Table
        title="Each queue’s need"
        sheet={{ name: "Queues", columns, rows }}
        rowClass={(i) => (i >= each.length ? "marked" : undefined)}
      />
      <p class="remark">
        If only some people learn other queues, the need lies between the two. The pooled team is planned on the error
        of the queues’ sum, and on the same handle times.
      </p>
    </div>
  );
}

export function Queues(): JSX.Element | null {
  if (!queueSource.value) return null;
  const needs = queuesTask.latest.value?.result;
  return (
    <Fold title="Each queue, and one pooled team" open={showsQueues} class="section queues">
      <Problem task={subjectsTask} />
      <Result task={queuesTask} after={[subjectsTask]} label="Planning each queue">
        {needs && <Needs needs={needs} />}
      </Result>
    </Fold>
  );
}
