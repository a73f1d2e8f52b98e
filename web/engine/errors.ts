import type { RefusalDetails } from "busyness-calculator";
import { transferHandlers } from "comlink";

/** A refusal, or with no code a fault of the engine's own. */
export type Failure = Partial<RefusalDetails> & { message: string };

export function asFailure(error: unknown): Failure {
  return error instanceof Error ? { ...error, message: error.message } : { message: String(error) };
}

/** Comlink would keep only an error's message, and the page needs its code and place. */
export function carryErrorDetails(): void {
  const standard = transferHandlers.get("throw");
  if (!standard) return;
  transferHandlers.set("throw", {
    canHandle: standard.canHandle,
    serialize: (thrown) => [asFailure((thrown as { value: unknown }).value), []],
    deserialize: (failure) => {
      throw Object.assign(new Error(), failure);
    },
  });
}
