import type { Rational } from "@ai-em/polynomial";
import { preciseNewton } from "../newton/compiled.js";
import { doubleDoubles } from "../precision/double-double.js";
import { exp, fullTurn } from "../precision/exponential.js";
import { arithmeticFor } from "../precision/ladder.js";
import { inChart, largestCoordinate, type Point } from "../precision/points.js";
import type { Arithmetic, Wide } from "../precision/types.js";
import type { Homotopy } from "../system/forms.js";
import type { Effort } from "../tracking/tracker.js";

/** The place t = e^(2πi·turns − depth), and how many bits of the path are wanted there. */
export interface Spot {
  readonly depth: number;
  readonly turns: Rational;
  readonly resolution: number;
}

/** Samples are sure to be good to this many bits more than the resolution. */
export const GUARD_BITS = 6;
/** Newton's method needs this many bits on top of those that the condition takes away. */
export const TRACKING_BITS = 16;
const MOST_ITERATIONS = 10;
/** A step this long has left the path. */
const LONGEST_CORRECTION = 0.1;

/** The bits that the condition, about 1/|t|, takes away at |t| = e^−depth. */
export const bitsLostAt = (depth: number): number => Math.ceil(depth * Math.LOG2E);

/** The arithmetic that gives samples of a resolution at a depth. */
export const samplingArithmetic = (resolution: number, depth: number): Arithmetic =>
  arithmeticFor(resolution + GUARD_BITS + bitsLostAt(depth));

/** Turns a tracker's rough points into accurate samples. Paths share its values of t. */
export class Sampler {
  private readonly places = new Map<string, Wide>();

  constructor(private readonly homotopy: Homotopy) {}

  sharpen(rough: Point, spot: Spot, effort: Effort): Point | undefined {
    const wanted = spot.resolution + GUARD_BITS;
    const least = samplingArithmetic(spot.resolution, spot.depth);
    // The first iterations are much cheaper in double-doubles, while those have bits to give.
    const cheap = doubleDoubles.bits - bitsLostAt(spot.depth) - TRACKING_BITS;
    const worthwhile = least !== doubleDoubles && cheap > 2 * TRACKING_BITS;
    const start = (worthwhile && this.refine(rough, spot, doubleDoubles, cheap)) || rough;
    for (const arithmetic of [least, arithmeticFor(1.5 * least.bits)]) {
      effort.precision = Math.max(effort.precision, arithmetic.bits);
      const sample = this.refine(start, spot, arithmetic, wanted);
      if (sample) return sample;
    }
    return undefined;
  }

  private place({ depth, turns }: Spot, arithmetic: Arithmetic): Wide {
    const { bits, from, multiply } = arithmetic;
    const key = [bits, depth, turns.numerator, turns.denominator].join();
    const t =
      this.places.get(key) ??
      multiply(
        exp(arithmetic, from(-depth, 0)),
        exp(arithmetic, multiply(fullTurn(arithmetic), from(turns, 0))),
      );
    this.places.set(key, t);
    return t;
  }

  /** Newton's method until the error is below 2^−wanted. */
  private refine(
    start: Point,
    spot: Spot,
    arithmetic: Arithmetic,
    wanted: number,
  ): Point | undefined {
    const t = this.place(spot, arithmetic);
    const newton = preciseNewton(this.homotopy, arithmetic);
    const chart = largestCoordinate(start);
    let point: Point = inChart(arithmetic, start, chart);
    let previous = 0;
    for (let k = 0; k < MOST_ITERATIONS; k++) {
      const step = newton.step(point, t, chart);
      if (!step || step.size > LONGEST_CORRECTION) return undefined;
      point = step.point;
      // The next step would shrink at least as much as this one did.
      const left = previous > step.size ? step.size * (step.size / previous) : step.size;
      if (left <= 2 ** -wanted) return point;
      previous = step.size;
    }
    return undefined;
  }
}
