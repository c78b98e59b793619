import { solveComplex } from "@ai-em/numeric";
import { complex, createEvaluator, createPolynomial } from "@ai-em/polynomial";
import { type Homotopy, toDouble } from "../system/forms.js";
import type { Newton } from "./types.js";

/** The plain TypeScript twin of the kernel, for where WebAssembly or its SIMD is missing. */
export function createPlainNewton({ target, start }: Homotopy): Newton {
  const n = target.length;
  const variables = Array.from({ length: n + 1 }, (_, j) => `x${j}`);
  const equations = [...target, ...start].map(({ terms }) =>
    createPolynomial(
      complex,
      variables,
      terms.map(({ re, im, exponents }) => ({
        coefficient: { re: toDouble(re), im: toDouble(im) },
        exponents,
      })),
    ),
  );
  const evaluator = createEvaluator({ field: complex, variables, equations });
  const point = new Float64Array(2 * n + 2);
  const values = new Float64Array(4 * n);
  const gradients = new Float64Array(4 * n * (n + 1));
  const jacobian = new Float64Array(2 * n * n);
  const scratch = new Float64Array(2 * n * n);
  const column = new Float64Array(2 * n);
  const solution = new Float64Array(4 * n);

  /** Writes F + t·(G − F). The entries of F fill the first half of `source`, and G's the second. */
  function blend(
    source: Float64Array,
    at: number,
    tRe: number,
    tIm: number,
    into: Float64Array,
    to: number,
  ): void {
    const re = source[at + source.length / 2] - source[at];
    const im = source[at + source.length / 2 + 1] - source[at + 1];
    into[to] = source[at] + tRe * re - tIm * im;
    into[to + 1] = source[at + 1] + tRe * im + tIm * re;
  }

  function evaluate(tRe: number, tIm: number, chart: number): void {
    evaluator.evaluate(point, values, gradients);
    for (let i = 0, cell = 0; i < n; i++) {
      for (let j = 0; j <= n; j++) {
        if (j !== chart) blend(gradients, 2 * (i * (n + 1) + j), tRe, tIm, jacobian, 2 * cell++);
      }
    }
  }

  function solveColumn(): boolean {
    scratch.set(jacobian);
    return solveComplex(scratch, column, n) > 0;
  }

  function store(offset: number): void {
    for (let i = 0; i < n; i++) {
      solution[4 * i + offset] = column[2 * i];
      solution[4 * i + offset + 1] = column[2 * i + 1];
    }
  }

  const sizeAt = (i: number): number => Math.abs(column[2 * i]) + Math.abs(column[2 * i + 1]);

  return {
    point,
    solution,
    stride: 4,
    solve(tRe, tIm, chart) {
      evaluate(tRe, tIm, chart);
      let residual = 0;
      for (let i = 0; i < n; i++) {
        blend(values, 2 * i, tRe, tIm, column, 2 * i);
        residual = Math.max(residual, sizeAt(i));
      }
      if (!solveColumn()) return Number.NaN;
      store(0);
      for (let k = 0; k < 2 * n; k++) column[k] = values[2 * n + k] - values[k];
      solveColumn();
      store(2);
      return residual;
    },
    inverseNorm(chart) {
      evaluate(0, 0, chart);
      const sums = new Float64Array(n);
      for (let j = 0; j < n; j++) {
        column.fill(0)[2 * j] = 1;
        if (!solveColumn()) return Number.POSITIVE_INFINITY;
        for (let i = 0; i < n; i++) sums[i] += sizeAt(i);
      }
      return Math.max(...sums);
    },
  };
}
