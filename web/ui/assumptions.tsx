import type { JSX } from "preact";
import { assumedText, type Basis, listText, originText } from "../state/basis";
import type { Field } from "../state/field";
import { longDay, now } from "../text/format";
import { Advice, type Enter } from "./field-input";

/** Beside the answer: what was measured, and what nobody has typed or measured yet. */
export function Grounds({ basis }: { basis: Basis[] }): JSX.Element {
  const files = new Set(basis.flatMap((item) => (item.source === "measured" ? item.from : [])));
  const assumed = assumedText(basis);
  return (
    <div class="grounds">
      {[...files].map((file) => (
        <p key={file}>
          <span class="source measured">From {file}</span>{" "}
          {listText(basis.filter((item) => item.source === "measured" && item.from === file))}.
        </p>
      ))}
      {assumed && (
        <p>
          <span class="source assumed">Assumed</span> {assumed}.
        </p>
      )}
    </div>
  );
}

/** Likely slips and unused measurements, repeated beside the answer because their inputs may be out of sight. */
export function Cautions({ fields, enter }: { fields: Field[]; enter: Enter }): JSX.Element {
  return (
    <>
      {fields
        .filter((field) => field.slip ?? field.offer)
        .map((field) => (
          <p key={field.name} class="note">
            {field.spec.label}
            {field.slip ? ": " : ` is set to ${field.describe()}, but `}
            <Advice field={field} enter={enter} />
          </p>
        ))}
    </>
  );
}

/** On paper, this stands in for the inputs. */
export function Assumptions({ basis }: { basis: Basis[] }): JSX.Element {
  return (
    <section class="print-only assumptions">
      <h2>What this rests on, as of {longDay(now())}</h2>
      <dl>
        {basis.map((item) => (
          <div key={item.label}>
            <dt>{item.label}</dt>
            <dd>
              {item.value}, {originText(item)}
            </dd>
          </div>
        ))}
      </dl>
    </section>
  );
}
