import { useSignal } from "@preact/signals";
import type { ComponentChildren, JSX } from "preact";
import { useEffect } from "preact/hooks";
import { calibrated } from "../centre/calibration";
import { switchEdits } from "../centre/edits";
import { queueSource } from "../centre/queues";
import { inbox, intent, type Source } from "../centre/source";
import type { Caution } from "../state/basis";
import { count } from "../text/format";
import { FileButton, LinkButton, Select } from "../ui/controls";
import { Fold } from "../ui/fold";
import { MaybeStale, Working } from "../ui/status";
import { Correction } from "./correction";
import { describeHistory, describeRoster, noticeText } from "./describe";
import { take } from "./intake";
import { Refused } from "./refused";
import { Sketch } from "./sketch";
import { remove } from "./use";

export function QueueChoice({ source }: { source: Source }): JSX.Element | null {
  const areAdded = source.accepted?.options.addQueues;
  const queues = source.contents?.reading?.queues;
  if (!queues || !source.hasQueues) return null;
  const each = areAdded
    ? [[0, "Each queue on its own"] as const]
    : queues.map(({ name }, i) => [i, name || "(no name)"] as const);
  return (
    <Select
      label="Queue"
      value={areAdded ? -1 : source.queueIndex.value}
      choices={[...each, [-1, "All queues, added up"]]}
      onChange={(index) => {
        if (!areAdded && index >= 0 && source === queueSource.value)
          switchEdits(source.queue.value?.name ?? "", queues[index]?.name ?? "");
        source.queueIndex.value = Math.max(index, 0);
        if (index < 0 || areAdded) source.change({ addQueues: index < 0 });
      }}
    />
  );
}

function noticesOf(source: Source, isDoubt: boolean): Caution[] {
  const { contents, accepted } = source;
  const files = accepted?.files ?? [];
  return (contents?.reading?.notices ?? contents?.roster?.notices ?? [])
    .filter((notice) => notice.isDoubt === isDoubt)
    .map((notice) => {
      const [timeZone] = notice.code === "clock-jump" ? (contents?.files[notice.file ?? 0]?.suggestedZones ?? []) : [];
      const move = (): void =>
        source.change({ timeZone, files: files.map((_, i) => ({ ...source.options.files?.[i], utc: true })) });
      return {
        text: noticeText(notice, files.length > 1 ? files[notice.file ?? -1]?.name : undefined),
        remedy: timeZone ? [`Move them to ${timeZone}`, move] : undefined,
      };
    });
}

/** Where the reading may be wrong, for the list beside an answer. */
export const readingCautions = (source: Source, remedy?: Caution["remedy"]): Caution[] =>
  noticesOf(source, true).map((doubt) => ({
    text: `${source.title.value}: ${doubt.text}`,
    remedy: doubt.remedy ?? remedy,
  }));

function Totals({ source }: { source: Source }): JSX.Element {
  const [roster, queue] = [source.contents?.roster, source.queue.value];
  // The check on service gives the one that plans use.
  const hasFittedPatience = source.kind === "history" && Boolean(calibrated.value?.patienceSeconds);
  return (
    <MaybeStale isStale={!source.task.isFresh.value}>
      <p aria-live="polite">{roster ? describeRoster(roster) : queue && describeHistory(queue, !hasFittedPatience)}</p>
    </MaybeStale>
  );
}

function Details({ source }: { source: Source }): JSX.Element {
  const queue = source.queue.value;
  return (
    <>
      <Correction source={source} />
      {source.task.isFresh.value && (
        <>
          {queue && <Sketch queue={queue} />}
          <ul class="notices">
            {[...noticesOf(source, true), ...noticesOf(source, false)].map(({ text, remedy }, i) => (
              <li key={i}>
                {text} {remedy && <LinkButton onClick={remedy[1]}>{remedy[0]}</LinkButton>}
              </li>
            ))}
          </ul>
        </>
      )}
    </>
  );
}

/** A new file that was refused, until it has been put right or given up. */
export function Inbox(): JSX.Element | null {
  const { failure } = inbox;
  const { isHeld, ...why } = intent.value;
  const use = (): void => {
    intent.value = why;
  };
  if (!inbox.attempt.value) return null;
  return (
    <div class={failure || isHeld ? "reading card screen-only" : undefined}>
      <Working task={inbox.task} label="Reading" onCancel={() => inbox.restore(undefined)} />
      {failure && <Refused source={inbox} failure={failure} giveUp={() => inbox.restore(undefined)} />}
      {!failure && isHeld && (
        <div class="file-line">
          <div>
            <b>{inbox.title.value}</b>
            <Totals source={inbox} />
          </div>
          <div class="actions">
            <button type="button" class="primary" disabled={!inbox.task.isFresh.value} onClick={use}>
              Use this file
            </button>
            <button type="button" onClick={() => inbox.restore(undefined)}>
              Discard
            </button>
          </div>
        </div>
      )}
      {(failure || isHeld) && <Details source={inbox} />}
    </div>
  );
}

/** Files in use: what they hold, and how they were read. `children` are more things to do with them. */
export function ReadingPanel({
  source,
  children,
}: {
  source: Source;
  children?: ComponentChildren;
}): JSX.Element | null {
  const { failure, accepted, contents } = source;
  const isOpen = useSignal(false);
  useEffect(() => {
    if (failure) isOpen.value = true;
  }, [failure, isOpen]);
  if (!source.attempt.value) return null;
  const name = contents?.reading?.queues.length === 1 && source.queue.value?.name;
  const notes = (contents?.reading ?? contents?.roster)?.notices.length;
  const expected = source.kind === "roster" ? "roster" : undefined;
  return (
    <div class={accepted || failure ? "reading card" : undefined}>
      <Working task={source.task} label="Reading" onCancel={() => source.giveUp()} />
      {accepted && (
        <>
          <div class="file-line">
            <p>
              <b>{source.title.value}</b> {name && <span class="badge">{name}</span>}
            </p>
            {children}
            <FileButton class="link" multiple onFiles={(files) => take(files, { expected, replaces: true })}>
              Replace
            </FileButton>
            {accepted.earlier?.[0] && <LinkButton onClick={() => remove(source, true)}>Remove the last</LinkButton>}
            <LinkButton onClick={() => remove(source)}>Remove</LinkButton>
          </div>
          <Totals source={source} />
          <QueueChoice source={source} />
        </>
      )}
      {failure && <Refused source={source} failure={failure} giveUp={() => source.giveUp()} />}
      {(accepted || failure) && (
        <Fold title={`See or change how it was read${notes ? ` (${count(notes, "note")})` : ""}`} open={isOpen}>
          <Details source={source} />
        </Fold>
      )}
    </div>
  );
}
