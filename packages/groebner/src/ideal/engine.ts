import { createPolynomial, type MonomialOrder, type Polynomial } from "@ai-em/polynomial";
import type { Support } from "../monomials/exponents.js";

/**
 * The algorithms for one coefficient field. Lists that go in hold no zero polynomial, and those
 * that come out are reduced Gröbner bases.
 */
export interface Engine<T> {
  /** Whether results are certain. */
  readonly proves: boolean;
  /** The basis in graded reverse lex order. */
  gradedBasis(polynomials: readonly Polynomial<T>[]): Polynomial<T>[];
  /** The basis in any order, by way of the homogenised polynomials. */
  homogenisedBasis(polynomials: readonly Polynomial<T>[], order: MonomialOrder): Polynomial<T>[];
  /** The basis in another order, from one with a finite staircase. */
  fglm(basis: readonly Polynomial<T>[], from: MonomialOrder, to: MonomialOrder): Polynomial<T>[];
  remainder(f: Polynomial<T>, basis: readonly Polynomial<T>[], order: MonomialOrder): Polynomial<T>;
}

/** The terms of a polynomial, falling in `order`. */
export function splitTerms<T>(
  { terms }: Polynomial<T>,
  order: MonomialOrder,
): { support: Support; coefficients: T[] } {
  const sorted = terms.toSorted((a, b) => order(b.exponents, a.exponents));
  return {
    support: sorted.map((term) => term.exponents),
    coefficients: sorted.map((term) => term.coefficient),
  };
}

/** The inverse of {@link splitTerms}. */
export function joinTerms<T>(
  { field, variables }: Omit<Polynomial<T>, "terms">,
  support: Support,
  coefficients: ArrayLike<T>,
): Polynomial<T> {
  const terms = support.map((exponents, k) => ({ exponents, coefficient: coefficients[k] }));
  return createPolynomial(field, variables, terms);
}
