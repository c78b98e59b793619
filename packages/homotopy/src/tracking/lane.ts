/** A point that moves along a path, in one precision. The tracker decides how far it steps. */
export interface Lane {
  readonly bits: number;
  /** The order of the predictor's error; it grows with the number of accepted points. */
  readonly order: number;
  /** About how much the predictor inflates the errors of the accepted points. */
  readonly amplification: number;
  /** The width of the valley along which a path nears a singular end. Elsewhere it is Infinity. */
  readonly valley: number;
  /** The largest |H| before the last correction. */
  readonly residual: number;
  /** Moves to the extrapolation of the accepted points at u. Returns the distance from the last. */
  predict(u: number): number;
  /** Takes one Newton step at the u last predicted, or at 0. Returns its size, or NaN. */
  correct(): number;
  accept(): void;
}
