import { convertSystem } from "./convert.js";
import { complex } from "./fields/floating.js";
import { createMonomialTable } from "./monomial-table.js";
import type { SolvableSystem } from "./solver.js";

/**
 * A system compiled for evaluation at complex points. No call allocates. Every array holds complex
 * numbers as a real part followed by an imaginary part, as `solveComplex` takes them.
 */
export interface Evaluator {
  readonly equationCount: number;
  readonly variableCount: number;
  /** Writes the equations' values and, if it is given, the Jacobian with a row per equation. */
  evaluate(point: Float64Array, values: Float64Array, jacobian?: Float64Array): void;
  /**
   * Writes one real number per equation: the sum of the moduli of its terms at `point`. Rounding
   * errors in a value are in proportion to it.
   */
  magnitudes(point: Float64Array, sizes: Float64Array): void;
}

/**
 * Compiles a system. An evaluation computes each monomial once, by one multiplication from its
 * parent; values and derivatives are then sums of coefficients times monomials.
 */
export function createEvaluator(system: SolvableSystem): Evaluator {
  const { equations, variables } = convertSystem(system, complex);
  const table = createMonomialTable(variables.length);
  // The sums are the values, then the Jacobian by rows. Sum k has terms starts[k] to starts[k + 1].
  const bounds = [0];
  const entries: number[] = [];
  const parts: number[] = [];
  for (const { terms } of equations) {
    for (const { coefficient, exponents } of terms) {
      entries.push(2 * table.indexOf(exponents));
      parts.push(coefficient.re, coefficient.im);
    }
    bounds.push(entries.length);
  }
  for (const { terms } of equations) {
    for (let j = 0; j < variables.length; j++) {
      for (const { coefficient, exponents } of terms) {
        if (exponents[j] === 0) continue;
        entries.push(2 * table.indexOf(exponents.with(j, exponents[j] - 1)));
        parts.push(coefficient.re * exponents[j], coefficient.im * exponents[j]);
      }
      bounds.push(entries.length);
    }
  }
  const starts = Int32Array.from(bounds);
  const offsets = Int32Array.from(entries);
  const coefficients = Float64Array.from(parts);
  const parents = Int32Array.from(table.parents);
  const factors = Int32Array.from(table.factors);
  const monomials = new Float64Array(2 * parents.length);
  monomials[0] = 1;

  function fillMonomials(point: Float64Array): void {
    for (let k = 1; k < parents.length; k++) {
      const re = monomials[2 * parents[k]];
      const im = monomials[2 * parents[k] + 1];
      const at = 2 * factors[k];
      monomials[2 * k] = re * point[at] - im * point[at + 1];
      monomials[2 * k + 1] = re * point[at + 1] + im * point[at];
    }
  }

  function fillSums(first: number, count: number, target: Float64Array): void {
    for (let k = 0; k < count; k++) {
      let re = 0;
      let im = 0;
      for (let term = starts[first + k], end = starts[first + k + 1]; term < end; term++) {
        const at = offsets[term];
        re +=
          coefficients[2 * term] * monomials[at] - coefficients[2 * term + 1] * monomials[at + 1];
        im +=
          coefficients[2 * term] * monomials[at + 1] + coefficients[2 * term + 1] * monomials[at];
      }
      target[2 * k] = re;
      target[2 * k + 1] = im;
    }
  }

  return {
    equationCount: equations.length,
    variableCount: variables.length,
    evaluate(point, values, jacobian) {
      fillMonomials(point);
      fillSums(0, equations.length, values);
      if (jacobian) fillSums(equations.length, equations.length * variables.length, jacobian);
    },
    magnitudes(point, sizes) {
      fillMonomials(point);
      for (let k = 0; k < equations.length; k++) {
        sizes[k] = 0;
        for (let term = starts[k]; term < starts[k + 1]; term++) {
          sizes[k] +=
            modulus(coefficients[2 * term], coefficients[2 * term + 1]) *
            modulus(monomials[offsets[term]], monomials[offsets[term] + 1]);
        }
      }
    },
  };
}

/** |re + i·im|. Math.hypot is several times slower, so it is kept for squares out of range. */
function modulus(re: number, im: number): number {
  const square = re * re + im * im;
  return square > 1e-290 && square < 1e290 ? Math.sqrt(square) : Math.hypot(re, im);
}
