import { type Rational, rationalToNumber } from "@ai-em/polynomial";
import { doubleDoubles } from "../precision/double-double.js";
import { exp, fullTurn } from "../precision/exponential.js";
import { arithmeticFor } from "../precision/ladder.js";
import type { Arithmetic } from "../precision/types.js";
import type { Homotopy } from "../system/forms.js";
import { follow } from "../torus/courses.js";
import type { TorusPoint } from "../torus/point.js";
import { preciseTorusNewton } from "../torus/precise-newton.js";
import type { Effort } from "../tracking/tracker.js";
import { bitsLostAt } from "./depths.js";
import { type Place, refine } from "./refiner.js";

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
/** Enough for the finest circle in three precisions. */
const MOST_PLACES = 256;

/** The arithmetic that gives samples of a resolution at a depth. */
export const samplingArithmetic = (resolution: number, depth: number): Arithmetic =>
  arithmeticFor(resolution + GUARD_BITS + bitsLostAt(depth));

const places = new WeakMap<Homotopy, Map<string, Place>>();

/** Paths share their values of t, so the coefficients there are computed once. */
function placeOf(homotopy: Homotopy, { depth, turns }: Spot, arithmetic: Arithmetic): Place {
  const { bits, from, multiply } = arithmetic;
  const known = places.get(homotopy) ?? new Map<string, Place>();
  const key = `${bits} ${depth} ${turns.numerator}/${turns.denominator}`;
  let place = known.get(key);
  if (place) return place;
  const newton = preciseTorusNewton(homotopy, arithmetic);
  const angle = multiply(fullTurn(arithmetic), from(turns, 0));
  const t = multiply(exp(arithmetic, from(-depth, 0)), exp(arithmetic, angle));
  const course = follow(newton.terms, { kind: "circle", origin: -depth });
  place = {
    course,
    u: rationalToNumber(turns),
    arithmetic,
    coefficients: newton.coefficientsAt(t),
  };
  if (known.size >= MOST_PLACES) known.clear();
  places.set(homotopy, known.set(key, place));
  return place;
}

/** Newton's method in high precision, until the error is below 2^−wanted. */
function iterate(
  homotopy: Homotopy,
  { digits: start, orders }: TorusPoint,
  { arithmetic, coefficients }: Place,
  wanted: number,
): TorusPoint | undefined {
  const newton = preciseTorusNewton(homotopy, arithmetic);
  let digits = start.map(arithmetic.adopt);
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

/** Turns a tracker's rough point into an accurate sample, in the cheapest way that works. */
export function sharpen(
  homotopy: Homotopy,
  rough: TorusPoint,
  spot: Spot,
  effort: Effort,
): TorusPoint | undefined {
  const wanted = spot.resolution + GUARD_BITS;
  const least = samplingArithmetic(spot.resolution, spot.depth);
  const placeIn = (arithmetic: Arithmetic): Place => placeOf(homotopy, spot, arithmetic);
  effort.precision = Math.max(effort.precision, least.bits);
  const refined = refine(homotopy, rough, placeIn(least), wanted);
  if (refined) return refined;
  // The first iterations are much cheaper in double-doubles, while those have bits to give.
  const cheap = doubleDoubles.bits - bitsLostAt(spot.depth) - TRACKING_BITS;
  const worthwhile = least !== doubleDoubles && cheap > 2 * TRACKING_BITS;
  const start = (worthwhile && iterate(homotopy, rough, placeIn(doubleDoubles), cheap)) || rough;
  for (const arithmetic of [least, arithmeticFor(1.5 * least.bits)]) {
    effort.precision = Math.max(effort.precision, arithmetic.bits);
    const sample = iterate(homotopy, start, placeIn(arithmetic), wanted);
    if (sample) return sample;
  }
  return undefined;
}
