import { badArgument } from "../refusal.js";
import { unsupported } from "./kind.js";

/** So that a large file never becomes one large string. */
function chunksOf(bytes: Uint8Array): Uint8Array[] {
  const size = 1 << 16;
  return Array.from({ length: Math.ceil(bytes.length / size) }, (_, i) => bytes.subarray(i * size, (i + 1) * size));
}

function isAscii(bytes: Uint8Array): boolean {
  const words = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let bits = 0;
  let at = 0;
  for (; at + 4 <= bytes.length; at += 4) bits |= words.getInt32(at, true);
  return (bits & 0x80808080) === 0 && bytes.subarray(at).every((byte) => byte < 0x80);
}

function isUtf8(bytes: Uint8Array): boolean {
  const decoder = new TextDecoder("utf-8", { fatal: true });
  try {
    // Decoding is slow, and most of a report is plain digits.
    for (const chunk of chunksOf(bytes))
      decoder.decode(isAscii(chunk) ? chunk.subarray(0, 1) : chunk, { stream: true });
    decoder.decode();
    return true;
  } catch {
    return false;
  }
}

function detectEncoding(bytes: Uint8Array): string {
  const [first, second] = bytes;
  if (first === 0xff && second === 0xfe && bytes[2] === 0 && bytes[3] === 0)
    throw unsupported("in UTF-32. Save it as UTF-8.");
  if (first === 0xff && second === 0xfe) return "utf-16le";
  if (first === 0xfe && second === 0xff) return "utf-16be";
  if (first === 0xef && second === 0xbb) return "utf-8";
  // Without a mark, UTF-16 shows as a zero in every other byte.
  const start = bytes.subarray(0, 2000);
  const zeros = (parity: number): number => start.filter((byte, i) => byte === 0 && i % 2 === parity).length;
  const [even, odd] = [zeros(0), zeros(1)];
  if (Math.max(even, odd) > start.length / 4 && Math.min(even, odd) < start.length / 50)
    return odd > even ? "utf-16le" : "utf-16be";
  if (start.filter((byte) => byte < 9).length > start.length / 100)
    throw unsupported("not text and not an xlsx workbook. Export the report as CSV or xlsx.");
  return isUtf8(bytes) ? "utf-8" : "windows-1252";
}

export function joinBytes(parts: Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

export function toUtf8(bytes: Uint8Array, chosen: string | undefined): { text: Uint8Array; encoding: string } {
  const label = chosen ?? detectEncoding(bytes);
  let decoder: TextDecoder;
  try {
    decoder = new TextDecoder(label);
  } catch {
    throw badArgument("encoding", `must name a text encoding, but is "${label}"`);
  }
  if (decoder.encoding === "utf-8") return { text: bytes, encoding: "utf-8" };
  const encoder = new TextEncoder();
  const parts = chunksOf(bytes).map((chunk) => encoder.encode(decoder.decode(chunk, { stream: true })));
  return { text: joinBytes([...parts, encoder.encode(decoder.decode())]), encoding: decoder.encoding };
}
