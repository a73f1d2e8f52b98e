import { doubtsOf, study } from "../centre/error-study";
import type { Caution } from "../state/basis";
import { cautionsOn } from "../state/basis";
import { number } from "../text/format";
import { answer, firstNeed } from "./answer";
import { activeFields, inputs } from "./state";

/** What to know before taking one period's answer away. */
export function whatIfCautions(): Caution[] {
  const latest = inputs.isEmail ? undefined : answer.latest.value;
  const { need, steps } = latest?.result ?? firstNeed.value?.need ?? {};
  const isBelowErlangC = !inputs.isEmail && need !== undefined && need.agents < (steps?.[0]?.total ?? 0);
  const error = latest?.result.compared.withError.standardErrors?.[latest.request.goal.measure];
  const cautions: (Caution | false)[] = [
    ...cautionsOn(activeFields.value, inputs.enter),
    ...doubtsOf(inputs.fields.alpha.origin.source === "measured" ? study.value : undefined).map(({ message }) => ({
      text: message,
    })),
    isBelowErlangC &&
      !inputs.isChecked && {
        text: "That is fewer than Erlang C gives, on a patience that has not been checked against your service.",
      },
    error !== undefined && { text: `These figures are simulated, to about ±${number(200 * error, 1)} points.` },
  ];
  return cautions.filter((each) => each !== false);
}
