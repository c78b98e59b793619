import {
  createPolynomial,
  grevlex,
  initialForm,
  type MonomialOrder,
  type PolynomialSystem,
  weightOrder,
} from "@ai-em/polynomial";
import { GroebnerError } from "../errors.js";
import type { BasisOptions, GroebnerBasis, IdealOptions } from "./types.js";
import { checkBasis, checkOrder, describeBasis, IdealWork } from "./work.js";

/**
 * The reduced Gröbner basis of the ideal that the equations generate, over the rationals or a prime
 * field.
 *
 * @example
 * groebnerBasis(parseSystem(["x^2 + y^2 - 1", "x - y"]), { order: lex }); // y^2 - 1/2, x - y
 */
export function groebnerBasis<T>(
  system: PolynomialSystem<T>,
  options: BasisOptions = {},
): GroebnerBasis<T> {
  return new IdealWork(system, options).basis(system, options.order ?? grevlex);
}

/**
 * The basis of the same ideal for another order. It is found by FGLM when there are at most
 * `maxRoots` roots, and otherwise by F4 on the homogenised basis.
 */
export function changeOrder<T>(
  basis: GroebnerBasis<T>,
  order: MonomialOrder,
  options: IdealOptions = {},
): GroebnerBasis<T> {
  checkBasis(basis);
  checkOrder(order, basis.variables);
  return new IdealWork(basis, options).convert(basis, order);
}

/**
 * The polynomials of the ideal that are free of some variables, as a graded reverse lex basis in
 * the variables that are left.
 *
 * @example
 * eliminate(parseSystem(["x - t^2", "y - t^3"]), ["t"]); // x^3 - y^2
 */
export function eliminate<T>(
  system: PolynomialSystem<T>,
  names: readonly string[],
  options: IdealOptions = {},
): GroebnerBasis<T> {
  const { field, variables } = system;
  for (const name of names) {
    if (variables.includes(name)) continue;
    throw new GroebnerError(
      "unknown-variable",
      `There is no variable "${name}" to eliminate among ${variables.join(", ")}.`,
    );
  }
  const weights = variables.map((name) => Number(names.includes(name)));
  const basis = new IdealWork(system, options).basis(system, weightOrder(weights));
  const remaining = <V>(values: readonly V[]): V[] => values.filter((_, i) => weights[i] === 0);
  const base = { field, variables: remaining(variables) };
  const equations = basis.equations
    .filter((_, k) => basis.leadingMonomials[k].every((power, i) => power * weights[i] === 0))
    .map((f) => f.terms.map((term) => ({ ...term, exponents: remaining(term.exponents) })))
    .map((terms) => createPolynomial(field, base.variables, terms));
  return describeBasis(base, equations, grevlex, basis.proved);
}

/**
 * The ideal of the initial forms (the terms of greatest weighted degree) of all the polynomials of
 * an ideal, as a basis for `weightOrder(weights)`. No weight may be negative.
 *
 * @example
 * initialIdeal(parseSystem(["x^2 + y", "x^2 + z"]), [1, 2, 3]); // x^2 + y, z
 */
export function initialIdeal<T>(
  system: PolynomialSystem<T>,
  weights: readonly number[],
  options: IdealOptions = {},
): GroebnerBasis<T> {
  // Sums of other weights are rounded, and two monomials could then tie in one product only.
  if (!weights.every(Number.isSafeInteger)) {
    throw new GroebnerError("invalid-option", `Weights must be integers: [${weights.join(", ")}].`);
  }
  const basis = new IdealWork(system, options).basis(system, weightOrder([...weights]));
  return { ...basis, equations: basis.equations.map((f) => initialForm(f, weights)) };
}
