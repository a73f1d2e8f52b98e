import assert from "node:assert/strict";
import { test } from "node:test";
import { fixture, near, seeded } from "../support.js";
import { clock, csv, doubts, engine, first, noticeOf, read, stamp, totalsByQueue } from "./reading.js";

// Every file here is invented.
const open = (text, options) => engine.open(Buffer.from(text), options);
const hour = 3_600_000;
const monday = Date.UTC(2026, 2, 16);
const halfHours = (headings, cells) => `Start,${headings}\n2026-03-16 09:00,${cells}\n2026-03-16 09:30,${cells}`;
const lines = (heading, count, line) => [heading, ...Array.from({ length: count }, (_, i) => line(i))].join("\n");

const kinds = {
  history: [
    halfHours("Calls", "9"),
    lines("Date,Opens,Closes,Calls", 9, (i) => `2026-03-${16 + i},08:00,18:00,${400 + 13 * i * (i % 3)}`),
    lines("Data;Godziny;Połączenia", 9, (i) => `2026-03-${16 + i};8-18;${400 + 13 * i * (i % 3)}`),
    lines("Date,From,To,Offered,Agent on duty", 9, (i) => `2026-03-${16 + i},08:00,12:00,${40 + ((7 * i) % 11)},P${i}`),
    "Date,08:00,08:30\n2026-03-16,11,14\n2026-03-17,10,13",
  ],
  forecast: [halfHours("Forecast", "9")],
  callLog: [
    lines(
      "Case ID,Agent,Start,End,Status",
      40,
      (i) =>
        `${9000 + i},P${i % 4},${stamp(monday + 9 * hour + 7001 * i * i)},${stamp(monday + 15 * hour + 7001 * i * i)},Closed`,
    ),
    lines(
      "Agent,Date,Start,End,Type",
      30,
      (i) => `P${i % 4},2026-03-16,${clock(36_000 + 217 * i)},${clock(36_005 + 224 * i)},Chat`,
    ),
    lines(
      "Name,Time,Status",
      30,
      (i) => `Caller ${i},${stamp(monday + 10 * hour + 7001 * i * i)},${i % 5 ? "Answered" : "Missed"}`,
    ),
    lines(
      "Datum;Anrufer;Gesprächsdauer",
      30,
      (i) => `${16 + (i % 3)}.03.2026;030555${1000 + 37 * i};${clock(100 + 9 * i)}`,
    ),
  ],
  roster: [halfHours("Scheduled", "9"), "Name,Mon,Tue\nAnn,9-5,9-5"],
  null: [
    String(fixture("inputs/planner/staff-list.csv")),
    lines(
      "Employee,Hire date,Status,Salary",
      12,
      (i) => `P${i},${2010 + i}-03-16,Active,${21_000 + 311 * ((i * i) % 7)}`,
    ),
    lines("Month,Agent,Calls handled,AHT", 12, (i) => `March 2026,P${i},${300 + ((i * i) % 70)},240`),
    "Dear all,\nthe rota follows on Monday.",
    "%PDF-1.7",
    "",
  ],
};
for (const [kind, texts] of Object.entries(kinds)) {
  test(`files whose kind is ${kind}`, async () => {
    for (const text of texts) {
      const opened = await open(text);
      assert.deepEqual([String(opened.kind), opened.refusal !== null], [kind, kind === "null"], text);
    }
  });
}

test("another kind can be chosen, and the counts move to its column", async () => {
  const grid = "Date,08:00,08:30\n2026-03-16,11,14\n2026-03-17,10,13";
  assert.deepEqual((await open(grid)).otherKinds.toSorted(), ["forecast", "roster"]);
  assert.equal((await open(grid, { kind: "roster" })).roster.summary.hours, 24);
  const totals = async (heading, kind) => {
    const { queues, files } = await open(halfHours(heading, "9"), { kind });
    return [queues[0].summary.actualTotal, queues[0].summary.forecastTotal, files[0].roles[1]];
  };
  assert.deepEqual(await totals("Calls", "forecast"), [0, 18, "forecast"]);
  assert.deepEqual(await totals("Forecast", "history"), [18, 0, "actual"]);
  assert.deepEqual(await totals("Heads up", "roster"), [0, 0, "agents"]);
  assert.deepEqual(await totals("Calls", "callLog"), [2, 0, null]);
  const { kind, refusal, files } = await open(halfHours("Calls", "x"), { kind: "roster" });
  assert.deepEqual([kind, refusal.code, files[0].headings], ["roster", "missing-column", ["Start", "Calls"]]);
  await assert.rejects(open(grid, { kind: "diary" }), { code: "bad-argument", field: "kind" });
});

test("a refusal keeps the kind, the roles and the rows around its place", async () => {
  const history = lines("Start,Calls", 40, (i) => `${stamp(monday + i * hour)},${i === 30 ? "many" : 5 + (i % 7)}`);
  const roster = lines("Name,Date,Start,End", 40, (i) => `P${i},2026-03-16,09:00,${i === 30 ? "late" : "17:00"}`);
  for (const [text, kind, roles] of [
    [history, "history", ["date", "actual"]],
    [roster, "roster", ["person", "date", "start", "end"]],
  ]) {
    const { refusal, files, ...opened } = await open(text);
    assert.deepEqual([opened.kind, refusal.line, files[0].roles], [kind, 32, roles]);
    assert.deepEqual(
      files[0].refusedRows.map(({ line }) => line),
      [30, 31, 32, 33, 34],
    );
  }
});

test("a hidden sheet that is named can be chosen", async () => {
  const { queues, files } = await engine.open(fixture("misread/dashboard-over-hidden-data.xlsx"), { sheet: "Data" });
  assert.deepEqual([queues[0].summary.periods, files[0].hiddenSheets], [24, ["Data"]]);
});

test("a column of agents says what it counts", async () => {
  for (const [headings, cells, agents, agentsAre] of [
    ["Scheduled", "10", 10, "scheduled"],
    ["People scheduled", "10", 10, "scheduled"],
    ["On the phones", "7", 7, "onPhones"],
    ["Staffed", "7", 7, "onPhones"],
    ["Agents", "7", 7, undefined],
    ["Forecast,On the phones,People scheduled", "50,7,10", 10, "scheduled"],
    ["Offered,Service level,Scheduled,Agents on the phones", "50,80%,10,7", 7, "onPhones"],
  ]) {
    const reading = await read(halfHours(headings, cells));
    const [history] = reading.queues;
    assert.deepEqual(
      [history.agents[0], history.summary.agentsAre, doubts(reading)],
      [agents, agentsAre, []],
      headings,
    );
  }
});

test("rows by agent add up to periods, with a doubt", async () => {
  const reading = await read(
    lines("Date,Agent,Calls", 12, (i) => `2026-03-${16 + (i % 4)},P${i % 3},${10 + ((i * i) % 5)}`),
  );
  assert.deepEqual([[...reading.queues[0].actual], doubts(reading)[0].code], [[35, 32, 35, 39], "by-agent"]);
});

test("a type that says both the way and the outcome serves for both", async () => {
  const types = ["Incoming", "Outgoing", "Missed"];
  const history = await first(
    lines(
      "Time,Type,Duration",
      30,
      (i) => `${stamp(monday + 9 * hour + 7001 * i * i)},${types[i % 3]},${[200, 500, 0][i % 3]}`,
    ),
  );
  assert.deepEqual([history.summary.actualTotal, history.summary.handleSeconds], [20, 200]);
});

test("in a report of legs, a queue's time is the wait, and a call that ends there was abandoned", async () => {
  const call = (i) => [
    [stamp(monday + 9 * hour + 1001 * i * i), "+447700900123", "Welcome IVR (800)", "answered", "00:00:00", "00:00:10"],
    ["", "+447700900123", "Orders (801)", "answered", "00:00:00", "00:00:30"],
    ...(i % 5 ? [["", "+447700900123", "Ann (101)", "answered", "00:00:05", "00:03:00"]] : []),
  ];
  const rows = Array.from({ length: 20 }, (_, i) => call(i)).flat();
  const { actual, abandoned, answerSeconds, handleSeconds } = await first(
    csv([["Call Time", "Caller ID", "Destination", "Status", "Ringing", "Talking"], ...rows]),
  );
  assert.deepEqual([actual[0], abandoned[0], answerSeconds[0], handleSeconds[0]], [20, 4, 35, 180]);
});

test("a caller who overflows is one call in the queues' sum", async () => {
  const log = [
    [0, "a", "NONE", "ENTERQUEUE||555|1"],
    [60, "a", "NONE", "EXITWITHTIMEOUT|1|1|60"],
    [60, "b", "NONE", "ENTERQUEUE||555|1"],
    [70, "b", "SIP/1", "CONNECT|10|1.2|3"],
    [270, "b", "SIP/1", "COMPLETEAGENT|10|200|1"],
  ]
    .map(([after, ...rest]) => [1_773_651_600 + after, "1773651600.1", ...rest].join("|"))
    .join("\n");
  assert.deepEqual(totalsByQueue(await read(log)), [
    ["a", 1],
    ["b", 1],
  ]);
  const { actual, answerSeconds, handleSeconds } = await first(log, { addQueues: true });
  assert.deepEqual([actual[0], answerSeconds[0], handleSeconds[0]], [1, 70, 200]);
});

test("a FreeSWITCH log in which nobody hangs up is doubted", async () => {
  assert.ok(
    noticeOf(await engine.read(fixture("misread/log-no-headings-stops-roster-reader.csv")), "no-abandons").isDoubt,
  );
  assert.equal(
    noticeOf(await engine.read(fixture("inputs/field/freeswitch-master-no-headings.csv")), "no-abandons"),
    undefined,
  );
});

test("stamps in UTC across a clock change suggest the zone, and local ones do not", async () => {
  const random = seeded(8);
  for (const [timeZone, from, change] of [
    ["Europe/London", Date.UTC(2026, 9, 5), "2026-10-25"],
    ["America/Los_Angeles", Date.UTC(2026, 1, 16), "2026-03-08"],
    ["Australia/Sydney", Date.UTC(2026, 2, 16), "2026-04-05"],
  ]) {
    const hourIn = new Intl.DateTimeFormat("en", { timeZone, hour: "numeric", hourCycle: "h23" });
    const text = lines("Start,Calls", 35 * 24, (i) => {
      const local = Number(hourIn.format(from + i * hour));
      return `${stamp(from + i * hour)},${random.poisson(local >= 8 && local < 19 ? 60 : 2)}`;
    });
    const reading = await open(text);
    assert.ok(reading.files[0].suggestedZones.slice(0, 2).includes(timeZone), timeZone);
    assert.match(noticeOf(reading, "clock-jump").message, new RegExp(change));
    const [moved] = (await open(text, { timeZone, utc: true })).queues;
    const local = await open(
      lines("Start,Calls", moved.start.length, (i) => `${stamp(moved.start[i])},${moved.actual[i]}`),
    );
    assert.deepEqual(local.files[0].suggestedZones, []);
  }
});

test("a London centre's stamps in UTC suggest London first", async () => {
  const { files } = await engine.open(fixture("inputs/planner/stamps-in-utc.csv"));
  const own = new Intl.DateTimeFormat().resolvedOptions().timeZone;
  assert.equal(
    files[0].suggestedZones.find((zone) => zone !== own || own === "Europe/London"),
    "Europe/London",
  );
});

const random = seeded(9);
function weeks(firstDay, days, { scale = 1, peak = 11, minutes = 60, isOpen = (day) => day % 7 < 5, ...rest } = {}) {
  const start = Array.from(
    { length: (days * 1440) / minutes },
    (_, i) => monday + 24 * hour * firstDay + 60_000 * minutes * i,
  );
  const rate = (time) =>
    isOpen(Math.floor((time - monday) / (24 * hour)))
      ? ((scale * minutes) / 60) * 80 * Math.exp(-((((time / hour) % 24) - peak) ** 2) / 18)
      : 0;
  return { periodMinutes: minutes, start, actual: start.map((time) => random.poisson(rate(time))), ...rest };
}

test("a newer history is merged into an older one, and its figures win", () => {
  const older = weeks(0, 28, { handleSeconds: new Array(672).fill(200) });
  const newer = weeks(27, 8, { handleSeconds: new Array(192).fill(300) });
  newer.actual[0] = 7;
  const { queues, ...merged } = engine.merge(older, newer);
  assert.deepEqual([...queues[0].actual], [...older.actual.slice(0, 27 * 24), ...newer.actual]);
  assert.deepEqual([merged.isSameCentre, merged.sequence, merged.added, merged.replaced], [true, "overlaps", 168, 24]);
  const sum = (calls) => calls.reduce((a, b) => a + b);
  near(
    queues[0].summary.handleSeconds,
    200 + (100 * sum(newer.actual)) / sum(queues[0].actual),
    1e-9,
    "the handle time",
  );
  assert.throws(() => engine.merge(older, { actual: [1, 2] }), { code: "too-little-data", field: "newer" });
});

test("a merge says whether the newer file looks like the same centre", () => {
  const older = weeks(0, 56, { name: "Billing" });
  for (const [newer, sequence, differences] of [
    [weeks(56, 7, { scale: 1.12 }), "continues", []],
    [weeks(56, 7, { scale: 0.55, isOpen: (day) => day % 7 < 4 }), "continues", []],
    [weeks(56, 1), "continues", []],
    [weeks(56, 7, { minutes: 15, name: "billing" }), "continues", []],
    [weeks(70, 7), "leavesGap", []],
    [weeks(-7, 7, { isOpen: (day) => day < -2 }), "precedes", []],
    [weeks(56, 7, { name: "Sales" }), "continues", ["queue-names"]],
    [weeks(56, 7, { minutes: 120 }), "continues", ["period-length"]],
    [weeks(56, 7, { scale: 4 }), "continues", ["volume"]],
    [weeks(56, 7, { peak: 18 }), "continues", ["pattern"]],
    [weeks(56, 7, { isOpen: (day) => day % 7 > 1 }), "continues", ["pattern"]],
    [weeks(49, 7, { scale: 1.5 }), "overlaps", ["figures"]],
    [weeks(420, 7), "leavesGap", ["dates"]],
  ]) {
    const merged = engine.merge(older, newer);
    assert.deepEqual(
      [merged.sequence, merged.differences.map(({ code }) => code), merged.isSameCentre],
      [sequence, differences, differences.length === 0],
    );
  }
  const named = (day, names) => names.map((name) => weeks(day, 7, { name }));
  const grown = engine.merge(named(0, ["A", "B"]), named(7, ["B", "C", "A"]));
  assert.deepEqual(
    [grown.isSameCentre, grown.queues.map(({ name, actual }) => [name, actual.length])],
    [
      true,
      [
        ["A", 336],
        ["B", 336],
        ["C", 168],
      ],
    ],
  );
});

test("calls in days to come are a forecast, unless the file says how many hung up", async () => {
  const ahead = (headings, cells) => open(halfHours(headings, cells).replaceAll("2026", "2099"));
  assert.equal((await ahead("Offered", "9")).kind, "forecast");
  assert.equal((await ahead("Offered,Abandoned", "9,1")).kind, "history");
});
