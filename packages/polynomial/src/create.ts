import { PolynomialError } from "./errors.js";
import { grevlex } from "./orders.js";
import type { Field, Polynomial, PolynomialSystem, Term } from "./types.js";

/** A field with a list of variables. Every polynomial and every system is one. */
export interface Ring<T> {
  readonly field: Field<T>;
  readonly variables: readonly string[];
}

/** Sorts terms, adds those that share a monomial and drops zeros. It reorders `terms`. */
export function collectTerms<T>({ field, variables }: Ring<T>, terms: Term<T>[]): Polynomial<T> {
  terms.sort((a, b) => grevlex(b.exponents, a.exponents));
  const collected: Term<T>[] = [];
  for (let i = 0; i < terms.length; ) {
    const { exponents } = terms[i];
    let { coefficient } = terms[i++];
    for (; i < terms.length && grevlex(terms[i].exponents, exponents) === 0; i++) {
      coefficient = field.add(coefficient, terms[i].coefficient);
    }
    if (!field.isZero(coefficient)) collected.push({ coefficient, exponents });
  }
  return { field, variables, terms: collected };
}

/** Throws if a name is listed twice. */
export function checkVariables(variables: readonly string[]): void {
  if (new Set(variables).size === variables.length) return;
  const twice = variables.find((name, index) => variables.indexOf(name) !== index);
  throw new PolynomialError("duplicate-variable", `The variable "${twice}" is listed twice.`);
}

/** Throws unless both have the same field and the same variables, in the same order. */
export function checkSameRing<T>(a: Ring<T>, b: Ring<T>): void {
  const sameVariables =
    a.variables === b.variables ||
    (a.variables.length === b.variables.length &&
      a.variables.every((name, index) => name === b.variables[index]));
  if (sameVariables && a.field.name === b.field.name) return;
  const describe = (ring: Ring<T>): string => `${ring.field.name}[${ring.variables.join(", ")}]`;
  throw new PolynomialError(
    "ring-mismatch",
    `A polynomial in ${describe(b)} cannot be combined with one in ${describe(a)}.`,
  );
}

/** The place of a variable that is given by name or by index. */
export function variableIndex(variables: readonly string[], which: string | number): number {
  const index = typeof which === "number" ? which : variables.indexOf(which);
  if (variables[index] !== undefined) return index;
  throw new PolynomialError(
    "unknown-variable",
    `There is no variable ${JSON.stringify(which)} among ${variables.join(", ")}.`,
  );
}

/**
 * The sum of `terms`, which may come in any order, repeat a monomial or be zero.
 *
 * @example
 * createPolynomial(doubles, ["x", "y"], [{ coefficient: 3, exponents: [2, 1] }]); // 3*x^2*y
 */
export function createPolynomial<T>(
  field: Field<T>,
  variables: readonly string[],
  terms: Iterable<Term<T>>,
): Polynomial<T> {
  checkVariables(variables);
  const list = [...terms];
  list.forEach(({ exponents }, index) => {
    const whole = exponents.every((exponent) => Number.isSafeInteger(exponent) && exponent >= 0);
    if (whole && exponents.length === variables.length) return;
    throw new PolynomialError(
      "bad-exponents",
      `Term ${index + 1} has the exponents [${exponents.join(", ")}]; it needs ${variables.length} whole numbers, none negative.`,
    );
  });
  return collectTerms({ field, variables }, list);
}

/** The polynomial that is `value` everywhere. */
export function constant<T>(
  field: Field<T>,
  variables: readonly string[],
  value: T,
): Polynomial<T> {
  const term = { coefficient: value, exponents: variables.map(() => 0) };
  return { field, variables, terms: field.isZero(value) ? [] : [term] };
}

/** One variable, given by name or by index, as a polynomial. */
export function variable<T>(
  field: Field<T>,
  variables: readonly string[],
  which: string | number,
): Polynomial<T> {
  const index = variableIndex(variables, which);
  const exponents = variables.map((_, i) => (i === index ? 1 : 0));
  return { field, variables, terms: [{ coefficient: field.one, exponents }] };
}

/** The system `f = 0` for each f of `equations`, which must all be over `field` and `variables`. */
export function createSystem<T>(
  field: Field<T>,
  variables: readonly string[],
  equations: readonly Polynomial<T>[],
): PolynomialSystem<T> {
  checkVariables(variables);
  for (const equation of equations) checkSameRing({ field, variables }, equation);
  return { field, variables, equations: [...equations] };
}
