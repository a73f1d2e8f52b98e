export function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  // Newer browsers do this far faster themselves.
  if ("fromBase64" in Uint8Array) return (Uint8Array.fromBase64 as typeof fromBase64)(text);
  const characters = atob(text);
  const bytes = new Uint8Array(characters.length);
  for (let i = 0; i < characters.length; i++) bytes[i] = characters.charCodeAt(i);
  return bytes;
}

/** The content of something that is gzipped and in base64. */
export function inflate(base64: string): Response {
  return new Response(new Response(fromBase64(base64)).body?.pipeThrough(new DecompressionStream("gzip")));
}

/** Compiles WebAssembly that is gzipped and in base64. */
export async function unpack(base64: string): Promise<WebAssembly.Module> {
  return WebAssembly.compile(await inflate(base64).arrayBuffer());
}

export interface GlueSettings {
  instantiateWasm(imports: WebAssembly.Imports, receive: (instance: WebAssembly.Instance) => void): object;
  locateFile(name: string): string;
}

/** Starts Emscripten's glue on a module that is already compiled. */
export function instantiate<Started>(
  glue: (settings: GlueSettings) => Promise<Started>,
  compiled: WebAssembly.Module,
): Promise<Started> {
  return new Promise((resolve, reject) => {
    glue({
      instantiateWasm: (imports, receive) => WebAssembly.instantiate(compiled, imports).then(receive).catch(reject),
      // Naming the file keeps Emscripten from working out an address that it will never fetch.
      locateFile: (name) => name,
    }).then(resolve, reject);
  });
}
