/**
 * The linear algebra of a homotopy in doubles. One coordinate of the point, the chart, is held
 * fixed; the others are the unknowns. Complex numbers alternate real and imaginary parts.
 */
export interface Newton {
  /** The n + 1 coordinates. The caller writes them. */
  readonly point: Float64Array;
  /** After `solve`, a row for each unknown: its entry of J⁻¹·H, then that of J⁻¹·∂H/∂t. */
  readonly solution: Float64Array;
  /** How many doubles apart those rows are. */
  readonly stride: number;
  /** Solves at `point` and t. Returns the largest |H|, or NaN if J is singular. */
  solve(tRe: number, tIm: number, chart: number): number;
  /** The greatest row sum of |J⁻¹| at `point` and t = 0. */
  inverseNorm(chart: number): number;
}
