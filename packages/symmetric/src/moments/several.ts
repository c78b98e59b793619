// Power sums in several variables. Like those in one, they do not depend on the order of the rows.
import { AiEmError, LimitError } from "@ai-em/numeric";
import { checkDegree } from "../errors.js";
import { monomialTable } from "./monomials.js";
import type { MomentSums } from "./sums.js";

/** A tensor this large takes 80 MB. */
const MOST_ENTRIES = 10_000_000;

/** The power sums of the rows' projections on one direction. */
export interface ProjectedPowerSums {
  /** Σᵢ (xᵢ·v)ᵏ, for k from 0 to the degree of the moments. */
  readonly values: Float64Array;
  /** Their derivatives by v: for each k in turn, one for each column. */
  readonly gradients: Float64Array;
}

/**
 * Returns a function that gives the power sums of the rows along any direction, at a cost that does
 * not depend on the number of rows. Each call overwrites the result of the one before.
 *
 * @example
 * const along = projectPowerSums(momentSums([[1, 2], [3, 4]], 2));
 * along([1, 1]).values; // 2, 10, 52
 */
export function projectPowerSums(
  moments: MomentSums,
): (direction: ArrayLike<number>) => ProjectedPowerSums {
  const { columns: n, degree, sums } = moments;
  const table = monomialTable(n, degree);
  const [starts, parents, factors] = [table.starts, table.parents, table.factors].map((list) =>
    Int32Array.from(list),
  );
  // ∂pₖ/∂vⱼ = k·Σᵢ xᵢⱼ·(xᵢ·v)ᵏ⁻¹, a form in v of degree k − 1.
  const count = starts[degree];
  const forms = new Float64Array(count * n);
  for (let i = 0; i < count; i++) {
    const factor = (table.degrees[i] + 1) * table.multinomials[i];
    for (let j = 0; j < n; j++) forms[j * count + i] = factor * sums[table.times[j][i]];
  }
  const monomials = new Float64Array(count).fill(1);
  const values = new Float64Array(degree + 1).fill(sums[0]);
  const gradients = new Float64Array((degree + 1) * n);
  return (direction) => {
    if (direction?.length !== n) {
      const message = `The direction has ${direction?.length ?? "no"} entries, but the moments have ${n} columns.`;
      throw new AiEmError("mismatched-lengths", message);
    }
    for (let i = 1; i < count; i++) monomials[i] = monomials[parents[i]] * direction[factors[i]];
    for (let k = 1; k <= degree; k++) {
      let euler = 0;
      for (let j = 0; j < n; j++) {
        let slope = 0;
        for (let i = starts[k - 1], end = starts[k]; i < end; i++)
          slope += forms[j * count + i] * monomials[i];
        gradients[k * n + j] = slope;
        euler += slope * direction[j];
      }
      values[k] = euler / k;
    }
    return { values, gradients };
  };
}

/**
 * The power sum Σᵢ xᵢ ⊗ … ⊗ xᵢ of the given order, with all its columnsᵒʳᵈᵉʳ entries, the last index
 * running fastest.
 *
 * @example
 * powerSumTensor(momentSums([[1, 2], [3, 4]], 2), 2); // 5, 11, 11, 25
 */
export function powerSumTensor(moments: MomentSums, order: number): Float64Array {
  const { columns: n, degree, sums } = moments;
  checkDegree(order, 1);
  if (order > degree) {
    const message = `A tensor of order ${order} needs moments of that degree, and these end at ${degree}.`;
    throw new AiEmError("invalid-input", message);
  }
  if (n ** order > MOST_ENTRIES) {
    const message = `A tensor of order ${order} in ${n} columns has more than ${MOST_ENTRIES} entries.`;
    throw new LimitError(message, { limit: MOST_ENTRIES });
  }
  const { times } = monomialTable(n, degree);
  let places = Int32Array.of(0);
  for (let k = 0; k < order; k++) {
    const lower = places;
    places = new Int32Array(lower.length * n).map((_, at) => times[at % n][lower[(at / n) | 0]]);
  }
  return Float64Array.from(places, (place) => sums[place]);
}
