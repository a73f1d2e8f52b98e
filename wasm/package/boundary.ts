import { badArgument, Refusal, type RefusalDetails } from "./refusal.js";

/** JSON that refers to the columns by position. */
interface Reply {
  json: string;
  columns: Float64Array[];
}

/** Must not throw. It answers a message with columns, and stops the call with null. */
type Listener = (done: number, message?: Reply) => Float64Array[] | null | undefined;

export interface EmscriptenModule {
  call(name: string, request: string, columns: Float64Array[], files: Uint8Array[], listener?: Listener): Reply;
}

/** Told the share of the work that is done, from 0 to 1. */
export type OnProgress = (done: number) => void;

/** Told what the engine says in the middle of a call, and answers with columns if it was a question. */
export type OnMessage = (message: never, done: number) => Float64Array[] | undefined;

export type Call = <Result>(
  name: string,
  request: object,
  onProgress?: OnProgress,
  files?: Uint8Array[],
  onMessage?: OnMessage,
) => Result;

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

/** The same text for the same request. */
export function fingerprint(request: object): string {
  const columns: Float64Array[] = [];
  return encode(request, columns) + columns.join(";");
}

function decode<Content>({ json, columns }: Reply): Content {
  const revive = (_key: string, value: { $column?: number } | null): unknown =>
    value?.$column === undefined ? value : columns[value.$column];
  return JSON.parse(json, columns.length > 0 ? revive : undefined);
}

export function connect(module: EmscriptenModule): Call {
  return <Result>(...[name, request, onProgress, files = [], onMessage]: Parameters<Call>): Result => {
    if (onProgress !== undefined && typeof onProgress !== "function")
      throw badArgument("onProgress", "must be a function");
    // What a callback throws is held until the engine has left the call in good order.
    const thrown: unknown[] = [];
    const listener: Listener = (done, message) => {
      try {
        const answer = message ? onMessage?.(decode<never>(message), done) : void onProgress?.(done);
        return thrown.length > 0 ? null : answer;
      } catch (error) {
        thrown.push(error);
        return null;
      }
    };
    const columns: Float64Array[] = [];
    const reply = module.call(name, encode(request, columns), columns, files, (onProgress ?? onMessage) && listener);
    if (thrown.length > 0) throw thrown[0];
    const { result, error } = decode<{ result: Result; error?: RefusalDetails }>(reply);
    if (error) throw new Refusal(error);
    return result;
  };
}
