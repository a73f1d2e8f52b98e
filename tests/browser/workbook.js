import { unzipSync } from "fflate";

/** A workbook's sheets by name. Each is a list of rows, whose cells are texts or numbers. */
export function sheetsIn(workbook) {
  const parts = unzipSync(workbook);
  const all = (name, pattern) => [...String(Buffer.from(parts[name])).matchAll(pattern)];
  const texts = all("xl/sharedStrings.xml", /<t[^>]*>(.*?)<\/t>/g).map(([, text]) => text.replace(/\s/g, " "));
  const cellsOf = (row) =>
    [...row.matchAll(/<c ([^>]*?)(?:\/>|><v>(.*?)<\/v>)/g)].map(([, kind, value]) =>
      value === undefined ? "" : kind.includes('t="s"') ? texts[value] : Number(value),
    );
  return Object.fromEntries(
    all("xl/workbook.xml", /<sheet [^>]*name="(.*?)"/g).map(([, name], i) => [
      name,
      all(`xl/worksheets/sheet${i + 1}.xml`, /<row[^>]*>(.*?)<\/row>/g).map(([, row]) => cellsOf(row)),
    ]),
  );
}
