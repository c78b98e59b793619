import { grevlex } from "@ai-em/polynomial";
import { type Exponents, shifted, totalDegree } from "../monomials/exponents.js";

export function times(a: Exponents, b: Exponents): number[] {
  return a.map((exponent, j) => exponent + b[j]);
}

/** Numbers monomials in the order in which they are first added. */
export class MonomialIndex {
  readonly monomials: Exponents[] = [];
  private readonly indices = new Map<string, number>();

  constructor(monomials: Iterable<Exponents> = []) {
    for (const monomial of monomials) this.add(monomial);
  }

  add(monomial: Exponents): number {
    const known = this.find(monomial);
    if (known >= 0) return known;
    this.indices.set(String.fromCharCode(...monomial), this.monomials.length);
    return this.monomials.push(monomial) - 1;
  }

  /** The number of a monomial, or −1. */
  find(monomial: Exponents): number {
    return this.indices.get(String.fromCharCode(...monomial)) ?? -1;
  }
}

/**
 * The monomials outside the basis that a template must express in it: the basis times each unknown
 * of the action, and the unknowns themselves, from which roots are read.
 */
export function targetsOf(basis: readonly Exponents[], action: readonly number[]): Exponents[] {
  const index = new MonomialIndex(basis);
  action.forEach((weight, j) => {
    for (const monomial of weight === 0 ? [basis[0]] : basis) index.add(shifted(monomial, j, 1));
  });
  return index.monomials.slice(basis.length);
}

/** Every monomial in `unknowns` unknowns up to a degree, in falling graded reverse lex order. */
export function monomialsUpTo(unknowns: number, degree: number): Exponents[] {
  const index = new MonomialIndex([new Array<number>(unknowns).fill(0)]);
  for (const monomial of index.monomials) {
    if (totalDegree(monomial) === degree) break;
    for (let j = 0; j < unknowns; j++) index.add(shifted(monomial, j, 1));
  }
  return index.monomials.toSorted((a, b) => grevlex(b, a));
}
