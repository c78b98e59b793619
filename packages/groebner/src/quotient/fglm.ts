import type { MonomialOrder } from "@ai-em/polynomial";
import type { Budget } from "../budget.js";
import type { ModularSystem } from "../f4/f4.js";
import type { Vector } from "../modular/dense.js";
import { Span } from "../modular/span.js";
import { divides, type Exponents, shifted } from "../monomials/exponents.js";
import { type Algebra, multiplications, multiply } from "./algebra.js";

/**
 * The reduced basis for another order, by the method of Faugère, Gianni, Lazard and Mora. Monomials
 * are visited in rising order, and one that depends on the earlier ones leads a new polynomial.
 * Each polynomial lists all the smaller standard monomials, so some coefficients may be zero.
 */
export function fglm(algebra: Algebra, order: MonomialOrder, budget: Budget): ModularSystem {
  const { prime } = algebra;
  const variables = multiplications(algebra);
  const { size, table } = algebra.staircase;
  const span = new Span(size, prime);
  const standard: Exponents[] = [];
  const supports: Exponents[][] = [];
  const coefficients: Int32Array[] = [];
  const one = new Float64Array(size).fill(1, 0, 1);
  let queue = [{ monomial: table.exponents[0], coordinates: (): Vector => one }];

  for (let next = queue.pop(); next; next = queue.pop()) {
    budget.checkTime();
    const { monomial } = next;
    const coordinates = next.coordinates();
    // After the coordinates comes the combination of monomials that has them.
    const row = new Float64Array(2 * size + 1);
    row.set(coordinates);
    row[size + standard.length] = 1;
    if (span.add(row)) {
      standard.push(monomial);
      variables.forEach((multiplication, variable) => {
        const product = shifted(monomial, variable, 1);
        if (supports.some(([lead]) => divides(lead, product))) return;
        if (queue.some((waiting) => order(waiting.monomial, product) === 0)) return;
        queue.push({
          monomial: product,
          coordinates: () => multiply(multiplication, coordinates, prime),
        });
      });
      queue.sort((a, b) => order(b.monomial, a.monomial));
    } else {
      supports.push([...standard, monomial].reverse());
      coefficients.push(Int32Array.from(row.subarray(size, size + standard.length + 1)).reverse());
      queue = queue.filter((waiting) => !divides(monomial, waiting.monomial));
    }
  }
  return { prime, supports, coefficients };
}
