import assert from "node:assert/strict";
import { test } from "node:test";
import { iso, near, seeded } from "../support.js";
import { csv, doubts, engine, noticeOf } from "./reading.js";

// Every roster here is invented, and its hours were added up from the text.
const open = (text, options) => engine.open(Buffer.from(text), options);
const monday = "2026-03-16";
const anyMonday = "1970-01-05";
const at = (day, hour) => Date.UTC(2026, 2, 16 + day, 0, 60 * hour);
const peopleAt = (roster, start) => [...engine.cover(roster, { start, periodMinutes: 30 }).people];

/** The text, its hours, and its first start. */
const layouts = {
  "a start and an end under each merged day": [
    "Week 12\n,Mon 16/03/2026,,Tue 17/03/2026,\nName,In,Out,In,Out\nAnn,09:00,17:00,10:00,14:00\nBob,OFF,,12:00,20:00",
    20,
    `${monday}T09:00`,
  ],
  "two times under each day and no words": [
    "Name,Mon,,Tue,\nAnn,09:00,17:00,10:00,14:00\nBob,,,12:00,20:00",
    20,
    `${anyMonday}T09:00`,
  ],
  "a start, an end and hours for each weekday": [
    "Employee,Mon Start,Mon End,Mon Hours,Tue Start,Tue End,Tue Hours\nAnn,8:00 AM,4:30 PM,8.5,8:00 AM,12:00 PM,4\nBob,,,0,1:00 PM,9:00 PM,8",
    20.5,
    `${anyMonday}T08:00`,
  ],
  "weeks stacked under their own dates": [
    "Name,16/03/2026,17/03/2026\nAnn,9-17,9-17\nBob,10-14,off\n\nName,23/03/2026,24/03/2026\nAnn,9-13,off\nBob,9-17,9-17",
    40,
    `${monday}T09:00`,
  ],
  "a month's numbered days, codes and a key": [
    "Dienstplan März 2026\nName;16;17;18;19;20\n;Mo;Di;Mi;Do;Fr\nAnna;F;F;S;S;frei\nBernd;S;ND;ND;Urlaub;F\n\nF;Früh;06:00;14:00\nS;Spät;14:00;22:00\nND;Nacht;22:00;05:00",
    6 * 8 + 2 * 7,
    `${monday}T06:00`,
  ],
  "a key in one line above": [
    '"Key: E = 7-15, L = 13-21"\nAgent,Mon,Tue,Wed\nAnn,E,E,L\nBob,L,OFF,E',
    40,
    `${anyMonday}T07:00`,
  ],
  "a key at the side": [
    "Agent,Mon,Tue,Wed,,Code,Times\nAnn,S1,S1,S2,,S1,07:00-15:00\nBob,S2,OFF,S1,,S2,13:00-19:00",
    36,
    `${anyMonday}T07:00`,
  ],
  "a row of starts and a row of ends": [
    "Name,,Mon,Tue\nAnn,Start,09:00,10:00\n,End,17:00,14:00\nBob,Start,09:00,\n,End,13:00,",
    16,
    `${anyMonday}T09:00`,
  ],
  "people for each shift and day": ["Shift,Mon,Tue\n08:00-16:00,3,2\n12:00-20:00,1,1", 56, `${anyMonday}T08:00`],
  "names for each shift and day": [
    'Shift,Mon,Tue,Wed\n08:00-16:00,Ann,"Ann, Bob",Cy\n12:00-20:00,Bob,,',
    40,
    `${anyMonday}T08:00`,
  ],
  "in and out twice on a twelve-hour clock": [
    "Name,Date,In,Out,In,Out\nAnn,2026-03-16,8:00,12:00,1:00,5:00\nBob,2026-03-16,9:00,12:00,12:30,4:30",
    15,
    `${monday}T08:00`,
  ],
  "codes in Russian and their key": [
    "ФИО;16.03.2026;17.03.2026;18.03.2026\nАнна;Д;Н;Д\nИван;Н;Д;Д\nД;08:00-20:00\nН;20:00-08:00",
    72,
    `${monday}T08:00`,
  ],
  "initials for weekdays": ["Name,M,T,W,T,F\nAnn,9-17,9-17,9-17,9-17,9-13", 36, `${anyMonday}T09:00`],
  "a weekday with its number": ["Name,Mon 16,Tue 17\nAnn,9-17,9-13", 12, `${anyMonday}T09:00`],
  "a row for each person and week": [
    "Week commencing,Name,Mon,Tue\n16/03/2026,Ann,9-17,9-13\n23/03/2026,Ann,9-17,9-17",
    28,
    `${monday}T09:00`,
  ],
  "teams, a lunch for all days and a tally": [
    "Name,Team,Lunch,Mon,Tue,Total\nBilling,,,,,\nAnn,A,12:00-13:00,09:00-17:00,09:00-17:00,14\nBob,A,13:00-13:30,10:00-18:00,AL,7.5\nOn shift,,,2,1,",
    21.5,
    `${anyMonday}T09:00`,
  ],
  Portuguese: [
    "Colaborador;Segunda-feira;Terça-feira\nAna;08:00 às 14:20;Folga\nRui;14h às 20h;14h às 20h",
    12 + 19 / 3,
    `${anyMonday}T08:00`,
  ],
  French: [
    "Nom;Prénom;Jour;Heure de début;Heure de fin;Pause (min)\nRoy;Anne;16/03/2026;9h00;17h30;30\nRoy;Luc;16/03/2026;9h00;13h00;0",
    12,
    `${monday}T09:00`,
  ],
  Dutch: [
    "Medewerker;Datum;Van;Tot;Pauze\nAnne;16-03-2026;08:30;17:00;0:30\nBas;17-03-2026;12:00;16:00;",
    12,
    `${monday}T08:30`,
  ],
  Italian: [
    "Matricola;Dipendente;Data;Dalle;Alle\n20417;Anna;16/03/2026;09.00;13.00\n20533;Ugo;16/03/2026;14.00;20.00",
    10,
    `${monday}T09:00`,
  ],
  "a Spanish split shift": [
    "Empleado;Fecha;Entrada;Salida;Entrada 2;Salida 2\nAna;16/03/2026;09:00;14:00;16:00;19:00\nLuis;16/03/2026;08:00;15:00;;",
    15,
    `${monday}T08:00`,
  ],
  "headings in no known language": [
    "Pracownik;Dzień;Od;Koniec\nAla;2026-03-16;08:00;16:00\nOla;2026-03-16;10:00;18:00",
    16,
    `${monday}T08:00`,
  ],
  "no headings": ["Ann,2026-03-16,08:00,16:00\nBob,2026-03-16,10:00,14:00", 12, `${monday}T08:00`],
  "a start and hours": [
    "Agent,Date,Start,Hours\nAnn,2026-03-16,08:00,7.5\nBob,2026-03-16,10:00,4",
    11.5,
    `${monday}T08:00`,
  ],
  "dates and times in four columns": [
    "Member,Work Email,Group,Start Date,Start Time,End Date,End Time,Theme Color,Unpaid Break (minutes),Notes\nAnn,a@example.com,Desk,3/16/2026,22:00,3/17/2026,06:00,1. White,30,swapped her day off\nBob,b@example.com,Desk,3/17/2026,09:00,3/17/2026,13:00,2. Blue,,",
    11.5,
    `${monday}T22:00`,
  ],
  "a contract's FTE beside the name": [
    "Name,FTE,Date,Start,End\nAnn,0.5,2026-03-16,09:00,13:00\nBob,1,2026-03-16,09:00,17:00",
    12,
    `${monday}T09:00`,
  ],
  "shifts with a number of people": [
    "Day,Shift name,From,To,Number of staff\nMonday,Early,07:00,15:00,4\nMonday,Late,13:00,21:00,3",
    56,
    `${anyMonday}T07:00`,
  ],
  "a status": [
    "Name,Date,Start,End,Status\nAnn,2026-03-16,09:00,17:00,Confirmed\nBob,2026-03-16,09:00,17:00,Sick\nCy,2026-03-16,,,Holiday",
    8,
    `${monday}T09:00`,
  ],
  "short activities under one name": [
    "Agent,Date,Activity,Start,End\nAnn,2026-03-16,Phones,08:00,09:45\n,,Break,09:45,10:00\n,,Phones,10:00,11:30\n,,Lunch,11:30,12:00\n,,Phones,12:00,13:30",
    4.75,
    `${monday}T08:00`,
  ],
  "a bar for each person": [
    "Name,Date,09:00,09:30,10:00,10:30\nAnn,2026-03-16,x,x,Break,x\nBob,2026-03-16,,1,1,",
    2.5,
    `${monday}T09:00`,
  ],
  "fractions of a day": ["Name,Date,Start,End\nAnn,46097,0.375,0.708333\nBob,46097,0.5,0.75", 14, `${monday}T09:00`],
  "a 5:00 that a spreadsheet took for the morning": [
    "Name,Date,Start,End\nAnn,2026-03-16,09:00:00,05:00:00\nBob,2026-03-16,08:00:00,04:30:00",
    16.5,
    `${monday}T08:00`,
  ],
  "an end past 24:00": [
    "Name,Date,Start,End\nAnn,2026-03-16,22:00,30:00\nBob,2026-03-16,16:00,24:00",
    16,
    `${monday}T16:00`,
  ],
  "a lunch with only its time": [
    "Name,Date,Shift,Lunch\nAnn,2026-03-16,09:00-17:00,12:30\nBob,2026-03-16,09:00-17:00,13:00",
    15,
    `${monday}T09:00`,
  ],
  "two namesakes": [
    "Staff no,First name,Date,Start,End\n17,Sam,2026-03-16,09:00,17:00\n52,Sam,2026-03-16,09:00,17:00",
    16,
    `${monday}T09:00`,
  ],
  "sickness after the times": [
    "Name,Mon,Tue\nAnn,09:00-17:00 (sick),09:00-17:00\nBob,9-17 (30 min lunch),Holiday 9-17",
    15.5,
    `${anyMonday}T09:00`,
  ],
  "clock-ins to the second": [
    "User,Clock In,Clock Out,Duration\nann,2026-03-16 08:58:30,2026-03-16 17:01:30,8:03:00\nbob,2026-03-16 09:02:11,2026-03-16 12:59:11,3:57:00",
    12,
    `${monday}T08:58`,
  ],
};

for (const [name, [text, hours, firstStart]] of Object.entries(layouts)) {
  test(`a roster with ${name}`, async () => {
    const { kind, roster, refusal } = await open(text);
    assert.deepEqual([kind, refusal], ["roster", null]);
    near(roster.summary.hours, hours, 1e-6, "the hours");
    assert.equal(iso(roster.worked.start.find((_, i) => roster.worked.people[i] > 0)), firstStart);
  });
}

test("codes are listed, asked about once, and then read", async () => {
  for (const text of [
    "Name,Mon,Tue,Wed\nAnn,E,E,N\nBob,L,E,OFF",
    "Day,Ann,Bob,Cy\nMon,E,L,OFF\nTue,E,E,OFF\nWed,N,OFF,OFF",
    "Name,Day,Shift\nAnn,Mon,E\nAnn,Tue,E\nAnn,Wed,N\nBob,Mon,L\nBob,Tue,E",
  ]) {
    const { kind, refusal, files } = await open(text);
    assert.deepEqual(
      [kind, refusal?.code, refusal.field, refusal.line],
      ["roster", "shift-codes", "shiftCodes", 2],
      text,
    );
    assert.deepEqual(files[0].roster.shiftCodes, [
      { code: "E", times: null, cells: 3 },
      { code: "L", times: null, cells: 1 },
      { code: "N", times: null, cells: 1 },
    ]);
    const times = { E: "6-14", L: "off", N: "22:00-05:00" };
    const shiftCodes = files[0].roster.shiftCodes.map((each) => ({ ...each, times: times[each.code] }));
    assert.equal((await open(text, { shiftCodes })).roster.summary.hours, 31);
    assert.equal((await open(text, { shiftCodes: [{ code: "E", times: "early" }] })).refusal.field, "shiftCodes");
  }
});

test("a night's rows may be dated by the shift or by the calendar", async () => {
  const night = (day, next) => [
    ["Ann", `2026-03-${day}`, "Phone", "22:00", "02:00"],
    ["Ann", `2026-03-${next}`, "Lunch", "02:00", "02:30"],
    ["Ann", `2026-03-${next}`, "Phone", "02:30", "06:00"],
  ];
  for (const step of [0, 1]) {
    const rows = [16, 17, 18].flatMap((day) => night(day, day + step));
    const { roster } = await open(csv([["Name", "Date", "Activity", "Start", "End"], ...rows]));
    assert.deepEqual([roster.summary.hours, roster.summary.shifts], [22.5, 3]);
    assert.deepEqual(peopleAt(roster, [at(0, 3), at(1, 2), at(1, 3), at(2, 3)]), [0, 0, 1, 1]);
  }
});

test("Sunday's night works Monday's small hours when a dated week stands in for another", async () => {
  const rows = [16, 17, 18, 19, 20, 21, 22].map((day) => ["Ann", `2026-03-${day}`, "22:00", "06:00"]);
  const { roster } = await open(csv([["Name", "Date", "Start", "End"], ...rows]));
  assert.deepEqual(peopleAt(roster, [at(14, 3), at(14, 7), at(15, 3), at(20, 23)]), [1, 0, 1, 1]);
});

test("what is unsure is said, and what no centre could have is refused", async () => {
  const rivals = await open("Name,Date,Start A,End A,Start B,End B\nAnn,2026-03-16,09:00,17:00,10:00,16:00");
  assert.deepEqual([rivals.roster.summary.hours, doubts(rivals)[0].code], [8, "narrow-choice"]);
  const weeks = await open("Week,Name,Mon,Tue\n1,Ann,9-17,9-17\n2,Ann,9-17,9-13");
  assert.deepEqual([weeks.roster.summary.hours, doubts(weeks)[0].code], [16, "several-weeks"]);
  const blank = await open("Name,Date,Start,End\nAnn,2026-03-16,09:00,17:00\nBob,2026-03-16,09:00,");
  assert.deepEqual([blank.roster.summary.hours, noticeOf(blank, "no-end").lines], [8, [3]]);
  const swapped = await open("Name,Date,End,Start\nAnn,2026-03-16,09:00,14:00\nBob,2026-03-16,10:00,15:00");
  assert.match(swapped.refusal.message, /more than 16 hours/);
});

test("every guess about a roster has an option", async () => {
  const text =
    "Old plan\nWho,Site,When,A,B,C,D\nAnn,North,2026-03-16,09:00,17:00,45,3\nBob,South,2026-03-16,10:00,12:00,0,2";
  const hours = async (options) => (await open(text, { headerLine: 2, ...options })).roster.summary.hours;
  const columns = { start: "A", end: "B" };
  assert.equal(await hours({ columns }), 10);
  assert.equal(await hours({ columns: { ...columns, people: "D" } }), 28);
  assert.equal(await hours({ columns, breaks: [{ column: "C" }] }), 9.25);
  assert.equal(await hours({ columns, leaveOut: [{ column: "Site", values: ["North"] }] }), 2);
  assert.equal(await hours({ columns: { start: "A", end: null, length: "D" } }), 5);
  assert.equal(await hours({ columns: { start: "A", end: null, length: "D" }, lengthUnitSeconds: 1800 }), 2.5);
  const [file] = (await open(text, { columns, breaks: [{ column: 5 }] })).files;
  assert.deepEqual([file.headerLine, file.roles], [2, ["person", null, "date", "start", "end", "break", null]]);
  assert.deepEqual(
    file.values.find(({ column }) => column === 1).counts.map(({ value }) => value),
    ["North", "South"],
  );
  const early = "Name,Mon,Tue\nAnn,4-9,9-5";
  const starts = async (twelveHour) => iso((await open(early, { twelveHour })).roster.worked.start[0]).slice(11);
  assert.deepEqual([await starts(), await starts(false)], ["16:00", "04:00"]);
});

test("irrelevant columns leave a roster as it was, or get a doubt", async () => {
  const random = seeded(5);
  const whole = (from, to) => Math.floor(from + (to - from) * random.uniform());
  const subjects = [
    "Employee",
    "Agent",
    "Staff",
    "Team",
    "Shift",
    "Week",
    "Site",
    "Contract",
    "Manager",
    "Project",
    "Phone",
    "",
  ];
  const kinds = [
    [["number", "ID", "no", "ref", "code"], (person) => 1001 + 7 * person],
    [["number", "row", "#"], (_, row) => row + 1],
    [["number", "level", "grade", "type"], () => whole(1, 4)],
    [["name", "group", "type", "skill"], (person) => ["Billing", "Sales"][person % 2]],
    [["hours", "rate", "FTE", "cost"], (person) => [37.5, 0.8, 20][person % 3]],
    [["hire date", "since", "review date", "start date"], (person) => `${2015 + person}-0${1 + person}-14`],
    [["notes", "comment", "status"], () => random.pick(["", "", "ok", "swapped with Bob", "see 14:00"])],
  ];
  const shifts = Array.from({ length: 12 }, (_, row) => ({
    person: row % 6,
    day: 16 + Math.floor(row / 6),
    from: whole(7, 13),
  }));
  const list = [
    ["Name", (person) => `Person ${"ABCDEF"[person]}`],
    ["Date", (_, row) => `2026-03-${shifts[row].day}`],
    ["Start", (_, row) => `${shifts[row].from}:00`],
    ["End", (_, row) => `${shifts[row].from + 8}:00`],
  ];
  const byDays = [
    list[0],
    ...[0, 1].map((day) => [
      `2026-03-${16 + day}`,
      (person) => `${shifts[6 * day + person].from}:00-${shifts[6 * day + person].from + 8}:00`,
    ]),
  ];
  const halfHours = Array.from({ length: 96 }, (_, i) => i / 2);
  const expected = halfHours.map(
    (hour) =>
      shifts.filter(({ day, from }) => hour >= 24 * (day - 16) + from && hour < 24 * (day - 16) + from + 8).length,
  );
  const trials = 400;
  let same = 0;
  for (let trial = 0; trial < trials; trial++) {
    const [columns, rows] = trial % 4 ? [[...list], 12] : [[...byDays], 6];
    for (let extra = whole(1, 4); extra > 0; extra--) {
      const [words, cell] = random.pick(kinds);
      columns.splice(whole(0, columns.length + 1), 0, [`${random.pick(subjects)} ${random.pick(words)}`.trim(), cell]);
    }
    const text = csv([
      columns.map(([heading]) => heading),
      ...shifts.slice(0, rows).map(({ person }, row) => columns.map(([, cell]) => cell(person, row))),
    ]);
    const opened = await open(text);
    assert.deepEqual([opened.kind, opened.refusal], ["roster", null], text);
    const isSame =
      peopleAt(
        opened.roster,
        halfHours.map((hour) => at(0, hour)),
      ).join() === expected.join();
    assert.ok(isSame || doubts(opened).length > 0, text);
    same += isSame ? 1 : 0;
  }
  assert.ok(same > 0.98 * trials, `${same} of ${trials} were read the same`);
});
