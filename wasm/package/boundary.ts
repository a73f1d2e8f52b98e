import { base64 } from "./binary.js";
import createModule from "./module.js";
import { badArgument, Refusal, type RefusalDetails } from "./refusal.js";

/** Told the share of the work that is done, from 0 to 1. */
export type OnProgress = (done: number) => void;

export type Call = <Result>(name: string, request: object, onProgress?: OnProgress, files?: Uint8Array[]) => Result;

function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  // Newer browsers do this far faster themselves.
  if ("fromBase64" in Uint8Array) return (Uint8Array.fromBase64 as typeof fromBase64)(text);
  const characters = atob(text);
  const bytes = new Uint8Array(characters.length);
  for (let i = 0; i < characters.length; i++) bytes[i] = characters.charCodeAt(i);
  return bytes;
}

async function wasmBytes(): Promise<Uint8Array> {
  const inflated = new Response(fromBase64(await base64)).body?.pipeThrough(new DecompressionStream("gzip"));
  return new Uint8Array(await new Response(inflated).arrayBuffer());
}

/** JSON for the request, with its long lists of numbers moved into `columns`. */
function encode(request: object, columns: Float64Array[]): string {
  const replace = (key: string, value: unknown): unknown => {
    if (typeof value === "number") return Number.isFinite(value) ? value : { $number: String(value) };
    if (typeof value === "bigint" || typeof value === "function" || typeof value === "symbol") {
      throw badArgument(key, `must be plain data, but is a ${typeof value}`);
    }
    const isLongList = Array.isArray(value) && value.length > 32 && value.every((entry) => typeof entry === "number");
    if (!isLongList && !ArrayBuffer.isView(value)) return value;
    const column = value instanceof Float64Array ? value : Float64Array.from(value as ArrayLike<number>, Number);
    return { $column: columns.push(column) - 1 };
  };
  try {
    return JSON.stringify(request, replace);
  } catch (error) {
    throw error instanceof Refusal
      ? error
      : badArgument("arguments", "must be plain data that does not refer to itself");
  }
}

export async function connect(): Promise<Call> {
  // Naming the file keeps Emscripten from working out an address that it will never fetch.
  const module = await createModule({ wasmBinary: await wasmBytes(), locateFile: (name) => name });
  return <Result>(name: string, request: object, onProgress?: OnProgress, files: Uint8Array[] = []): Result => {
    if (onProgress !== undefined && typeof onProgress !== "function")
      throw badArgument("onProgress", "must be a function");
    const columns: Float64Array[] = [];
    const reply = module.call(name, encode(request, columns), columns, files, onProgress);
    const revive = (_key: string, value: { $column?: number } | null): unknown =>
      value?.$column === undefined ? value : reply.columns[value.$column];
    const parsed: { result: Result; error?: RefusalDetails } = JSON.parse(
      reply.json,
      reply.columns.length > 0 ? revive : undefined,
    );
    if (parsed.error) throw new Refusal(parsed.error);
    return parsed.result;
  };
}
