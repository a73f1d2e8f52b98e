import type { ComponentChildren, JSX } from "preact";
import { useContext } from "preact/hooks";
import type { Task } from "../engine/task";
import { inLabels } from "../state/field";
import { Stale } from "./standing";

export type AnyTask = Pick<
  Task<unknown, unknown>,
  "isFresh" | "isPending" | "state" | "progress" | "failure" | "stop" | "retry"
>;

/** Shows only if the work lasts long enough to be noticed. */
export function Working({
  task,
  label,
  onCancel,
}: {
  task: AnyTask;
  label: string;
  onCancel?: () => void;
}): JSX.Element | null {
  if (task.state.value === "idle") return null;
  if (task.state.value === "stopped") {
    return (
      <p class="working at-once">
        Stopped.{" "}
        <button type="button" onClick={() => task.retry()}>
          Run again
        </button>
      </p>
    );
  }
  const done = task.progress.value;
  return (
    <p class="working">
      {label}…{" "}
      {done === undefined ? (
        <progress key="unknown" aria-label={label} />
      ) : (
        <progress aria-label={label} value={done} />
      )}
      <button type="button" onClick={onCancel ?? (() => task.stop())}>
        Cancel
      </button>
    </p>
  );
}

export function Problem({ task }: { task: AnyTask }): JSX.Element | null {
  const failure = task.failure.value;
  if (!failure || task.isFresh.value) return null;
  return (
    <p class="note problem" role="alert">
      {failure.code
        ? inLabels(failure)
        : `The calculator failed, even after a restart: ${failure.message} Your inputs are safe.`}{" "}
      {!failure.code && (
        <button type="button" onClick={() => task.retry()}>
          Try again
        </button>
      )}
    </p>
  );
}

/** Greys what it holds, keeps it off paper, and locks its exports. */
export function MaybeStale({ isStale, children }: { isStale: boolean; children: ComponentChildren }): JSX.Element {
  const isWithinStale = useContext(Stale);
  return (
    <Stale.Provider value={isStale || isWithinStale}>
      <div class={isStale && !isWithinStale ? "stale" : undefined}>{children}</div>
    </Stale.Provider>
  );
}

interface ResultProps {
  task: AnyTask;
  label: string;
  /** Work that must end before the task's can start. */
  after?: AnyTask[];
  children: ComponentChildren;
}

/** A task's last result, with its progress or its failure. */
export function Result({ task, label, after = [], children }: ResultProps): JSX.Element {
  const isWithinStale = useContext(Stale);
  const isStale = !task.isFresh.value;
  const active =
    after.find((each) => each.isPending.value || (each.isFresh.value && each.state.value !== "idle")) ?? task;
  const isBusy = active.state.value === "busy";
  return (
    <div class="result" aria-busy={isBusy}>
      <Working task={active} label={label} />
      <Problem task={task} />
      {isStale && !isWithinStale && children && (
        <p class={isBusy ? "note print-only" : "note"} role="status">
          Out of date: these results are for earlier inputs.
        </p>
      )}
      <MaybeStale isStale={isStale}>{children}</MaybeStale>
    </div>
  );
}
