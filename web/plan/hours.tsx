import { batch, useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { isEven } from "../centre/forecast";
import { hours } from "../centre/hours";
import { origin } from "../centre/origin";
import { hoursBasis } from "../centre/plan-basis";
import { say } from "../state/channel";
import { LinkButton, Switch } from "../ui/controls";
import { type Enter, FieldInput } from "../ui/field-input";
import { Fold } from "../ui/fold";

const workdays = hours.slice(0, 5);

const enterWorkdays: Enter = (_, text) =>
  batch(() => {
    for (const field of workdays) field.entry.value = text;
  });

function Days(): JSX.Element {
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
    <div onInput={isJoined ? undefined : showEach}>
      {isJoined && monday && <FieldInput field={monday} label="Mon–Fri" enter={enterWorkdays} />}
      {hours.slice(isJoined ? workdays.length : 0).map((field) => (
        <FieldInput key={field.name} field={field} />
      ))}
      <p class="help">
        Such as 8-20, 24h or closed. {isJoined && <LinkButton onClick={showEach}>Set each day</LinkButton>}
      </p>
    </div>
  );
}

export function OpeningHours(): JSX.Element {
  // Somebody who types a total will want to type their hours too.
  const open = useSignal(origin.peek() === "total");
  const [first, ...others] = hoursBasis().filter(({ value }) => value !== "closed");
  const title =
    first && others.length === 0 && !open.value
      ? `${first.label.replace("Hours", "Open")} ${first.value}`
      : "Opening hours";
  return (
    <Fold title={title} open={open} fields={hours}>
      <Days />
      {origin.value === "total" && <Switch setting={isEven}>{say`Spread the calls evenly, with no peaks`}</Switch>}
    </Fold>
  );
}
