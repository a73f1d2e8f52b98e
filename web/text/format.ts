import type { Goal, Measure } from "busyness-calculator";

const formats = new Map<number, Intl.NumberFormat>();

export function number(value: number, digits = 0): string {
  // Every locale writes these alike, and loading its rules would hold up the page's first answer.
  if (digits === 0 && value >= 0 && value < 999.5) return String(Math.round(value));
  const format =
    formats.get(digits) ??
    new Intl.NumberFormat(undefined, {
      numberingSystem: "latn",
      minimumFractionDigits: digits,
      maximumFractionDigits: digits,
    });
  formats.set(digits, format);
  return format.format(value || 0);
}

/** With decimals only where it has them. */
export const brief = (value: number): string =>
  number(
    value,
    Number.isInteger(Number(value.toFixed(2))) ? 0 : Number.isInteger(Number((10 * value).toFixed(1))) ? 1 : 2,
  );

export const percent = (share: number, digits = 0): string => `${number(100 * share, digits)}%`;

/** Whole percentages, but for shares so near an end that the decimal is the story. */
export const shareDigits = (value: number): number =>
  Math.min(value, 1 - value) < 0.095 && Math.min(value, 1 - value) >= 0.0005 ? 1 : 0;
/** A tenth of a point matters only in a small chance. */
export const chanceDigits = (value: number): number => (value < 0.5 ? shareDigits(value) : 0);
export const share = (value: number): string => percent(value, shareDigits(value));

/** A setting, as it was typed. */
export const given = (value: number): string => `${brief(100 * value)}%`;

/** With a sign, for a change. */
export const signed = (value: number, text: (size: number) => string = number): string =>
  text(Math.abs(value)) === text(0) ? text(0) : `${value < 0 ? "−" : "+"}${text(Math.abs(value))}`;

/** Small centres need the decimal, and in large ones it is noise. */
export const fteDigits = (whole: number): number => (whole < 99.95 ? 1 : 0);
export const fte = (value: number, whole = value): string => number(value, fteDigits(whole));

/** The noun that goes with a figure as it is written: "1 hour", but "1.5 hours". */
export const nounFor = (figure: string, noun: string): string =>
  figure === "1" ? noun : noun.endsWith("person") ? noun.replace(/person$/, "people") : `${noun}s`;
export const count = (value: number, noun: string): string => `${brief(value)} ${nounFor(brief(value), noun)}`;
export const people = (value: number): string => count(value, "person");
/** Such as "a, b and c". */
export const listed = (names: string[]): string =>
  [names.slice(0, -1).join(", "), ...names.slice(-1)].filter(Boolean).join(" and ");
export const capitalised = (text: string): string => text.replace(/^./, (first) => first.toUpperCase());

/** The standard deviation of the true rate about the forecast. */
export const errorOf = (alpha: number | null): number => (alpha === null ? 0 : 1 / Math.sqrt(alpha));
export const alphaOfError = (error: number): number | null => (error > 1e-7 ? error ** -2 : null);

export const alphaText = (alpha: number | null): string =>
  alpha === null ? "∞" : number(alpha, alpha < 10 ? 2 : Number.isInteger(alpha) ? 0 : 1);

/** The one way in which the error is written, so that it reads the same everywhere. */
export const errorFigure = (alpha: number | null): number => Number((100 * errorOf(alpha)).toFixed(1));
export const errorText = (alpha: number | null): string => `${brief(errorFigure(alpha))}%`;

export const dayMs = 86_400_000;

/** Starts are wall-clock times read as if UTC. */
export const isoDay = (start: number): string => new Date(start).toISOString().slice(0, 10);
export const clock = (start: number): string => new Date(start).toISOString().slice(11, 16);

/** The computer's clock, in the manner of a start. */
export const now = (): number => Date.now() - 60_000 * new Date().getTimezoneOffset();

export const hoursAndMinutes = (minutes: number): string =>
  `${Math.floor(minutes / 60)}:${String(Math.round(minutes % 60)).padStart(2, "0")}`;

export function hoursText({ opens, closes }: { opens: number; closes: number }): string {
  if (opens === closes) return "closed";
  const time = (minute: number): string => (minute === 1440 ? "24:00" : clock(60_000 * minute));
  return `${time(opens)}–${time(closes)}`;
}

const dayFormat = (options: Intl.DateTimeFormatOptions): ((start: number) => string) => {
  let format: Intl.DateTimeFormat | undefined;
  return (start) => {
    format ??= new Intl.DateTimeFormat("en-GB", {
      weekday: "short",
      day: "numeric",
      month: "short",
      timeZone: "UTC",
      ...options,
    });
    return format.format(start).replace(",", "");
  };
};
export const shortDay = dayFormat({});
export const longDay = dayFormat({ year: "numeric" });
/** The engine's message, with its dates as the page writes them. */
export const withLongDays = (message: string): string =>
  message.replace(/(?<=\s)\d{4}-\d\d-\d\d\b/g, (day) => (Date.parse(day) ? longDay(Date.parse(day)) : day));

export const dayAndMonth = dayFormat({ weekday: undefined });
export const monthAndYear = dayFormat({ weekday: undefined, day: undefined, year: "numeric" });
const dayMonthAndYear = dayFormat({ weekday: undefined, year: "numeric" });
/** Such as "16 to 22 Mar 2026". */
export function daySpan(first: number, last: number): string {
  const share = (characters: number): boolean => isoDay(first).startsWith(isoDay(last).slice(0, characters));
  if (share(10)) return longDay(first);
  const from = share(7) ? new Date(first).getUTCDate() : (share(4) ? dayAndMonth : dayMonthAndYear)(first);
  return `${from} to ${dayMonthAndYear(last)}`;
}

/** Monday is 0. */
export const weekdayOf = (start: number): number => (new Date(start).getUTCDay() + 6) % 7;
export const weekdays = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];

/** In hours where it is as long as a deadline. */
export const targetText = (seconds: number): string =>
  seconds >= 1800 ? `${brief(seconds / 3600)}\u00a0h` : `${brief(seconds)}\u00a0s`;

/** As a column's or an axis's heading. */
export function measureLabel(measure: Measure, targetSeconds: number): string {
  const within = targetText(targetSeconds);
  return {
    answered: `Answered in ${within}`,
    virtualWait: `Reachable in ${within}`,
    immediate: "Answered at once",
    abandon: "Abandoned",
  }[measure];
}

export function goalText(
  { measure, level, confidence, maxAnswerSeconds }: Omit<Goal, "shrinkage">,
  targetSeconds: number,
): string {
  if (level === 0 && maxAnswerSeconds) return `a mean wait of at most ${brief(maxAnswerSeconds)}\u00a0s`;
  const aim = `${measure === "abandon" ? "at most " : ""}${given(level)} ${outcomeText(measure, targetSeconds)}`;
  return confidence === undefined ? aim : `${aim} in ${given(confidence)} of periods`;
}

/** What follows a share in a sentence, such as "answered in 20 s". */
export const outcomeText = (measure: Measure, targetSeconds: number): string =>
  measureLabel(measure, targetSeconds).toLowerCase();
/** A name such as AHT keeps its capitals. */
export const uncapitalised = (text: string): string => text.replace(/^.(?![A-Z])/, (first) => first.toLowerCase());
/** Such as "a 29% chance" or "an 80% chance". */
export function aChanceOf(value: number): string {
  const chance = percent(value, chanceDigits(value));
  return `${/^(8|1[18]%)/.test(chance) ? "an" : "a"} ${chance} chance`;
}

/** Each part is the gap between two rounded running totals, so that they add up to the total as it is shown. */
export function roundedParts(parts: number[], digits: number): number[] {
  const rounded = (value: number): number => Number(value.toFixed(digits));
  let total = 0;
  return parts.map((part) => {
    total += part;
    return rounded(rounded(total) - rounded(total - part));
  });
}
