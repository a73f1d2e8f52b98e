import assert from "node:assert/strict";
import { test } from "node:test";
import { data, near, needsData, seeded, total } from "../support.js";
import { csv, doubts, engine, first, inventPeriods, noticeOf, read } from "./reading.js";

const unknown = Number.NaN;
const rounded = (values) => Array.from(values ?? [], (value) => Number(value.toFixed(6)));
const report = (headings, a, b) =>
  `Date;Time;Offered;${headings}\n2026-03-16;09:00;100;${a}\n2026-03-16;09:30;200;${b}`;

/** Each form is a heading and two cells that mean `expected`. */
async function checkForms(column, expected, forms) {
  for (const form of forms) assert.deepEqual(rounded((await first(report(...form)))[column]), expected, form[0]);
}

test("abandoned calls, as a count or a rate", () =>
  checkForms(
    "abandoned",
    [4, 10],
    [
      ["Abandoned", 4, 10],
      ["ABNCALLS", 4, 10],
      ["Short abandons;Abandoned %;Calls abandoned;Avg abandon time", "1;9;4;30", "2;9;10;45"],
      ["Aufleger", 4, 10],
      ["Abandon rate", "0.04", "0.05"],
      ["% Aban", "4,0", "5,0"],
      ["Abandoned", "4%", "5 %"],
      ["Taux d'abandon", "4,0%", "5,0%"],
    ],
  ));

test("service level, as a percentage, a share or a count, with its target", async () => {
  await checkForms(
    "serviceLevel",
    [0.8, 0.855],
    [
      ["Service level %", 80, 85.5],
      ["SL", "0,8", "0,855"],
      ["SLA;SL target", "80.000;90", "85.500;90"],
      ["Nivel de servicio", "80%", "85,5%"],
      ["% Ans within SL", 80, 85.5],
      ["Answered within 20s", 80, 171],
      ["Service level 60 seconds;Service level 20 seconds", "99;80", "98;85.5"],
    ],
  );
  for (const [heading, target] of [
    ["SL 30s", 30],
    ["SL15", 15],
    ["Service level (80/20)", 20],
    ["% answered within 2 min", 120],
    ["SL 80%", undefined],
    ["SL", undefined],
  ])
    assert.equal((await first(report(heading, 80, 85.5))).summary.targetSeconds, target, heading);
});

test("speed of answer, as an average or a total", () =>
  checkForms(
    "answerSeconds",
    [15, 90],
    [
      ["ASA", 15, 90],
      ["Max wait;Avg wait", "300;0:15", "400;1:30"],
      ["Average queue answer time", "00:00:15", "00:01:30"],
      ["ASA (min)", 0.25, 1.5],
      ["Answered;Total wait time", "90;1350", "150;13500"],
      ["Abandoned;anstime", "10;1350", "50;13500"],
    ],
  ));

test("agents, as heads or as time", () =>
  checkForms(
    "agents",
    [12.5, 24],
    [
      ["Agents staffed", 12.5, 24],
      ["Avg Pos Staff", "12,5", "24,0"],
      ["Scheduled;Actual agents;SL", "14;12.5;80", "25;24;80"],
      ["Staffed time", 22_500, 43_200],
      ["Logged in time", "6:15:00", "12:00:00"],
      ["Staff hours", 6.25, 12],
      ["Staffed time", 375, 720],
      ["On the phones;Scheduled", "9;12.5", "18;24"],
      ["On the phones", 12.5, 24],
    ],
  ));

test("a file with no service has no such columns, nor has a plan, whose service is only predicted", async () => {
  for (const text of [report("AHT", 200, 300), "Forecast calls,Service level %,Abandoned %\n100,80,3\n200,81,2"]) {
    const history = await first(text);
    assert.deepEqual(
      ["abandoned", "serviceLevel", "answerSeconds", "agents"].filter((name) => name in history),
      [],
    );
  }
});

test("a senseless figure of service is unknown, and never stops the reading", async () => {
  const reading = await read(
    `${report("Abandoned;SL;ASA", "4;140;-3", "250;85;12")}\n2026-03-16;10:00;0;;100;0\n2026-03-16;10:30;50;x;70;9`,
  );
  const [history] = reading.queues;
  assert.deepEqual([history.abandoned, history.serviceLevel, history.answerSeconds].map(rounded), [
    [4, 200, 0, unknown],
    [unknown, 0.85, unknown, 0.7],
    [unknown, 12, unknown, 9],
  ]);
  assert.deepEqual(
    doubts(reading).map((doubt) => doubt.code),
    ["bad-service-cell"],
  );
});

test("with no calls offered, they are those handled and those abandoned", async () => {
  const reading = await read("Answered,Abandoned\n90,10\n150,50");
  assert.deepEqual([[...reading.queues[0].actual], noticeOf(reading, "handled-only")], [[100, 200], undefined]);
});

test("service adds up over periods and queues, and joins across files", async () => {
  const service = (history) =>
    ["actual", "abandoned", "serviceLevel", "answerSeconds", "agents"].map((name) => rounded(history[name])[0]);
  const headings = "Abandoned;SL 30s;ASA;Agents";
  const halves = report(headings, "20;50;30;10", "40;80;15;20");
  // 50 + 160 of 300 calls were in time, and 80 and 160 answered calls waited 30 and 15 seconds.
  assert.deepEqual(service(await first(halves, { periodMinutes: 60 })), [300, 60, 0.7, 20, 15]);
  const queues = `Start;Queue;Offered;${headings}\n${["A;100;20;50;30;10", "B;200;40;80;15;20", "C;0;0;0;0;1"].map((row) => `2026-03-16 09:00;${row}`).join("\n")}`;
  assert.deepEqual(service(await first(queues, { addQueues: true })), [300, 60, 0.7, 20, 31]);
  const joined = await first(["Start,Forecast\n2026-03-16 09:00,280.5\n2026-03-16 10:00,250", halves]);
  assert.deepEqual(
    [service(joined), joined.forecast[0], joined.summary.targetSeconds],
    [[300, 60, 0.7, 20, 15], 280.5, 30],
  );
  assert.ok(noticeOf(await read([halves, halves.replace("30s", "20s").replaceAll("-16", "-17")]), "targets-differ"));
});

test("a row for each measure may hold service too", async () => {
  const rows = [
    "Forecast,90,210",
    "Actual,100,200",
    "Abandon %,4,5",
    "Abandoned,4,10",
    "SL %,80,85.5",
    "ASA,0:15,1:30",
  ];
  const history = await first(`Date,Measure,09:00,09:30\n${rows.map((row) => `2026-03-16,${row}`).join("\n")}`);
  assert.deepEqual([history.actual, history.abandoned, history.serviceLevel, history.answerSeconds].map(rounded), [
    [100, 200],
    [4, 10],
    [0.8, 0.855],
    [15, 90],
  ]);
});

test("a call log gives the service, and its agents give the staffing", async () => {
  const rows = [
    "09:00:07,53,Answered,600,Ann", // 09:01 to 09:11
    "09:19:50,10,Answered,900,Ann", // 09:20 to 09:35, after 9 idle minutes
    "09:21:13,70,Abandoned,,",
    "09:23:35,25,Answered,180,Bob", // 09:24 to 09:27
    "09:50:58,2,Answered,360,Ann", // 09:51 to 09:57, after a break of 16 minutes
  ].map((row) => `2026-03-16 ${row}`);
  const log = `Start,Wait,Result,Talk,Agent\n${rows.join("\n")}`;
  const history = await first(log);
  assert.deepEqual(
    [history.abandoned, history.serviceLevel, history.answerSeconds, history.agents].map(rounded),
    [
      [1, 0],
      [1 / 4, 1],
      [88 / 3, 2],
      [(29 + 3) / 30, (5 + 6) / 30],
    ].map(rounded),
  );
  const later = await first(log, { targetSeconds: 30, columns: { agent: null } });
  assert.deepEqual(
    [[...later.serviceLevel], later.summary.targetSeconds, history.summary.targetSeconds, later.agents],
    [[0.5, 1], 30, 20, undefined],
  );
});

test("every call that takes a history takes one with service, and the baseline keeps it", async () => {
  const rows = inventPeriods(seeded(1), 8 * 28).map((p) => [p.date, p.time, p.actual, p.handle, 2, 80, 12, 20]);
  const history = engine.baseline(
    await first(csv([["Date", "Time", "Offered", "AHT", "Abandoned", "SL 30s", "ASA", "Agents"], ...rows])),
    { daysAhead: 1 },
  );
  assert.deepEqual(
    [total(history.abandoned), history.serviceLevel.length, history.summary.targetSeconds],
    [448, 232, 30],
  );
  assert.equal(engine.fit(history).periods, 168);
  assert.equal(engine.diagnose(history).days, 21);
  assert.equal(engine.backtest(history).days, 11);
  near(total(engine.spread({ total: 800, per: "day", day: history.start[0], pattern: history }).forecast), 800, 1e-6);
});

test("the Israeli bank's half-hours have all their service", needsData, async () => {
  const text = data("israeli-bank-1999-10-service.csv");
  const rows = text
    .toString()
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => line.trim().split(","));
  const reading = await engine.read(text);
  const [history] = reading.queues;
  assert.deepEqual([history.actual.length, doubts(reading)], [829, []]);
  for (const [name, column, scale] of [
    ["abandoned", 3, 1],
    ["agents", 5, 1],
    ["serviceLevel", 6, 0.01],
    ["answerSeconds", 7, 1],
  ])
    near(total(history[name]), scale * total(rows.map((row) => Number(row[column]))), 1e-6, name);
});
