import type { Binding } from "busyness-calculator";
import type { JSX } from "preact";
import { isoDay } from "../ui/format";
import { downloadWorkbook } from "../ui/save";
import { type Cell, figure, type Sheet, shareCell } from "../ui/sheet";
import { SheetButtons } from "../ui/table";
import type { Planned } from "./state";

export function goalName(binding: Binding | undefined, { goal }: Planned): string {
  const level = goal.dayLevel !== undefined ? "period floor" : goal.confidence ? "confidence" : "service level";
  return binding ? { level, maxAbandon: "abandonment", maxOccupancy: "occupancy", dayLevel: "day level" }[binding] : "";
}

/** The headings are ones that the reader knows, so that this reads back as a forecast or as a schedule. */
function planSheet(planned: Planned): Sheet {
  const { periods, horizon, plan, usual } = planned;
  const ifOpen = (i: number, share: number | undefined): Cell => (horizon.forecast[i] ? shareCell(share) : "");
  const columns: Record<string, false | ((i: number) => Cell)> = {
    Date: Boolean(periods.start) && ((i) => isoDay(periods.start?.[i] ?? 0)),
    [periods.start ? "Time" : "Period"]: (i) => periods.labels[i] ?? "",
    Queue: Boolean(periods.queue) && (() => periods.queue),
    "Forecast calls": (i) => figure(horizon.forecast[i], 2),
    "Average handle time (s)": (i) => figure(horizon.handleSeconds[i], 1),
    Agents: (i) => figure(plan.agents[i]),
    Scheduled: (i) => figure(plan.scheduled[i]),
    "Fractional agents": (i) => figure(plan.fractionalAgents[i], 2),
    "Fractional scheduled": (i) => figure(plan.fractionalScheduled[i], 2),
    "Service %": (i) => ifOpen(i, plan.service[i]),
    "Abandoned %": (i) => ifOpen(i, plan.abandon[i]),
    "Occupancy %": (i) => ifOpen(i, plan.occupancy[i]),
    "Set by": (i) => goalName(plan.binding[i], planned),
    "Usual plan agents": (i) => figure(usual.agents[i]),
    "Usual plan service %": (i) => ifOpen(i, usual.service[i]),
  };
  const used = Object.entries(columns).flatMap(([title, cell]) => (cell ? [{ title, cell }] : []));
  return {
    name: "Plan",
    columns: used.map(({ title }) => title),
    rows: periods.keys.map((_, i) => used.map(({ cell }) => cell(i))),
  };
}

export function ExportButtons({ planned }: { planned: Planned }): JSX.Element {
  return (
    <div class="actions" id="plan-export">
      <button type="button" class="primary" onClick={() => downloadWorkbook(planSheet(planned))}>
        Download the plan (xlsx)
      </button>
      <SheetButtons sheet={() => planSheet(planned)} />
    </div>
  );
}
