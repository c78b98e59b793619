import { solveComplex } from "@ai-em/numeric";
import type { Terms } from "./terms.js";
import type { Workspace } from "./workspace.js";

/** Adds the product of the complex numbers at a[i] and b[j], times a real factor, to sums[k]. */
function addProduct(
  sums: Float64Array,
  k: number,
  factor: number,
  a: Float64Array,
  i: number,
  b: Float64Array,
  j: number,
): void {
  sums[k] += factor * (a[i] * b[j] - a[i + 1] * b[j + 1]);
  sums[k + 1] += factor * (a[i] * b[j + 1] + a[i + 1] * b[j]);
}

/** The plain TypeScript twin of the kernel, for where WebAssembly or its SIMD is missing. */
export function createPlainWorkspace({ n, all, rows, degrees, table }: Terms): Workspace {
  const stride = 2 * n + 4;
  const point = new Float64Array(2 * n);
  const coefficients = new Float64Array(2 * all.length);
  const rates = new Float64Array(2 * all.length);
  const scales = new Float64Array(all.length);
  const values = new Float64Array(2 * n);
  const monomials = new Float64Array(2 * table.parents.length);
  const matrix = new Float64Array(n * stride);
  const square = new Float64Array(2 * n * n);
  const column = new Float64Array(2 * n);
  const term = new Float64Array(2);

  function assembleRow(i: number, source: "given" | "own"): number {
    const row = i * stride;
    const last = row + 2 * n;
    let size = 0;
    for (let k = rows[i]; k < rows[i + 1]; k++) {
      const { monomial, unknowns, exponents } = all[k];
      term[0] = term[1] = 0;
      addProduct(term, 0, scales[k], coefficients, 2 * k, monomials, 2 * monomial);
      addProduct(matrix, last + 2, scales[k], rates, 2 * k, monomials, 2 * monomial);
      size += Math.abs(term[0]) + Math.abs(term[1]);
      matrix[last] += term[0];
      matrix[last + 1] += term[1];
      for (const j of unknowns) {
        matrix[row + 2 * j] += exponents[j] * term[0];
        matrix[row + 2 * j + 1] += exponents[j] * term[1];
      }
    }
    if (source === "given") matrix.set(values.subarray(2 * i, 2 * i + 2), last);
    const weight = 1 / (size * degrees[i]);
    for (let j = row; j < row + stride; j++) matrix[j] *= weight;
    return Math.abs(matrix[last]) + Math.abs(matrix[last + 1]);
  }

  function solveColumn(at: number): number {
    for (let i = 0; i < n; i++) {
      for (let j = 0; j < 2 * n; j++) square[2 * n * i + j] = matrix[i * stride + j];
      column[2 * i] = matrix[i * stride + at];
      column[2 * i + 1] = matrix[i * stride + at + 1];
    }
    const pivot = solveComplex(square, column, n);
    for (let i = 0; i < n; i++) {
      matrix[i * stride + at] = column[2 * i];
      matrix[i * stride + at + 1] = column[2 * i + 1];
    }
    return pivot;
  }

  return {
    point,
    coefficients,
    rates,
    scales,
    values,
    solution: matrix.subarray(2 * n),
    assemble(source) {
      monomials.fill(0)[0] = 1;
      for (let k = 1; k < table.parents.length; k++)
        addProduct(
          monomials,
          2 * k,
          1,
          monomials,
          2 * table.parents[k],
          point,
          2 * table.factors[k],
        );
      matrix.fill(0);
      let residual = 0;
      for (let i = 0; i < n; i++) residual = Math.max(residual, assembleRow(i, source));
      return residual;
    },
    eliminate: () => Math.min(solveColumn(2 * n), solveColumn(2 * n + 2)),
  };
}
