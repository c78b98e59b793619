import { AiEmError } from "@ai-em/numeric";
import { doubles, type Polynomial, type PolynomialSystem, type Term } from "@ai-em/polynomial";
import { checkDegree } from "./errors.js";
import { type MonomialTable, monomialTable } from "./moments/monomials.js";
import type { MomentSums } from "./moments/sums.js";

/** Which equations to build. */
export interface PowerSumSystemOptions {
  /** One equation for each. Default: 1 up to the number of unknowns. */
  readonly degrees?: readonly number[];
  /** Names for the unknowns. Default: x1, x2, … */
  readonly variables?: readonly string[];
  /** Whether the last column is an offset, whose coefficient is 1 and not an unknown. */
  readonly offset?: boolean;
}

/**
 * The equations pₖ(X·x) − pₖ(y) = 0, where pₖ sums the k-th powers. They hold at the true
 * coefficients in whatever order y stands.
 *
 * @param design The moment sums of the columns of X.
 * @param responses The moment sums of y, as one column.
 * @example
 * powerSumSystem(momentSums([[-1, 2, 0], [-2, -3, 4]], 2), momentSums([[8, -5, -4]], 2));
 * // x1 - x2 + 1 and 5*x1^2 - 8*x1*x2 + 29*x2^2 - 105
 */
export function powerSumSystem(
  design: MomentSums,
  responses: MomentSums,
  options: PowerSumSystemOptions = {},
): PolynomialSystem<number> {
  const unknowns = design.columns - (options.offset ? 1 : 0);
  const counting = Array.from({ length: unknowns }, (_, j) => j + 1);
  const { degrees = counting, variables = counting.map((j) => `x${j}`) } = options;
  checkShapes(design, responses, degrees);
  if (variables.length !== unknowns || new Set(variables).size !== unknowns) {
    throw new AiEmError("invalid-option", `"variables" must hold ${unknowns} different names.`);
  }
  const monomials = monomialTable(design.columns, design.degree);
  const exponents = options.offset ? withoutLast(monomials) : monomials.exponents;
  const equations = degrees.map((k): Polynomial<number> => {
    // With an offset the last monomial is its k-th power, which is a constant.
    const end = monomials.starts[k + 1] - (options.offset ? 1 : 0);
    const terms: Term<number>[] = [];
    for (let i = monomials.starts[k]; i < end; i++) {
      const coefficient = monomials.multinomials[i] * design.sums[i];
      if (coefficient !== 0) terms.push({ coefficient, exponents: exponents[i] });
    }
    const constant = (options.offset ? design.sums[end] : 0) - responses.sums[k];
    if (constant !== 0) terms.push({ coefficient: constant, exponents: exponents[0] });
    return { field: doubles, variables, terms };
  });
  return { field: doubles, variables, equations };
}

const shortened = new WeakMap<MonomialTable, readonly (readonly number[])[]>();

/** The monomials with their last variable set to 1, which leaves each degree in order. */
function withoutLast(monomials: MonomialTable): readonly (readonly number[])[] {
  const exponents =
    shortened.get(monomials) ?? monomials.exponents.map((all) => Object.freeze(all.slice(0, -1)));
  shortened.set(monomials, exponents);
  return exponents;
}

function checkShapes(design: MomentSums, responses: MomentSums, degrees: readonly number[]): void {
  if (responses.columns !== 1) {
    const message = `The responses must be one column, not ${responses.columns}.`;
    throw new AiEmError("invalid-input", message);
  }
  if (design.sums[0] !== responses.sums[0]) {
    const message = `The design has ${design.sums[0]} rows, but there are ${responses.sums[0]} responses.`;
    throw new AiEmError("mismatched-lengths", message);
  }
  const highest = Math.min(design.degree, responses.degree);
  for (const degree of degrees) {
    checkDegree(degree, 1);
    if (degree <= highest) continue;
    const message = `An equation of degree ${degree} needs moment sums up to it; these end at ${highest}.`;
    throw new AiEmError("invalid-input", message);
  }
}
