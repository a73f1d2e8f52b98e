import type { JSX } from "preact";
import type { TypedColumn } from "../state/typed-column";

interface Props {
  column: TypedColumn;
  /** This period's key and those of the periods after it, which a pasted column fills. */
  keys: string[];
  label: string;
  /** Shown until something is typed. */
  placeholder?: string;
  /** Of the placeholder. */
  isAssumed?: boolean;
}

export function CellInput({ column, keys, label, placeholder, isAssumed }: Props): JSX.Element {
  const [key = ""] = keys;
  const problem = column.problem(key);
  const paste = (event: ClipboardEvent): void => {
    const lines = event.clipboardData?.getData("text/plain").trimEnd().split(/\r?\n/) ?? [];
    if (lines.length < 2) return;
    event.preventDefault();
    column.set(keys.slice(0, lines.length).map((each, i) => [each, lines[i] ?? ""]));
  };
  return (
    <>
      <input
        type="text"
        class={isAssumed ? "cell assumed" : "cell"}
        aria-label={`${column.title} at ${label}`}
        aria-invalid={Boolean(problem)}
        autocomplete="off"
        placeholder={placeholder}
        value={column.texts.value[key] ?? ""}
        onInput={(event) => column.set([[key, event.currentTarget.value]])}
        onPaste={paste}
      />
      {problem && (
        <span class="help problem" role="alert">
          {problem}
        </span>
      )}
    </>
  );
}
