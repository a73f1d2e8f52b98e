import type { Planned } from "../centre/plan";
import { headlineLevel, spanText } from "../centre/plan";
import { say } from "../state/channel";
import { capitalised, fteDigits, goalText, longDay, now } from "../text/format";
import { doubtRows } from "../ui/doubts";
import { type Cell, type ColumnOf, figure, roundShare, type Sheet, shareCell, sheetOf } from "../ui/sheet";
import type { Doubts } from "../ui/standing";
import { stepName, stepsInFte, usualName } from "../ui/steps";
import { gridOf } from "./week";
import { goalName } from "./words";

/** The plan as sheets to send on. */

function summarySheet(planned: Planned, doubts: Doubts): Sheet {
  const {
    plan: { totals },
    goal,
    horizon,
  } = planned;
  const rows: Cell[][] = [
    [`Staffing plan: ${spanText(planned)}${planned.periods.queue && `, ${planned.periods.queue}`}`],
    [
      `For ${goalText({ ...goal, level: headlineLevel(goal) }, horizon.targetSeconds)}. Made with Busyness on ${longDay(now())}.`,
    ],
    [],
    ["FTE scheduled", figure(totals.neededFte, fteDigits(totals.neededFte))],
    ["Hours scheduled", figure(totals.neededHours)],
    [say`Hours on the phones`, figure(totals.agentHours)],
    [say`Calls`, figure(totals.calls)],
    [goal.measure === "abandon" ? "Expected abandonment" : "Expected service", roundShare(totals.service)],
    ["Occupancy", shareCell(totals.occupancy)],
    [],
    [`From ${usualName(goal.measure)} to this plan, in FTE`],
    ...stepsInFte(planned).map(({ step, change }) => [
      capitalised(stepName(step, goal.measure)),
      figure(change, fteDigits(totals.neededFte)),
    ]),
    ...doubtRows(doubts),
  ];
  return { name: "Summary", columns: [], rows };
}

function gridSheet(planned: Planned): Sheet {
  const { days, plan, horizon } = planned;
  const { labels, places } = gridOf(planned, days);
  const scheduled = (i: number | undefined): Cell =>
    i !== undefined && (plan.scheduled[i] || horizon.forecast[i]) ? figure(plan.scheduled[i]) : "";
  return sheetOf("Scheduled by day", days, [
    ["Scheduled", ({ start, name }) => (start === undefined ? name : { start, part: "date" })],
    ...labels.map(
      (label, column): ColumnOf<(typeof days)[number]> => [label, ({ index }) => scheduled(places[index]?.[column])],
    ),
    ["Total hours shown", ({ totals }) => figure(totals.scheduledHours, 1)],
    ["Total hours unrounded", ({ totals }) => figure(totals.neededHours, 1)],
    [say`Total calls`, ({ totals }) => figure(totals.calls)],
  ]);
}

/** The headings are ones that the reader knows, so that this reads back as a forecast or as a roster. */
export function detailSheet(planned: Planned): Sheet {
  const { periods, horizon, goal, plan, usual } = planned;
  const ifOpen =
    (shares: number[]) =>
    (i: number): Cell =>
      horizon.forecast[i] ? shareCell(shares[i]) : "";
  const moment =
    (part: "date" | "time") =>
    (i: number): Cell => ({ start: periods.start?.[i] ?? 0, part });
  return sheetOf(
    "Detail",
    [...periods.keys.keys()],
    [
      periods.start ? ["Date", moment("date")] : false,
      periods.start ? ["Time", moment("time")] : ["Period", (i) => figure(i + 1)],
      periods.queue !== "" && ["Queue", () => periods.queue],
      [say`Forecast calls`, (i) => figure(horizon.forecast[i], 2)],
      ["Average handle time (s)", (i) => figure(horizon.handleSeconds[i], 1)],
      [say`On the phones`, (i) => figure(plan.agents[i])],
      ["Shrinkage %", (i) => shareCell(goal.shrinkage[i])],
      ["Scheduled", (i) => figure(plan.scheduled[i])],
      [say`Fractional on the phones`, (i) => figure(plan.fractionalAgents[i], 2)],
      ["Fractional scheduled", (i) => figure(plan.fractionalScheduled[i], 2)],
      ["Service %", ifOpen(plan.service)],
      ["Abandoned %", ifOpen(plan.abandon)],
      ["Occupancy %", ifOpen(plan.occupancy)],
      ["Set by", (i) => goalName(plan.binding[i], planned)],
      [say`Usual plan (${usualName(goal.measure)}) on the phones`, (i) => figure(usual.agents[i])],
      ["Usual plan service %", ifOpen(usual.service)],
    ],
  );
}

export const planWorkbook = (planned: Planned, doubts: Doubts, compared: Sheet | undefined): Sheet[] => [
  summarySheet(planned, doubts),
  gridSheet(planned),
  detailSheet(planned),
  ...(compared ? [compared] : []),
];
