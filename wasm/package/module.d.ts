/** Emscripten writes this module at build time. */
export interface EmscriptenModule {
  call(
    name: string,
    request: string,
    columns: Float64Array[],
    files: Uint8Array[],
    onProgress: ((done: number) => void) | undefined,
  ): { json: string; columns: Float64Array[] };
}

export default function createModule(settings: {
  wasmBinary: Uint8Array;
  locateFile: (name: string) => string;
}): Promise<EmscriptenModule>;
