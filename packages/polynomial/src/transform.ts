import { degree, monomialDegree, multiply, power, raise } from "./arithmetic.js";
import {
  checkSameRing,
  checkVariables,
  collectTerms,
  constant,
  variable,
  variableIndex,
} from "./create.js";
import { PolynomialError } from "./errors.js";
import { rational } from "./fields/rationals.js";
import { weigh } from "./orders.js";
import type { Polynomial } from "./types.js";

/** The partial derivative by a variable, given by name or by index. */
export function derivative<T>(f: Polynomial<T>, by: string | number): Polynomial<T> {
  const index = variableIndex(f.variables, by);
  const terms = f.terms
    .filter(({ exponents }) => exponents[index] > 0)
    .map(({ coefficient, exponents }) => ({
      coefficient: f.field.multiply(coefficient, f.field.fromRational(rational(exponents[index]))),
      exponents: exponents.with(index, exponents[index] - 1),
    }));
  return collectTerms(f, terms);
}

/** The value of f, in its own field, at a point with one coordinate for each variable. */
export function evaluate<T>({ field, variables, terms }: Polynomial<T>, point: ArrayLike<T>): T {
  if (point.length !== variables.length) {
    throw new PolynomialError(
      "bad-point",
      `The point has ${point.length} coordinates, for ${variables.length} variables.`,
    );
  }
  const times = (a: T, b: T): T => field.multiply(a, b);
  let sum = field.zero;
  for (const { coefficient, exponents } of terms) {
    const value = exponents.reduce(
      (product, exponent, i) => times(product, raise(point[i], exponent, field.one, times)),
      coefficient,
    );
    sum = field.add(sum, value);
  }
  return sum;
}

/**
 * Replaces variables, all at once, by polynomials. These share one list of variables, which may be
 * a new one and is that of the result; a variable that is not replaced must be in it too.
 *
 * @example
 * substitute(parsePolynomial("x*y"), { x: parsePolynomial("y + t") }); // y^2 + y*t
 */
export function substitute<T>(
  f: Polynomial<T>,
  replacements: Readonly<Record<string, Polynomial<T>>>,
): Polynomial<T> {
  const { field } = f;
  const given = new Map(Object.entries(replacements));
  const { variables } = Object.values(replacements)[0] ?? f;
  for (const [name, replacement] of given) {
    variableIndex(f.variables, name);
    checkSameRing({ field, variables }, replacement);
  }
  const powers = f.variables.map(() => new Map<number, Polynomial<T>>());
  function powerOf(index: number, exponent: number): Polynomial<T> {
    const name = f.variables[index];
    const value =
      powers[index].get(exponent) ??
      power(given.get(name) ?? variable(field, variables, name), exponent);
    powers[index].set(exponent, value);
    return value;
  }
  const terms = f.terms.flatMap(
    ({ coefficient, exponents }) =>
      exponents.reduce(
        (product, exponent, i) => (exponent ? multiply(product, powerOf(i, exponent)) : product),
        constant(field, variables, coefficient),
      ).terms,
  );
  return collectTerms({ field, variables }, terms);
}

/** Pads every term to the degree of f with a new variable, which comes last. */
export function homogenise<T>(f: Polynomial<T>, name = "h"): Polynomial<T> {
  const variables = [...f.variables, name];
  checkVariables(variables);
  const total = degree(f);
  const terms = f.terms.map(({ coefficient, exponents }) => ({
    coefficient,
    exponents: [...exponents, total - monomialDegree(exponents)],
  }));
  return collectTerms({ field: f.field, variables }, terms);
}

/** The terms of greatest weighted degree. Without weights, the terms of greatest degree. */
export function initialForm<T>(
  { field, variables, terms }: Polynomial<T>,
  weights: readonly number[] = variables.map(() => 1),
): Polynomial<T> {
  const degrees = terms.map((term) => weigh(weights, term.exponents));
  const greatest = degrees.reduce((a, b) => Math.max(a, b), Number.NEGATIVE_INFINITY);
  return { field, variables, terms: terms.filter((_, i) => degrees[i] === greatest) };
}
