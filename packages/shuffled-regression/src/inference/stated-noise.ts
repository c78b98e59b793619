import type { Check } from "../core/checks.js";
import { chiSquareLimit } from "../core/quantiles.js";
import { ESTIMATE_BIAS, EXACT, OBJECTION_SCORE } from "../core/thresholds.js";

/** Objects when the estimated noise exceeds the stated one by more than chance allows. */
export function checkStatedNoise(
  estimated: number,
  freedom: number,
  stated: number | undefined,
): Check[] {
  if (stated === undefined) return [];
  const limit = ESTIMATE_BIAS * Math.sqrt(chiSquareLimit(freedom, OBJECTION_SCORE));
  if (estimated <= limit * stated + EXACT) return [];
  return [{ code: "noise-exceeds-stated", statistic: estimated / Math.max(stated, EXACT), limit }];
}
