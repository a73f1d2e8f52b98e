import assert from "node:assert/strict";
import { test } from "node:test";
import { load } from "busyness-calculator";
import { iso, seeded, total } from "../support.js";

const engine = await load();
const read = (texts, options) =>
  engine.read(
    [texts].flat().map((text) => Buffer.from(text)),
    options,
  );
const first = async (texts, options) => (await read(texts, options)).queues[0];
const codes = async (texts, options) => (await read(texts, options)).notices.map((notice) => notice.code);
const unknown = Number.NaN;
const two = (number) => String(number).padStart(2, "0");

const headings = [
  ["Date", "Time", "Forecast", "Actual", "AHT"],
  ["DAY", "INTERVAL", "FCST VOLUME", "CALLS OFFERED", "AVG HANDLE TIME"],
  ["Datum", "Uhrzeit", "Prognose", "Angebotene Anrufe", "Ø Bearbeitungszeit"],
  ["Date", "Heure", "Appels prévus", "Appels reçus", "DMT"],
  ["Fecha", "Hora", "Previsión", "Llamadas recibidas", "TMO"],
  ["Data", "Hora", "Chamadas previstas", "Chamadas oferecidas", "TMA"],
  ["Datum", "Tijd", "Voorspelling", "Aangeboden gesprekken", "Gemiddelde afhandeltijd"],
];
const dateForms = [
  (y, m, d) => `${y}-${two(m)}-${two(d)}`,
  (y, m, d) => `${m}/${d}/${y}`,
  (y, m, d) => `${two(d)}/${two(m)}/${two(y % 100)}`,
  (y, m, d) => `${two(d)}.${two(m)}.${y}`,
  (y, m, d) => `${y}${two(m)}${two(d)}`,
  (y, m, d) => `${two(m)}${two(d)}${y}`,
  (y, m, d) => `${two(y % 100)}${two(m)}${two(d)}`,
  (y, m, d) => String(Date.UTC(y, m - 1, d) / 86_400_000 + 25_569),
  ...["en-US", "en-GB", "de", "fr", "es", "pt", "nl"].flatMap((locale) =>
    ["full", "medium"].map(
      (dateStyle) => (y, m, d) =>
        new Date(Date.UTC(y, m - 1, d)).toLocaleDateString(locale, { dateStyle, timeZone: "UTC" }),
    ),
  ),
];
const clock = (minute) => `${two(Math.floor(minute / 60))}:${two(minute % 60)}`;
const twelveHour = (minute) =>
  `${Math.floor(minute / 60) % 12 || 12}:${two(minute % 60)} ${minute % 1440 < 720 ? "AM" : "PM"}`;
const timeForms = [
  clock,
  twelveHour,
  (m) => `${clock(m)}:00`,
  (m, length) => `${clock(m)} - ${clock(m + length)}`,
  (m, length) => `${twelveHour(m)}–${twelveHour(m + length)}`,
  (m) => clock(m).replace(":", "h"),
];
const handleForms = [String, (s) => clock(s), (s) => `0:${clock(s)}`];
const encodings = [
  (text) => Buffer.from(text),
  (text) => Buffer.from(`\ufeff${text}`),
  (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  (text) => Buffer.from(text, "utf16le").swap16(),
  (text) => Buffer.from(text.replaceAll("–", "-").replaceAll("\u202f", "\xa0"), "latin1"),
];

test("a history written in any mix of forms reads back the same", async () => {
  const random = seeded(1);
  for (let trial = 0; trial < 1000; trial++) {
    const [dateForm, timeForm, handleForm] = [dateForms, timeForms, handleForms].map(random.pick);
    const [minutes, locale, delimiter] = [
      [15, 30, 60],
      ["en-US", "de", "fr", "de-CH"],
      [",", ";", "\t", "|"],
    ].map(random.pick);
    const number = new Intl.NumberFormat(locale, { useGrouping: random.pick([true, false]) });
    const [firstDay, opens] = [Math.floor(3000 * random.uniform()), random.pick([0, 420, 660])];
    const periods = Array.from({ length: 15 * 6 }, (_, i) => ({
      start: Date.UTC(2019, 0, 1 + firstDay + Math.floor(i / 6), 0, opens + minutes * (i % 6)),
      forecast: Math.round(random.logUniform(10, 30_000)) / 10,
      actual: random.uniform() < 0.05 ? unknown : Math.floor(random.logUniform(1, 3000)),
      handleSeconds: Math.round(random.logUniform(100, 900)),
    }));
    const rows = periods.map(({ start, forecast, actual, handleSeconds }) => {
      const at = new Date(start);
      return [
        dateForm(at.getUTCFullYear(), at.getUTCMonth() + 1, at.getUTCDate()),
        timeForm((start / 60_000) % 1440, minutes),
        number.format(forecast),
        Number.isNaN(actual) ? random.pick(["", "-", "N/A", "NaN", "#N/A"]) : number.format(actual),
        handleForm(handleSeconds),
      ];
    });
    if (random.uniform() < 0.3) rows.reverse();
    const order = [0, 1, 2, 3, 4, 5]
      .map((column) => [random.uniform(), column])
      .sort(([a], [b]) => a - b)
      .map(([, column]) => column);
    const quoteAll = random.uniform() < 0.3;
    const line = (cells) =>
      order
        .map((column) => cells[column] ?? "")
        .map((cell) => (quoteAll || cell.includes(delimiter) ? `"${cell}"` : cell))
        .join(delimiter);
    const lines = [
      ...random.pick([[], [`sep=${delimiter}`], ["Interval report", "Printed: 2026-01-05", ""]]),
      ...[random.pick(headings), ...rows].map(line),
      ...random.pick([[], ["", line(["Total", "", "99", "99", ""])], ["End of report"]]),
    ];
    const text = lines.join(random.pick(["\n", "\r\n", "\r"]));
    const what = `trial ${trial}:\n${lines.slice(0, 7).join("\n")}`;
    const { queues } = await engine
      .read(random.pick(encodings)(text))
      .catch((error) => assert.fail(`${error.message} in ${what}`));
    assert.deepEqual([queues.length, queues[0].periodMinutes], [1, minutes], what);
    for (const key of Object.keys(periods[0]))
      assert.deepEqual(
        [...(queues[0][key] ?? [])],
        periods.map((period) => period[key]),
        `${key} in ${what}`,
      );
  }
});

test("date and time in one cell", async () => {
  for (const pair of [
    ["2026-03-14T09:00:00+01:00", "2026-03-14T09:30:00+01:00"],
    ["3/14/2026 9:00:00 AM", "3/14/2026 9:30:00 AM"],
    ["46095.375", "46095.39583"],
    ["202603140900", "202603140930"],
    ["1773478800", "1773480600"],
    ["2026-03-14 09:00-09:30", "2026-03-14 09:30-10:00"],
    ["Sat Mar 14 09:00:00 2026", "Sat Mar 14 09:30:00 2026"],
    ["14-Mar-26 9am", "14-Mar-26 9:30am"],
    ["2026-03-14 09:00:00-05:00", "2026-03-14 09:30:00-05:00"],
  ]) {
    assert.deepEqual(
      [...(await first(`start;calls\n${pair[0]};5\n${pair[1]};6`)).start].map(iso),
      ["2026-03-14T09:00", "2026-03-14T09:30"],
      pair[0],
    );
  }
});

test("bare times, period ends, and dates given once a day", async () => {
  for (const [heading, a, b] of [
    ["Time", "900", "930"],
    ["Zeit", "9.00", "9.30"],
    ["Time", "0.375", "0.395833"],
    ["Interval End", "9:30", "10:00"],
  ]) {
    const history = await first(`Date,${heading},Calls\n2026-03-14,${a},5\n,${b},6\n2026-03-14,,11`);
    assert.deepEqual(
      [[...history.start].map(iso), total(history.actual)],
      [["2026-03-14T09:00", "2026-03-14T09:30"], 11],
      heading,
    );
  }
  await assert.rejects(read("Date,Period,Calls\n2026-03-14,1,5\n2026-03-14,2,6"), {
    code: "bad-cell",
    line: 2,
    column: "Period",
  });
});

test("dates with no year run over New Year, and a weekday or a title sets the year", async () => {
  assert.deepEqual(
    [...(await first("Day,9:00,10:00\n31 Dec,1,2\n1 Jan,3,4", { year: 2024 })).start].map(iso).slice(1, 3),
    ["2024-12-31T10:00", "2025-01-01T09:00"],
  );
  assert.equal(new Date((await first("Day,9:00,10:00\nTue 31 Dec,1,2\nWed 1 Jan,3,4")).start[0]).getUTCDay(), 2);
  assert.equal(iso((await first("Calls in 2021\nDay,9:00,10:00\n13/3,1,2")).start[0]), "2021-03-13T09:00");
});

test("day or month first is settled by the whole column, a weekday or the user", async () => {
  const open = `date,calls\n${"02/03/2026,1\n".repeat(2000)}`;
  await assert.rejects(read(open), { code: "ambiguous-date", field: "dateOrder", line: 2 });
  assert.equal(iso((await first(`${open}02/13/2026,1`)).start[0]), "2026-02-03T00:00");
  assert.equal(iso((await first(open, { dateOrder: "dmy" })).start[0]), "2026-03-02T00:00");
  assert.equal(iso((await first("weekday,date,calls\nTuesday,02/03/2026,1")).start[0]), "2026-02-03T00:00");
  await assert.rejects(read("date,calls\n13/03/2026,1\n14/03/2026,1\n03/15/2026,1"), { code: "bad-cell", line: 4 });
});

test("a time zone gives the short and the long day of a clock change", async () => {
  for (const [from, hours] of [
    [Date.UTC(2026, 2, 28, 23), 23],
    [Date.UTC(2026, 9, 24, 22), 25],
  ]) {
    const rows = Array.from({ length: 4 * hours }, (_, i) => `${new Date(from + i * 900_000).toISOString()},10`);
    const history = await first(`start,calls\n${rows.join("\n")}`, { timeZone: "Europe/Berlin", periodMinutes: 30 });
    assert.deepEqual([...history.actual], Array(2 * hours).fill(20));
    assert.deepEqual([iso(history.start[0]).slice(11), iso(history.start.at(-1)).slice(11)], ["00:00", "23:30"]);
  }
});

test("a mark that could be decimal or thousands is settled by the file, or asked about", async () => {
  assert.deepEqual([...(await first("Prognose;Anrufe\n1.300;1.342\n900;980")).forecast], [1300, 900]);
  assert.deepEqual([...(await first("forecast,actual\n12.345,12\n7.125,9")).forecast], [12.345, 7.125]);
  assert.deepEqual([...(await first("Prognose\n547,8\n33,25")).forecast], [547.8, 33.25]);
  await assert.rejects(read("Prognose;Tag\n1.300;Mo\n1.250;Di"), { code: "ambiguous-number", field: "decimalMark" });
  await assert.rejects(read("forecast,actual\n900.5,901\n1,300.5,1342"), { code: "bad-cell", line: 3 });
});

test("handle time as parts, as totals and in minutes", async () => {
  for (const [heading, a, b] of [
    ["Avg Talk Time,Avg ACW,Avg Hold Time", "3:00,0:45,0:15", "4:00,1:00,"],
    ["Total Talk Time,Total Wrap Time", "2000,400", "5000,1000"],
    ["AHT (min)", "4", "5"],
  ]) {
    assert.deepEqual(
      [...(await first(`Offered,Handled,${heading}\n12,10,${a}\n25,20,${b}`)).handleSeconds],
      [240, 300],
      heading,
    );
  }
});

test("a total's size is judged with the file's own decimal mark", async () => {
  assert.deepEqual(
    [...(await first("Offered;Total Handle Time\n1.000;240.000\n900;270.000")).handleSeconds],
    [240, 300],
  );
});

test("a queue's name may change case, and a stray one is pointed out", async () => {
  const rows = Array.from(
    { length: 40 },
    (_, i) => `${iso(Date.UTC(2026, 2, 2, i))},${["BILLING", "Biling"][i] ?? "Billing"},1`,
  );
  const { queues, notices } = await read(`start,queue,calls\n${rows.join("\n")}`);
  assert.deepEqual(
    [queues.map((queue) => queue.actual.length), notices.map((notice) => notice.code)],
    [[39, 1], ["small-queue"]],
  );
});

test("a date may stand in a caption above its rows", async () => {
  const history = await first("Date:,3/13/2026\nTime,Calls\n09:00,1\n09:30,2\nDate: 3/14/2026\n09:00,3\n09:30,4");
  assert.deepEqual(
    [[...history.actual], iso(history.start[1]), iso(history.start[2])],
    [[1, 2, 3, 4], "2026-03-13T09:30", "2026-03-14T09:00"],
  );
});

test("last year's calls are passed over, and a tie between columns is pointed out", async () => {
  assert.equal((await first("Last Year Calls,Calls\n5,7")).actual[0], 7);
  assert.deepEqual(await codes("Sales Forecast,Support Forecast\n5,7"), ["several-forecasts"]);
});

test("grids either way round, with totals, and with a row for each measure", async () => {
  for (const text of [
    "Date,09:00,09:30,Total\n2026-03-13,1,2,3\n2026-03-14,3,4,7\nTotal,4,6,10",
    "Interval,13/03/2026,14/03/2026,Total\n9:00,1,3,4\n9:30,2,4,6",
  ]) {
    const history = await first(text);
    assert.deepEqual([[...history.actual], iso(history.start[2])], [[1, 2, 3, 4], "2026-03-14T09:00"]);
  }
  const both = await first("Date,Type,09:00,09:30\n2026-03-13,Forecast,1.5,2.5\n2026-03-13,Actual,1,2");
  assert.deepEqual(
    [[...both.forecast], [...both.actual]],
    [
      [1.5, 2.5],
      [1, 2],
    ],
  );
});

test("queues are kept apart, or added up", async () => {
  const rows = ["09:00,B,10,100", "09:00,A,30,200", "09:00,Total,40,175", "09:30,B,5,100", "09:30,A,,200"]
    .map((row) => `2026-03-13 ${row}`)
    .join("\n");
  const { queues } = await read(`start,Skill,Offered,AHT\n${rows}`);
  assert.deepEqual(
    queues.map((queue) => [queue.name, total(queue.actual)]),
    [
      ["B", 15],
      ["A", 30],
    ],
  );
  const sum = await first(`start,Skill,Offered,AHT\n${rows}`, { addQueues: true });
  assert.deepEqual([[...sum.actual], sum.handleSeconds[0]], [[40, unknown], 175]);
  const block = (name, calls) => `Queue: ${name}\nstart,calls\n2026-03-13 09:00,${calls}\n2026-03-13 09:30,${calls}\n`;
  assert.deepEqual(
    (await read(block("A", 1) + block("B", 2))).queues.map((queue) => [queue.name, total(queue.actual)]),
    [
      ["A", 2],
      ["B", 4],
    ],
  );
});

test("two files join on time, at the longer period, without partial periods", async () => {
  const quarters = `start,calls\n${["09:00,1", "09:15,2", "09:30,3", "09:45,4", "10:00,5"].map((row) => `2026-03-13 ${row}`).join("\n")}`;
  for (const heading of ["forecast", "calls"]) {
    const halves = `start,${heading}\n${["09:00,3.5", "09:30,6.5", "10:00,9.5"].map((row) => `2026-03-13 ${row}`).join("\n")}`;
    const history = await first([quarters, halves]);
    assert.deepEqual(
      [history.periodMinutes, [...history.forecast], [...history.actual]],
      [30, [3.5, 6.5, 9.5], [3, 7, unknown]],
    );
  }
  await assert.rejects(read([quarters, quarters.replace(",1", ",9")]), { code: "missing-column", message: /which is/ });
});

test("a call log is counted into periods, with handle time and patience", async () => {
  const calls = [
    "09:01:07,10,Answered,200",
    "09:12:41,50,Abandoned,",
    "09:29:59,0,Answered,100",
    "10:03:12,30,Answered,300",
    "10:04:33,5,Test,",
  ];
  const log = `Call ID,Call Start,Wait Time,Result,Talk Time\n${calls.map((call, i) => `${900 + 7 * i},2026-03-13 ${call}`).join("\n")}`;
  const history = await first(log, { leaveOut: [{ column: "Result", values: ["Test"] }] });
  assert.deepEqual(
    [[...history.actual], history.summary.handleSeconds, history.summary.patienceSeconds],
    [[3, 0, 1], 200, 90],
  );
  assert.deepEqual([...(await first(log, { periodMinutes: 60 })).actual], [3, 2]);
});

test("doubtful data gets a notice", async () => {
  const rows = (...counts) =>
    `start,calls\n${["09:00", "09:30", "10:00", "10:00"].map((time, i) => `2026-03-13 ${time},${counts[i]}`).join("\n")}`;
  assert.deepEqual(await codes(rows(1, 2.5, 3, 4)), ["fractional-count", "repeated-period"]);
  assert.deepEqual(
    [total((await first(rows(1, 2, 3, 3))).actual), await codes(rows(1, 2, 3, 3))],
    [6, ["repeated-row"]],
  );
  assert.equal(total((await first(rows(1, 2, 3, 4), { repeats: "add" })).actual), 10);
  assert.deepEqual(await codes("Forecast,Calls Handled\n5,4\n6,7"), ["handled-only"]);
  assert.deepEqual(await codes("5.5,4\n6.5,7\n9.5,9"), ["no-headings"]);
});

test("a bad cell names its place, and its row can be left out", async () => {
  const text = 'forecast,actual,note\n5,4,"two\nlines"\n6,seven,\n8,9,';
  await assert.rejects(read(text), {
    code: "bad-cell",
    line: 4,
    column: "actual",
    message: 'Line 4, column actual: "seven" is not a number.',
  });
  const { queues, notices } = await read(text, { skipBadRows: true });
  assert.deepEqual([[...queues[0].actual], notices[0].lines, notices[0].leftOut], [[4, 9], [4], true]);
  await assert.rejects(read('forecast,actual,note\n5,4,"open\n6,7,\n8,9,'), { code: "bad-cell", line: 2 });
});

test("columns that are not recognised can be chosen", async () => {
  const text = "foo,bar\n5,4\n6,7";
  await assert.rejects(
    read(text),
    (refusal) => refusal.code === "missing-column" && refusal.files[0].headings.join() === "foo,bar",
  );
  assert.deepEqual([...(await first(text, { columns: { forecast: "bar", actual: 0 } })).forecast], [4, 7]);
  await assert.rejects(read(text, { colums: {} }), { code: "bad-argument", field: "colums" });
});
