import type { JSX } from "preact";
import type { Failure } from "../engine/errors";
import * as centre from "../state/centre";
import * as goal from "../state/goal";
import { view } from "../state/view";
import { Choice, NumberInput } from "./controls";

/** The engine's message, in the field's own name, if it is about this field. */
export function refusalFor(
  failure: Failure | undefined,
  field: { name: string; spec: { label: string } },
): string | undefined {
  return failure?.field === field.name ? failure.message.replace(field.name, field.spec.label) : undefined;
}

const typedByUser = (show: () => void) => (): void => {
  centre.errorSource.value = "typed";
  show();
};

/** `historyName` is that of the history whose error is in use, or could be. */
export function ErrorInput({ historyName }: { historyName: string | undefined }): JSX.Element {
  const isMeasured = centre.errorSource.value === "history" && historyName !== undefined;
  const adopt = (): void => {
    if (historyName === undefined) view.value = "forecastError";
    else centre.errorSource.value = "history";
  };
  const help = isMeasured ? (
    `Measured from ${historyName}.`
  ) : (
    <>
      How far it is typically off, beyond chance.{" "}
      <button type="button" class="link" onClick={adopt}>
        {historyName === undefined ? "Measure yours" : "Use the measured one"}
      </button>
    </>
  );
  return (
    <>
      <NumberInput
        field={centre.errorPercent}
        onEdit={typedByUser(centre.showPercentAsAlpha)}
        slider={(around) => [0, Math.max(60, around)]}
        help={help}
      />
      <NumberInput field={centre.alpha} onEdit={typedByUser(centre.showAlphaAsPercent)} />
    </>
  );
}

export function BiasInput(): JSX.Element {
  return <NumberInput field={centre.bias} onEdit={typedByUser(() => {})} />;
}

export function LevelInputs(): JSX.Element {
  return (
    <>
      <NumberInput field={goal.levelField.value} />
      <NumberInput field={goal.target} />
    </>
  );
}

export const moreGoalFields = [goal.confidence, goal.maxAbandon, goal.maxOccupancy, goal.shrinkage];

export function MoreGoalInputs(): JSX.Element {
  return (
    <>
      <Choice
        label="Measure"
        setting={goal.measure}
        names={goal.measureNames}
        help="What the goal counts, out of all calls."
      />
      {moreGoalFields.map((field) => (
        <NumberInput key={field.name} field={field} />
      ))}
    </>
  );
}
