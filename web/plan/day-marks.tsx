import { type Signal, useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { closedDays, likeDays, scaleDays } from "../centre/day-marks";
import { isOfTotals } from "../centre/error-study";
import { ownEvents } from "../centre/holidays";
import { isMadeHere } from "../centre/origin";
import { sources } from "../centre/source";
import { given, longDay, signed } from "../text/format";
import { parseTyped } from "../text/typed-value";
import { Choice, LinkButton } from "../ui/controls";
import { setEffect } from "./holidays";

const markNames = {
  closed: "is closed",
  like: "is like an earlier day",
  day: "has more or fewer calls",
  week: "starts a week with more or fewer",
  event: "has an event that comes again",
};
const { like: _, ...marksOfTotals } = markNames;

/** NaN until a whole date has been typed. */
function dayIn(text: string): number {
  const day = Date.parse(text);
  return day > Date.UTC(1970, 0) && day < Date.UTC(2099, 0) ? day : Number.NaN;
}

function Entry({
  id,
  label,
  type,
  text,
}: {
  id: string;
  label: string;
  type: "date" | "text";
  text: Signal<string>;
}): JSX.Element {
  const enter = (event: { currentTarget: HTMLInputElement }): void => {
    text.value = event.currentTarget.value;
  };
  return (
    <div class="field stacked">
      <label for={id}>{label}</label>
      {type === "date" ? (
        <input id={id} type="date" value={text.value} onInput={enter} />
      ) : (
        <input id={id} type="text" value={text.value} onInput={enter} />
      )}
    </div>
  );
}

interface MarksProps<Mark> {
  marks: Signal<Mark[]>;
  describe: (mark: Mark) => string;
  onRemove?: (mark: Mark) => void;
}

function Marks<Mark>({ marks, describe, onRemove }: MarksProps<Mark>): JSX.Element {
  const remove = (mark: Mark) => (): void => {
    marks.value = marks.value.filter((each) => each !== mark);
    onRemove?.(mark);
  };
  return (
    <>
      {marks.value.map((mark) => (
        <p key={describe(mark)} class="help">
          {describe(mark)}.{" "}
          <LinkButton onClick={remove(mark)}>
            Remove<span class="unseen">: {describe(mark)}</span>
          </LinkButton>
        </p>
      ))}
    </>
  );
}

/** What the planner knows about coming days, and no history can. Only a forecast made here can be reshaped. */
export function DayMarks(): JSX.Element {
  const [date, like, change, name] = [useSignal(""), useSignal(""), useSignal(""), useSignal("")];
  const chosen = useSignal<keyof typeof markNames>("closed");
  const kind = isMadeHere() ? chosen.value : "closed";
  const [day, likeDay, factor] = [dayIn(date.value), dayIn(like.value), 1 + parseTyped(change.value, "percent") / 100];
  const isFactor = factor >= 0.01 && factor <= 100;
  const isEvent = name.value.trim() !== "" && (isFactor || change.value.trim() === "");
  const isComplete =
    day > 0 && { closed: true, like: likeDay < day, day: isFactor, week: isFactor, event: isEvent }[kind];
  const add = (): void => {
    if (kind === "closed") closedDays.value = [...new Set([...closedDays.value, day])].sort((a, b) => a - b);
    else if (kind === "like")
      likeDays.value = [...likeDays.value.filter((each) => each.day !== day), { day, like: likeDay }];
    else if (kind === "event") {
      ownEvents.value = [...ownEvents.value.filter((each) => each.day !== day), { day, name: name.value.trim() }];
      setEffect([day], isFactor ? factor : undefined);
    } else scaleDays.value = [...scaleDays.value, { day, days: kind === "week" ? 7 : 1, factor }];
    date.value = "";
  };
  return (
    <div class="marks">
      <Entry
        id="marked-day"
        label={kind === "event" ? "A past or coming day" : isMadeHere() ? "A coming day" : "A closed day"}
        type="date"
        text={date}
      />
      {isMadeHere() && (
        <Choice
          label="That day"
          setting={chosen}
          names={isOfTotals(sources.history.queue.value) ? marksOfTotals : markNames}
        />
      )}
      {kind === "like" && <Entry id="like-day" label="The earlier day" type="date" text={like} />}
      {kind === "event" && <Entry id="event-name" label="Its name" type="text" text={name} />}
      {kind !== "closed" && kind !== "like" && (
        <Entry id="day-change" label="Change in %, such as 20 or −10" type="text" text={change} />
      )}
      {kind === "event" && (
        <p class="help">Add its past days under the same name, and the change is learnt from them.</p>
      )}
      <button type="button" disabled={!isComplete} onClick={add}>
        Add
      </button>
      <Marks marks={closedDays} describe={(closed) => `Closed on ${longDay(closed)}`} />
      <Marks
        marks={ownEvents}
        onRemove={(event) => setEffect([event.day], undefined)}
        describe={(event) => `${event.name} on ${longDay(event.day)}`}
      />
      {isMadeHere() && (
        <Marks marks={likeDays} describe={(mark) => `${longDay(mark.day)} is like ${longDay(mark.like)}`} />
      )}
      {isMadeHere() && (
        <Marks
          marks={scaleDays}
          describe={(mark) =>
            `${signed(mark.factor - 1, given)} ${mark.days > 1 ? "in the week from" : "on"} ${longDay(mark.day)}`
          }
        />
      )}
    </div>
  );
}
