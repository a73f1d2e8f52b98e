// A workbook's values as text that the core can read in only one way. The computer's time zone plays no part.

const secondsPerDay = 86_400;
/** A spreadsheet's serial counts days from 30 December 1899. */
const serialOf1970 = 25_569;
/** Anything earlier is a time or a duration, which is stored as a date just after the calendar's start. */
const serialOf1950 = 18_264;
const serialOf9999 = 2_958_465;

/** What a number format makes of a number. */
export type Look = "number" | "percent" | "date" | "time";

export function lookOf(format: string): Look {
  const codes = format.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general|standard/gi, "").split(";")[0] ?? "";
  if (/[hs]|\[m/i.test(codes)) return "time";
  if (/[dmy]/i.test(codes)) return "date";
  return codes.includes("%") ? "percent" : "number";
}

export function quoted(text: string): string {
  return /["\t\r\n]/.test(text) ? `"${text.replace(/[\r\n]+/g, " ").replaceAll('"', '""')}"` : text;
}

function plainNumber(value: number): string {
  if (Number.isInteger(value)) return String(value);
  // A fourth decimal keeps 1.342 from looking like a thousand and more.
  const text = String(Number(value.toPrecision(15)));
  return text.at(-4) === "." ? `${text}0` : text;
}

const two = (value: number): string => String(Math.floor(value)).padStart(2, "0");

/** Hours run on past 24, since only the core knows whether the column holds times of day or durations. */
export function clockText(seconds: number): string {
  const whole = Math.round(seconds);
  return `${two(whole / 3600)}:${two((whole / 60) % 60)}:${two(whole % 60)}`;
}

let lastDay = Number.NaN;
let lastDate = "";

function stampText(serial: number): string {
  const seconds = Math.round(serial * secondsPerDay);
  const day = Math.floor(seconds / secondsPerDay);
  // Most rows have the same date as the row before.
  if (day !== lastDay) lastDate = new Date((day - serialOf1970) * secondsPerDay * 1000).toISOString().slice(0, 10);
  lastDay = day;
  return seconds % secondsPerDay === 0 ? lastDate : `${lastDate} ${clockText(seconds % secondsPerDay)}`;
}

/** `epoch` is the serial of the workbook's day 0. */
export function numberText(value: number, look: Look, epoch = 0): string {
  if (look === "percent") return `${plainNumber(100 * value)}%`;
  if (look === "number" || !(value >= 0 && value < serialOf9999)) return plainNumber(value);
  if (value + epoch >= serialOf1950) return stampText(value + epoch);
  return look === "time" ? clockText(value * secondsPerDay) : plainNumber(value);
}

/** From an ISO 8601 date, time or duration. A cell shows no zone, so any that is written is dropped. */
export function isoText(iso: string): string {
  const length = /^P(?:(\d+)D)?T(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?$/.exec(iso);
  const moment = length
    ? null
    : /^(?:(\d{4})-(\d\d)-(\d\d))?T?(?:(\d+):(\d\d)(?::([\d.]+))?)?(?:Z|[+-][\d:]+)?$/.exec(iso);
  if (!length && !moment) return quoted(iso);
  const numbers = (length ?? moment ?? []).slice(1).map((part) => Number(part ?? 0));
  const [hours = 0, minutes = 0, seconds = 0] = numbers.slice(-3);
  const time = 3600 * hours + 60 * minutes + seconds;
  const [first = 0, month = 0, day = 0] = numbers;
  if (length) return clockText(secondsPerDay * first + time);
  const serial = first === 0 ? 0 : Date.UTC(first, month - 1, day) / 1000 / secondsPerDay + serialOf1970;
  return serial < serialOf1950 ? clockText(time) : stampText(serial + time / secondsPerDay);
}
