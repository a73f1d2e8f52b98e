import { readFileSync } from "node:fs";
import { load } from "busyness-calculator";

// In a process of its own: the most memory that reading and fitting a file adds to a loaded engine, file included.
const engine = await load();
const before = process.memoryUsage().rss;
engine.fit((await engine.read(readFileSync(process.argv[2]))).queues[0]);
// On Linux, maxRSS starts from the parent's, so the process's own high-water mark is read instead.
const ownPeak = process.platform === "linux" && /VmHWM:\s*(\d+)/.exec(readFileSync("/proc/self/status", "utf8"))[1];
console.log(1024 * Number(ownPeak || process.resourceUsage().maxRSS) - before);
