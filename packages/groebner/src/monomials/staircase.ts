import type { MonomialOrder } from "@ai-em/polynomial";
import type { Budget } from "../budget.js";
import { divides, type Exponents, shifted } from "./exponents.js";
import { measureIdeal } from "./hilbert.js";

/** Whether finitely many monomials lie outside the ideal: each variable has a power within it. */
export function isFiniteStaircase(leading: readonly Exponents[], variableCount: number): boolean {
  return Array.from({ length: variableCount }).every((_, variable) =>
    leading.some((monomial) => monomial.every((power, i) => power === 0 || i === variable)),
  );
}

/** The monomials that none of `leading` divides, in rising order. There must be finitely many. */
export function standardMonomials(
  leading: readonly Exponents[],
  variableCount: number,
  order: MonomialOrder,
  budget: Budget,
): Exponents[] {
  budget.checkRoots(measureIdeal(leading, variableCount, budget).degree);
  const isStandard = (monomial: Exponents) => !leading.some((lead) => divides(lead, monomial));
  const found: Exponents[] = [Array<number>(variableCount).fill(0)].filter(isStandard);
  for (const monomial of found) {
    // Each monomial is reached once: from its quotient by the last variable in it.
    const last = Math.max(0, monomial.findLastIndex(Boolean));
    for (let variable = last; variable < variableCount; variable++) {
      const product = shifted(monomial, variable, 1);
      if (isStandard(product)) found.push(product);
    }
  }
  return found.sort(order);
}
