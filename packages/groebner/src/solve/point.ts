import { type Dyadic, type Rough, roughen, subtract, toDouble } from "./dyadic.js";
import type { Probe } from "./univariate.js";

/** Doubles give the difference of two points that agree in fewer digits than this. */
const RELATIVE_GAP = 1e-7;
/** Squares of differences of doubles within these sizes neither overflow nor underflow. */
const PLAIN_RANGE = 1e100;

/** Enough for most polynomials, and little slower than fewer bits. */
const FIRST_PRECISION = 120;

/** An approximation to one root. */
export class Point {
  z!: Dyadic;
  /** The point in doubles, or NaN if it is too large or too small for them. */
  re = 0;
  im = 0;
  /** Bits carried below the largest term when the polynomial is evaluated. */
  precision = FIRST_PRECISION;
  /** The last evaluation, if the point has not moved since. */
  probe: Probe | undefined;
  /** The radius of the cluster in which the point was last put down anew. */
  logRestart = Infinity;

  constructor(z: Dyadic) {
    this.move(z);
  }

  move(z: Dyadic): void {
    this.z = z;
    this.probe = undefined;
    this.re = toDouble(z.re, z.exponent);
    this.im = toDouble(z.im, z.exponent);
    const size = Math.abs(this.re) + Math.abs(this.im);
    if (!(size < PLAIN_RANGE && size > 1 / PLAIN_RANGE)) this.re = Number.NaN;
  }
}

/** `a − b`, from the doubles where they tell. */
export function difference(a: Point, b: Point): Rough {
  const re = a.re - b.re;
  const im = a.im - b.im;
  const apart = Math.abs(re) + Math.abs(im) > RELATIVE_GAP * (Math.abs(a.re) + Math.abs(a.im));
  return apart ? { re, im, exponent: 0 } : roughen(subtract(a.z, b.z));
}
