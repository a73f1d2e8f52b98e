import type { BudgetLine, WeeklyNeed } from "busyness-calculator";
import { say } from "../state/channel";
import { dayMs, daySpan, fteDigits, monthAndYear } from "../text/format";
import { type Cell, type ColumnOf, figure, type Sheet, shareCell, sheetOf } from "../ui/sheet";
import type { HiringShown } from "./hiring-tasks";

type Need = WeeklyNeed["weeks"];

const date = (day: number | null): Cell => ({ start: day ?? 0, part: "date" });
const minor = (title: string) => ({ title, isMinor: true });
export const digitsOf = (need: Need): number => fteDigits(need[0]?.fte ?? 0);

export const needSheet = (need: Need): Sheet =>
  sheetOf("FTE by week", need, [
    ["Week from", ({ day }) => date(day)],
    [minor(say`Calls`), ({ calls }) => figure(calls)],
    ["FTE", ({ fte }) => figure(fte, digitsOf(need))],
    ["If quiet", ({ low, high }) => figure(low < high ? low : undefined, digitsOf(need))],
    ["If busy", ({ low, high }) => figure(low < high ? high : undefined, digitsOf(need))],
  ]);

/** A part of a month is named by its days. */
export function monthName({ day, days }: BudgetLine): string {
  const [first, end] = [day ?? 0, (day ?? 0) + days * dayMs];
  const isWhole = [first, end].every((time) => new Date(time).getUTCDate() === 1);
  return isWhole ? monthAndYear(first) : daySpan(first, end - dayMs);
}

/** A workbook has room for more than the page. */
function budgetColumns({ need }: HiringShown, isFull: boolean): ColumnOf<BudgetLine>[] {
  const digits = digitsOf(need);
  return [
    ["FTE needed", (line) => figure(line.need, digits)],
    ["FTE ready", (line) => figure(line.staff, digits)],
    [minor("FTE paid"), (line) => figure(line.payroll, digits)],
    [minor("Hires"), (line) => figure(line.hires)],
    ["Chance short", (line) => shareCell(line.shortChance, 0)],
    [minor("Mean FTE short"), (line) => figure(line.shortfall, 1)],
    isFull && ["Wages", (line) => figure(line.wages)],
    isFull && ["Hiring", (line) => figure(line.hiringCost)],
    ["Budget", (line) => figure(line.budget)],
  ];
}

export const monthsSheet = (shown: HiringShown, isFull = false): Sheet =>
  sheetOf("Budget by month", isFull ? [...shown.months, shown.whole] : shown.months, [
    ["Month", (line) => (line === shown.whole ? "Whole plan" : monthName(line))],
    ...budgetColumns(shown, isFull),
  ]);

export const weeksSheet = (shown: HiringShown, isFull = false): Sheet =>
  sheetOf("Budget by week", shown.weeks, [["Week from", ({ day }) => date(day)], ...budgetColumns(shown, isFull)]);

export const classesSheet = (classes: Pick<BudgetLine, "day" | "hires">[]): Sheet =>
  sheetOf("Classes", classes, [
    ["Starts", ({ day }) => date(day)],
    ["People", ({ hires }) => figure(hires)],
  ]);
