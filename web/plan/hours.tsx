import { batch, useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { closedDays, hours } from "../centre/forecast";
import { longDay } from "../text/format";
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

export function ClosedDays(): JSX.Element {
  const days = closedDays.value;
  const close = (input: HTMLInputElement): void => {
    const day = Date.parse(input.value);
    // A year that is still being typed, such as 0020, is no date yet.
    if (!(day > Date.UTC(1970, 0) && day < Date.UTC(2099, 0))) return;
    closedDays.value = [...new Set([...days, day])].sort((a, b) => a - b);
    input.value = "";
  };
  const reopen = (day: number) => (): void => {
    closedDays.value = days.filter((each) => each !== day);
  };
  return (
    <div class="field stacked">
      <label for="closed-day">Add a closed day</label>
      <input id="closed-day" type="date" onChange={(event) => close(event.currentTarget)} />
      {days.map((day) => (
        <p key={day} class="help">
          Closed on {longDay(day)}.{" "}
          <LinkButton onClick={reopen(day)}>
            Reopen<span class="unseen"> {longDay(day)}</span>
          </LinkButton>
        </p>
      ))}
    </div>
  );
}
