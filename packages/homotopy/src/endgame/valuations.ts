import type { Terms } from "../torus/terms.js";
import type { Turn } from "./cycles.js";

/** A term that is to lead its equation may be this many bits below the largest. */
const LEADING_BITS = 20;

/**
 * The power of s = t^(1/winding) with which each unknown starts: by the argument principle, how
 * often it turns about 0 on the closed loop. An unknown with a negative one diverges.
 */
export function valuationsOf(cycle: readonly Turn[]): number[] {
  return cycle[0].windings.map((_, j) =>
    Math.round(cycle.reduce((sum, turn) => sum + turn.windings[j], 0)),
  );
}

/**
 * Whether the valuations can hold all the way to t = 0. In each equation, the terms that they make
 * grow fastest must already be among the largest: one that is still hidden would turn the path.
 */
export function areSustained(
  { all, rows, n, target, start }: Terms,
  valuations: readonly number[],
  at: {
    readonly logSizes: readonly number[];
    readonly logRadius: number;
    readonly winding: number;
  },
): boolean {
  for (let i = 0; i < n; i++) {
    let largest = Number.NEGATIVE_INFINITY;
    let leader = { power: Number.POSITIVE_INFINITY, size: largest };
    const consider = (parts: Float64Array, k: number, power: number, logFactor: number): void => {
      const coefficient = Math.abs(parts[2 * k]) + Math.abs(parts[2 * k + 1]);
      if (coefficient === 0) return;
      const size = Math.log2(coefficient) + logFactor;
      largest = Math.max(largest, size);
      if (power < leader.power || (power === leader.power && size > leader.size))
        leader = { power, size };
    };
    for (let k = rows[i]; k < rows[i + 1]; k++) {
      const { exponents, unknowns } = all[k];
      const power = unknowns.reduce((sum, j) => sum + exponents[j] * valuations[j], 0);
      const size = unknowns.reduce((sum, j) => sum + exponents[j] * at.logSizes[j], 0);
      consider(target, k, power, size);
      consider(start, k, power + at.winding, size + at.logRadius);
    }
    if (leader.size < largest - LEADING_BITS) return false;
  }
  return true;
}
