import assert from "node:assert/strict";
import { test } from "node:test";
import { fixture, iso, near } from "../support.js";
import { doubts, engine, stamp, totalsByQueue } from "./reading.js";

// Every file here is invented, and its hours and calls were added up from the text.
const open = (text, options) => engine.open(Buffer.from(text), options);
const doubtsIn = (opened) => doubts(opened).map(({ code }) => code);
const lines = (heading, count, line) => [heading, ...Array.from({ length: count }, (_, i) => line(i))].join("\n");
const week = "Mon,Tue,Wed,Thu,Fri";
const dates = "2026-03-16,2026-03-17,2026-03-18";
/** Two people from 09:00 to 17:00, with one more column. */
const beside = (heading, anns, bobs) =>
  `Name,Date,Start,End,${heading}\nAnn,2026-03-16,09:00,17:00,${anns}\nBob,2026-03-16,09:00,17:00,${bobs}`;
const withinShift = (...activities) =>
  lines(
    "Agent,Date,Shift Start,Shift End,Exception,Start,Stop",
    activities.length,
    (i) => `Ann,2026-03-16,09:00,17:00,${activities[i]}`,
  );

/** The text, its hours, and its doubts. */
const rosters = {
  "a manager whose name is a word for leave": [beside("Supervisor", "Al Green", "Mia Holiday"), 16],
  "a team that books holidays": [beside("Team", "Holidays", "Flights"), 16],
  "a reason for logging out": [beside("Logout reason", "Lunch", "End of shift"), 16],
  "an off-peak shift": [beside("Shift type", "Off-peak", "Peak"), 16],
  "a cancelled shift": [beside("Status", "Cancelled", "Confirmed"), 8],
  "a column that flags absence": [beside("Absent", "Yes", "No"), 8],
  "a holiday that may be worked": [beside("Day type", "Bank holiday", "Normal"), 8, "time-away"],
  "activities that may be off the phones": [beside("Activity", "Phones", "Email"), 16, "kinds-of-work"],
  "a time that may be a break's": [beside("Rast", "12:00", "13:00"), 16, "unused-column"],
  "rows that last for days": [beside("End date", "2026-03-20", "2026-03-19"), 16, "several-days"],
  "two people with one name": [beside("Site", "A", "B").replace("Bob", "Ann"), 8, "overlap"],
  "a count under an unknown heading": [
    "Date,Start,End,Bodies\n2026-03-16,06:00,14:00,4\n2026-03-16,14:00,22:00,7",
    16,
    "unused-column",
  ],
  "a shift beside its activities": [withinShift("Open,09:00,12:00", "Lunch,12:00,13:00", "Open,13:00,17:00"), 7],
  "a shift beside only its breaks": [withinShift("Lunch,12:00,12:30", "Break,15:00,15:15"), 7.25],
  "a Brazilian time sheet": [
    "Nome;Data;Entrada;Saída intervalo;Retorno intervalo;Saída\nAna;16/03/2026;09:00;12:00;13:00;18:00",
    8,
  ],
  "decimal hours": ["Name;Date;Start;End\nAnn;2026-03-16;8,5;16,75\nBob;2026-03-16;8.5;12.75", 12.5],
  "an end that says it is on the next day": ["Name,Date,Start,End\nAnn,2026-03-16,22:00,06:00 (+1)", 8],
  "noon and midnight": ["Name,Mon,Tue\nAnn,8am-noon,4pm-midnight", 12],
  "times with no dash": ['Name,Mon,Tue,Wed\nAnn,09:00/17:00,09:00 13:00,"09:00\n11:00"', 14],
  "remarks after the times": [`Name,${week}\nAnn,9-5 training,9-1 / AL pm,9-5 holiday cover,9-5 (1h lunch),OFF`, 19],
  "ranges of days": ['Name,Days,Start,End\nAnn,Mon-Fri,09:00,17:00\nBob,"Sat-Mon, Wed",09:00,13:00', 56],
  "only the days off": ["Name,Shift,Day off\nAnn,09:00-17:00,Sunday\nBob,09:00-13:00,Sat/Sun", 68],
  "ticks beside each person's times": [`Name,Start,End,${week}\nAnn,09:00,17:00,Y,Y,N,X,AL`, 16],
  "crosses beside each person's times": [`Name,Shift,${week}\nAnn,09:00-17:00,x,x,,OFF,9-11`, 18],
  "counts beside each shift's times": [`Shift,Start,End,${dates}\nEarly,06:00,14:00,3,3,0\nLate,14:00,20:00,2,1,1`, 72],
  "names under each shift's times": ['Date,Early (06:00-14:00),Late (14:00-20:00)\n2026-03-16,"Ann, Bob",Cy', 22],
  "a first row whose day off is also a weekday": [`Name,Shift,${dates}\nAnn,22-06,P,P,WO\nBob,22-06,P,WO,WO`, 24],
  "large numbers and no title": ["Time,Mon,Tue\n09:00,400,300\n10:00,500,200", 1400, "guessed-people"],
};
for (const [name, [text, hours, ...expected]] of Object.entries(rosters)) {
  test(`a roster with ${name}`, async () => {
    const opened = await open(text);
    assert.deepEqual([opened.kind, opened.refusal, doubtsIn(opened)], ["roster", null, expected]);
    near(opened.roster.summary.hours, hours, 1e-6, "the hours");
  });
}

test("codes are asked about under two days, and under a bare heading", async () => {
  for (const text of [
    "Name,2026-03-16,2026-03-17\nP1,E,L\nP2,L,OFF\nP3,N,E",
    "Name,Sat,Sun\nP1,E,L\nP2,L,E\nP3,N,E",
    "Employee,Date,Code\nP1,2026-03-16,E\nP2,2026-03-16,L",
  ]) {
    const { kind, refusal } = await open(text);
    assert.deepEqual([kind, refusal.code], ["roster", "shift-codes"], text);
  }
});

/** The text, its first day, its periods' minutes, and each queue's calls. */
const histories = {
  "weeks down and weekdays across": [`Week commencing,${week}\n2026-03-16,50,40,30,20,10`, "2026-03-16", 1440, 150],
  "weeks by their last day": [`Week ending,${week},Total\n2026-03-22,50,40,30,20,10,150`, "2026-03-16", 1440, 150],
  "queues down and days across": [`Queue,${dates}\nSales,41,52,43\nCare,20,31,22`, "2026-03-16", 1440, 136, 73],
  "numbered weeks": ["Week,Calls\n2026-W01,410\n2026-W02,520\n2026-W03,430", "2025-12-29", 10_080, 1360],
  "numbered months": ["Period,Calls\n202601,410\n202602,520\n202603,430", "2026-01-01", 43_200, 1360],
  "parts of the day": [
    `Part,Hours,${dates}\nEarly,08:00-12:00,41,52,43\nLate,12:00-16:00,20,31,22`,
    "2026-03-16",
    240,
    209,
  ],
  "unknown work beside its agents": [
    "Start,Chats,Agents\n2026-03-16 09:00,41,7\n2026-03-16 09:30,52,8\n2026-03-16 10:00,43,8",
    "2026-03-16",
    30,
    136,
  ],
};
for (const [name, [text, day, minutes, ...calls]] of Object.entries(histories)) {
  test(`a history with ${name}`, async () => {
    const opened = await open(text);
    assert.deepEqual([opened.kind, opened.refusal], ["history", null]);
    const [{ start, periodMinutes }] = opened.queues;
    assert.deepEqual(
      [iso(start[0]).slice(0, 10), periodMinutes, totalsByQueue(opened).map(([, total]) => total)],
      [day, minutes, calls],
    );
  });
}

test("people needed are neither calls nor, without a doubt, a roster", async () => {
  const halfHours = (headings, cells) => lines(`Start,${headings}`, 3, (i) => `2026-03-16 1${i}:00,${cells(i * i)}`);
  const both = await open(halfHours("Required,Scheduled", (i) => `${20 + 3 * i},10`));
  assert.deepEqual([both.kind, [...both.queues[0].agents], doubtsIn(both)], ["roster", [10, 10, 10], []]);
  assert.deepEqual(doubtsIn(await open(halfHours("Required agents", (i) => 20 + i))), ["people-needed"]);
});

test("phone numbers and comments make no roster, and agents' totals no history", async () => {
  const at = (i) => stamp(Date.UTC(2026, 2, 16, 9) + 7001 * i * i);
  const log = lines("Time,From,User,Duration", 30, (i) => `${at(i)},+3361${100_000 + 77 * i},P${i % 4},290`);
  const survey = lines("Date,Agent,Score,Comment", 30, (i) => `${at(i)},P${i % 4},${1 + ((i * i) % 5)},fine`);
  for (const text of [log, survey]) assert.notEqual((await open(text)).kind, "roster");
  const totals = lines("Agent,Calls,Last call", 12, (i) => `P${i},${300 + ((i * i) % 70)},${at(i)}`);
  assert.match((await open(totals)).refusal.message, /totals by "Agent"/);
});

test("a sheet with no counts is refused, and the hidden one is named", async () => {
  const { kind, refusal } = await engine.open(fixture("misread/dashboard-over-hidden-data.xlsx"));
  assert.equal(kind, null);
  assert.match(refusal.message, /hidden sheet "Data"/);
});

test("an exported plan is a forecast, or else people scheduled", async () => {
  const plan = lines("Date,Time,Forecast calls,On the phones,Scheduled", 4, (i) => `2026-03-16,1${i}:00,52.5,12,15`);
  assert.equal((await open(plan)).kind, "forecast");
  const [{ agents, summary }] = (await open(plan, { kind: "roster" })).queues;
  assert.deepEqual([agents[0], summary.agentsAre], [15, "scheduled"]);
});
