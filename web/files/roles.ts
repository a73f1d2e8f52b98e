import type { OpenedFile, OpenFileOptions, Role } from "busyness-calculator";

/** What a column can be used for, and the options that say so. */

export type ColumnRole = NonNullable<OpenedFile["roles"][number]>;

export const roleNames: Record<ColumnRole, string> = {
  date: "Date",
  year: "Year",
  month: "Month",
  day: "Day of the month",
  time: "Time",
  minute: "Minute",
  queue: "Queue",
  forecast: "Forecast calls",
  actual: "Actual calls",
  handled: "Calls handled",
  handle: "Handle time",
  talk: "Talk time",
  hold: "Hold time",
  wrap: "Wrap-up time",
  wait: "Wait",
  outcome: "Outcome",
  callId: "Call’s identifier",
  direction: "Direction",
  agent: "Agent",
  duration: "Whole duration",
  answeredAt: "Answered at",
  endedAt: "Ended at",
  agents: "People",
  abandoned: "Abandoned",
  serviceLevel: "Service level",
  answerSeconds: "Speed of answer",
  person: "Name",
  start: "Start",
  end: "End",
  shift: "Shift",
  length: "Length",
  people: "Number of people",
  activity: "Activity",
  break: "Break",
  cells: "In the grid",
};

const handleRoles: Role[] = ["handle", "talk", "hold", "wrap"];
const serviceRoles: Role[] = ["agents", "abandoned", "serviceLevel", "answerSeconds"];
const callRoles: Role[] = ["callId", "direction", "agent", "duration", "answeredAt", "endedAt"];
const dateParts: Role[] = ["year", "month", "day", "minute"];

const rolesByShape: Record<OpenedFile["shape"], Role[]> = {
  periods: ["date", "time", "queue", "forecast", "actual", "handled", ...handleRoles, ...serviceRoles, ...dateParts],
  callLog: ["date", "time", "queue", "outcome", "wait", ...handleRoles, ...callRoles, ...dateParts],
  dayRows: ["date", "queue", "year", "month", "day"],
  dayColumns: ["time", "queue"],
};
const rosterRoles: ColumnRole[] = ["person", "date", "start", "end", "shift", "length", "people", "activity", "break"];

export const rolesFor = ({ roster, shape }: OpenedFile): ColumnRole[] => (roster ? rosterRoles : rolesByShape[shape]);

/** A column has one role, so it leaves any other that it had. */
export function withRole(
  chosen: OpenFileOptions,
  report: OpenedFile,
  column: number,
  role: ColumnRole | null,
): OpenFileOptions {
  const held = { ...(report.roster ?? report).columns, ...chosen.columns };
  const freed = Object.entries(held).flatMap(([other, at]) => (at === column ? [[other, null]] : []));
  const isColumn = role && role !== "break" && role !== "cells";
  const columns = { ...chosen.columns, ...Object.fromEntries(freed), ...(isColumn && { [role]: column }) };
  const breaks = report.roster?.breaks ?? [];
  if (role !== "break" && !breaks.includes(column)) return { columns };
  const others = breaks.filter((each) => each !== column);
  return { columns, breaks: (role === "break" ? [...others, column] : others).map((each) => ({ column: each })) };
}
