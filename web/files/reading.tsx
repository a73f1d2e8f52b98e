import { batch, useSignal } from "@preact/signals";
import type { FileKind } from "busyness-calculator";
import type { ComponentChildren, JSX } from "preact";
import { useEffect } from "preact/hooks";
import { inbox, type Source } from "../centre/source";
import type { Caution } from "../state/basis";
import { count } from "../text/format";
import { FileButton, LinkButton, Select } from "../ui/controls";
import { Fold } from "../ui/fold";
import { Working } from "../ui/status";
import { describeHistory, describeRoster, noticeText } from "./describe";
import { Glance } from "./glance";
import { kindNames, putToUse, take } from "./intake";
import { Refused } from "./refused";
import { FileSettings, SharedSettings } from "./settings";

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
        source.queueIndex.value = Math.max(index, 0);
        if (index < 0 || areAdded) source.change({ addQueues: index < 0 });
      }}
    />
  );
}

/** For a table whose headings left it open what it is. */
function KindChoice({ source }: { source: Source }): JSX.Element {
  const useAs = (kind: FileKind | undefined): void => {
    const { accepted, contents } = source;
    if (!kind || !accepted || !contents) return;
    batch(() => {
      source.restore(undefined);
      putToUse(kind, accepted, contents);
    });
  };
  return (
    <Select
      label="Use it as"
      value={source.kind.value}
      choices={Object.entries(kindNames) as [FileKind, string][]}
      onChange={useAs}
    />
  );
}

function Settings({ source }: { source: Source }): JSX.Element | null {
  const { failure } = source;
  const reports = failure ? failure.files : source.contents?.reading?.files;
  const isOpen = useSignal(false);
  useEffect(() => {
    if (failure?.code === "missing-column") isOpen.value = true;
  }, [failure, isOpen]);
  if (!reports?.length) return null;
  return (
    <Fold title="Change how it was read" open={isOpen}>
      {reports.map((report, i) => (
        <FileSettings key={i} source={source} index={i} report={report} />
      ))}
      <SharedSettings source={source}>{source !== inbox && <KindChoice source={source} />}</SharedSettings>
    </Fold>
  );
}

function noticesOf({ contents, accepted }: Source, isDoubt: boolean): string[] {
  const files = accepted?.files ?? [];
  return (contents?.reading?.notices ?? contents?.roster?.notices ?? [])
    .filter((notice) => notice.isDoubt === isDoubt)
    .map((notice) => noticeText(notice, files.length > 1 ? files[notice.file ?? -1]?.name : undefined));
}

/** Where the reading may be wrong, for the list beside an answer. */
export const readingCautions = (source: Source, remedy?: Caution["remedy"]): Caution[] =>
  noticesOf(source, true).map((text) => ({ text: `${source.title.value}: ${text}`, remedy }));

/** How the files were read, with every guess open to change. `children` are more things to do with them. */
export function ReadingPanel({
  source,
  children,
}: {
  source: Source;
  children?: ComponentChildren;
}): JSX.Element | null {
  if (!source.attempt.value) return null;
  const { failure } = source;
  const { reading, roster } = source.contents ?? {};
  const queue = source.queue.value;
  const notices = [...noticesOf(source, true), ...noticesOf(source, false)];
  const names = source.accepted?.files.map((file) => file.name) ?? [];
  return (
    <div class={source.accepted ? "reading card" : "reading"}>
      <Working task={source.task} label="Reading" onCancel={() => source.giveUp()} />
      {failure && <Refused source={source} failure={failure} />}
      {source.accepted && (
        <>
          <div class="file-line">
            <p>
              <b>{source.title.value}</b>{" "}
              {reading?.queues.length === 1 && queue?.name && <span class="badge">{queue.name}</span>}
            </p>
            {children}
            <FileButton
              class="link"
              multiple
              onFiles={(files) => take(files, source.kind.value === "roster" ? "roster" : undefined)}
            >
              Replace
            </FileButton>
            <LinkButton onClick={() => source.restore(undefined)}>Remove</LinkButton>
          </div>
          <p>{roster ? describeRoster(roster) : queue && describeHistory(queue)}</p>
          <QueueChoice source={source} />
          <Fold title={`How it was read${notices.length > 0 ? `, with ${count(notices.length, "note")}` : ""}`}>
            {reading && queue && <Glance reports={reading.files} names={names} queue={queue} />}
            <ul class="notices">
              {notices.map((text, i) => (
                <li key={i}>{text}</li>
              ))}
            </ul>
          </Fold>
        </>
      )}
      <Settings source={source} />
    </div>
  );
}
