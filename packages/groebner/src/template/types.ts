import type { Exponents } from "../monomials/exponents.js";

/**
 * A recipe that solves every generic system of one shape by linear algebra alone. It is plain
 * data, so it can be generated once and kept as JSON.
 */
export interface EliminationTemplate {
  /** The version of this format. */
  readonly format: 1;
  /** For each equation, the monomials that it may have. */
  readonly support: readonly (readonly Exponents[])[];
  /** Each row is the index of an equation, then the monomial by which it is multiplied. */
  readonly rows: readonly (readonly number[])[];
  /** The monomial that each row eliminates. */
  readonly pivots: readonly Exponents[];
  /** A basis of the quotient ring, from 1 upwards. There are as many roots as monomials here. */
  readonly basis: readonly Exponents[];
  /** The weights of the linear form whose values at the roots are the eigenvalues. */
  readonly action: readonly number[];
}
