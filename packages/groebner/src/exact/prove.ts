import { PairSet } from "../f4/pairs.js";
import type { IntegerPolynomial } from "./integers.js";
import type { Combination, NormalForms } from "./normal-forms.js";

function allVanish(forms: NormalForms, claims: readonly Combination[]): boolean {
  return claims.every((claim, index) => {
    const vanishes = forms.reduce(claim).monomials.length === 0;
    forms.budget.report("proof", index + 1, claims.length);
    return vanishes;
  });
}

/** Whether each of `members` leaves no remainder on exact division. */
export function containsAll(forms: NormalForms, members: readonly IntegerPolynomial[]): boolean {
  const claims = members.map((member) => forms.read(member));
  return allVanish(forms, claims);
}

/**
 * Whether the divisors meet Buchberger's criterion and their ideal holds all of `members`, in exact
 * arithmetic. No leading monomial may divide another term. Taking remainders is linear, so an
 * S-polynomial reduces to zero when both of its halves do, and many pairs share a half.
 */
export function isBasisContaining(
  forms: NormalForms,
  members: readonly IntegerPolynomial[],
): boolean {
  const { table, divisors } = forms;
  const pairs = new PairSet(table);
  for (const [source, { monomials }] of divisors.entries()) pairs.add(source, monomials[0]);
  const multiples = divisors.map(() => new Set<number>());
  for (const { first, second, lcm } of pairs.pending) {
    multiples[first].add(lcm);
    multiples[second].add(lcm);
  }
  const halves = divisors.flatMap((divisor, source) => {
    const [lead] = divisor.monomials;
    // The half that defines the remainder of its own leading monomial needs no check.
    return [...multiples[source]]
      .filter((lcm) => forms.parentOf(lcm) !== lead)
      .map((lcm) => forms.times(table.divide(lcm, lead), divisor));
  });
  return allVanish(forms, [...members.map((member) => forms.read(member)), ...halves]);
}
