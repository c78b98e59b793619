import type { Check } from "../core/checks.js";
import { chiSquareLimit } from "../core/quantiles.js";
import { EXACT, OBJECTION_SCORE } from "../core/thresholds.js";

/** Estimates of the noise from a lost pairing run up to this much too high. */
const ESTIMATE_BIAS = 1.2;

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
