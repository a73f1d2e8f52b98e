import assert from "node:assert/strict";
import { test } from "node:test";
import { iso, seeded, total } from "../support.js";
import { csv, doubts, engine, first, inventPeriods, noticeOf, read, stamp, totalsByQueue } from "./reading.js";

const periods = inventPeriods(seeded(1));
const column = (name) => periods.map((period) => period[name]);
const calls = total(column("actual"));
/** `columns` has a function of the period and its position for each heading. */
const table = (columns) =>
  csv([Object.keys(columns), ...periods.map((period, i) => Object.values(columns).map((cell) => cell(period, i)))]);
const when = { Date: (p) => p.date, Time: (p) => p.time };
const actual = (p) => p.actual;
const forecast = (p) => p.forecast;
const handle = (p) => p.handle;

const spellings = [
  (words) => words.join(" "),
  (words) => words.join("").toUpperCase(),
  (words) => words.join(""),
  (words) => words.join("_").toUpperCase(),
  (words) => words.map((word) => word[0].toUpperCase() + word.slice(1)).join(""),
];

test("headings are understood abbreviated, run together and in any letter case", async () => {
  for (const headings of [
    "interval start, forecast calls, calls offered, avg handle time",
    "start time, fcst vol, act vol, act aht",
    "date time, predicted contacts, contacts received, average handling time",
    "period start, expected volume, inbound calls, handle time secs",
    "timestamp, est calls, n offered, aht sec",
    "ts, pred calls, num calls, mean talk time",
    "interval, fc off, act off, avg ht",
    "fecha hora, llamadas previstas, llamadas recibidas, tmo seg",
    "data ora, chiamate previste, chiamate ricevute, durata media",
    "datum zeit, prognose anrufe, anrufe angeboten, bearbeitungszeit",
  ]) {
    for (const spell of spellings) {
      const names = headings.split(", ").map((heading) => spell(heading.split(" ")));
      const cells = [(p) => stamp(p.start), forecast, actual, handle];
      const reading = await read(table(Object.fromEntries(names.map((name, i) => [name, cells[i]]).reverse())));
      const [history] = reading.queues;
      assert.deepEqual(
        [[...history.start], [...history.forecast], [...history.actual], [...history.handleSeconds], doubts(reading)],
        [...["start", "forecast", "actual", "handle"].map(column), []],
        names.join(),
      );
    }
  }
});

test("a code, an identifier, a phone number or seconds never beat the count", async () => {
  const random = seeded(2);
  const whole = (from, to) => () => Math.floor(from + (to - from) * random.uniform());
  for (const [heading, cell] of [
    ["Call Type", whole(1, 4)],
    ["Tipo de llamada", whole(1, 4)],
    ["Inbound Number", whole(5_550_000_000, 5_560_000_000)],
    ["Inbound line", () => "0800123456"],
    ["Contact ID", whole(1000, 9000)],
    ["Call Seconds", whole(9000, 30_000)],
    ["Inbound Minutes", whole(200, 900)],
    ["Offered row", (_, i) => i + 1],
    ["Actual vs goal", () => random.uniform().toFixed(2)],
  ]) {
    assert.equal(total((await first(table({ ...when, [heading]: cell, Calls: actual }))).actual), calls, heading);
  }
  for (const heading of ["Forecast horizon", "Forecast version", "Forecast run"]) {
    const history = await first(table({ ...when, [heading]: (_, i) => i + 1, Prediction: forecast }));
    assert.deepEqual([...history.forecast], column("forecast"), heading);
  }
});

test("a queue may have a number, but a number under a queue's heading need not be a queue", async () => {
  const waiting = table({ ...when, Queue: (p) => p.handle % 7, Calls: actual });
  assert.deepEqual(totalsByQueue(await read(waiting)), [["", calls]]);
  const rows = periods.flatMap((p) => [101, 102].map((skill) => [p.date, p.time, skill, p.actual]));
  for (const order of [rows, rows.toSorted((a, b) => a[2] - b[2])]) {
    assert.deepEqual(totalsByQueue(await read(csv([["Date", "Time", "Skill", "Calls"], ...order]))), [
      ["101", calls],
      ["102", calls],
    ]);
  }
});

test("one column of counts needs no known heading, and the guess is said", async () => {
  const reading = await read(
    table({ Row: (_, i) => i + 1, ...when, Holiday: (_, i) => Number(i < 8), Tickets: actual }),
  );
  assert.deepEqual([...reading.queues[0].actual], column("actual"));
  assert.match(doubts(reading)[0].message, /"Tickets"/);
  assert.deepEqual([...(await first(table({ ...when, Prophet: forecast }))).forecast], column("forecast"));
});

test("a narrow win names the runner-up, and a likely column that was not used is pointed out", async () => {
  const other = (p) => p.actual + 3;
  for (const [columns, code, named] of [
    [{ Offered: actual, Received: other }, "several-actuals", /"Offered".*"Received"/],
    [{ "Original forecast": forecast, "Revised forecast": other }, "several-forecasts", /"Revised forecast"/],
    [{ Calls: actual, AHT: handle, "Handle time": (p) => p.handle + 9 }, "narrow-choice", /"AHT".*"Handle time"/],
    [{ Calls: actual, Prophet: forecast }, "unused-column", /"Prophet" looks like a forecast/],
    [{ Calls: actual, XYZ: handle }, "unused-column", /"XYZ" looks like a handle time/],
    [{ Calls: actual, Booked: (_, i) => `2025-01-${10 + (i % 9)}` }, "unused-column", /"Booked" looks like a date/],
  ]) {
    const found = doubts(await read(table({ ...when, ...columns })));
    assert.deepEqual(
      found.map((doubt) => doubt.code),
      [code],
      Object.keys(columns).join(),
    );
    assert.match(found[0].message, named);
  }
  const undated = await read(table({ Day: (_, i) => 1 + (i >> 3), Time: when.Time, Calls: actual }));
  assert.match(doubts(undated)[0].message, /"Day" looks like a date/);
});

test("a result that no centre could have is pointed out", async () => {
  for (const [columns, message] of [
    [{ Calls: (p) => 5000 * p.actual }, /an hour/],
    [{ Calls: () => 7 }, /Every period has 7/],
    [{ Calls: actual, Forecast: (p) => 10 * p.forecast }, /A forecast of/],
    [{ Calls: actual, "AHT (s)": (p) => p.handle / 100 }, /seconds on average/],
    [{ Calls: actual, AHT: handle, Agents: (_, i) => 1 + (i % 2) }, /more work/],
  ]) {
    assert.match(noticeOf(await read(table({ ...when, ...columns })), "implausible")?.message ?? "", message);
  }
});

test("irrelevant columns leave the reading as it was, or get a notice", async () => {
  const random = seeded(3);
  const whole = (from, to) => Math.floor(from + (to - from) * random.uniform());
  const subjects = [
    "Call",
    "Contact",
    "Queue",
    "Forecast",
    "Agent",
    "Customer",
    "Interval",
    "Offered",
    "Handle",
    "Site",
    "",
  ];
  const kinds = [
    [["type", "code", "category", "tier", "group", "flag", "level"], () => whole(0, 4)],
    [["ID", "number", "ref", "key", "no", "line"], () => whole(1e6, 9e9)],
    [["ID", "number", "row", "seq", "#"], (_, i) => i + 1],
    [["%", "rate", "share", "accuracy", "mix"], () => `${whole(0, 100)}%`],
    [["%", "ratio", "factor", "weight"], () => random.uniform().toFixed(2)],
    [
      ["notes", "comment", "remark", "status", "plan"],
      () => random.pick(["", "", "ok", "IT outage, 2 agents", "see 14:00"]),
    ],
  ];
  const figures = ({ queues }) => queues.map((q) => [q.start, q.forecast, q.actual, q.handleSeconds]);
  let same = 0;
  const trials = 600;
  for (let trial = 0; trial < trials; trial++) {
    const good = Object.entries({
      ...random.pick([when, { "Interval start": (p) => stamp(p.start) }]),
      ...random.pick([{}, { Forecast: forecast }]),
      [random.pick(["Calls", "Offered", "Actual", "Volume"])]: actual,
      ...random.pick([{}, { AHT: handle }]),
    });
    const noisy = [...good];
    for (let added = whole(1, 5); added > 0; added--) {
      const [words, cell] = random.pick(kinds);
      const heading = random.pick(spellings)([random.pick(subjects), random.pick(words)].filter(Boolean));
      if (!noisy.some(([name]) => name === heading)) noisy.splice(whole(0, noisy.length + 1), 0, [heading, cell]);
    }
    const text = table(Object.fromEntries(noisy));
    const what = text.split("\n", 3).join("\n");
    const reading = await read(text).catch((error) => assert.fail(`${error.message} in\n${what}`));
    try {
      assert.deepEqual(figures(reading), figures(await read(table(Object.fromEntries(good)))));
      same++;
    } catch {
      assert.ok(doubts(reading).length > 0, `silently misread:\n${what}`);
    }
  }
  assert.ok(same > 0.95 * trials, `only ${same} were the same`);
});

test("a date may be in parts, and a time too", async () => {
  const day = (p) => new Date(p.start).getUTCDate();
  const onFirstRow = (text) => (_, i) => (i === 0 ? text : "");
  for (const columns of [
    { Year: () => 2026, Month: () => 3, Day: day, Time: when.Time },
    { Tag: day, Monat: () => "März", Jahr: () => 26, Uhrzeit: when.Time },
    {
      YEAR: onFirstRow(2026),
      MONTH: onFirstRow("Mar"),
      DAYOFMONTH: day,
      DAYOFWEEK: (p) => day(p) - 15,
      INTERVAL: when.Time,
    },
    { Month: () => "2026-03", Date: day, Time: when.Time },
    {
      año: () => "2026.0",
      mes: () => "3.0",
      día: day,
      hora: (p) => p.time.slice(0, 2),
      minuto: (p) => p.time.slice(3),
    },
    { Year: () => 2026, Month: () => "March", ...when },
  ]) {
    const reading = await read(table({ ...columns, Calls: actual }));
    assert.deepEqual(
      [[...reading.queues[0].start], doubts(reading)],
      [column("start"), []],
      Object.keys(columns).join(),
    );
  }
  const { files } = await read(table({ Day: day, Month: () => 3, Year: () => 2026, Time: when.Time, Calls: actual }));
  assert.deepEqual(
    ["date", "day", "month", "year"].map((role) => files[0].columns[role]),
    [null, 0, 1, 2],
  );
  await assert.rejects(read("Year,Month,Day,Calls\n2026,2,28,5\n2026,2,30,6"), {
    code: "bad-cell",
    line: 3,
    column: "Day",
  });
});

test("months are read as months", async () => {
  for (const [heading, ...months] of [
    ["Month", "Nov 2025", "Dec 2025", "Jan 2026"],
    ["Period", "2025-11", "2025-12", "2026-01"],
    ["Date", "Nov-25", "Dec-25", "Jan-26"],
    ["Mois", "11/2025", "12/2025", "01/2026"],
    ["YearMonth", "202511", "202512", "202601"],
    ["Year,Month", "2025,November", "2025,December", "2026,January"],
    ["Date", "2025-11-01", "2025-12-01", "2026-01-01"],
  ]) {
    const reading = await read(`${heading},Calls\n${months.map((month, i) => `${month},${4000 + 70 * i}`).join("\n")}`);
    assert.deepEqual(
      [[...reading.queues[0].start].map(iso), reading.notices.map((notice) => notice.code)],
      [["2025-11-01T00:00", "2025-12-01T00:00", "2026-01-01T00:00"], ["months"]],
      months[0],
    );
  }
});

test("a column for each queue gives several queues", async () => {
  const half = (p) => p.actual >> 1;
  const expected = [
    ["Billing", calls],
    ["Tech Support", total(periods.map(half))],
  ];
  for (const columns of [
    { Billing: actual, "Tech Support": half },
    { Billing: actual, "Tech Support": half, Total: (p) => p.actual + half(p) },
    { "Billing calls": actual, "Tech Support calls": half, "Total calls": (p) => p.actual + half(p) },
    { "Offered (Billing)": actual, "Offered (Tech Support)": half },
  ]) {
    const reading = await read(table({ ...when, ...columns }));
    assert.deepEqual(totalsByQueue(reading), expected, Object.keys(columns).join());
    assert.deepEqual(
      reading.files[0].queueColumns.map(({ columns }) => columns.actual),
      [2, 3],
    );
  }
  const lower = ["Date", "Time", "Forecast", "Offered", "AHT", "Forecast", "Offered", "AHT"];
  const rows = periods.map((p) => [p.date, p.time, p.forecast, p.actual, p.handle, p.forecast / 2, half(p), 100]);
  const grouped = await read(csv([["", "", "Billing", "", "", "Tech Support", "", ""], lower, ...rows]));
  assert.deepEqual(totalsByQueue(grouped), expected);
  assert.deepEqual(
    grouped.queues.map((queue) => [queue.forecast[0], queue.handleSeconds[0]]),
    [
      [periods[0].forecast, periods[0].handle],
      [periods[0].forecast / 2, 100],
    ],
  );
  const plain = table({ ...when, "Queue 1": actual, "Queue 2": half });
  assert.deepEqual(totalsByQueue(await read(plain, { name: "forecast.csv" }), "forecast")[0], ["Queue 1", calls]);
  assert.deepEqual(totalsByQueue(await read(plain, { columns: { actual: 2 } })), [["", calls]]);
  assert.equal(total((await first(plain, { addQueues: true })).actual), calls + expected[1][1]);
});

test("grids may be headed by times written as numbers, or by times past midnight", async () => {
  const starts = async (text) => [...(await first(text)).start].map((start) => iso(start).slice(8));
  for (const text of [
    "Date,0900,0930,1000,Total\n2026-03-16,5,6,7,18\n2026-03-17,8,9,4,21",
    "Calls\n,900,930,1000\n16/03/2026,5,6,7\n17/03/2026,8,9,4",
    "Day;0900-0930;0930-1000;1000-1030\n16.03.2026;5;6;7\n17.03.2026;8;9;4",
    "Time,2026-03-16,2026-03-17\n0900,5,8\n0930,6,9\n1000,7,4",
  ]) {
    assert.deepEqual([...(await first(text)).actual], [5, 6, 7, 8, 9, 4], text);
    assert.deepEqual((await starts(text)).slice(2, 4), ["16T10:00", "17T09:00"]);
  }
  assert.equal((await starts("Date,8,9,10,11,12,13\n2026-03-16,5,6,7,8,9,4"))[5], "16T13:00");
  assert.deepEqual(await starts("Date,23:30,24:00,24:30\n2026-03-16,5,6,7"), ["16T23:30", "17T00:00", "17T00:30"]);
});

test("a time past 24:00 is on the next day, unless the date has moved on too", async () => {
  for (const [date, midnight, later] of [
    ["2026-03-16", "24:00", "24:30"],
    ["2026-03-17", "24:00:00", "24:30:00"],
  ]) {
    const history = await first(`Date,Time,Calls\n2026-03-16,23:30,5\n${date},${midnight},6\n${date},${later},4`);
    assert.deepEqual([...history.start].map(iso), ["2026-03-16T23:30", "2026-03-17T00:00", "2026-03-17T00:30"]);
  }
});

test("serials that were cut short, and polled counters, come back to their periods", async () => {
  const serial = (p) => p.start / 86_400_000 + 25_569;
  for (const start of [
    (p) => serial(p).toFixed(3),
    (p) => serial(p).toFixed(9).slice(0, 10),
    (p, i) => stamp(p.start + 1000 * (i % 9)),
  ])
    assert.deepEqual([...(await first(table({ Start: start, Calls: actual }))).start], column("start"));
});

test("a row of units belongs to the headings", async () => {
  for (const units of [",,calls,min,%", "yyyy-mm-dd,hh:mm,#,(minutes),[%]", "date,time,count,mins,percent"]) {
    const text = `Report\nDate,Time,Offered,AHT,Abandoned\n${units}\n2026-03-16,09:00,50,20,4\n2026-03-16,09:30,100,16,5`;
    const reading = await read(text, { columns: { handle: "AHT" } });
    const [history] = reading.queues;
    assert.deepEqual(
      [[...history.actual], [...history.handleSeconds], [...history.abandoned], reading.files[0].headerLine],
      [[50, 100], [1200, 960], [2, 5], 2],
      units,
    );
  }
});

test("summaries are refused, and a history beside one is read", async () => {
  for (const text of [
    "Topic,Calls\nBilling,884\nFaults,379\nMoves,577\nTotal,1840",
    "Agent,Calls handled,AHT\nA1,88,300\nA2,37,280\nA3,57,310",
    "Row Labels,Sum of Calls\n8,40\n9,70\n10,90\nGrand Total,200",
    "Row Labels,Sum of Calls,,Row Labels,Sum of Calls\n2026-03-16,40,,Billing,90\n2026-03-17,70,,Sales,110\n2026-03-18,90,,,",
    "Hour,Calls,,Topic,Calls\n8,40,,Billing,90\n9,70,,Sales,190\n10,90,,,\n11,80,,,",
  ]) {
    await assert.rejects(read(text), { code: "missing-column", message: /not calls by period/ }, text);
  }
  const beside = { "": () => "", Topic: (_, i) => ["Billing", "Sales"][i], Offered: (_, i) => [900, 700][i] };
  const reading = await read(table({ ...when, Calls: actual, ...beside }));
  assert.deepEqual([totalsByQueue(reading), doubts(reading)[0].code], [[["", calls]], "side-tables"]);
});

test("a null option is absent, and one of the wrong type is refused", async () => {
  const bytes = Buffer.from("calls\n5");
  const names = [
    "files",
    "timeZone",
    "periodMinutes",
    "targetSeconds",
    "encoding",
    "sheet",
    "columns",
    "leaveOut",
    "name",
  ];
  for (const options of [null, { files: [null] }, ...names.map((name) => ({ [name]: null }))])
    assert.equal((await engine.read(bytes, options, null)).queues[0].actual[0], 5);
  for (const field of names)
    await assert.rejects(engine.read(bytes, { [field]: true }), { name: "Refusal", code: "bad-argument", field });
  for (const options of [[], "x", { files: [3] }, { files: {} }, { leaveOut: [null] }, { targetSeconds: -1 }])
    await assert.rejects(engine.read(bytes, options), { code: "bad-argument" });
  await assert.rejects(engine.read(bytes, {}, 3), { field: "onProgress" });
});
