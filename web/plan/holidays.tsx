import { signal } from "@preact/signals";
import type { ComingHoliday, Place } from "busyness-calculator";
import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { aheadTask, weekToPlan } from "../centre/coming-weeks";
import { effectText, holidayName, placeField, placeInUse } from "../centre/findings";
import { calendar, chosenPlace, holidayEffects } from "../centre/holidays";
import { isMadeHere } from "../centre/origin";
import { callScale, type Planned } from "../centre/plan";
import { withEngine } from "../engine/lane";
import { say } from "../state/channel";
import { wantedField } from "../state/field";
import { dayMs, daySpan, listed, longDay, shortDay } from "../text/format";
import { LinkButton, Select } from "../ui/controls";
import { figure } from "../ui/sheet";
import { Table } from "../ui/table";

const places = signal<Place[]>([]);

async function loadPlaces(): Promise<void> {
  const all = await withEngine((engine) => engine.places());
  places.value = all.sort((a, b) => a.name.localeCompare(b.name));
}

function PlaceChoice(): JSX.Element {
  const box = useRef<HTMLDivElement>(null);
  const isWanted = wantedField.value === placeField;
  useEffect(() => {
    if (places.peek().length === 0) loadPlaces();
    if (!isWanted) return;
    box.current?.querySelector("select")?.focus();
    wantedField.value = undefined;
  }, [isWanted]);
  const [chosen, name] = [chosenPlace.value, placeInUse()?.name ?? "None"];
  const choose = (place: string | null): void => {
    chosenPlace.value = place;
  };
  return (
    <div ref={box} class={chosen === null ? "assumed-choice" : undefined}>
      <Select
        label="Public holidays"
        value={chosen}
        choices={[
          [null, chosen === null ? `${name} (assumed)` : "As suggested"],
          ["", "None"],
          ...places.value.map((each) => [each.place, each.name] as const),
        ]}
        onChange={choose}
      />
    </div>
  );
}

/** With no factor, the days go back to what the forecast makes of them. */
export function setEffect(days: number[], factor: number | undefined): void {
  const others = holidayEffects.value.filter(({ day }) => !days.includes(day));
  holidayEffects.value = factor === undefined ? others : [...others, ...days.map((day) => ({ day, factor }))];
}

const offeredFactors = [0, 0.1, 0.25, 0.5, 0.75, 1, 1.25, 1.5, 2];

function HolidayChoice({ holiday }: { holiday: ComingHoliday }): JSX.Element {
  const { day, basis } = holiday;
  const given = holidayEffects.value.find((each) => each.day === day)?.factor;
  const factors = [...new Set([...offeredFactors, given ?? 1])].sort((a, b) => a - b);
  const own =
    basis === "given" ? "as forecast" : `${effectText(holiday)} (${basis === "learnt" ? "as before" : basis})`;
  return (
    <div class={basis === "assumed" ? "assumed-choice" : undefined}>
      <Select<number | undefined>
        label={`${holiday.name}, ${longDay(day)}`}
        value={given}
        choices={[[undefined, own], ...factors.map((factor) => [factor, effectText({ factor })] as const)]}
        onChange={(factor) => setEffect([day], factor)}
      />
    </div>
  );
}

const comingHolidays = (): ComingHoliday[] =>
  (isMadeHere() ? aheadTask.latest.value?.result.outlook?.holidays : undefined) ?? [];

/** The place, and what the forecast does on each of its coming holidays. */
export function Holidays(): JSX.Element {
  const coming = comingHolidays().filter(({ relation }) => relation === "on");
  const isPublic = ({ day }: ComingHoliday): boolean => !calendar.value.events.some((event) => event.day === day);
  const open = coming.filter((each) => each.basis === "assumed" && each.factor > 0 && isPublic(each));
  const closeAll = (): void =>
    setEffect(
      open.map(({ day }) => day),
      0,
    );
  return (
    <div class="marks">
      <PlaceChoice />
      {coming.length > 0 && (
        <div class="coming-holidays">
          {coming.map((holiday) => (
            <HolidayChoice key={holiday.day} holiday={holiday} />
          ))}
        </div>
      )}
      {open.length > 1 && <LinkButton onClick={closeAll}>Close on all that are assumed</LinkButton>}
    </div>
  );
}

const weeksShown = 4;

/** Shown when a holiday changes the week that is planned, or the next. */
export function HolidayWeeks({ planned }: { planned: Planned }): JSX.Element | null {
  const from = weekToPlan.value?.firstDay ?? 0;
  const outlook = aheadTask.latest.value?.result.outlook;
  const isOpenWeekday = ({ day }: ComingHoliday): boolean =>
    Boolean(outlook?.days.some((each) => (each.day - day) % (7 * dayMs) === 0));
  const changed = comingHolidays().filter((each) => each.effect !== "ordinary" && isOpenWeekday(each));
  const weeks = (outlook?.weeks ?? [])
    .filter(({ day }) => day >= from)
    .slice(0, weeksShown)
    .map(({ day: first, days, total }) => ({
      span: daySpan(first, first + (days - 1) * dayMs),
      calls: first === from ? planned.plan.totals.calls : total * callScale(),
      holidays: changed.filter(({ day }) => day >= first && day < first + days * dayMs),
    }));
  const soon = weeks.slice(0, 2).flatMap(({ holidays }) => holidays);
  if (soon.length === 0) return null;
  const describe = (each: ComingHoliday): string => `${holidayName(each)}, ${shortDay(each.day)}: ${effectText(each)}`;
  const rows = weeks.map(({ span, calls, holidays }) => [span, figure(calls), holidays.map(describe).join("; ")]);
  const change = (): void => {
    wantedField.value = placeField;
  };
  return (
    <div class="holiday-weeks">
      <Table
        title={`The forecast allows for ${listed([...new Set(soon.map(({ name }) => name))])}`}
        sheet={{ name: "Holiday weeks", columns: ["Week", say`Calls`, "Holidays"], rows }}
        tools={<LinkButton onClick={change}>Change holidays</LinkButton>}
      />
    </div>
  );
}
