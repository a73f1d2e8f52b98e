import type { JSX } from "preact";
import { type CentreInputs, type InputName, measureNames } from "../centre/inputs";
import type { Failure } from "../engine/errors";
import { say } from "../state/channel";
import { chooseChannel } from "../state/field";
import { Choice, Tabs } from "./controls";
import { FieldInput } from "./field-input";

interface Props {
  inputs: CentreInputs;
  failure?: Failure;
}

export function CentreFields({ inputs, names, failure }: Props & { names: InputName[] }): JSX.Element {
  return (
    <>
      {names
        .filter((name) => inputs.uses(inputs.fields[name]))
        .map((name) => (
          <FieldInput key={name} field={inputs.fields[name]} enter={inputs.enter} failure={failure} />
        ))}
    </>
  );
}

/** It sets the words, what is assumed, and the inputs that are shown. */
export function ChannelChoice({ inputs: { channel } }: Props): JSX.Element {
  const names = { calls: "Calls", chat: "Chat", email: "Email" };
  return (
    <Tabs
      label="Channel"
      class="switch channel"
      setting={channel}
      names={names}
      choose={(name) => chooseChannel(channel, name)}
    />
  );
}

/** Those that only chat or only email has. */
export const channelNames: InputName[] = ["concurrency", "slowdown", "waiting"];

export function GoalFields({ inputs, failure }: Props): JSX.Element {
  return (
    <>
      <FieldInput field={inputs.level} failure={failure} />
      <FieldInput field={inputs.target} failure={failure} />
      <FieldInput field={inputs.fields.shrinkage} enter={inputs.enter} failure={failure} />
    </>
  );
}

export function ErrorField({ inputs }: Props): JSX.Element {
  return (
    <FieldInput
      field={inputs.fields.errorPercent}
      enter={inputs.enter}
      slider={(around) => [0, Math.max(60, around)]}
    />
  );
}

/** The expert's inputs on the error. */
export const errorDetails = ({ fields }: CentreInputs): InputName[] => [
  "alpha",
  "wildShare",
  ...(fields.wildShare.optional ? (["wildRatio"] as const) : []),
  "bias",
];

export const moreGoalNames = ["maxAnswerSeconds", "confidence", "maxAbandon", "maxOccupancy"] satisfies InputName[];

export function MoreGoalFields({ inputs, failure }: Props): JSX.Element {
  return (
    <>
      {!inputs.isEmail && (
        <Choice
          label="The goal counts"
          setting={inputs.measure}
          names={measureNames}
          help={say`Each is out of all calls.`}
        />
      )}
      <CentreFields inputs={inputs} names={moreGoalNames} failure={failure} />
    </>
  );
}
