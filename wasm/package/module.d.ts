/** JSON that refers to the columns by position. */
export interface Reply {
  json: string;
  columns: Float64Array[];
}

/** Must not throw. It answers a message with columns, and stops the call with null. */
export type Listener = (done: number, message?: Reply) => Float64Array[] | null | undefined;

/** Emscripten writes this module at build time. */
export interface EmscriptenModule {
  call(name: string, request: string, columns: Float64Array[], files: Uint8Array[], listener?: Listener): Reply;
}

export default function createModule(settings: import("./unpack.js").GlueSettings): Promise<EmscriptenModule>;
