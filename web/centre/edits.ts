import type { Rule } from "../state/field";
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
}
