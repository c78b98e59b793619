import { AiEmError } from "@ai-em/numeric";

/** Refuses a degree that is not a whole number of at least `least`. */
export function checkDegree(degree: number, least = 0): void {
  if (Number.isSafeInteger(degree) && degree >= least) return;
  const message = `A degree must be a whole number of at least ${least}, not ${String(degree)}.`;
  throw new AiEmError("invalid-input", message);
}
