import type { JSX } from "preact";
import { clearEdits, editedCalls, editedHandle, editedShrinkage, planEdits } from "../centre/edits";
import { say } from "../state/channel";
import type { TypedColumn } from "../state/typed-column";
import { brief, count, number } from "../text/format";
import { CellInput } from "../ui/cell-input";
import { LinkButton } from "../ui/controls";
import { type Cell, type Column, figure, shareCell, sheetOf } from "../ui/sheet";
import { usualName } from "../ui/steps";
import { Table } from "../ui/table";
import type { DayProps } from "./day-chart";
import { goalName } from "./words";

const minor = (title: string): Column => ({ title, isMinor: true });

export function DayTable({ planned, day }: DayProps): JSX.Element {
  const { plan, usual, goal, horizon, periods, given } = planned;
  const callsAt = (i: number): number => editedCalls.value(periods.keys[i] ?? "") ?? given.calls[i] ?? Number.NaN;
  const isScaled = day.periods.some((i) => Math.abs((horizon.forecast[i] ?? 0) - (callsAt(i) || 0)) > 1e-9);
  const differs = day.periods.some((i) => plan.agents[i] !== usual.agents[i]);
  const ifOpen =
    (shares: (number | null)[]) =>
    (i: number): Cell =>
      horizon.forecast[i] ? shareCell(shares[i]) : "";
  const ours = (column: Column): Column => ({ ...column, group: "This plan", tone: "error" });
  const theirs = (title: string): Column => ({ ...minor(title), group: usualName(goal.measure), tone: "exact" });
  const sheet = sheetOf("Plan for the day", day.periods, [
    ["Period", (i) => periods.labels[i] ?? ""],
    [say`Calls`, (i) => figure(callsAt(i), 1)],
    [minor("AHT (s)"), (i) => figure(editedHandle.value(periods.keys[i] ?? "") ?? given.handleSeconds[i])],
    [minor("Shrinkage (%)"), (i) => figure(100 * (goal.shrinkage[i] ?? 0), 1)],
    isScaled && [minor(say`Calls, scaled`), (i) => figure(horizon.forecast[i], 1)],
    [ours({ title: say`On the phones` }), (i) => figure(plan.agents[i])],
    [ours({ title: "Scheduled" }), (i) => figure(plan.scheduled[i])],
    [ours({ title: "Service" }), ifOpen(plan.service)],
    Boolean(goal.confidence) && [ours(minor("Chance to meet")), ifOpen(plan.chance)],
    [ours(minor("Occupancy")), ifOpen(plan.occupancy)],
    [ours(minor("Set by")), (i) => (horizon.forecast[i] ? goalName(plan.binding[i], planned) : "closed")],
    differs && [theirs(say`On the phones`), (i) => figure(usual.agents[i])],
    differs && [theirs("Service"), ifOpen(usual.service)],
  ]);

  /** The columns after the first, each with what it shows until something is typed. */
  const editable: [TypedColumn, (i: number) => string][] = [
    [editedCalls, (i) => (Number.isNaN(given.calls[i]) ? "" : number(given.calls[i] ?? 0, 1))],
    [editedHandle, (i) => number(given.handleSeconds[i] ?? 0)],
    [editedShrinkage, (i) => brief(100 * (given.shrinkage[i] ?? 0))],
  ];
  const input = (row: number, position: number): JSX.Element | undefined => {
    const [i, [column, placeholder] = []] = [day.periods[row] ?? 0, editable[position - 1]];
    return (
      column && (
        <CellInput
          column={column}
          keys={periods.keys.slice(i, i + 1000)}
          label={periods.labels[i] ?? ""}
          placeholder={placeholder?.(i)}
        />
      )
    );
  };
  const edits = periods.keys.filter((key) => planEdits.some((column) => key in column.texts.value)).length;
  return (
    <Table
      sheet={sheet}
      renderCell={input}
      title={`${day.name}: type in a cell, or paste a column`}
      tools={edits > 0 && <LinkButton onClick={clearEdits}>Undo edits to {count(edits, "period")}</LinkButton>}
    />
  );
}
