import { PolynomialError } from "./errors.js";

/** Compares two monomials by their exponents: positive when the first is the greater. */
export type MonomialOrder = (a: ArrayLike<number>, b: ArrayLike<number>) => number;

/** Lexicographic order, with the first variable the greatest. */
export const lex: MonomialOrder = (a, b) => {
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return a[i] - b[i];
  return 0;
};

/** Graded reverse lexicographic order: by degree, then the smaller power of the last variable. */
export const grevlex: MonomialOrder = (a, b) => {
  let degree = 0;
  let last = 0;
  for (let i = 0; i < a.length; i++) {
    const difference = a[i] - b[i];
    degree += difference;
    if (difference !== 0) last = -difference;
  }
  return degree || last;
};

/** The weighted degree of a monomial. */
export function weigh(weights: readonly number[], exponents: ArrayLike<number>): number {
  if (weights.length !== exponents.length || !weights.every(Number.isFinite)) {
    throw new PolynomialError(
      "bad-weights",
      `Expected ${exponents.length} finite weights, one for each variable, not [${weights.join(", ")}].`,
    );
  }
  return weights.reduce((sum, weight, i) => sum + weight * exponents[i], 0);
}

/** Orders by weighted degree, then by `tieBreak`. It is a well-order when no weight is negative. */
export function weightOrder(
  weights: readonly number[],
  tieBreak: MonomialOrder = grevlex,
): MonomialOrder {
  return (a, b) => weigh(weights, a) - weigh(weights, b) || tieBreak(a, b);
}
