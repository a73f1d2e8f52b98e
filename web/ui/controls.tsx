import type { Signal } from "@preact/signals";
import type { ComponentChildren, JSX } from "preact";
import { useId, useRef } from "preact/hooks";
import type { Field } from "../state/field";

interface NumberInputProps {
  field: Field;
  /** Runs after each change by the user. */
  onEdit?: () => void;
  /** The slider's ends, given the value last typed. */
  slider?: (around: number) => [number, number];
  /** A refusal by the engine that names this field. */
  refusal?: string;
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

export function NumberInput({ field, onEdit, slider, refusal, help }: NumberInputProps): JSX.Element {
  const { label, unit, blank, kind, min } = field.spec;
  const problem = field.problem.value ?? refusal;
  const edit = (text: string): void => {
    field.text.value = text;
    onEdit?.();
  };
  return (
    <div class="field">
      <label for={field.name}>{label}</label>
      <span class="entry">
        <input
          id={field.name}
          type="text"
          inputMode={kind === "seconds" || min < 0 ? "text" : "decimal"}
          autocomplete="off"
          placeholder={blank}
          value={field.text.value}
          aria-invalid={Boolean(problem)}
          aria-describedby={`${field.name}-unit ${field.name}-help`}
          onInput={(event) => edit(event.currentTarget.value)}
        />
        <span id={`${field.name}-unit`} class="unit">
          {unit}
        </span>
      </span>
      <p id={`${field.name}-help`} class={problem ? "help problem" : "help"} role={problem ? "alert" : undefined}>
        {problem ?? help ?? field.spec.help}
      </p>
      {slider && <Slider field={field} range={slider} edit={edit} />}
    </div>
  );
}

interface SelectProps<Value> {
  label: string;
  value: Value;
  choices: readonly (readonly [Value, string])[];
  onChange: (value: Value) => void;
  help?: string;
}

export function Select<Value>({ label, value, choices, onChange, help }: SelectProps<Value>): JSX.Element {
  const id = useId();
  const choose = (index: number): void => {
    const choice = choices[index];
    if (choice) onChange(choice[0]);
  };
  return (
    <div class="field stacked">
      <label for={id}>{label}</label>
      <select
        id={id}
        aria-describedby={help ? `${id}-help` : undefined}
        onChange={(event) => choose(event.currentTarget.selectedIndex)}
      >
        {choices.map(([each, text], index) => (
          <option key={index} selected={each === value}>
            {text}
          </option>
        ))}
      </select>
      {help && (
        <p id={`${id}-help`} class="help">
          {help}
        </p>
      )}
    </div>
  );
}

/** A Select that is tied to a signal. */
export function Choice<Value extends string>({
  setting,
  names,
  ...rest
}: {
  label: string;
  setting: Signal<Value>;
  names: Partial<Record<Value, string>>;
  help?: string;
}): JSX.Element {
  return (
    <Select
      {...rest}
      value={setting.value}
      choices={Object.entries(names) as [Value, string][]}
      onChange={(value) => {
        setting.value = value;
      }}
    />
  );
}

export function Check({
  checked,
  onChange,
  children,
}: {
  checked: boolean;
  onChange: (checked: boolean) => void;
  children: ComponentChildren;
}): JSX.Element {
  return (
    <label class="check">
      <input type="checkbox" checked={checked} onChange={(event) => onChange(event.currentTarget.checked)} />
      <span>{children}</span>
    </label>
  );
}

export function Switch({ setting, children }: { setting: Signal<boolean>; children: ComponentChildren }): JSX.Element {
  return (
    <Check
      checked={setting.value}
      onChange={(checked) => {
        setting.value = checked;
      }}
    >
      {children}
    </Check>
  );
}

interface FileButtonProps {
  onFiles: (files: File[]) => void;
  children: string;
  multiple?: boolean;
  class?: string;
}

export function FileButton({ onFiles, children, multiple, ...props }: FileButtonProps): JSX.Element {
  const take = (input: HTMLInputElement): void => {
    if (input.files?.length) onFiles([...input.files]);
    input.value = ""; // so that the same file can be chosen again
  };
  return (
    <label class={`button ${props.class ?? ""}`}>
      {children}
      <input type="file" class="unseen" multiple={multiple} onChange={(event) => take(event.currentTarget)} />
    </label>
  );
}
