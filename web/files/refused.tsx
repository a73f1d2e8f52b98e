import type { JSX } from "preact";
import { keptSources, type Source } from "../centre/source";
import type { Failure } from "../engine/errors";

export function Refused({
  source,
  failure,
  giveUp,
}: {
  source: Source;
  failure: Failure;
  giveUp: () => void;
}): JSX.Element {
  const file = failure.file ?? 0;
  const name =
    source.attempt.value?.files.length === 1 || failure.file !== undefined
      ? source.attempt.value?.files[file]?.name
      : undefined;
  const hasOthers = [...keptSources.values()].some((each) => each.accepted);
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
        {failure.message} {hasOthers && "The data loaded before is still in use."}
      </p>
      <div class="actions">
        {choices[failure.code ?? ""]?.map(([label, options]) => (
          <button key={label} type="button" class="primary" onClick={() => source.changeFile(file, options)}>
            {label}
          </button>
        ))}
        <button type="button" onClick={giveUp}>
          {hasOthers ? "Keep the earlier data" : "Dismiss"}
        </button>
      </div>
    </div>
  );
}
