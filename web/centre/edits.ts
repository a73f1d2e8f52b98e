import type { Rule } from "../state/field";
import { isRecord, isTextRecord, kept } from "../state/kept";
import { TypedColumn } from "../state/typed-column";

/** What has been typed into the plan's tables. */

const calls: Rule = { kind: "number", min: 0, max: 1e6 };
export const editedCalls = new TypedColumn("editedCalls", "Forecast calls", calls);
export const editedHandle = new TypedColumn("editedHandle", "Handle time", { kind: "seconds", min: 1, max: 86_400 });
export const editedShrinkage = new TypedColumn("editedShrinkage", "Shrinkage", { kind: "percent", min: 0, max: 95 });
export const typedRoster = new TypedColumn("typedSchedule", "Rostered", { kind: "number", min: 0, max: 100_000 });
export const typedActuals = new TypedColumn("typedActuals", "Actual calls", calls);

export const planEdits = [editedCalls, editedHandle, editedShrinkage];

export const hasTypedCells = (): boolean => [...planEdits, typedRoster, typedActuals].some((column) => !column.isEmpty);

export function clearEdits(): void {
  for (const column of planEdits) column.clear();
  otherQueuesEdits.value = {};
}

/** Each of `planEdits`, for the queues that are not on show. */
export const otherQueuesEdits = kept<Record<string, Record<string, string>[]>>(
  "otherQueuesEdits",
  {},
  (value) => isRecord(value) && Object.values(value).every((each) => Array.isArray(each) && each.every(isTextRecord)),
);

export const editsOf = (queue: string, column: TypedColumn): Record<string, string> =>
  otherQueuesEdits.value[`queue ${queue}`]?.[planEdits.indexOf(column)] ?? {};

/** Cells stay with the queue for which they were typed. */
export function switchEdits(from: string, to: string): void {
  const left = planEdits.map((column) => column.texts.value);
  for (const column of planEdits) column.texts.value = editsOf(to, column);
  const { [`queue ${to}`]: _shown, ...others } = otherQueuesEdits.value;
  const isEdited = left.some((texts) => Object.keys(texts).length > 0);
  otherQueuesEdits.value = isEdited ? { ...others, [`queue ${from}`]: left } : others;
}
