import { certify } from "../certify.js";
import { largestValue } from "../newton/precise.js";
import type { Ending, Task } from "../path.js";
import { MOST_BITS } from "../precision/big-float.js";
import { resolutionOf } from "../resolution.js";
import type { Effort } from "../tracking/tracker.js";
import { cauchyLimit } from "./cauchy.js";
import type { Turn } from "./cycles.js";
import { bitsLostAt, GUARD_BITS, samplingArithmetic } from "./sampler.js";

/** A limit; or the resolution for another turn on this circle; or that for the next circle. */
export type Verdict =
  | { readonly kind: "ended"; readonly ending: Ending }
  | { readonly kind: "closer" | "deeper"; readonly resolution: number };

/** The circle on which a cycle was sampled. */
export interface Round {
  readonly depth: number;
  /** The resolution that every path in the endgame can afford. */
  readonly affordable: number;
}

/** Paths at |t| may be as close as |t|, so the resolution stays this many bits ahead. */
const SEPARATION_BITS = 30;
/** A defect is looked for again, on the next circle, with this many bits to spare. */
const SPARE_BITS = 8;

/** The resolution nearest to `wanted` that parts the paths at a depth and that can be computed. */
export function feasibleResolution(wanted: number, depth: number): number {
  const lost = bitsLostAt(depth);
  return Math.min(Math.max(wanted, lost + SEPARATION_BITS), MOST_BITS - GUARD_BITS - lost);
}

/** Decides what the turns of one cycle show. A low resolution can refute a limit, but not prove it. */
export function judgeCycle(
  task: Task,
  cycle: readonly Turn[],
  { depth, affordable }: Round,
  effort: Effort,
): Verdict {
  const resolution = Math.max(...cycle.map((turn) => turn.resolution));
  if (cycle.some((turn) => turn.resolution < resolution)) return { kind: "closer", resolution };
  const error = 2 ** -resolution;
  const arithmetic = samplingArithmetic(resolution, depth);
  const samples = cycle.flatMap((turn) => turn.samples.slice(0, -1));
  const { point, defect } = cauchyLimit(arithmetic, samples, cycle.length);
  if (!(defect <= error)) {
    return {
      kind: "deeper",
      resolution: Math.min(resolution, Math.ceil(-Math.log2(defect) || 0) + SPARE_BITS),
    };
  }
  const finite = arithmetic.size(point[point.length - 1]) > 8 * error;
  // Twice the bits that the condition takes are enough to prove a simple root or to see a rank.
  const bits = 2 * (bitsLostAt(depth) + SEPARATION_BITS);
  if (finite && cycle.length === 1) {
    const ending = certify(
      task,
      { point, reach: 2 ** 10 * Math.max(error, 2 ** (-bits / 2)), bits },
      effort,
    );
    if (ending) return { kind: "ended", ending };
  }
  const residual = largestValue(arithmetic, task.homotopy.target, point);
  if (residual > 8 * task.degree * error) return { kind: "deeper", resolution };
  const { coarse, fine } = resolutionOf(task);
  const least = finite ? Math.max(fine, bits) : coarse;
  const needed = feasibleResolution(Math.max(least, affordable), depth);
  if (resolution < needed) return { kind: "closer", resolution: needed };
  const misfit = task.checks && finite ? largestValue(arithmetic, task.checks, point) : 0;
  const condition = Number.POSITIVE_INFINITY;
  return {
    kind: "ended",
    ending: { point, error, regular: false, residual, condition, winding: cycle.length, misfit },
  };
}
