import type { History, Notice, Roster } from "busyness-calculator";
import { brief, count, daySpan, longDay, monthAndYear, number } from "../text/format";

/** The reader gives every month a nominal 30 days. */
const longPeriods: Record<number, string> = { 1440: "day", 10080: "week", 43200: "month" };

function periodsText(periods: number, minutes: number | null): string {
  const name = longPeriods[minutes ?? 0];
  return name ? count(periods, name) : `${count(periods, "period")}${minutes ? ` of ${brief(minutes)} minutes` : ""}`;
}

export function describeHistory({ start, periodMinutes, summary }: History, tellsPatience = true): string {
  const { periods } = summary;
  const totalOf = (name: string, total: number, unknown: number): string | false =>
    unknown < periods && `${number(total)} ${name}${unknown > 0 ? ` (${count(unknown, "period")} unknown)` : ""}`;
  const dateOf = longPeriods[periodMinutes ?? 0] === "month" ? monthAndYear : longDay;
  const dates = start?.length ? `, ${dateOf(start[0] ?? 0)} to ${dateOf(start.at(-1) ?? 0)}` : ", with no dates";
  return [
    `${periodsText(periods, periodMinutes)}${dates}`,
    totalOf("forecast calls", summary.forecastTotal, summary.forecastUnknown),
    totalOf("actual calls", summary.actualTotal, summary.actualUnknown),
    summary.handleSeconds && `handle time ${number(summary.handleSeconds, 1)} s`,
    tellsPatience && summary.patienceSeconds && `patience ${number(summary.patienceSeconds, 1)} s`,
  ]
    .filter(Boolean)
    .join(" · ");
}

const layoutNames: Record<Roster["layout"], string> = {
  shiftList: "A row a shift",
  peopleByDays: "People by days",
  grid: "People by day and time",
};

export function describeRoster({ layout, hasDates, known, summary }: Roster): string {
  const first = known.start.reduce((a, b) => Math.min(a, b));
  const last = known.start.reduce((a, b) => Math.max(a, b));
  return [
    `${layoutNames[layout]}, ${hasDates ? daySpan(first, last) : "for any week"}`,
    summary.shifts > 0 && count(summary.shifts, "shift"),
    summary.daysOff > 0 && `${count(summary.daysOff, "day")} off`,
    `${count(summary.hours, "hour")}${summary.breakHours > 0.005 ? `, after ${brief(summary.breakHours)} of breaks` : ""}`,
  ]
    .filter(Boolean)
    .join(" · ");
}

export function noticeText({ message, lines, count: times, leftOut }: Notice, fileName: string | undefined): string {
  const shown = lines.slice(0, 8);
  const where =
    shown.length > 0
      ? `line${times > 1 ? "s" : ""} ${shown.join(", ")}${times > shown.length ? ` and ${number(times - shown.length)} more` : ""}`
      : times > 1 && leftOut
        ? `${number(times)} in all`
        : "";
  return `${fileName ? `${fileName}: ` : ""}${leftOut ? "Left out: " : ""}${message}${where && ` (${where})`}`;
}
