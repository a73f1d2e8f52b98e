import assert from "node:assert/strict";
import { test } from "node:test";
import { zipSync } from "fflate";
import writeWorkbook from "write-excel-file/node";
import { fixture, iso, seeded } from "../support.js";
import { doubts, engine, first, inventPeriods, noticeOf, read } from "./reading.js";

const unknown = Number.NaN;
const written = (name) => fixture(`inputs/writers/${name}`);

// One invented report, written by openpyxl and then saved again by LibreOffice. It has a sheet of notes, a longer hidden
// sheet, a chart on its own tab, a comment, percentages, durations past 24 hours and a division by zero.
for (const name of ["report-openpyxl.xlsx", "report-libreoffice.xlsx", "report-libreoffice.ods"]) {
  test(`${name} reads as it was written`, async () => {
    const { queues, files } = await engine.read(written(name));
    const [history] = queues;
    assert.deepEqual([files[0].sheet, files[0].hiddenSheets], ["Week 12", ["Old"]]);
    assert.deepEqual([...history.start].map(iso).slice(1, 3), ["2026-03-16T09:30", "2026-03-17T09:00"]);
    assert.deepEqual(
      ["forecast", "actual", "handleSeconds", "serviceLevel", "agents"].map((column) => [...history[column]]),
      [
        [100.125, 120, 140, unknown],
        [96, 131, 139, 90],
        [270, 282, 301, 255],
        [0.8125, 0.9, 0.75, 1],
        [43.5, 46, 49.25, 38],
      ],
    );
    assert.equal((await engine.read(written(name), { sheet: "Old" })).queues[0].actual.length, 20);
  });
}

test("the template's handle times survive a spreadsheet", async () => {
  const excel =
    "date,time,forecast,actual,handle time\n3/13/2026,9:00,120,131,4:30:00 AM\n3/13/2026,9:30,145,139,4:42:00 AM\n3/13/2026,10:00,160,,";
  for (const bytes of [
    ...["csv", "xlsx", "ods"].map((kind) => written(`template-libreoffice.${kind}`)),
    Buffer.from(excel),
  ]) {
    const reading = await engine.read(bytes);
    assert.deepEqual([...reading.queues[0].handleSeconds], [270, 282, unknown]);
    assert.deepEqual(
      doubts(reading).map((doubt) => doubt.code),
      ["hours-as-minutes"],
    );
  }
  assert.equal((await first(excel, { hoursAreMinutes: false, handleIsTotal: false })).handleSeconds[0], 16_200);
  assert.deepEqual([...(await first("Calls,Total handle time\n60,4:30:00\n30,2:00:00")).handleSeconds], [270, 240]);
  assert.deepEqual([...(await first("Calls,AHT\n60,0:04:00\n30,0:05:00")).handleSeconds], [240, 300]);
});

const relation = (id, kind, target) =>
  `<Relationship Id="${id}" Type="http://example.org/${kind}" Target="${target}"/>`;
/** The least xlsx around some rows, with the prefix that .NET's writers use. Style 1 is a stamp. */
function xlsx(rows, { settings = "", strings = "", level = 6 } = {}) {
  const parts = {
    "xl/workbook.xml": `<workbook><sheets><sheet name="Data" rel:id="a"/></sheets>${settings}</workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${relation("a", "worksheet", "/xl/Sheets/One.xml")}${relation("b", "styles", "../xl/looks.xml")}</Relationships>`,
    "xl/looks.xml": `<styleSheet><numFmts><numFmt numFmtId="170" formatCode="0 &quot;days&quot;;[Red]0"/></numFmts><cellXfs><xf numFmtId="170"/><xf numFmtId="22"/></cellXfs></styleSheet>`,
    "xl/sharedStrings.xml": `<sst>${strings}</sst>`,
    "xl/sheets/one.xml": `<worksheet><sheetData>${rows}</sheetData></worksheet>`.replace(/<(\/?)/g, "<$1x:"),
  };
  return zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, Buffer.from(xml)])), { level });
}
const text = (value) => `<c t="inlineStr"><is><t>${value}</t></is></c>`;
const number = (value) => `<c><v>${value}</v></c>`;
const headings = `<row>${["Start", "Forecast", "Calls"].map(text).join("")}</row>`;
const row = (i, ...cells) => `<row><c s="1"><v>${46_097.375 + i / 48}</v></c>${cells.join("")}</row>`;

test("rich text, odd paths, stored parts and stray cells", async () => {
  const strings = "<si><r><t>Fore</t></r><r><t>cast_x000D_</t></r><rPh><t>x</t></rPh></si>";
  const strays = '<row r="9"><c r="XFD9"><v>7</v></c></row><row r="1048576"><c r="F1048576"><v>7</v></c></row>';
  const rows = `<row>${text("Start")}<c t="s"><v>0</v></c>${text("Calls")}</row>${row(0, number(40_000), number(5), number(99))}${row(1, "<c/>", number("6E0"))}${strays}`;
  for (const level of [0, 6]) {
    const history = await first(xlsx(rows, { strings, level }));
    assert.deepEqual(
      [[...history.forecast], [...history.actual], iso(history.start[1])],
      [[40_000, unknown], [5, 6], "2026-03-16T09:30"],
    );
  }
  const mac = await first(xlsx(headings + row(0, number(4), number(5)), { settings: '<workbookPr date1904="1"/>' }));
  assert.equal(iso(mac.start[0]), "2030-03-17T09:00");
});

test("error cells and formulas with no value are unknown, and said to be", async () => {
  const error = '<c t="e"><f>X1</f><v>#REF!</v></c>';
  const broken = await read(xlsx(headings + row(0, number(4), error) + row(1, "<c><f>B2</f></c>", number(6))));
  assert.deepEqual(
    [[...broken.queues[0].forecast], [...broken.queues[0].actual]],
    [
      [4, unknown],
      [unknown, 6],
    ],
  );
  assert.deepEqual(
    doubts(broken).map(({ code, lines }) => [code, lines]),
    [
      ["formula", [3]],
      ["error-cell", [2]],
    ],
  );
  const formulas = (a, b) =>
    headings + [a, b].map((value, i) => row(i, `<c><f>C2</f><v>${value}</v></c>`, number(5))).join("");
  const settings = '<calcPr fullCalcOnLoad="1"/>';
  assert.equal(noticeOf(await read(xlsx(formulas(0, 0), { settings })), "formula").count, 2);
  assert.equal(noticeOf(await read(xlsx(formulas(0, 3), { settings })), "formula"), undefined);
});

test("a refusal names the sheet and the cause", async () => {
  for (const [rows, code, message] of [
    [headings + row(0, number(4), number(-5)), "bad-cell", /^Sheet "Data": Line 2, column Calls: "-5" is negative/],
    [`${headings}<row><c><f>A1</f></c></row>`, "too-little-data", /^Sheet "Data": .*formulas with no stored value/],
    [`${headings}<row><c>`, "unsupported-file", /the sheet "Data" cannot be read/],
    [`${headings}<row r="900000000">${number(1)}</row>`, "too-large", /limit is 200 MB/],
  ]) {
    await assert.rejects(read(xlsx(rows)), { code, message });
  }
});

test("a workbook with any bytes changed is read or refused", async () => {
  const random = seeded(1);
  const books = [xlsx(headings + row(0, number(4), number(5)), { level: 0 }), written("template-libreoffice.ods")];
  let refused = 0;
  for (let trial = 0; trial < 600; trial++) {
    const bytes = Uint8Array.from(random.pick(books));
    for (let i = 0; i < 3; i++) bytes[4 + Math.floor(random.uniform() * (bytes.length - 4))] = 256 * random.uniform();
    await engine.read(bytes).catch((error) => {
      assert.equal(error.name, "Refusal", error.stack);
      refused++;
    });
  }
  assert.ok(refused > 100);
});

test("progress rises through a workbook's unpacking and reading", async () => {
  const steps = [];
  const rows = Array.from({ length: 20_000 }, (_, i) => row(i, number(i % 97), number(i % 89)));
  await engine.read(xlsx(headings + rows.join("")), {}, (done) => steps.push(done));
  assert.ok(steps.length > 5 && steps.at(-1) > 0.85 && steps.at(-1) <= 1);
  assert.deepEqual(
    steps,
    steps.toSorted((a, b) => a - b),
  );
});

test("of an exported plan's sheets, the list of periods is read", async () => {
  const periods = inventPeriods(seeded(1));
  const date = (p) => ({ value: new Date(p.date), type: Date, format: "yyyy-mm-dd" });
  const time = (p) => ({ value: (p.start / 86_400_000) % 1, type: Number, format: "hh:mm" });
  const days = [0, 8, 16].map((i) => periods.slice(i, i + 8));
  const scheduled = (p) => Math.ceil(p.forecast / 4);
  const week = [["Day", ...days[0].map(time)], ...days.map((day) => [date(day[0]), ...day.map(scheduled)])];
  const detail = [
    [
      "Date",
      "Time",
      "Queue",
      "Forecast calls",
      "Average handle time (s)",
      "On the phones",
      "Scheduled",
      "Service %",
      "Abandoned %",
    ],
    ...periods.map((p) => [date(p), time(p), "Billing", p.forecast, p.handle, scheduled(p) - 3, scheduled(p), 80, 3]),
  ];
  const summary = [["Date", "Forecast calls", "Scheduled hours"], ...days.map((day) => [date(day[0]), 900, 120])];
  const sheets = Object.entries({ Summary: summary, Week: week, Detail: detail }).map(([sheet, data]) => ({
    sheet,
    data,
  }));
  const reading = await engine.read(await writeWorkbook(sheets).toBuffer());
  assert.deepEqual(
    [reading.files[0].sheet, [...reading.queues[0].agents], doubts(reading)],
    ["Detail", periods.map(scheduled), []],
  );
});
