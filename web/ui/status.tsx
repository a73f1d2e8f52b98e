import type { ComponentChildren, JSX } from "preact";
import type { Task } from "../engine/task";

type AnyTask = Pick<Task<unknown, unknown>, "state" | "progress" | "failure" | "stop" | "retry">;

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
  if (!failure) return null;
  return (
    <p class="note problem" role="alert">
      {failure.code
        ? failure.message
        : `The calculator failed, even after a restart: ${failure.message} Your inputs are safe.`}{" "}
      {!failure.code && (
        <button type="button" onClick={() => task.retry()}>
          Try again
        </button>
      )}
    </p>
  );
}

interface ResultProps {
  task: AnyTask;
  label: string;
  /** The inputs are wrong, so what is shown is for earlier ones. */
  isStale?: boolean;
  children: ComponentChildren;
}

/** A task's last result, with its progress or its failure. */
export function Result({ task, label, isStale, children }: ResultProps): JSX.Element {
  const isOld = isStale || task.failure.value !== undefined;
  return (
    <div class="result" aria-busy={task.state.value === "busy"}>
      <Working task={task} label={label} />
      <Problem task={task} />
      {isOld && children && (
        <p class="note stale-note" role="status">
          Out of date: these results are for the last valid inputs.
        </p>
      )}
      <div class={isOld ? "stale" : undefined}>{children}</div>
    </div>
  );
}
