import type { Point } from "../precision/points.js";

/**
 * How t depends on the tracker's real parameter u, which starts at 0:
 * `line` is 1 − u, `descent` is e^(origin − u), and `circle` is e^(origin + 2πi·u).
 */
export interface Route {
  readonly kind: "line" | "descent" | "circle";
  readonly origin: number;
}

/** A point that moves along a route, in one precision. The tracker decides how far it steps. */
export interface Lane {
  readonly bits: number;
  /** The order of the predictor's error; it grows with the number of accepted points. */
  readonly order: number;
  /** About how much the predictor inflates the errors of the accepted points. */
  readonly amplification: number;
  /** |t|, on the routes of the endgame. On the line, which ends at t = 0, it is Infinity. */
  readonly valley: number;
  /** The largest |H| before the last correction. */
  readonly residual: number;
  /** Moves to the extrapolation of the accepted points at u. Returns the distance from the last. */
  predict(u: number): number;
  /** Takes one Newton step at the u last predicted, or at 0. Returns its size, or NaN. */
  correct(): number;
  accept(): void;
  current(): Point;
}

/** A little over 1, so that two coordinates of like size do not take turns as the chart. */
const LARGEST_COORDINATE = 1.1;

/** The chart changes when a coordinate passes this size, at which no monomial exceeds about 16. */
export function chartLimit(degree: number): number {
  return Math.min(LARGEST_COORDINATE, 16 ** (1 / degree));
}
