import type { Budget } from "../budget.js";
import {
  type Dyadic,
  divide,
  fromDoubles,
  logSize,
  multiply,
  type Rough,
  roughen,
  subtract,
  toDouble,
  truncate,
} from "./dyadic.js";
import { startingPoints } from "./starts.js";
import { type Probe, probe, type Univariate } from "./univariate.js";

/** A disc that holds exactly one root. Sizes are base-2 logarithms. */
export interface Disc {
  readonly centre: Dyadic;
  readonly logRadius: number;
  /** The distance to the nearest other centre. */
  readonly logGap: number;
  /** The size of the derivative. */
  readonly logSlope: number;
}

/** A disc is this many bits smaller than its gap, which makes Newton's method converge fast. */
const ISOLATION_BITS = 24;
/** Bits that evaluations start with, and that a step is rounded to. */
const WORKING_BITS = 60;
/** A value must stand this many bits above its error for a step to be taken from it. */
const SIGNAL_BITS = 16;
/** Doubles give the difference of two points that agree in fewer digits than this. */
const RELATIVE_GAP = 1e-7;
/** Squares of differences of doubles within these sizes neither overflow nor underflow. */
const PLAIN_RANGE = 1e100;

/** An approximation to one root. */
class Point {
  z!: Dyadic;
  /** The point in doubles, or NaN if it is too large or too small for them. */
  re = 0;
  im = 0;
  /** Bits carried below the largest term when the polynomial is evaluated. */
  precision = 2 * WORKING_BITS;
  /** The last evaluation, if the point has not moved since. */
  probe: Probe | undefined;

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

function difference(a: Point, b: Point): Rough {
  const re = a.re - b.re;
  const im = a.im - b.im;
  const apart = Math.abs(re) + Math.abs(im) > RELATIVE_GAP * (Math.abs(a.re) + Math.abs(a.im));
  return apart ? { re, im, exponent: 0 } : roughen(subtract(a.z, b.z));
}

/** The distance to the nearest other point, and the sum of 1/(z − other) over all of them. */
function survey(point: Point, points: readonly Point[]): { logGap: number; repulsion: Dyadic } {
  const offsets = points
    .filter((other) => other !== point)
    .map((other) => difference(point, other));
  let logGap = points.length === 1 ? 0 : Infinity;
  for (const { re, im, exponent } of offsets) {
    logGap = Math.min(logGap, Math.log2(re * re + im * im) / 2 + exponent);
  }
  if (logGap === -Infinity) return { logGap, repulsion: fromDoubles(0, 0) };
  const unit = Math.floor(logGap);
  const plainScale = 2 ** unit;
  let [sumRe, sumIm] = [0, 0];
  for (const { re, im, exponent } of offsets) {
    const scale = (exponent === 0 ? plainScale : 2 ** (unit - exponent)) / (re * re + im * im);
    sumRe += re * scale;
    sumIm -= im * scale;
  }
  return { logGap, repulsion: fromDoubles(sumRe, sumIm, -unit) };
}

/** Evaluates with as much precision as it takes to isolate the root or to step towards it. */
function measure(f: Univariate, point: Point, logGap: number): Probe {
  const logZ = Math.max(logSize(point.z), logGap - WORKING_BITS);
  for (; ; point.precision = Math.ceil(1.5 * point.precision)) {
    const logError = f.logBound(logZ) - point.precision;
    const found = probe(f, point.z, logError, logError - logZ);
    const signal = logSize(found.value) - logError;
    if (found.logRadius <= logGap - ISOLATION_BITS) return found;
    // The noise in f′ matters only against the repulsion, which is about f/gap or less.
    const slopeSignal =
      Math.max(logSize(found.slope), logSize(found.value) - logZ) - logError + logZ;
    if (Math.min(signal, slopeSignal) >= SIGNAL_BITS) return found;
  }
}

/** Aberth's step f / (f′ − f·Σ 1/(z − other)): Newton's, with the other roots divided out. */
function step(point: Point, { value, slope }: Probe, repulsion: Dyadic, logGap: number): void {
  const divisor = subtract(slope, multiply(value, repulsion));
  const logStep = logSize(value) - logSize(divisor);
  const exponent = Math.floor(Math.min(logStep, logGap)) - WORKING_BITS;
  if (Number.isFinite(logStep)) {
    point.move(truncate(subtract(point.z, divide(value, divisor, exponent)), exponent));
  } else {
    nudge(point, logGap);
  }
}

/** Moves a point off a place where no step is defined. */
function nudge(point: Point, logScale: number): void {
  point.move(subtract(point.z, fromDoubles(0.6, 0.8, Math.floor(logScale) - 4)));
}

/**
 * Disjoint discs, one around each root of a square-free polynomial, by Aberth's simultaneous
 * iteration. Each disc provably holds a root, and there are as many as the degree.
 */
export function isolateRoots(f: Univariate, budget: Budget): Disc[] {
  const points = startingPoints(f).map((z) => new Point(z));
  for (;;) {
    const discs: Disc[] = [];
    for (const point of points) {
      budget.checkTime();
      const { logGap, repulsion } = survey(point, points);
      if (logGap === -Infinity) {
        nudge(point, point.z.exponent + SIGNAL_BITS);
        continue;
      }
      const isolates = (found: Probe) => found.logRadius <= logGap - ISOLATION_BITS;
      const found = point.probe && isolates(point.probe) ? point.probe : measure(f, point, logGap);
      point.probe = found;
      if (isolates(found)) {
        const { logRadius, slope } = found;
        discs.push({ centre: point.z, logRadius, logGap, logSlope: logSize(slope) });
      } else {
        step(point, found, repulsion, logGap);
      }
    }
    budget.report("isolation", discs.length, points.length);
    if (discs.length === points.length) return discs;
  }
}
