import type { Planned } from "../centre/plan";
import { headlineLevel } from "../centre/plan";
import { type Basis, originText } from "../state/basis";
import { say } from "../state/channel";
import { count, given, goalText, longDay, now } from "../text/format";
import { type Cell, type ColumnOf, figure, type Sheet, shareCell, sheetOf } from "../ui/sheet";
import { stepName, stepsInFte, usualName } from "../ui/steps";
import { gridOf } from "./week";
import { goalName, spanText } from "./words";

/** The plan as sheets to send on. */

function summarySheet(planned: Planned, basis: Basis[]): Sheet {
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
    ["FTE scheduled", figure(totals.neededFte, 1)],
    ["Hours scheduled", figure(totals.neededHours)],
    [say`Hours on the phones`, figure(totals.agentHours)],
    [say`Calls`, figure(totals.calls)],
    [goal.measure === "abandon" ? "Expected abandonment" : "Expected service", shareCell(totals.service)],
    ["Occupancy", shareCell(totals.occupancy)],
    [],
    [`From ${usualName(goal.measure)} to this plan, in FTE`],
    ...stepsInFte(planned, 1).map(({ step, change }) => [
      stepName(step, goal.measure).replace(/^./, (c) => c.toUpperCase()),
      figure(change, 1),
    ]),
    [],
    ["What it rests on"],
    ...basis.map((item) => [item.label, item.value, originText(item)]),
    [],
    ...(goal.atLeastErlangC && planned.plan.binding.includes("erlangC")
      ? [["The model has not been checked on this centre’s service, so no period has fewer people than Erlang C."]]
      : []),
    ...(planned.wearing.hours > 0
      ? [
          [
            `Occupancy stays over ${given(planned.wearing.occupancy)} for ${count(planned.wearing.hours, "opening hour")}.`,
          ],
        ]
      : []),
    ["Hours and FTE take shrinkage before rounding. Each period is rounded up to whole people."],
  ];
  return { name: "Summary", columns: [], rows };
}

function gridSheet(planned: Planned): Sheet {
  const { days, plan, horizon } = planned;
  const { labels, places } = gridOf(planned, days);
  const scheduled = (i: number | undefined): Cell =>
    i !== undefined && horizon.forecast[i] ? figure(plan.scheduled[i]) : "";
  return sheetOf("Scheduled by day", days, [
    ["Scheduled", ({ start, name }) => (start === undefined ? name : { start, part: "date" })],
    ...labels.map(
      (label, column): ColumnOf<(typeof days)[number]> => [label, ({ index }) => scheduled(places[index]?.[column])],
    ),
    ["Total hours", ({ totals }) => figure(totals.neededHours, 1)],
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

export const planWorkbook = (planned: Planned, basis: Basis[]): Sheet[] => [
  summarySheet(planned, basis),
  gridSheet(planned),
  detailSheet(planned),
];
