import type { Signal } from "@preact/signals";
import type { JSX } from "preact";
import { problemWith, type Rule } from "../state/field";
import { isTextRecord, kept } from "../state/kept";
import { parseTyped } from "../state/typed-value";

/** What the user has typed into one column of a table, by each period's key. */
export class TypedColumn {
  readonly texts: Signal<Record<string, string>>;

  constructor(
    name: string,
    readonly title: string,
    private readonly rule: Rule,
  ) {
    this.texts = kept(name, {}, isTextRecord);
  }

  problem(key: string): string | undefined {
    const text = this.texts.value[key];
    return text === undefined ? undefined : problemWith(text, this.rule);
  }

  /** Undefined where nothing, or nothing valid, is typed. */
  value(key: string): number | undefined {
    const text = this.texts.value[key];
    return text === undefined || this.problem(key) ? undefined : parseTyped(text, this.rule.kind);
  }

  /** Blank text removes the entry. */
  set(entries: [key: string, text: string][]): void {
    this.texts.value = Object.fromEntries(
      Object.entries({ ...this.texts.value, ...Object.fromEntries(entries) }).filter(([, text]) => text.trim() !== ""),
    );
  }
}

const calls: Rule = { kind: "number", min: 0, max: 1e6 };
export const editedCalls = new TypedColumn("editedCalls", "Forecast calls", calls);
export const editedHandle = new TypedColumn("editedHandle", "Handle time", { kind: "seconds", min: 1, max: 86_400 });
export const typedSchedule = new TypedColumn("typedSchedule", "Scheduled", { kind: "number", min: 0, max: 100_000 });
export const typedActuals = new TypedColumn("typedActuals", "Actual calls", calls);

export const hasTypedCells = (): boolean =>
  [editedCalls, editedHandle, typedSchedule, typedActuals].some((column) => Object.keys(column.texts.value).length > 0);

export function clearEdits(): void {
  editedCalls.texts.value = {};
  editedHandle.texts.value = {};
}

interface Props {
  column: TypedColumn;
  /** This period's key and those of the periods after it, which a pasted column fills. */
  keys: string[];
  label: string;
  /** Shown until something is typed. */
  placeholder?: string;
}

export function CellInput({ column, keys, label, placeholder }: Props): JSX.Element {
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
        class="cell"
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
