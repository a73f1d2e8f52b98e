import type { Signal } from "@preact/signals";
import type { ComponentChildren, JSX } from "preact";
import { useContext, useId } from "preact/hooks";
import type { Doubts } from "./standing";
import { DoubtsAround, Stale } from "./standing";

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

interface ExportButtonProps {
  /** It is given the result's doubts, for the export to repeat. */
  save: (doubts: Doubts) => void;
  children: string;
  class?: string;
}

/** Every way out of the page goes through one of these, so that nothing stale can leave. */
export function ExportButton({ save, children, ...props }: ExportButtonProps): JSX.Element {
  const [isStale, doubts] = [useContext(Stale), useContext(DoubtsAround)];
  return (
    <button type="button" class={props.class} disabled={isStale} onClick={() => save(doubts)}>
      {children}
    </button>
  );
}

export function LinkButton({ onClick, children }: { onClick: () => void; children: ComponentChildren }): JSX.Element {
  return (
    <button type="button" class="link" onClick={onClick}>
      {children}
    </button>
  );
}

interface TabsProps<Name> {
  label: string;
  setting: Signal<Name>;
  names: Partial<Record<Name & string, string>>;
  /** In place of just changing the setting. */
  choose?: (name: Name) => void;
  class?: string;
}

export function Tabs<Name extends string>({ label, setting, names, choose, ...props }: TabsProps<Name>): JSX.Element {
  return (
    <nav aria-label={label} class={props.class}>
      {(Object.keys(names) as Name[]).map((name) => (
        <button
          key={name}
          type="button"
          aria-current={name === setting.value ? "page" : undefined}
          onClick={() => {
            if (choose) choose(name);
            else setting.value = name;
          }}
        >
          {names[name]}
        </button>
      ))}
    </nav>
  );
}
