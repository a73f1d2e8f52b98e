import { batch } from "@preact/signals";
import type { Kind, OpenOptions } from "busyness-calculator";
import type { JSX } from "preact";
import { inbox, intent, type Source } from "../centre/source";
import { useOf } from "../centre/upload";
import { LinkButton, Select } from "../ui/controls";
import { Fold } from "../ui/fold";
import { read } from "./intake";
import { type FileProps, Picture } from "./picture";
import { Filters, filtersIn, MainChoices, RareChoices, SharedChoices, ShiftCodes } from "./settings";
import { kindNames } from "./use";

/** A new file waits while it is being put right, since one change is seldom the last. */
function correct(source: Source, change: () => void): void {
  batch(() => {
    if (source === inbox) intent.value = { ...intent.value, isHeld: true };
    change();
  });
}

/** Roles that were given for one kind of file mean nothing for another. */
function readAs(source: Source, kind: Kind): void {
  const [upload, wasShifts] = [source.attempt.value, Boolean(source.report?.files[0]?.roster)];
  const files = source.options.files?.map((file) =>
    wasShifts || kind === "roster"
      ? { sheet: file.sheet, headerLine: file.headerLine, encoding: file.encoding, delimiter: file.delimiter }
      : { ...file, shape: undefined, gridHolds: undefined },
  );
  if (source === inbox || useOf(kind) === source.kind) correct(source, () => source.change({ kind, files }));
  else if (upload) {
    read({ files: upload.files, options: {} }, { from: source });
    inbox.change({ ...source.options, kind, files });
  }
}

/** The files as they were read, with every guess open to change. */
export function Correction({ source }: { source: Source }): JSX.Element | null {
  const { report, failure, options } = source;
  if (!report) return null;
  const change = (chosen: OpenOptions): void => correct(source, () => source.change(chosen));
  const files = report.files.map(
    (file, i): FileProps => ({
      name: source.attempt.value?.files[i]?.name ?? "",
      report: file,
      chosen: options.files?.[i] ?? {},
      choose: (chosen) => correct(source, () => source.changeFile(i, chosen)),
    }),
  );
  const hasShifts = report.files.some(({ roster }) => roster);
  const kinds = Object.entries(kindNames) as [Kind | null, string][];
  const kind = source.kind && report.kind && useOf(report.kind) !== source.kind ? source.kind : report.kind;
  const isChosen = JSON.stringify([options.kind, options.timeZone, options.files]).includes('"');
  return (
    <>
      {files.map((file, i) => (
        <div key={`${i} ${file.name}`} class="file-settings">
          {(files.length > 1 || source.attempt.value?.earlier?.[0]) && <h3>{file.name}</h3>}
          <Picture {...file} failure={(failure?.file ?? 0) === i ? failure : undefined} />
          <ShiftCodes {...file} />
          <div class="choices">
            {i === 0 && (
              <Select
                label="It is"
                value={kind}
                choices={kind ? kinds : [[null, "not known"], ...kinds]}
                onChange={(chosen) => chosen && readAs(source, chosen)}
              />
            )}
            <MainChoices {...file} />
          </div>
          {filtersIn(file.report).length > 0 && (
            <Fold title="Leave out some rows">
              <Filters {...file} />
            </Fold>
          )}
          <Fold title="Dates, numbers and more">
            <div class="choices">
              <RareChoices {...file} />
              {i === 0 && !hasShifts && <SharedChoices source={source} change={change} />}
            </div>
          </Fold>
        </div>
      ))}
      {isChosen && (
        <LinkButton onClick={() => change({ kind: undefined, timeZone: undefined, files: undefined })}>
          Forget my choices
        </LinkButton>
      )}
    </>
  );
}
