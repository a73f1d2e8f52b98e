await import("./build.js");
await import("../command/busyness.js");

export {};
