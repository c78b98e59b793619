import { dotModulo, type Vector } from "./dense.js";
import { invertModulo, multiplyModulo, reduceModulo } from "./residues.js";

/** The shortest linear recurrence of a series. Polynomials have the highest coefficient first. */
export interface Recurrence {
  /** The monic f of least degree for which Σ series[k] / T^(k+1) starts like some N / f. */
  readonly polynomial: Vector;
  /** The inverse of that N modulo f. */
  readonly inverse: Vector;
}

/**
 * Berlekamp and Massey's algorithm, for a prime below 2²⁶. It runs through the convergents N / f of
 * a continued fraction. For two in a row, N·f₀ − N₀·f is the constant by which f₀ first failed.
 */
export function findRecurrence(series: Vector, prime: number): Recurrence {
  const reversed = series.toReversed();
  const current = new Float64Array(series.length + 1).fill(1, 0, 1);
  let previous = current.slice();
  let spare = current.slice();
  let [degree, previousDegree] = [0, 0];
  /** When `previous` failed, and the inverse of its discrepancy then. */
  let [failure, scale] = [-1, 1];
  for (let k = 0; k < series.length; k++) {
    const offset = series.length - 1 - k;
    const discrepancy = dotModulo(current.subarray(0, degree + 1), reversed, prime, offset);
    if (discrepancy === 0) continue;
    const grows = 2 * degree <= k;
    if (grows) spare.set(current);
    const factor = prime - multiplyModulo(discrepancy, scale, prime);
    for (let j = 0, at = k - failure; j <= previousDegree; j++, at++) {
      current[at] = reduceModulo(current[at] + factor * previous[j], prime);
    }
    if (!grows) continue;
    [previous, spare] = [spare, previous];
    [previousDegree, degree] = [degree, k + 1 - degree];
    [failure, scale] = [k, invertModulo(discrepancy, prime)];
  }
  return {
    polynomial: current.slice(0, degree + 1),
    inverse: previous.slice(0, previousDegree + 1).map((c) => multiplyModulo(c, scale, prime)),
  };
}
