import type { ComponentChildren, JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import type { Failure } from "../engine/errors";
import { originText } from "../state/basis";
import { type Field, inLabels, wantedField } from "../state/field";
import { capitalised } from "../text/format";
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

/** What is wrong with the entry, or a likely slip with the way to put it right. */
function Trouble({ field, problem, enter }: { field: Field; problem?: string; enter: Enter }): JSX.Element {
  const { slip } = field;
  const usual = field.text.value.trim() === "" && (field.measure?.()?.text ?? field.spec.initial);
  return (
    <p class={problem ? "help problem" : "help advice"} role={problem ? "alert" : undefined}>
      {slip?.question ?? problem}{" "}
      {slip && <LinkButton onClick={() => enter(field, slip.text)}>Use {field.describe(slip.text)}</LinkButton>}
      {usual && <LinkButton onClick={() => enter(field, null)}>Go back to {field.describe(usual)}</LinkButton>}
    </p>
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
  const input = useRef<HTMLInputElement>(null);
  const isWanted = wantedField.value === name;
  useEffect(() => {
    if (!isWanted) return;
    input.current?.focus();
    input.current?.select();
    wantedField.value = undefined;
  }, [isWanted]);
  const unit = ["%", "s", "min", "h", "×"].includes(spec.unit) && /^[^:%s]+$/.test(field.text.value) ? spec.unit : "";
  const source = isTagged ? capitalised(originText(origin)) : "";
  return (
    <div class={spec.kind === "hours" ? "field hours" : "field"}>
      <label for={name}>{label}</label>
      <span
        class={`entry ${isTagged ? origin.source : ""}`}
        title={[source && `${source}.`, spec.help].filter(Boolean).join(" ")}
      >
        <input
          ref={input}
          id={name}
          type="text"
          inputMode={isNumeric ? "decimal" : "text"}
          autocomplete="off"
          placeholder={spec.blank}
          value={field.text.value}
          aria-invalid={Boolean(problem)}
          aria-describedby={`${name}-unit ${name}-source ${name}-help`}
          onInput={(event) => enter(field, event.currentTarget.value)}
        />
        <span id={`${name}-unit`} class="unit">
          {unit}
        </span>
        <span id={`${name}-source`} hidden>
          {source}
        </span>
      </span>
      <div id={`${name}-help`} class="under">
        {(problem ?? field.slip) ? (
          <Trouble field={field} problem={problem} enter={enter} />
        ) : (
          help && <p class="help hint">{help}</p>
        )}
      </div>
      {slider && <Slider field={field} range={slider} edit={(text) => enter(field, text)} />}
    </div>
  );
}
