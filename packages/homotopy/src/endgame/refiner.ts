import { DOUBLE_BITS } from "../precision/double-double.js";
import type { Arithmetic, Wide } from "../precision/types.js";
import type { Homotopy } from "../system/forms.js";
import type { Course } from "../torus/courses.js";
import { createLimbEvaluator, type LimbEvaluator, type Packed } from "../torus/limbs.js";
import { torusNewton } from "../torus/newton.js";
import type { TorusPoint } from "../torus/point.js";
import { termsOf } from "../torus/terms.js";

/** A value of t: a point of a course, and the same in high precision. */
export interface Place {
  readonly course: Course;
  readonly u: number;
  readonly arithmetic: Arithmetic;
  readonly coefficients: readonly Wide[];
}

/** A step with the Jacobian in doubles leaves about this many times its rounding error. */
const ROUNDING_MARGIN = 16;
/** If steps shrink by less than this, Newton's method in high precision does better. */
const SLOWEST_RATE = 2 ** -8;

/** The kernel has one memory, so it holds one homotopy and precision at a time. */
let current: { homotopy: Homotopy; bits: number; limbs: LimbEvaluator | undefined } | undefined;
const packed = new WeakMap<Place, Packed>();

/**
 * Iterative refinement of a point to a relative error of 2^−wanted. Only the values are computed in
 * high precision, and the linear algebra stays in doubles, so each step gains the bits that the
 * condition leaves to a double. `undefined` if those are too few, or the kernel is missing.
 */
export function refine(
  homotopy: Homotopy,
  rough: TorusPoint,
  place: Place,
  wanted: number,
): TorusPoint | undefined {
  const { arithmetic } = place;
  const { bits } = arithmetic;
  if (current?.homotopy !== homotopy || current.bits !== bits)
    current = { homotopy, bits, limbs: createLimbEvaluator(termsOf(homotopy), bits) };
  const { limbs } = current;
  if (!limbs) return undefined;
  const coefficients = packed.get(place) ?? limbs.pack(arithmetic, place.coefficients);
  packed.set(place, coefficients);
  const newton = torusNewton(homotopy);
  const { point, solution, stride } = newton;
  const { n } = newton.terms;
  newton.moveAlong(place.course, place.u);
  newton.load(rough, Math.SQRT2);
  limbs.load(coefficients, newton.shifts);
  for (let j = 0; j < n; j++) limbs.add(j, point[2 * j], point[2 * j + 1]);
  // A step gains at most the bits of a double, so the first values need not have them all.
  let reachable = 2 * DOUBLE_BITS;
  for (let previous = Number.POSITIVE_INFINITY; ; ) {
    if (Number.isNaN(newton.solve(limbs.evaluate(reachable)))) return undefined;
    let size = 0;
    for (let j = 0; j < n; j++) {
      const re = solution[j * stride];
      const im = solution[j * stride + 1];
      size = Math.max(size, Math.abs(re) + Math.abs(im));
      limbs.add(
        j,
        im * point[2 * j + 1] - re * point[2 * j],
        -re * point[2 * j + 1] - im * point[2 * j],
      );
    }
    const rounding = 2 ** -DOUBLE_BITS / newton.pivot;
    const rate = Math.max(ROUNDING_MARGIN * Math.max(rounding, size), size / previous || 0);
    if (reachable >= bits && size * Math.min(1, rate) <= 2 ** -wanted) break;
    if (!(rate < SLOWEST_RATE)) return undefined;
    previous = size;
    reachable += DOUBLE_BITS;
  }
  const { orders } = newton;
  return { digits: orders.map((_, j) => limbs.digits(arithmetic, j)), orders };
}
