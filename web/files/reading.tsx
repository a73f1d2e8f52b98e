import { useSignal } from "@preact/signals";
import type { History, Notice } from "busyness-calculator";
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import type { Failure } from "../engine/errors";
import { Select } from "../ui/controls";
import { Fold } from "../ui/fold";
import { brief, count, longDay, number } from "../ui/format";
import { Working } from "../ui/status";
import { FileSettings, SharedSettings } from "./settings";
import type { Source } from "./source";

function describe({ start, periodMinutes, summary }: History): string {
  const { periods } = summary;
  const totalOf = (name: string, total: number, unknown: number): string | false =>
    unknown < periods && `${number(total)} ${name}${unknown > 0 ? ` (${count(unknown, "period")} unknown)` : ""}`;
  const dates = start?.length ? `, ${longDay(start[0] ?? 0)} to ${longDay(start.at(-1) ?? 0)}` : ", with no dates";
  return [
    `${count(periods, "period")}${periodMinutes ? ` of ${brief(periodMinutes)} minutes` : ""}${dates}`,
    totalOf("forecast calls", summary.forecastTotal, summary.forecastUnknown),
    totalOf("actual calls", summary.actualTotal, summary.actualUnknown),
    summary.handleSeconds && `handle time ${number(summary.handleSeconds, 1)} s`,
    summary.patienceSeconds && `patience ${number(summary.patienceSeconds, 1)} s`,
  ]
    .filter(Boolean)
    .join(" · ");
}

function noticeText({ message, lines, count: times, leftOut }: Notice, fileName: string | undefined): string {
  const shown = lines.slice(0, 8);
  const where =
    shown.length > 0
      ? `line${times > 1 ? "s" : ""} ${shown.join(", ")}${times > shown.length ? ` and ${number(times - shown.length)} more` : ""}`
      : times > 1 && leftOut
        ? `${number(times)} in all`
        : "";
  return `${fileName ? `${fileName}: ` : ""}${leftOut ? "Left out: " : ""}${message}${where && ` (${where})`}`;
}

function Refused({ source, failure }: { source: Source; failure: Failure }): JSX.Element {
  const file = failure.file ?? 0;
  const name = failure.file === undefined ? undefined : source.attempt.value?.files[file]?.name;
  const choices: Record<string, [string, Parameters<Source["changeFile"]>[1]][]> = {
    "ambiguous-date": [
      ["Day first", { dateOrder: "dmy" }],
      ["Month first", { dateOrder: "mdy" }],
    ],
    "ambiguous-number": [
      ["Decimal point", { decimalMark: "." }],
      ["Decimal comma", { decimalMark: "," }],
    ],
    "bad-cell": [["Go on without the bad rows", { skipBadRows: true }]],
  };
  return (
    <div class="note problem" role="alert">
      <p>
        {name && <b>{name}: </b>}
        {failure.message} {source.accepted && "The data loaded before is still in use."}
      </p>
      <div class="actions">
        {choices[failure.code ?? ""]?.map(([label, options]) => (
          <button key={label} type="button" class="primary" onClick={() => source.changeFile(file, options)}>
            {label}
          </button>
        ))}
        <button type="button" onClick={() => source.giveUp()}>
          {source.accepted ? "Keep the earlier data" : "Dismiss"}
        </button>
      </div>
    </div>
  );
}

/** How the files were read, with every guess open to change. */
export function ReadingPanel({ source }: { source: Source }): JSX.Element {
  const { failure } = source;
  const reading = source.task.latest.value?.result;
  const queue = source.queue.value;
  const reports = failure ? failure.files : reading?.files;
  const names = source.accepted?.files.map((file) => file.name) ?? [];
  const showsSettings = useSignal(false);
  useEffect(() => {
    if (failure?.code === "missing-column") showsSettings.value = true;
  }, [failure, showsSettings]);
  return (
    <div class="reading">
      <Working task={source.task} label="Reading" onCancel={() => source.giveUp()} />
      {failure && <Refused source={source} failure={failure} />}
      {reading && queue && (
        <>
          <p class="source-line">
            <b>{source.title.value}</b>{" "}
            {reading.queues.length === 1 && queue.name && <span class="badge">{queue.name}</span>}
            <br />
            {describe(queue)}
          </p>
          {(reading.queues.length > 1 || source.accepted?.options.addQueues) && (
            <Select
              label="Queue"
              value={source.accepted?.options.addQueues ? -1 : reading.queues.indexOf(queue)}
              choices={[
                ...(source.accepted?.options.addQueues
                  ? [[0, "Each queue on its own"] as const]
                  : reading.queues.map((each, i) => [i, each.name || "(no name)"] as const)),
                [-1, "All queues, added up"],
              ]}
              onChange={(index) => {
                source.queueIndex.value = Math.max(index, 0);
                if (index < 0 || source.accepted?.options.addQueues) source.change({ addQueues: index < 0 });
              }}
            />
          )}
          <ul class="notices">
            {reading.notices.map((notice, i) => (
              <li key={i}>{noticeText(notice, names.length > 1 ? names[notice.file ?? -1] : undefined)}</li>
            ))}
          </ul>
        </>
      )}
      {reports && reports.length > 0 && (
        <Fold title="See or change how it was read" open={showsSettings}>
          {reports.map((report, i) => (
            <FileSettings key={i} source={source} index={i} report={report} />
          ))}
          <SharedSettings source={source} />
        </Fold>
      )}
    </div>
  );
}
