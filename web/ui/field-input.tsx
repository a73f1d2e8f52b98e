import type { ComponentChildren, JSX } from "preact";
import { useRef } from "preact/hooks";
import type { Failure } from "../engine/errors";
import { originText } from "../state/basis";
import { type Field, inLabels } from "../state/field";
import { LinkButton } from "./controls";

/** Puts text into a field, or with null lets it be measured or assumed again. */
export type Enter = (field: Field, text: string | null) => void;

export const enterPlainly: Enter = (field, text) => {
  field.entry.value = text;
};

interface Props {
  field: Field;
  label?: string;
  enter?: Enter;
  /** The slider's ends, given the value last typed. */
  slider?: (around: number) => [number, number];
  /** It is shown here if it names this field. */
  failure?: Failure;
  help?: ComponentChildren;
}

function Slider({
  field,
  range,
  edit,
}: {
  field: Field;
  range: (around: number) => [number, number];
  edit: (text: string) => void;
}): JSX.Element {
  // The ends stay put during a drag, and move when the value comes from elsewhere.
  const anchor = useRef({ text: "", around: 0 });
  if (anchor.current.text !== field.text.value && !field.problem.value)
    anchor.current = { text: field.text.value, around: field.typed || 0 };
  const [min, max] = range(anchor.current.around).map(Math.round);
  const drag = (text: string): void => {
    anchor.current.text = text;
    edit(text);
  };
  return (
    <input
      type="range"
      aria-label={`${field.spec.label}, slider`}
      min={min}
      max={max}
      value={field.problem.value ? anchor.current.around : field.typed || 0}
      onInput={(event) => drag(event.currentTarget.value)}
    />
  );
}

const refusalOf = (field: Field, failure: Failure | undefined): string | undefined =>
  failure?.field === field.name.replace(/^.*\./, "") ? inLabels(failure, field) : undefined;

/** A likely slip, or a measurement that the entry overrides, each with a way to put it right. */
export function Advice({ field, enter }: { field: Field; enter: Enter }): JSX.Element | null {
  const { slip, offer } = field;
  if (slip) {
    return (
      <>
        {slip.question} <LinkButton onClick={() => enter(field, slip.text)}>Use {field.describe(slip.text)}</LinkButton>
      </>
    );
  }
  if (!offer) return null;
  return (
    <>
      {offer.from} gives {field.describe(offer.text)}.{" "}
      <LinkButton onClick={() => enter(field, null)}>Use that</LinkButton>
    </>
  );
}

export function FieldInput({
  field,
  label = field.spec.label,
  enter = enterPlainly,
  slider,
  failure,
  help = field.spec.help,
}: Props): JSX.Element {
  const { name, spec, origin } = field;
  const problem = field.problem.value ?? refusalOf(field, failure);
  const isTagged =
    origin.source !== "typed" && (field.text.value !== "" || spec.isBlankTold || origin.source === "measured");
  const isNumeric = spec.min >= 0 && ["number", "whole", "percent"].includes(spec.kind);
  const hasAdvice = Boolean(field.slip ?? field.offer);
  return (
    <div class={spec.kind === "hours" ? "field hours" : "field"}>
      <span>
        <label for={name}>{label}</label>
        {isTagged && (
          <span id={`${name}-source`} class={`source ${origin.source}`} title={originText(origin)}>
            {origin.source}
          </span>
        )}
      </span>
      <span class="entry">
        <input
          id={name}
          type="text"
          inputMode={isNumeric ? "decimal" : "text"}
          autocomplete="off"
          placeholder={spec.blank}
          value={field.text.value}
          aria-invalid={Boolean(problem)}
          aria-describedby={`${name}-unit ${isTagged ? `${name}-source ` : ""}${name}-help`}
          onInput={(event) => enter(field, event.currentTarget.value)}
        />
        <span id={`${name}-unit`} class="unit">
          {spec.unit}
        </span>
      </span>
      <p
        id={`${name}-help`}
        class={problem ? "help problem" : hasAdvice ? "help advice" : "help"}
        role={problem ? "alert" : undefined}
      >
        {field.slip ? (
          <Advice field={field} enter={enter} />
        ) : (
          (problem ?? (hasAdvice ? <Advice field={field} enter={enter} /> : help))
        )}
      </p>
      {slider && <Slider field={field} range={slider} edit={(text) => enter(field, text)} />}
    </div>
  );
}
