await import("./build.js");
await import("../../wasm/command/busyness.js");

export {};
