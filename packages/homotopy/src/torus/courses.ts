import type { Terms } from "./terms.js";

/** Writes the coefficient of each term at u, and its derivative, as real and imaginary parts. */
export type Course = (u: number, coefficients: Float64Array, rates: Float64Array) => void;

/**
 * How t depends on the tracker's real parameter u, which starts at 0:
 * `descent` is e^(origin − u), and `circle` is e^(origin + 2πi·u).
 */
export interface Route {
  readonly kind: "descent" | "circle";
  readonly origin: number;
}

/** The terms off a cell start at e^−this, or less. */
const FADED = 12;
/** Below e^−this, a term is too small to be worth its exponential. */
const VANISHED = 60;

/** The coefficients of (1 − t)·target + t·start along a route. */
export function follow({ target, start }: Terms, { kind, origin }: Route): Course {
  const circles = kind === "circle";
  return (u, coefficients, rates) => {
    const radius = Math.exp(circles ? origin : origin - u);
    const tRe = circles ? radius * Math.cos(2 * Math.PI * u) : radius;
    const tIm = circles ? radius * Math.sin(2 * Math.PI * u) : 0;
    for (let k = 0; k < target.length; k += 2) {
      const a = start[k] - target[k];
      const b = start[k + 1] - target[k + 1];
      const re = tRe * a - tIm * b;
      const im = tRe * b + tIm * a;
      coefficients[k] = target[k] + re;
      coefficients[k + 1] = target[k + 1] + im;
      rates[k] = circles ? -2 * Math.PI * im : -re;
      rates[k + 1] = circles ? 2 * Math.PI * re : -im;
    }
  };
}

/**
 * The coefficients of the start system times e^(−s·slack), as s falls to 0 at u = `length`. Slacks
 * differ by orders of magnitude, so s falls geometrically: each term then takes as long to appear.
 * `leads` are the logarithms of the sizes of the terms at the start, over those with no slack.
 */
export function fade(
  { start }: Terms,
  slacks: readonly number[],
  leads: readonly number[],
): { course: Course; length: number } {
  let greatest = 0;
  let first = 0;
  slacks.forEach((slack, k) => {
    greatest = Math.max(greatest, slack);
    if (slack > 0) first = Math.max(first, (FADED + leads[k]) / slack);
  });
  const length = Math.log1p(first * greatest);
  const unit = greatest > 0 ? 1 / greatest : 0;
  const course: Course = (u, coefficients, rates) => {
    const s = unit * Math.expm1(length - u);
    for (let k = 0; k < slacks.length; k++) {
      const factor =
        s * slacks[k] < VANISHED + Math.max(0, leads[k]) ? Math.exp(-s * slacks[k]) : 0;
      const rate = factor * slacks[k] * (s + unit);
      coefficients[2 * k] = factor * start[2 * k];
      coefficients[2 * k + 1] = factor * start[2 * k + 1];
      rates[2 * k] = rate * start[2 * k];
      rates[2 * k + 1] = rate * start[2 * k + 1];
    }
  };
  return { course, length };
}
