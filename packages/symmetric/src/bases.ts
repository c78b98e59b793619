import { LimitError } from "@ai-em/numeric";
import { createPolynomial, type Field, type Polynomial, type Term } from "@ai-em/polynomial";
import { checkDegree } from "./errors.js";

/** Terms times variables: about 100 MB of exponents. */
const MOST_EXPONENTS = 10_000_000;

/** pₖ, the sum of the k-th powers of the variables. p₀ is their number. */
export function powerSum<T>(
  field: Field<T>,
  variables: readonly string[],
  k: number,
): Polynomial<T> {
  checkDegree(k);
  checkTermCount(variables.length, 1, variables.length);
  const terms = variables.map((_, i) => ({
    coefficient: field.one,
    exponents: variables.map((_, j) => (i === j ? k : 0)),
  }));
  return createPolynomial(field, variables, terms);
}

/** eₖ, the sum of all products of k different variables. It is 0 when there are fewer. */
export function elementarySymmetric<T>(
  field: Field<T>,
  variables: readonly string[],
  k: number,
): Polynomial<T> {
  checkDegree(k);
  checkTermCount(variables.length, k, variables.length);
  return sumOfMonomials(field, variables, k, 1);
}

/** hₖ, the sum of all monomials of degree k. */
export function completeSymmetric<T>(
  field: Field<T>,
  variables: readonly string[],
  k: number,
): Polynomial<T> {
  checkDegree(k);
  checkTermCount(variables.length + k - 1, k, variables.length);
  return sumOfMonomials(field, variables, k, k);
}

/** Refuses a polynomial with C(pool, chosen) terms if that is too many. */
function checkTermCount(pool: number, chosen: number, variables: number): void {
  const limit = Math.floor(MOST_EXPONENTS / Math.max(variables, 50));
  for (let i = 1, count = 1; i <= Math.min(chosen, pool - chosen); i++) {
    count = (count * (pool - i + 1)) / i;
    if (count <= limit) continue;
    const message = `This polynomial in ${variables} variables has more than ${limit} terms.`;
    throw new LimitError(message, { limit });
  }
}

/** The sum of the monomials of one degree that have no exponent above `highest`. */
function sumOfMonomials<T>(
  field: Field<T>,
  variables: readonly string[],
  degree: number,
  highest: number,
): Polynomial<T> {
  const terms: Term<T>[] = [];
  const exponents = variables.map(() => 0);
  function share(index: number, left: number): void {
    if (index === variables.length) {
      if (left === 0) terms.push({ coefficient: field.one, exponents: [...exponents] });
      return;
    }
    const least = Math.max(0, left - highest * (variables.length - index - 1));
    for (let exponent = Math.min(left, highest); exponent >= least; exponent--) {
      exponents[index] = exponent;
      share(index + 1, left - exponent);
    }
  }
  share(0, degree);
  return createPolynomial(field, variables, terms);
}
