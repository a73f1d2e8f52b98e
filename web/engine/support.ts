// The smallest modules that use a SIMD instruction and a try block.
const header = [0, 97, 115, 109, 1, 0, 0, 0, 1, 4, 1, 96, 0, 0, 3, 2, 1, 0];
const usesSimd = [...header, 10, 9, 1, 7, 0, 65, 0, 253, 15, 26, 11];
const usesExceptions = [...header, 10, 8, 1, 6, 0, 6, 64, 25, 11, 11];

export function isSupported(): boolean {
  return (
    ["WebAssembly", "Worker", "DecompressionStream", "ResizeObserver"].every((name) => name in globalThis) &&
    "toSorted" in Array.prototype &&
    [usesSimd, usesExceptions].every((module) => WebAssembly.validate(new Uint8Array(module)))
  );
}
