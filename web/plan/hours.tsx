import { batch, useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { hours } from "../centre/forecast";
import { LinkButton } from "../ui/controls";
import { type Enter, FieldInput } from "../ui/field-input";

const workdays = hours.slice(0, 5);

const enterWorkdays: Enter = (_, text) =>
  batch(() => {
    for (const field of workdays) field.entry.value = text;
  });

export function OpeningHours(): JSX.Element {
  const showsEach = useSignal(false);
  const [monday] = workdays;
  const areAlike = workdays.every(
    (field) => field.text.value === monday?.text.value && field.isTyped === monday.isTyped,
  );
  const isJoined = areAlike && !showsEach.value;
  const showEach = (): void => {
    showsEach.value = true;
  };
  return (
    <fieldset onInput={isJoined ? undefined : showEach}>
      <legend>Opening hours</legend>
      {isJoined && monday && <FieldInput field={monday} label="Mon–Fri" enter={enterWorkdays} />}
      {hours.slice(isJoined ? workdays.length : 0).map((field) => (
        <FieldInput key={field.name} field={field} />
      ))}
      <p class="help">
        Such as 8-20, 24h or closed. {isJoined && <LinkButton onClick={showEach}>Set each day</LinkButton>}
      </p>
    </fieldset>
  );
}
