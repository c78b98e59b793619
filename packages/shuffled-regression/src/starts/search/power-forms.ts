// The power sum Σᵢ(zᵢ·x)ᵏ is a form of degree k in x, whose coefficients are moment sums of the rows.
// Monomials stand as in `MomentSums`: by degree, and within a degree in one run for each last
// variable j. That run is xⱼ times the first monomials of the degree below.

import { loadKernel } from "@ai-em/numeric";
import type { MomentSums } from "@ai-em/symmetric";
import { binary } from "../../kernels/forms.wasm.js";

/** Operations on runs of a shared memory, given by their places in it. */
export interface Runs {
  readonly memory: Float64Array;
  /** Writes `factor` times a run to `target`. */
  scale(target: number, run: number, length: number, factor: number): void;
  /** Adds `factor` times a run to `target`, and returns the run's dot product with `monomials`. */
  fold(target: number, run: number, monomials: number, length: number, factor: number): number;
}

/** {@link Runs} in plain TypeScript. */
export function plainRuns(size: number): Runs {
  const memory = new Float64Array(size);
  return {
    memory,
    scale(target, run, length, factor) {
      for (let i = 0; i < length; i++) memory[target + i] = factor * memory[run + i];
    },
    fold(target, run, monomials, length, factor) {
      let sum = 0;
      for (let i = 0; i < length; i++) {
        sum += memory[run + i] * memory[monomials + i];
        memory[target + i] += factor * memory[run + i];
      }
      return sum;
    },
  };
}

/** {@link Runs} on two numbers at a time; absent without WebAssembly SIMD. */
export function vectorRuns(size: number): Runs | undefined {
  const kernel = loadKernel<Omit<Runs, "memory">>(binary);
  if (!kernel) return undefined;
  const memory = new Float64Array(kernel.reserve(8 * size), 0, size);
  return { memory, scale: kernel.exports.scale, fold: kernel.exports.fold };
}

/** The number of monomials of at most a degree, which is also that of the degree with one more variable. */
export const countMonomials = (variables: number, degree: number): number =>
  degree <= 0
    ? degree + 1
    : (countMonomials(variables, degree - 1) * (variables + degree)) / degree;

/** Multiplies each moment sum by the coefficient of its monomial in (x₁ + … + xₙ)ᵏ. */
function weighMoments({ columns, degree, sums }: MomentSums): Float64Array {
  const multinomials = new Float64Array(sums.length).fill(1);
  const lastExponents = new Uint8Array(sums.length);
  for (let k = 1, at = 1; k <= degree; k++) {
    const below = countMonomials(columns, k - 2);
    for (let j = 0, without = 0; j < columns; j++) {
      const length = countMonomials(j, k - 1);
      for (let i = 0; i < length; i++, at++) {
        lastExponents[at] = i < without ? 1 : lastExponents[below + i] + 1;
        multinomials[at] = (multinomials[below + i] * k) / lastExponents[at];
      }
      without = length;
    }
  }
  return multinomials.map((multinomial, i) => multinomial * sums[i]);
}

/**
 * The power sums of the predictions, of degrees 0 to that of the moments, at a cost that ignores the
 * rows: Horner's rule, differentiated in reverse. The result has a row for each degree, with the sum
 * and then its gradient, and is overwritten by the next call.
 */
export function createPowerForms(
  moments: MomentSums,
  createRuns = (size: number): Runs => vectorRuns(size) ?? plainRuns(size),
): (weights: Float64Array) => Float64Array {
  const { columns, degree } = moments;
  const starts = Int32Array.from({ length: degree + 2 }, (_, k) => countMonomials(columns, k - 1));
  const lengths = Array.from({ length: degree }, (_, k) =>
    Int32Array.from({ length: columns }, (_, j) => countMonomials(j, k)),
  );
  // The coefficients come first, then the monomials at the point, then the partly folded forms.
  const monomials = starts[degree + 1];
  const folded = monomials + starts[degree];
  const { memory, scale, fold } = createRuns(folded + starts[degree]);
  memory.set(weighMoments(moments));
  memory[monomials] = 1;
  const sums = new Float64Array((degree + 1) * (columns + 1));
  return (weights) => {
    for (let k = 0, at = monomials + 1; k + 1 < degree; k++) {
      for (let j = 0; j < columns; at += lengths[k][j++])
        scale(at, monomials + starts[k], lengths[k][j], weights[j]);
    }
    sums.fill(0);
    sums[0] = memory[0];
    for (let top = 1, row = columns + 1; top <= degree; top++, row += columns + 1) {
      memory.fill(0, folded, folded + starts[top]);
      for (let k = top - 1, run = starts[top]; k >= 0; run = folded + starts[k--]) {
        const [target, values] = [folded + starts[k], monomials + starts[k]];
        for (let j = 0; j < columns; run += lengths[k][j++])
          sums[row + j + 1] += fold(target, run, values, lengths[k][j], weights[j]);
      }
      sums[row] = memory[folded];
    }
    return sums;
  };
}
