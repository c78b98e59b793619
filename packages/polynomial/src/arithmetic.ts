import { checkSameRing, collectTerms, constant } from "./create.js";
import { PolynomialError } from "./errors.js";
import { grevlex, type MonomialOrder } from "./orders.js";
import type { Polynomial, Term } from "./types.js";

/** f + g. */
export function add<T>(f: Polynomial<T>, g: Polynomial<T>): Polynomial<T> {
  checkSameRing(f, g);
  return collectTerms(f, [...f.terms, ...g.terms]);
}

/** −f. */
export function negate<T>(f: Polynomial<T>): Polynomial<T> {
  return scale(f, f.field.negate(f.field.one));
}

/** f − g. */
export function subtract<T>(f: Polynomial<T>, g: Polynomial<T>): Polynomial<T> {
  return add(f, negate(g));
}

/** f times an element of its field. */
export function scale<T>({ field, variables, terms }: Polynomial<T>, factor: T): Polynomial<T> {
  const scaled = terms
    .map(({ coefficient, exponents }) => ({
      coefficient: field.multiply(coefficient, factor),
      exponents,
    }))
    .filter((term) => !field.isZero(term.coefficient));
  return { field, variables, terms: scaled };
}

/** f · g. */
export function multiply<T>(f: Polynomial<T>, g: Polynomial<T>): Polynomial<T> {
  checkSameRing(f, g);
  const { field } = f;
  const products: Term<T>[] = [];
  for (const a of f.terms) {
    for (const b of g.terms) {
      products.push({
        coefficient: field.multiply(a.coefficient, b.coefficient),
        exponents: a.exponents.map((exponent, i) => exponent + b.exponents[i]),
      });
    }
  }
  return collectTerms(f, products);
}

/** `base` to a whole power by repeated squaring, with any multiplication. */
export function raise<T>(base: T, exponent: number, one: T, times: (a: T, b: T) => T): T {
  if (exponent <= 1) return exponent === 1 ? base : one;
  const half = raise(base, Math.floor(exponent / 2), one, times);
  const square = times(half, half);
  return exponent % 2 === 1 ? times(square, base) : square;
}

/** f to a whole power; f⁰ is 1. */
export function power<T>(f: Polynomial<T>, exponent: number): Polynomial<T> {
  if (!Number.isSafeInteger(exponent) || exponent < 0) {
    throw new PolynomialError("bad-exponents", `The exponent ${exponent} is not a whole number.`);
  }
  return raise(f, exponent, constant(f.field, f.variables, f.field.one), multiply);
}

/** Whether f and g, in one ring, have the same terms. */
export function equals<T>(f: Polynomial<T>, g: Polynomial<T>): boolean {
  checkSameRing(f, g);
  return (
    f.terms.length === g.terms.length &&
    f.terms.every(
      (term, i) =>
        grevlex(term.exponents, g.terms[i].exponents) === 0 &&
        f.field.equals(term.coefficient, g.terms[i].coefficient),
    )
  );
}

/** The sum of a monomial's exponents. */
export function monomialDegree(exponents: readonly number[]): number {
  return exponents.reduce((sum, exponent) => sum + exponent, 0);
}

/** The total degree, and −1 for the zero polynomial. */
export function degree<T>(f: Polynomial<T>): number {
  return f.terms.length === 0 ? -1 : monomialDegree(f.terms[0].exponents);
}

/** The greatest term in `order`, and `undefined` for the zero polynomial. */
export function leadingTerm<T>(
  f: Polynomial<T>,
  order: MonomialOrder = grevlex,
): Term<T> | undefined {
  if (f.terms.length === 0) return undefined;
  return f.terms.reduce((best, term) => (order(term.exponents, best.exponents) > 0 ? term : best));
}
