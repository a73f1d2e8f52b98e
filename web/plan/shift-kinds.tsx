import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import * as rules from "../centre/shift-rules";
import { scheduleTask } from "../centre/shifts";
import { wantedField } from "../state/field";
import { Check, LinkButton, Switch } from "../ui/controls";
import { FieldInput } from "../ui/field-input";
import { Fold } from "../ui/fold";
import { Problem } from "../ui/status";
import { Entry, entries } from "./entry";

const { kinds, typedKinds } = rules;

const newBreak: rules.TypedBreak = { minutes: "30", earliest: "2:00", latest: "3:00", paid: false };
const newKind: rules.TypedKind = {
  name: "",
  length: "6:00",
  earliestStart: "",
  latestStart: "",
  maxShare: "",
  maxPeople: "",
  cost: "",
  breaks: [],
};

interface Editable<Value> {
  value: Value;
  /** Undefined removes it. */
  onChange: (value: Value | undefined) => void;
}

const replaced = <Value,>(list: Value[], index: number, value: Value | undefined): Value[] =>
  value === undefined ? list.toSpliced(index, 1) : list.with(index, value);

function Break(props: Editable<rules.TypedBreak>): JSX.Element {
  const { value, onChange } = props;
  return (
    <div class="entries">
      {entries(rules.breakParts, props)}
      <Check checked={value.paid} onChange={(paid) => onChange({ ...value, paid })}>
        Paid
      </Check>
      <LinkButton onClick={() => onChange(undefined)}>Remove break</LinkButton>
    </div>
  );
}

function Kind({ index, ...props }: Editable<rules.TypedKind> & { index: number }): JSX.Element {
  const { value, onChange } = props;
  const setBreaks = (breaks: rules.TypedBreak[]): void => onChange({ ...value, breaks });
  const fallback = `Shift ${index + 1}`;
  return (
    <fieldset class="shift-kind">
      <legend>{value.name || fallback}</legend>
      <div class="entries">
        <Entry label="Name" text={value.name} blank={fallback} onInput={(name) => onChange({ ...value, name })} />
        {entries(rules.kindParts, props)}
      </div>
      {value.breaks.map((each, i) => (
        <Break key={i} value={each} onChange={(changed) => setBreaks(replaced(value.breaks, i, changed))} />
      ))}
      <div class="tools">
        <LinkButton onClick={() => setBreaks([...value.breaks, newBreak])}>Add a break</LinkButton>
        {kinds.value.length > 1 && <LinkButton onClick={() => onChange(undefined)}>Remove this kind</LinkButton>}
      </div>
    </fieldset>
  );
}

function setKinds(list: rules.TypedKind[] | null): void {
  typedKinds.value = list;
}

/** `isWanted` opens the fold, where the rules are what stands in the way. */
export function ShiftKinds({ isWanted }: { isWanted: boolean }): JSX.Element {
  const open = useSignal(false);
  const mustOpen = isWanted || wantedField.value === rules.kindsName || !rules.areKindsSound.value;
  useEffect(() => {
    if (mustOpen) open.value = true;
    if (wantedField.peek() !== rules.kindsName) return;
    wantedField.value = undefined;
    requestAnimationFrame(() => document.querySelector<HTMLElement>(".shift-kind input")?.focus());
  }, [mustOpen, open]);
  return (
    <Fold
      title="Kinds of shift and rules"
      class="section"
      open={open}
      fields={[rules.seats, rules.restHours, rules.fixedPeople]}
    >
      {kinds.value.map((kind, i) => (
        <Kind key={i} index={i} value={kind} onChange={(changed) => setKinds(replaced(kinds.value, i, changed))} />
      ))}
      <div class="tools">
        <LinkButton onClick={() => setKinds([...kinds.value, newKind])}>Add a kind of shift</LinkButton>
        {typedKinds.value && <LinkButton onClick={() => setKinds(null)}>Go back to the usual kinds</LinkButton>}
      </div>
      <p class="help">
        A length includes its breaks. These breaks are placed in the shifts, so leave them out of shrinkage.
      </p>
      <div class="choices wide">
        <FieldInput field={rules.seats} />
        <FieldInput field={rules.restHours} />
        {rules.fixedPeople.isTyped && <FieldInput field={rules.fixedPeople} />}
      </div>
      <Problem task={scheduleTask.value} />
      <Switch setting={rules.daysOffTogether}>Everyone has their two days off together</Switch>
      <Switch setting={rules.tidiesShifts}>
        Prefer few people and few start times, on the half-hour and not between midnight and 06:00
      </Switch>
      <Switch setting={rules.cutsShifts}>Cut a shift to the hours of a day that is too short for it</Switch>
    </Fold>
  );
}
