import { SaxesParser } from "saxes";
import type { OnProgress } from "../boundary.js";
import { Refusal } from "../refusal.js";
import { damaged, unsupported } from "./kind.js";
import { checkSize } from "./limits.js";
import type { Zip } from "./zip.js";

export type Attributes = Record<string, string | undefined>;

/** Names of elements come without their prefixes, which writers are free to choose. */
export interface Visitor {
  open(name: string, attributes: Attributes): void;
  close?(name: string): void;
  text?(text: string): void;
}

/** An attribute of any prefix. */
export function attribute(attributes: Attributes, name: string): string | undefined {
  return Object.entries(attributes).find(([key]) => key === name || key.endsWith(`:${name}`))?.[1];
}

const localName = (name: string): string => name.slice(name.indexOf(":") + 1);

/** Streams a workbook's XML parts, keeping count of their size. */
export class Parts {
  private expected = 0;
  private done = 0;
  private onProgress: OnProgress | undefined;

  constructor(readonly zip: Zip) {}

  /** Refuses parts that are too large before any is unpacked, and reports progress through them. */
  expect(names: string[], onProgress?: OnProgress): void {
    this.expected = names.reduce((size, name) => size + this.zip.size(name), 0);
    checkSize(this.expected, "The workbook unpacks to");
    this.done = 0;
    this.onProgress = onProgress;
  }

  /** `what` names the part for a refusal. */
  visit(name: string, what: string, visitor: Visitor): void {
    const parser = new SaxesParser({ position: false, xmlns: false } as const);
    parser.on("opentag", (tag) => visitor.open(localName(tag.name), tag.attributes));
    parser.on("closetag", (tag) => visitor.close?.(localName(tag.name)));
    parser.on("text", (text) => visitor.text?.(text));
    parser.on("cdata", (text) => visitor.text?.(text));
    parser.on("error", (error) => {
      // Some exports leave control characters in their text, which harms nothing.
      if (!error.message.includes("disallowed character.")) throw error;
    });
    let decoder: TextDecoder | undefined;
    // An error from the caller's own function is no fault of the file.
    let isReporting = false;
    try {
      this.zip.unpack(name, (chunk) => {
        if (chunk.length === 0) return;
        decoder ??= new TextDecoder(chunk[0] === 0xff ? "utf-16le" : chunk[0] === 0xfe ? "utf-16be" : "utf-8");
        parser.write(decoder.decode(chunk, { stream: true }));
        this.done += chunk.length;
        isReporting = true;
        this.onProgress?.(this.done / this.expected);
        isReporting = false;
      });
      parser.close();
    } catch (error) {
      throw error instanceof Refusal || isReporting ? error : unsupported(damaged(what));
    }
  }
}
