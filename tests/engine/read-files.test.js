import assert from "node:assert/strict";
import { test } from "node:test";
import { load } from "busyness-calculator";
import { zipSync } from "fflate";
import writeWorkbook from "write-excel-file/node";
import { iso } from "../support.js";

const engine = await load();
const time = (seconds, format) => ({ value: seconds / 86_400, type: Number, format });
const date = { value: new Date(Date.UTC(2026, 2, 2)), type: Date, format: "dd/mm/yyyy" };

test("a workbook opens on its sheet of intervals, with Excel's own dates, times and durations", async () => {
  const intervals = [
    ["Report"],
    [],
    ["Date", "Time", "Forecast", "Offered", "AHT"],
    [date, time(9 * 3600, "hh:mm"), 1.342, 2, time(389, "mm:ss")],
    [date, time(9.5 * 3600, "hh:mm"), 2.125, "oops", time(90, "mm:ss")],
  ];
  const summary = [["Forecast", "Actual"], ...Array.from({ length: 20 }, () => [10, 12])];
  const book = await writeWorkbook([
    { sheet: "Summary", data: summary },
    { sheet: "Data", data: intervals },
  ]).toBuffer();
  await assert.rejects(engine.read(book), { code: "bad-cell", line: 5, column: "Offered" });
  const {
    queues: [history],
    files,
  } = await engine.read(book, { skipBadRows: true });
  assert.deepEqual(
    [files[0].sheet, iso(history.start[0]), history.forecast[0], history.handleSeconds[0]],
    ["Data", "2026-03-02T09:00", 1.342, 389],
  );
  assert.equal((await engine.read(book, { sheet: "Summary" })).queues[0].actual.length, 20);
  await assert.rejects(engine.read(book, { sheet: "Other" }), { field: "sheet", message: /"Summary", "Data"/ });
});

test("other kinds of file are named, with what to do", async () => {
  for (const [bytes, message] of [
    [Buffer.from("%PDF-1.7"), /a PDF\. Export/],
    [Buffer.from("d0cf11e0a1b11ae1", "hex"), /\.xls.*Save it/],
    [Buffer.from("89504e470d0a1a0a", "hex"), /a picture/],
    [Buffer.from("ffd8ffe0", "hex"), /a picture/],
    [Buffer.from("1f8b0800", "hex"), /Unpack/],
    [zipSync({ "a.csv": Buffer.from("1") }), /Unpack/],
    [Buffer.from("504b0304ff", "hex"), /damaged/],
    [Buffer.from("<html><table>"), /web page/],
  ]) {
    await assert.rejects(engine.read(bytes), { code: "unsupported-file", message });
  }
  await assert.rejects(engine.read(new Uint8Array()), { code: "too-little-data" });
  await assert.rejects(engine.read("forecast,actual"), { code: "bad-argument", field: "files" });
});

test("the limits on size, rows and a workbook's unpacked size", async () => {
  await assert.rejects(engine.read(new Uint8Array(200_000_001)), { code: "too-large", message: /limit is 200 MB/ });
  await assert.rejects(engine.read(Buffer.from(`calls\n${"1\n".repeat(5_100_000)}`)), {
    code: "too-large",
    message: /5 million/,
  });
  const inflated = zipSync({ "xl/workbook.xml": new Uint8Array(210e6) }, { level: 1 });
  await assert.rejects(engine.read(inflated), { code: "too-large", message: /unpacks to 210 MB/ });
});

test("another code page can be chosen, and a long read reports its progress", async () => {
  const czech = Buffer.concat([Buffer.from("queue,calls\n"), Buffer.from([0xc8]), Buffer.from("R,5")]);
  assert.equal((await engine.read(czech, { encoding: "windows-1250" })).queues[0].name, "ČR");
  const steps = [];
  await engine.read(Buffer.from(`calls\n${"1\n".repeat(100_000)}`), {}, (done) => steps.push(done));
  assert.ok(steps.length > 5 && steps.at(-1) <= 1 && steps.every((done, i) => done > (steps[i - 1] ?? 0)));
});
