import type { JSX } from "preact";
import { useId } from "preact/hooks";
import type { Part } from "../centre/shift-rules";
import { problemWith } from "../state/field";

/** Inputs for the parts of a record that is kept as texts, such as a kind of shift. */

interface EntryProps {
  label: string;
  text: string;
  blank?: string;
  problem?: string;
  onInput: (text: string) => void;
}

export function Entry({ label, text, blank, problem, onInput }: EntryProps): JSX.Element {
  const id = useId();
  return (
    <div class="field stacked">
      <label for={id}>{label}</label>
      <input
        id={id}
        type="text"
        autocomplete="off"
        value={text}
        placeholder={blank}
        aria-invalid={Boolean(problem)}
        onInput={(event) => onInput(event.currentTarget.value)}
      />
      {problem && (
        <p class="help problem" role="alert">
          {problem}
        </p>
      )}
    </div>
  );
}

export function entries<Name extends string, Value extends Record<Name, string>>(
  parts: Record<Name, Part>,
  { value, onChange }: { value: Value; onChange: (value: Value) => void },
): JSX.Element[] {
  return (Object.keys(parts) as Name[]).map((name) => (
    <Entry
      key={name}
      label={parts[name].label}
      text={value[name]}
      blank={parts[name].blank}
      problem={problemWith(value[name], parts[name])}
      onInput={(text) => onChange({ ...value, [name]: text })}
    />
  ));
}
