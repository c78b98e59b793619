import type { Rational } from "@ai-em/polynomial";
import { DOUBLE_BITS, doubleDoubles } from "../precision/double-double.js";
import { exp, fullTurn } from "../precision/exponential.js";
import { arithmeticFor } from "../precision/ladder.js";
import type { Arithmetic, Wide } from "../precision/types.js";
import type { Homotopy } from "../system/forms.js";
import { follow } from "../torus/courses.js";
import { torusNewton } from "../torus/newton.js";
import type { TorusPoint } from "../torus/point.js";
import { preciseTorusNewton } from "../torus/precise-newton.js";
import type { Effort } from "../tracking/tracker.js";
import { bitsLostAt } from "./depths.js";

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
/** A step with the Jacobian in doubles leaves about this many times its rounding error. */
const ROUNDING_MARGIN = 16;

/** The arithmetic that gives samples of a resolution at a depth. */
export const samplingArithmetic = (resolution: number, depth: number): Arithmetic =>
  arithmeticFor(resolution + GUARD_BITS + bitsLostAt(depth));

/** Turns a tracker's rough points into accurate samples. Paths share its values of t. */
export class Sampler {
  private readonly places = new Map<string, Wide[]>();

  constructor(private readonly homotopy: Homotopy) {}

  sharpen(rough: TorusPoint, spot: Spot, effort: Effort): TorusPoint | undefined {
    const wanted = spot.resolution + GUARD_BITS;
    const least = samplingArithmetic(spot.resolution, spot.depth);
    effort.precision = Math.max(effort.precision, least.bits);
    const refined = this.refine(rough, spot, least, wanted);
    if (refined) return refined;
    // The first iterations are much cheaper in double-doubles, while those have bits to give.
    const cheap = doubleDoubles.bits - bitsLostAt(spot.depth) - TRACKING_BITS;
    const worthwhile = least !== doubleDoubles && cheap > 2 * TRACKING_BITS;
    const start = (worthwhile && this.iterate(rough, spot, doubleDoubles, cheap)) || rough;
    for (const arithmetic of [least, arithmeticFor(1.5 * least.bits)]) {
      effort.precision = Math.max(effort.precision, arithmetic.bits);
      const sample = this.iterate(start, spot, arithmetic, wanted);
      if (sample) return sample;
    }
    return undefined;
  }

  private coefficientsAt({ depth, turns }: Spot, arithmetic: Arithmetic): Wide[] {
    const { bits, from, multiply } = arithmetic;
    const key = `${bits} ${depth} ${turns.numerator}/${turns.denominator}`;
    const coefficients =
      this.places.get(key) ??
      preciseTorusNewton(this.homotopy, arithmetic).coefficientsAt(
        multiply(
          exp(arithmetic, from(-depth, 0)),
          exp(arithmetic, multiply(fullTurn(arithmetic), from(turns, 0))),
        ),
      );
    this.places.set(key, coefficients);
    return coefficients;
  }

  /**
   * Iterative refinement: only the values are computed in high precision, and the linear algebra
   * stays in doubles. Each step gains the bits that the condition leaves to a double.
   */
  private refine(
    rough: TorusPoint,
    spot: Spot,
    highest: Arithmetic,
    wanted: number,
  ): TorusPoint | undefined {
    const newton = torusNewton(this.homotopy);
    const { solution, stride } = newton;
    const angle = Number(spot.turns.numerator) / Number(spot.turns.denominator);
    const course = follow(newton.terms, { kind: "circle", origin: -spot.depth });
    newton.moveAlong(course, angle);
    newton.load(rough);
    if (Number.isNaN(newton.solve())) return undefined;
    const rate = (ROUNDING_MARGIN * 2 ** -DOUBLE_BITS) / newton.pivot;
    if (rate ** MOST_ITERATIONS > 2 ** -wanted) return undefined;
    let point = rough;
    let arithmetic = doubleDoubles;
    let previous = LONGEST_CORRECTION;
    for (let k = 0; k < MOST_ITERATIONS; k++) {
      const { adopt, from, multiplyAdd } = arithmetic;
      point = { digits: point.digits.map(adopt), orders: point.orders };
      const precise = preciseTorusNewton(this.homotopy, arithmetic);
      newton.solve(precise.values(point, this.coefficientsAt(spot, arithmetic)));
      let size = 0;
      for (let row = 0; row < solution.length; row += stride)
        size = Math.max(size, Math.abs(solution[row]) + Math.abs(solution[row + 1]));
      if (!(size < previous / 16)) return undefined;
      const digits = point.digits.map((x, j) =>
        multiplyAdd(x, from(-solution[j * stride], -solution[j * stride + 1]), x),
      );
      point = { digits, orders: point.orders };
      const left = size * Math.max(rate, ROUNDING_MARGIN * size, k > 0 ? size / previous : 0);
      if (arithmetic === highest && left <= 2 ** -wanted) return point;
      previous = size;
      // The next step would be lost in the rounding errors of double-doubles.
      if (left * rate < 2 ** -doubleDoubles.bits / newton.pivot) arithmetic = highest;
    }
    return undefined;
  }

  /** Newton's method until the error is below 2^−wanted. */
  private iterate(
    start: TorusPoint,
    spot: Spot,
    arithmetic: Arithmetic,
    wanted: number,
  ): TorusPoint | undefined {
    const coefficients = this.coefficientsAt(spot, arithmetic);
    const newton = preciseTorusNewton(this.homotopy, arithmetic);
    const { orders } = start;
    let digits = start.digits.map(arithmetic.adopt);
    let previous = 0;
    for (let k = 0; k < MOST_ITERATIONS; k++) {
      const step = newton.step({ digits, orders }, coefficients);
      if (!step || step.size > LONGEST_CORRECTION) return undefined;
      digits = digits.map((x, j) => arithmetic.multiply(x, exp(arithmetic, step.change[j])));
      // The next step would shrink at least as much as this one did.
      const left = previous > step.size ? step.size * (step.size / previous) : step.size;
      if (left <= 2 ** -wanted) return { digits, orders };
      previous = step.size;
    }
    return undefined;
  }
}
