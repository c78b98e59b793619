import type { MonomialOrder, PolynomialSystem } from "@ai-em/polynomial";
import type { BudgetOptions } from "../budget.js";

/**
 * The reduced Gröbner basis of an ideal. Its `equations` are monic, with rising leading monomials:
 * there are none for the zero ideal, and only 1 for the whole ring.
 */
export interface GroebnerBasis<T> extends PolynomialSystem<T> {
  readonly order: MonomialOrder;
  /** The exponents of each equation's leading monomial. */
  readonly leadingMonomials: readonly (readonly number[])[];
  /** False only after `verify: "probabilistic"`, over the rationals. */
  readonly proved: boolean;
}

/** Options of the functions that compute a basis. */
export interface IdealOptions extends BudgetOptions {
  /**
   * How a basis over the rationals is checked. `"exact"`, the default, proves it.
   * `"probabilistic"` confirms it modulo two more random primes, which can be much faster.
   */
  readonly verify?: "exact" | "probabilistic";
  /** Chooses the primes. It changes the time taken, and not the result. */
  readonly seed?: number;
  /** The largest product of the equations' degrees that is taken on. Default 10,000,000. */
  readonly maxTotalDegree?: number;
}

/** Options of {@link groebnerBasis}. */
export interface BasisOptions extends IdealOptions {
  /** `grevlex` by default, which is usually the fastest. */
  readonly order?: MonomialOrder;
}
