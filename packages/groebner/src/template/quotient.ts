import type { Random } from "@ai-em/numeric";
import { grevlex, type Polynomial } from "@ai-em/polynomial";
import type { Budget } from "../budget.js";
import { GroebnerError } from "../errors.js";
import { f4 } from "../f4/f4.js";
import { addCombination } from "../modular/dense.js";
import { Span } from "../modular/span.js";
import { squareFreePart } from "../modular/univariate.js";
import type { Exponents } from "../monomials/exponents.js";
import { isFiniteStaircase, standardMonomials } from "../monomials/staircase.js";
import {
  type Algebra,
  createAlgebra,
  createStaircase,
  multiplications,
  multiply,
} from "../quotient/algebra.js";
import { TRACE_PRIME } from "./trace.js";

/** Weights of a mixed action are whole numbers up to this, which no pattern in roots will match. */
const LARGEST_WEIGHT = 1000;

/** The monomial basis of a sample's quotient ring, and a linear form that tells its roots apart. */
export function studyQuotient(
  sample: readonly Polynomial<number>[],
  random: Random,
  budget: Budget,
): { basis: Exponents[]; action: number[] } {
  const variableCount = sample.length;
  const ring = { variableCount, order: grevlex };
  const given = sample.filter(({ terms }) => terms.length > 0);
  const supports = given.map(({ terms }) => terms.map((term) => term.exponents));
  const coefficients = given.map(({ terms }) => Int32Array.from(terms, (term) => term.coefficient));
  const groebner = f4(ring, { prime: TRACE_PRIME, supports, coefficients }, budget);
  const leading = groebner.supports.map((support) => support[0]);
  if (!isFiniteStaircase(leading, variableCount)) {
    const message = "Systems of this shape have infinitely many roots, so there is no template.";
    throw new GroebnerError("positive-dimensional", message);
  }
  const basis = standardMonomials(leading, variableCount, grevlex, budget);
  if (basis.length === 0) {
    throw new GroebnerError("invalid-option", "Almost all systems of this shape have no roots.");
  }
  const algebra = createAlgebra(createStaircase(ring, leading, budget), groebner, budget);
  // In this order the last unknown leaves the basis least often, so it needs the fewest reductions.
  const single = sample.map((_, j) => sample.map((_, k) => Number(j === k))).reverse();
  const mixed = sample.map(() => 1 + random.integer(LARGEST_WEIGHT));
  const action = [...single, mixed].find((weights) => separates(algebra, weights));
  if (action) return { basis, action };
  const message = "Every system of this shape has a multiple root, which a template cannot find.";
  throw new GroebnerError("invalid-option", message);
}

/** Whether a linear form takes as many values as the quotient has dimensions. */
function separates(algebra: Algebra, weights: number[]): boolean {
  const { size } = algebra.staircase;
  const variables = multiplications(algebra);
  const span = new Span(size, TRACE_PRIME);
  let power: Float64Array = new Float64Array(size).fill(1, 0, 1);
  for (let k = 0; ; k++) {
    // The entries after the power record the polynomial in the form that it is, highest term first.
    const row = new Float64Array(2 * size + 1);
    row.set(power);
    row[2 * size - k] = 1;
    if (!span.add(row)) {
      return k === size && squareFreePart(row.slice(size), TRACE_PRIME).length === size + 1;
    }
    const products = variables.map((variable) => multiply(variable, power, TRACE_PRIME));
    power = addCombination(new Float64Array(size), products, weights, TRACE_PRIME);
  }
}
