import { Refusal } from "../refusal.js";

const exportInstead = "Export the report as CSV or xlsx, or copy its cells and paste them.";
const picture = `a picture. ${exportInstead}`;
const archive = "a compressed archive. Unpack it, and use the file inside.";

const otherKinds: [signature: RegExp, advice: string][] = [
  [/^%PDF/, `a PDF. ${exportInstead}`],
  [
    /^\xd0\xcf.\xe0/s,
    "an old Excel workbook (.xls), or one with a password. Save it from Excel as xlsx or CSV, with no password.",
  ],
  [/^(\x89PNG|\xff\xd8\xff|GIF8[79]a|RIFF....WEBP|II\*\0|MM\0\*|BM....\0\0\0\0|....ftyp)/s, picture],
  [/^([^ -\xff]\x8b|7z\xbc\xaf|Rar!)/, archive],
  [
    /^(\xef\xbb\xbf)?\s*<(\?xml|!doctype|html|table|svg)/i,
    "a web page or XML, though it may be named .xls. Open it in Excel and save it as xlsx or CSV.",
  ],
  [/^(\xef\xbb\xbf)?\s*(\[\s*)?\{\s*"/, `JSON. ${exportInstead}`],
  [/^\{\\rtf/, `a text document. ${exportInstead}`],
];

/** `part` says which part of a workbook is at fault. */
export function damaged(part?: string): string {
  const what = part ? `workbook: ${part} cannot be read` : "workbook or archive";
  return `a damaged ${what}. Open it in a spreadsheet and save it again as xlsx or CSV.`;
}

export function unsupported(advice: string): Refusal {
  return new Refusal({ code: "unsupported-file", message: `The file is ${advice}` });
}

/** Refuses whatever is neither text nor a zip, saying what it is. */
export function isZip(bytes: Uint8Array): boolean {
  const start = String.fromCharCode(...bytes.subarray(0, 64));
  if (start.startsWith("PK\x03\x04")) return true;
  const other = otherKinds.find(([signature]) => signature.test(start));
  if (other) throw unsupported(other[1]);
  return false;
}

export function describeOtherZip(zip: { has(name: string): boolean }): string {
  if (zip.has("xl/workbook.bin")) return "a binary workbook (.xlsb). Save it from Excel as xlsx or CSV.";
  if (zip.has("content.xml")) return `an OpenDocument text or presentation. ${exportInstead}`;
  if (zip.has("[Content_Types].xml")) return `a Word or PowerPoint document. ${exportInstead}`;
  return archive;
}
