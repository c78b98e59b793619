import { grevlex, type MonomialOrder } from "@ai-em/polynomial";
import type { Ring } from "../f4/f4.js";
import { type Support, totalDegree } from "./exponents.js";

/**
 * The ring with one more variable, ordered by degree and then by `order` on the old variables. A
 * Gröbner basis of homogenised polynomials becomes one for `order` when that variable is set to 1.
 */
export function homogeneousRing(variableCount: number, order: MonomialOrder): Ring {
  const affine = (monomial: ArrayLike<number>): number[] => Array.from(monomial).slice(0, -1);
  const graded: MonomialOrder = (a, b) =>
    totalDegree(a) - totalDegree(b) || order(affine(a), affine(b));
  return { variableCount: variableCount + 1, order: order === grevlex ? grevlex : graded };
}

export function homogeniseSupport(support: Support): Support {
  const degree = support.reduce((most, monomial) => Math.max(most, totalDegree(monomial)), 0);
  return support.map((monomial) => [...monomial, degree - totalDegree(monomial)]);
}

export function dehomogeniseSupport(support: Support): Support {
  return support.map((monomial) => monomial.slice(0, -1));
}
