import { signal } from "@preact/signals";
import type { OpeningHours } from "busyness-calculator";
import { allValid, Field, type Measured } from "../state/field";
import { hoursText, weekdays } from "../text/format";
import { parseHours } from "../text/typed-value";

/** The hours that the calls being planned usually have, and the name of their file. */
export const measuredHours = signal<{ hours: OpeningHours; from: string } | undefined>();

export const hours: Field[] = weekdays.map(
  (label, weekday) =>
    new Field(
      `hours.${weekday}`,
      {
        label,
        unit: "",
        help: "",
        initial: weekday < 5 ? "08:00–18:00" : "closed",
        blank: "closed",
        kind: "hours",
        min: 0,
        max: 0,
      },
      (): Measured | undefined => {
        const measured = measuredHours.value;
        const usual = measured?.hours[weekday];
        return usual && { text: hoursText(usual), from: measured.from };
      },
    ),
);

/** Each weekday's, where they were typed. */
export type TypedHours = (OpeningHours[number] | undefined)[];

/** Undefined while any is wrong. */
export const typedHours = (): TypedHours | undefined =>
  allValid(...hours.filter((field) => field.isTyped))
    ? hours.map((field) => (field.isTyped ? parseHours(field.text.value) : undefined))
    : undefined;

export const chosenHours = (typed: TypedHours, usual?: OpeningHours | null): OpeningHours =>
  hours.flatMap((field, day) => typed[day] ?? usual?.[day] ?? parseHours(field.spec.initial) ?? []);
