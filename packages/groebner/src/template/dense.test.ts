import { createRandom } from "@ai-em/numeric";
import fc from "fast-check";
import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { expect, it } from "vitest";
import { borrowDense } from "./dense.js";
import { plainDense } from "./dense-plain.js";
import { eigenvalues } from "./eigenvalues.js";

const random = createRandom(4);
const sparse = (length) =>
  Float64Array.from({ length }, () => (random.integer(4) === 0 ? 0 : random.normal()));
const size = fc.integer({ min: 3, max: 14 });

function expectEigenvalues(found, expected) {
  const all = found.flatMap(({ re, im }) => (im > 0 ? [im, -im] : [0]).map((part) => [re, part]));
  expect(all).toHaveLength(expected.length);
  for (const [re, im] of expected) {
    expect(Math.min(...all.map(([a, b]) => Math.hypot(a - re, b - im)))).toBeLessThan(1e-7);
  }
}

it("finds the eigenvalues that ml-matrix finds", () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 14 }), (n) => {
      const entries = Float64Array.from({ length: n * n }, random.normal);
      const theirs = new EigenvalueDecomposition(Matrix.from1DArray(n, n, entries));
      const expected = theirs.realEigenvalues.map((re, i) => [re, theirs.imaginaryEigenvalues[i]]);
      expectEigenvalues(eigenvalues(entries, n), expected);
    }),
  );
});

it("finds the roots of unity of a cycle, on which plain shifts make no progress", () => {
  const cycle = Float64Array.from({ length: 36 }, (_, at) => Number(at % 7 === 1 || at === 30));
  const angles = [0, 1, 2, 3, 4, 5].map((k) => (k * Math.PI) / 3);
  expectEigenvalues(
    eigenvalues(cycle, 6),
    angles.map((angle) => [Math.cos(angle), Math.sin(angle)]),
  );
});

it("gives up on a matrix that is not finite", () => {
  expect(eigenvalues(new Float64Array(16).fill(Number.NaN), 4)).toBeUndefined();
});

it.each([
  ["solveBlock", (dense, n) => Boolean(dense.solveBlock(n, 2))],
  ["reduceToHessenberg", (dense, n) => dense.reduceToHessenberg(n)],
  ["chaseBulge", (dense, n) => dense.chaseBulge(n, 0, n, 1, -2, 3)],
])("%s is the same with and without SIMD", (_, run) => {
  fc.assert(
    fc.property(size, (n) => {
      const entries = sparse(n * (n + 2));
      const [fast, plain] = [borrowDense, plainDense].map((create) => {
        const dense = create(entries.length);
        dense.matrix.set(entries);
        return { answer: run(dense, n), entries: [...dense.matrix.subarray(0, entries.length)] };
      });
      expect(fast.answer).toBe(plain.answer);
      const gaps = fast.entries.map((value, i) => Math.abs(value - plain.entries[i]));
      expect(Math.max(...gaps)).toBeLessThan(1e-9);
    }),
  );
});
