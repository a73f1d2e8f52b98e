import { whatIfChannel } from "../state/channel";
import { type Field, releaseAssumptions } from "../state/field";
import { CentreInputs } from "./inputs";
import { dayShare, planInputs } from "./plan-inputs";

/** What if is a scratch pad. Nothing here reaches Plan unless the user asks. */
export const whatIfInputs = new CentreInputs("", whatIfChannel);

/** Its own fields, such as the calls, count too. The view adds them. */
export const whatIfFields: Field[] = Object.values(whatIfInputs.fields);

/**
 * Called before a new file is put to use. Plan takes its measurements. So does What if, unless the user has typed in
 * it: its answer then stays, and the measurements are only offered.
 */
export function awaitMeasurements(): void {
  releaseAssumptions([...Object.values(planInputs.fields), dayShare]);
  const measurable = whatIfFields.filter((field) => field.measure);
  if (whatIfFields.some((field) => field.isTyped)) {
    const entries = measurable.map((field) => field.held);
    for (const [i, field] of measurable.entries()) field.entry.value = entries[i] ?? null;
  } else releaseAssumptions(measurable);
}
