import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { zipSync } from "fflate";
import { pathTo, seeded } from "../support.js";
import { report, three, timed } from "./timing.js";

/** An xlsx of invented quarter-hours, with `more` after its last row. */
export function inventWorkbook(rows, more = "") {
  const random = seeded(1);
  const headings = ["Start", "Forecast", "Actual"].map((text) => `<c t="inlineStr"><is><t>${text}</t></is></c>`);
  const lines = Array.from({ length: rows }, (_, i) => {
    const forecast = Math.round(10 * random.logUniform(20, 400)) / 10;
    const cell = (column, value, style = "") => `<c r="${column}${i + 2}"${style}><v>${value}</v></c>`;
    return `<row r="${i + 2}">${cell("A", 36_526 + i / 96, ' s="1"')}${cell("B", forecast)}${cell("C", random.poisson(forecast))}</row>`;
  });
  const parts = {
    "xl/workbook.xml": '<workbook><sheets><sheet name="Data" r:id="a"/></sheets></workbook>',
    "xl/_rels/workbook.xml.rels":
      '<Relationships><Relationship Id="a" Type="/worksheet" Target="a.xml"/></Relationships>',
    "xl/styles.xml": '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="22"/></cellXfs></styleSheet>',
    "xl/a.xml": `<worksheet><sheetData><row>${headings.join("")}</row>${lines.join("")}${more}</sheetData></worksheet>`,
  };
  return zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, Buffer.from(xml)])), {
    level: 1,
  });
}

/** Invented records of a phone system, in which each call rings two phones. */
export function inventCallRecords(calls) {
  const random = seeded(1);
  const lines = Array.from({ length: calls }, (_, i) => {
    const at = Date.UTC(2026, 0, 1) / 1000 + 7 * i;
    const [wait, talk] = [random.logUniform(2, 90), random.logUniform(30, 900)].map(Math.round);
    const start = new Date(1000 * at).toISOString().slice(0, 19).replace("T", " ");
    const leg = (phone, billsec, outcome) =>
      `${start},SIP/${phone % 150}-0a,${wait + billsec},${billsec},${outcome},${at}.${i}\n`;
    return leg(i + 1, 0, "NO ANSWER") + leg(i, talk, "ANSWERED");
  });
  return Buffer.from(`calldate,dstchannel,duration,billsec,disposition,linkedid\n${lines.join("")}`);
}

function peakMemory(bytes) {
  const path = pathTo("../build/bench-workbook.xlsx");
  writeFileSync(path, bytes);
  return Number(execFileSync(process.execPath, [pathTo("bench/peak-memory.js"), path], { encoding: "utf8" }));
}

async function compareTimes(engine, work, files, most) {
  const [small, large] = [await timed(5, () => engine.read(files[0])), await timed(3, () => engine.read(files[1]))];
  report(work, large.ms / small.ms, "times", { most }, `${three(small.ms)} and ${three(large.ms)} ms`);
}

export async function workbookSpeed(engine) {
  const books = [35_040, 350_400].map((rows) => inventWorkbook(rows));
  await compareTimes(engine, "A workbook of ten times the rows: time", books, 12);
  const [small, large] = books.map(peakMemory);
  report("  peak memory", large / small, "times", { most: 10 }, `${three(small / 1e6)} and ${three(large / 1e6)} MB`);
  const stray = inventWorkbook(35_040, '<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>');
  await compareTimes(engine, "A workbook with a stray cell in its far corner: time", [books[0], stray], 1.5);
}

export async function callLogSpeed(engine) {
  await compareTimes(engine, "Call records of ten times the legs: time", [50_000, 500_000].map(inventCallRecords), 12);
}
