import { chiSquareLimit } from "../core/quantiles.js";

/**
 * The estimated noise over the stated one, when it is larger than chance and the estimate's own
 * bias allow. Noise below `rounding` counts as none.
 */
export function excessOverStated(
  estimated: number,
  freedom: number,
  stated: number | undefined,
  rounding: number,
): number | undefined {
  if (stated === undefined) return undefined;
  const limit = 1.2 * Math.sqrt(chiSquareLimit(freedom, 3.5)) * stated + rounding;
  return estimated > limit ? estimated / Math.max(stated, rounding) : undefined;
}
