import type { EmscriptenModule } from "./boundary.js";
import type { GlueSettings } from "./unpack.js";

/** Emscripten writes this module at build time. */
export default function createModule(settings: GlueSettings): Promise<EmscriptenModule>;
