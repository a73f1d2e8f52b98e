import type { Basis } from "../state/basis";
import type { Field } from "../state/field";
import { TypedColumn } from "../state/typed-column";
import { alphaOfError } from "../text/format";
import type { PlanRequest } from "./plan";
import { planInputs } from "./plan-inputs";

/** What is typed for one queue of several, under its name. It outranks the plan's common inputs. */

const { fields } = planInputs;
const like = (name: string, title: string, { spec: { kind, min, max } }: Field): TypedColumn =>
  new TypedColumn(`queue.${name}`, title, { kind, min, max });

export const queueInputs = {
  level: like("level", "Goal, %", fields.level),
  abandon: like("abandonLevel", "Goal, %", fields.abandonLevel),
  target: like("targetSeconds", "Target, s", fields.targetSeconds),
  handle: like("handleSeconds", "Handle time, s", fields.handleSeconds),
  patience: like("patienceSeconds", "Patience, s", fields.patienceSeconds),
  error: like("errorPercent", "Forecast error, %", fields.errorPercent),
};
type Name = keyof typeof queueInputs;
export const queueColumns = Object.values(queueInputs);

const levelName = (): Name => (planInputs.goalMeasure === "abandon" ? "abandon" : "level");

/** Email's target is in hours, and nobody gives up on one. */
function usesQueueInput(name: Name): boolean {
  if (name === "level" || name === "abandon") return name === levelName();
  return !planInputs.isEmail || (name !== "target" && name !== "patience");
}
export const queueInputNames = (): Name[] => (Object.keys(queueInputs) as Name[]).filter(usesQueueInput);

/** Those in which something is typed for this queue. */
export const ownColumns = (queue: string): TypedColumn[] =>
  queueInputNames()
    .map((name) => queueInputs[name])
    .filter(({ texts }) => Object.hasOwn(texts.value, queue));

export const typedFor = (queue: string, name: Name): number | undefined =>
  usesQueueInput(name) ? queueInputs[name].value(queue) : undefined;

export const hasQueueProblem = (queue: string): boolean => ownColumns(queue).some((column) => column.problem(queue));

/** All but the handle time, which edits to single periods outrank. */
export function withQueueInputs(request: PlanRequest): PlanRequest {
  const [level, target, patience, error] = ([levelName(), "target", "patience", "error"] as const).map((name) =>
    typedFor(request.periods.queue, name),
  );
  const { horizon, goal } = request;
  return {
    ...request,
    horizon: {
      ...horizon,
      ...(target !== undefined && { targetSeconds: target }),
      ...(patience !== undefined && { patienceSeconds: patience }),
      ...(error !== undefined && { alpha: alphaOfError(error / 100), tail: undefined, addedVariance: undefined }),
    },
    goal: {
      ...goal,
      ...(level !== undefined && { [goal.dayLevel === undefined ? "level" : "dayLevel"]: level / 100 }),
      ...(patience !== undefined && { matchesErlangC: false }),
    },
  };
}

/** A queue's own figures in place of the common ones that they outrank. */
export function withQueueBasis(basis: Basis[], queue: string): Basis[] {
  const names: Partial<Record<string, Name>> = {
    [fields.level.name]: "level",
    [fields.abandonLevel.name]: "abandon",
    [fields.targetSeconds.name]: "target",
    [fields.handleSeconds.name]: "handle",
    [fields.patienceSeconds.name]: "patience",
    [fields.errorPercent.name]: "error",
  };
  return basis.flatMap((item): Basis | [] => {
    const isUnmatched = typedFor(queue, "patience") !== undefined && item.value.endsWith("Erlang C");
    if (isUnmatched) return [];
    const name = names[item.field ?? ""];
    const value = name && typedFor(queue, name);
    if (value === undefined) return item;
    const unit = name === "level" || name === "abandon" || name === "error" ? "%" : "\u00a0s";
    return { label: `${item.label} in ${queue}`, value: `${value}${unit}`, source: "typed" };
  });
}
