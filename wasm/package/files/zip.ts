import { Inflate } from "fflate";
import { damaged, unsupported } from "./kind.js";

interface Entry {
  isDeflated: boolean;
  header: number;
  packedSize: number;
  size: number;
}

const directoryEnd = 0x06054b50;
const directoryEntry = 0x02014b50;
/** A size or a place that is too large for its field, and stands in a Zip64 field instead. */
const overflow = 0xffffffff;
const chunkBytes = 1 << 15;

function findDirectory(view: DataView): number {
  let end = view.byteLength - 22;
  while (view.getUint32(end, true) !== directoryEnd) end--;
  const start = view.getUint32(end + 16, true);
  if (start !== overflow) return start;
  return Number(view.getBigUint64(Number(view.getBigUint64(end - 12, true)) + 48, true));
}

function readEntry(view: DataView, at: number, extras: number): Entry {
  const fields = [24, 20, 42].map((offset) => view.getUint32(at + offset, true));
  if (fields.includes(overflow)) {
    let wide = extras;
    while (view.getUint16(wide, true) !== 1) wide += 4 + view.getUint16(wide + 2, true);
    for (let i = 0, next = wide + 4; i < fields.length; i++) {
      if (fields[i] !== overflow) continue;
      fields[i] = Number(view.getBigUint64(next, true));
      next += 8;
    }
  }
  const [size = 0, packedSize = 0, header = 0] = fields;
  return { isDeflated: view.getUint16(at + 10, true) !== 0, header, packedSize, size };
}

/** Some writers use backslashes, or another letter case than the references to the part have. */
const keyOf = (name: string): string => name.replaceAll("\\", "/").toLowerCase();

/** A zip that is unpacked a piece at a time. fflate's own streams guess where an entry ends; its directory says. */
export class Zip {
  private readonly entries = new Map<string, Entry>();
  private readonly view: DataView;

  constructor(private readonly bytes: Uint8Array) {
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.view = view;
    const decoder = new TextDecoder();
    try {
      for (let at = findDirectory(view); view.getUint32(at, true) === directoryEntry; ) {
        const extras = at + 46 + view.getUint16(at + 28, true);
        this.entries.set(keyOf(decoder.decode(bytes.subarray(at + 46, extras))), readEntry(view, at, extras));
        at = extras + view.getUint16(at + 30, true) + view.getUint16(at + 32, true);
      }
    } catch {
      throw unsupported(damaged());
    }
  }

  has(name: string): boolean {
    return this.entries.has(keyOf(name));
  }

  /** Unpacked, and 0 for a part that is not there. */
  size(name: string): number {
    return this.entries.get(keyOf(name))?.size ?? 0;
  }

  /** Throws if the part is missing, cut short, or larger than the directory says. */
  unpack(name: string, take: (chunk: Uint8Array) => void): void {
    const entry = this.entries.get(keyOf(name));
    if (!entry) throw new Error("missing");
    const { header, packedSize } = entry;
    const start = header + 30 + this.view.getUint16(header + 26, true) + this.view.getUint16(header + 28, true);
    const packed = this.bytes.subarray(start, start + packedSize);
    let left = entry.size;
    const pass = (chunk: Uint8Array): void => {
      left -= chunk.length;
      if (left < 0) throw new Error("too long");
      take(chunk);
    };
    const inflate = entry.isDeflated ? new Inflate(pass) : { push: pass };
    for (let at = 0; at < packed.length; at += chunkBytes)
      inflate.push(packed.subarray(at, at + chunkBytes), at + chunkBytes >= packed.length);
  }
}
