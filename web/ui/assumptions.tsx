import type { JSX } from "preact";
import type { Field } from "../state/field";
import { longDay } from "./format";

export function describeFields(fields: Field[]): [string, string][] {
  return fields
    .filter((field) => field.optional !== undefined || field.spec.initial !== "")
    .map(({ spec, text, optional }) => [
      spec.label,
      optional === undefined
        ? (spec.blank ?? "")
        : `${text.value.replace(/\s*[%s]$/, "")} ${spec.unit === "α" || text.value.includes(":") ? "" : spec.unit}`,
    ]);
}

/** On paper, this stands in for the inputs. */
export function Assumptions({ items }: { items: [string, string][] }): JSX.Element {
  const now = new Date();
  return (
    <section class="print-only assumptions">
      <h2>Assumptions, as of {longDay(now.getTime() - 60_000 * now.getTimezoneOffset())}</h2>
      <dl>
        {items.map(([name, value]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>{value}</dd>
          </div>
        ))}
      </dl>
    </section>
  );
}
