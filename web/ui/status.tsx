import { signal } from "@preact/signals";
import type { ComponentChildren, JSX } from "preact";
import { useContext, useLayoutEffect, useRef } from "preact/hooks";
import type { Task } from "../engine/task";
import { inLabels } from "../state/field";
import { withLongDays } from "../text/format";
import { LinkButton } from "./controls";
import { Stale } from "./standing";

export type AnyTask = Pick<
  Task<unknown, unknown>,
  "isFresh" | "isPending" | "state" | "progress" | "failure" | "stop" | "retry"
>;

interface Job {
  task: AnyTask;
  label: string;
  onCancel?: () => void;
}

const jobs = signal<Job[]>([]);

/** While the task is busy, the header shows its progress. There it covers nothing and moves nothing. */
export function Working({ task, label, onCancel }: Job): JSX.Element | null {
  const isBusy = task.state.value === "busy";
  const cancel = useRef(onCancel);
  cancel.current = onCancel;
  useLayoutEffect(() => {
    if (!isBusy) return undefined;
    const job = { task, label, onCancel: () => (cancel.current ?? (() => task.stop()))() };
    jobs.value = [...jobs.peek(), job];
    return () => {
      jobs.value = jobs.peek().filter((each) => each !== job);
    };
  }, [isBusy, task, label]);
  if (task.state.value !== "stopped") return null;
  return (
    <p class="note screen-only">
      Stopped. <LinkButton onClick={() => task.retry()}>Run again</LinkButton>
    </p>
  );
}

/** The oldest work under way. It shows only if that lasts long enough to be noticed, and until then `children` do. */
export function Progress({ children }: { children: ComponentChildren }): JSX.Element {
  const [job] = jobs.value;
  const done = job?.task.progress.value;
  return (
    <div class="progress">
      {children}
      {job && (
        <p class="working">
          {job.label}…
          {done === undefined ? (
            <progress key="unknown" aria-label={job.label} />
          ) : (
            <progress aria-label={job.label} value={done} />
          )}
          <button type="button" class="link" onClick={job.onCancel}>
            Cancel
          </button>
        </p>
      )}
    </div>
  );
}

export function Problem({ task }: { task: AnyTask }): JSX.Element | null {
  const failure = task.failure.value;
  if (!failure || task.isFresh.value) return null;
  return (
    <p class="note problem" role="alert">
      {failure.code
        ? withLongDays(inLabels(failure))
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
