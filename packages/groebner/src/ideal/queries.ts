import {
  createSystem,
  degree,
  grevlex,
  type Polynomial,
  type PolynomialSystem,
} from "@ai-em/polynomial";
import { Budget, type BudgetOptions } from "../budget.js";
import { GroebnerError } from "../errors.js";
import { checkDegree } from "../limits.js";
import { totalDegree } from "../monomials/exponents.js";
import { isFiniteStaircase, standardMonomials } from "../monomials/staircase.js";
import type { GroebnerBasis, IdealOptions } from "./types.js";
import { checkBasis, IdealWork } from "./work.js";

/**
 * The remainder of f on division by the basis, in exact arithmetic. Two polynomials have the same
 * one exactly when they differ by a member of the ideal.
 */
export function normalForm<T>(
  f: Polynomial<T>,
  basis: GroebnerBasis<T>,
  options: BudgetOptions = {},
): Polynomial<T> {
  checkBasis(basis);
  // This throws if f has other variables or another field.
  createSystem(basis.field, basis.variables, [f]);
  if (f.terms.length === 0) return f;
  checkDegree(degree(f));
  return new IdealWork(basis, options).engine.remainder(f, basis.equations, basis.order);
}

/** Whether f is a sum of polynomial multiples of the basis. */
export function isMember<T>(
  f: Polynomial<T>,
  basis: GroebnerBasis<T>,
  options: BudgetOptions = {},
): boolean {
  return normalForm(f, basis, options).terms.length === 0;
}

/**
 * The exponents of the monomials that no leading monomial divides, in rising order. They are a
 * basis of the quotient ring, and as many as the roots, which must be finitely many.
 */
export function quotientBasis<T>(basis: GroebnerBasis<T>, options: BudgetOptions = {}): number[][] {
  checkBasis(basis);
  const { leadingMonomials, variables, order } = basis;
  if (!isFiniteStaircase(leadingMonomials, variables.length)) {
    throw new GroebnerError(
      "positive-dimensional",
      "The ideal has infinitely many roots, so its quotient has no finite basis.",
    );
  }
  const monomials = standardMonomials(
    leadingMonomials,
    variables.length,
    order,
    new Budget(options),
  );
  return monomials.map((monomial) => [...monomial]);
}

/** The dimension of the set of roots: 0 if they are finitely many, and −1 if there are none. */
export function idealDimension<T>(basis: GroebnerBasis<T>, options: BudgetOptions = {}): number {
  checkBasis(basis);
  return new IdealWork(basis, options).measure(basis).dimension;
}

/**
 * The number of roots, with multiplicity. In dimension d > 0 it is the number that lie on d generic
 * hyperplanes; that needs an order that compares degrees first, to which other bases are converted.
 */
export function idealDegree<T>(basis: GroebnerBasis<T>, options: IdealOptions = {}): number {
  checkBasis(basis);
  const work = new IdealWork(basis, options);
  const graded = basis.equations.every(
    (f, i) => degree(f) === totalDegree(basis.leadingMonomials[i]),
  );
  const finite = isFiniteStaircase(basis.leadingMonomials, basis.variables.length);
  return work.measure(graded || finite ? basis : work.convert(basis, grevlex)).degree;
}

/**
 * Whether the equations, in their order, are a regular sequence: they have a common root, and none
 * is a zero divisor modulo those before it. In a polynomial ring, that is so exactly when each
 * lowers the dimension by one.
 */
export function isRegularSequence<T>(
  system: PolynomialSystem<T>,
  options: IdealOptions = {},
): boolean {
  const { equations, variables } = system;
  const work = new IdealWork(system, options);
  if (equations.length > variables.length) return false;
  const cutsProperly = (count: number): boolean => {
    const basis = work.basis({ ...system, equations: equations.slice(0, count) }, grevlex);
    return work.measure(basis).dimension === variables.length - count;
  };
  // A homogeneous equation lowers the dimension by one at most, so the whole sequence tells all.
  const homogeneous = equations.every((f) =>
    f.terms.every((term) => totalDegree(term.exponents) === degree(f)),
  );
  if (!cutsProperly(equations.length)) return false;
  return homogeneous || equations.slice(1).every((_, i) => cutsProperly(i + 1));
}
