import { type Signal, useSignal } from "@preact/signals";
import type { ComponentChildren, JSX } from "preact";
import { useEffect } from "preact/hooks";
import type { Field } from "../state/field";
import { wantedField } from "../state/field";

interface Props {
  title: string;
  children: ComponentChildren;
  open?: Signal<boolean>;
  class?: string;
  /** The fold says how many of these are set, and opens if one is wrong or is wanted. */
  fields?: Field[];
  /** The name of an input in it that is no field, and can be wanted too. */
  holds?: string;
}

/** Its content is built only while it is open. */
export function Fold({ title, children, fields = [], holds, ...props }: Props): JSX.Element {
  const own = useSignal(false);
  const open = props.open ?? own;
  const inUse = fields.filter((field) => field.isTyped && field.text.value !== field.spec.initial).length;
  const mustOpen =
    (holds !== undefined && holds === wantedField.value) ||
    fields.some((field) => field.problem.value || field.name === wantedField.value);
  useEffect(() => {
    if (mustOpen) open.value = true;
  }, [mustOpen, open]);
  return (
    <details
      class={props.class}
      open={open.value}
      onToggle={(event) => {
        open.value = event.currentTarget.open;
      }}
    >
      <summary>
        {title}
        {inUse > 0 && <span class="badge">{inUse} set</span>}
      </summary>
      {open.value && <div class="folded">{children}</div>}
    </details>
  );
}
