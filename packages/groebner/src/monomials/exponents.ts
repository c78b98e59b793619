/** A monomial, as one exponent for each variable. */
export type Exponents = readonly number[];

/** The monomials of a polynomial, with the largest first. */
export type Support = readonly Exponents[];

export function totalDegree(exponents: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < exponents.length; i++) sum += exponents[i];
  return sum;
}

export function divides(a: Exponents, b: Exponents): boolean {
  for (let i = 0; i < a.length; i++) if (a[i] > b[i]) return false;
  return true;
}

/** The monomial times a power, maybe negative, of one variable. */
export function shifted(exponents: Exponents, variable: number, power: number): Exponents {
  const result = [...exponents];
  result[variable] += power;
  return result;
}

/** Drops each item whose monomial is a multiple of another's. Of equals, the first stays. */
export function minimalGenerators<T>(items: readonly T[], monomial: (item: T) => Exponents): T[] {
  const kept: T[] = [];
  for (const item of items.toSorted(
    (a, b) => totalDegree(monomial(a)) - totalDegree(monomial(b)),
  )) {
    if (!kept.some((other) => divides(monomial(other), monomial(item)))) kept.push(item);
  }
  return kept;
}

export function leadingMonomials(supports: readonly Support[]): Exponents[] {
  return supports.map(([lead]) => lead);
}
