import { solve as solveExactly } from "@ai-em/groebner";
import { createRandom } from "@ai-em/numeric";
import { momentSums, powerSumSystem } from "@ai-em/symmetric";
import { describe, expect, it } from "vitest";
import { aiEm, fit, InputError, LimitError, powerSumRoots } from "./index.js";

const random = createRandom(21);
const dot = (a, b) => a.reduce((sum, value, j) => sum + value * b[j], 0);
const gap = (a, b) => Math.hypot(...a.map((value, j) => value - b[j]));
const table = (rows, row) => Array.from({ length: rows }, row);
const normal = (rows, columns) => table(rows, () => table(columns, random.normal));
const factorial = (n) => (n < 2 ? 1 : n * factorial(n - 1));

function respond(X, noise = 0) {
  const truth = X[0].map((_, j) => random.normal() / Math.max(...X.map((row) => Math.abs(row[j]))));
  return { truth, y: random.shuffle(X.map((row) => dot(row, truth) + noise * random.normal())) };
}

/** The worst relative failure of pₖ(X·z) = pₖ(y), worked out from the rows. */
function defect(X, y, { re, im }) {
  const polar = X.map((row) => [dot(row, re), dot(row, im)]).map(([a, b]) => [
    Math.hypot(a, b),
    Math.atan2(b, a),
  ]);
  const failures = re.map((_, index) => {
    const k = index + 1;
    const sum = (term) =>
      polar.reduce((total, [r, angle], i) => total + term(r ** k, k * angle, y[i] ** k), 0);
    const real = sum((size, angle, target) => size * Math.cos(angle) - target);
    const imaginary = sum((size, angle) => size * Math.sin(angle));
    return Math.hypot(real, imaginary) / sum((size, _angle, target) => size + Math.abs(target));
  });
  return Math.max(...failures);
}

function expectAllRoots(X, solver, method) {
  const { truth, y } = respond(X);
  const solution = powerSumRoots(X, y, { solver });
  expect(solution).toMatchObject({ status: "complete", method });
  const points = solution.roots.map(({ re, im }) =>
    [...re, ...im].map((v) => v.toPrecision(7)).join(),
  );
  expect(new Set(points).size).toBe(factorial(truth.length));
  expect(Math.max(...solution.roots.map((root) => defect(X, y, root)))).toBeLessThan(1e-10);
  const isTruth = ({ re, real }) => real && re.every((v, j) => Math.abs(v / truth[j] - 1) < 1e-6);
  expect(solution.roots.filter(isTruth)).toHaveLength(1);
}

describe("powerSumRoots", () => {
  it.each([
    ["auto", 1, "closed-form"],
    ["auto", 2, "closed-form"],
    ["auto", 3, "template"],
    ["auto", 4, "template"],
    ["auto", 5, "template"],
    ["auto", 6, "continuation"],
    ["groebner", 2, "closed-form"],
    ["groebner", 4, "template"],
    ["homotopy", 2, "continuation"],
    ["homotopy", 4, "continuation"],
  ])("with %s gives all roots for %i columns by %s", (solver, columns, method) => {
    expectAllRoots(normal(40, columns), solver, method);
  });

  it.each([
    ["a constant column", () => [1, random.normal(), random.normal(), random.normal()]],
    ["units from 1e-30 to 1e30", () => [1e-30, 1, 1e30].map((unit) => unit * random.normal())],
    ["means far from 0", () => table(4, () => 1e4 + random.normal())],
    ["heavy tails", () => table(4, () => Math.exp(2 * random.normal()))],
  ])("copes with %s", (_, row) => expectAllRoots(table(200, row), "auto", "template"));

  it("sums a table that is longer than one chunk", () => {
    expectAllRoots(normal(9000, 3), "auto", "template");
  });

  it("gives a complex pair and a double root for two columns", () => {
    const X = [
      [1, 0],
      [0, 1],
    ];
    expect(powerSumRoots(X, [3, 3]).roots).toEqual([
      { re: [3, 3].map((v) => expect.closeTo(v, 12)), im: [0, 0], real: true, multiplicity: 2 },
    ]);
    const { roots } = powerSumRoots([...X, [0, 0]], [1, 1, 1]);
    // x + y = 3 and x² + y² = 3.
    expect(roots.map(({ im }) => Math.abs(im[0]))).toEqual(
      [0, 1].map(() => expect.closeTo(0.75 ** 0.5, 12)),
    );
  });

  it.each([
    ["auto", "continuation"],
    ["groebner", "groebner"],
  ])("with %s turns to %s for a multiple root", (solver, method) => {
    const identity = table(3, (_, i) => table(3, (_, j) => Number(i === j)));
    const solution = powerSumRoots(identity, [2, 2, 2], { solver });
    expect(solution).toMatchObject({ status: "complete", method });
    expect(solution.roots).toMatchObject([
      { re: [2, 2, 2].map((v) => expect.closeTo(v, 8)), multiplicity: 6 },
    ]);
  });

  it("never calls the roots of its own rounding complete", () => {
    const describeRoots = ({ status, roots }) =>
      status === "complete" ? roots.map((root) => root.multiplicity).sort() : status;
    const statuses = table(25, () => {
      // Small whole numbers give multiple roots and roots at infinity, and exact moment sums.
      const X = table(5, (_, i) =>
        table(3, (_, j) => (i > j ? random.integer(2) : Number(i === j))),
      );
      const y = table(5, () => random.integer(3));
      const columns = table(3, (_, j) => X.map((row) => row[j]));
      const exact = solveExactly(powerSumSystem(momentSums(columns, 3), momentSums([y], 3)));
      const solution = powerSumRoots(X, y);
      if (solution.status !== "incomplete") {
        expect(describeRoots(solution)).toEqual(describeRoots(exact));
      }
      return solution.status;
    });
    expect(statuses).toContain("incomplete");
    expect(statuses).toContain("complete");
  });

  it.each(["auto", "groebner", "homotopy"])("with %s knows centred columns", (solver) => {
    const half = normal(20, 3);
    const symmetric = [...half, ...half.map((row) => row.map((value) => -value))];
    const skewed = [...half, [0, 1, 2].map((j) => -half.reduce((sum, row) => sum + row[j], 0))];
    for (const X of [symmetric, skewed]) {
      const { y } = respond(X);
      expect(powerSumRoots(X, y, { solver }).status).toBe("positive-dimensional");
      const shifted = y.map((value) => value + 0.01);
      expect(powerSumRoots(X, shifted, { solver })).toMatchObject({
        status: "complete",
        roots: [],
      });
    }
    // Symmetric rows have no third power sum, and these responses have one.
    const lopsided = symmetric.map((_, i) => (i === 0 ? 39 : -1));
    expect(powerSumRoots(symmetric, lopsided, { solver })).toMatchObject({
      status: "complete",
      roots: [],
    });
  });

  it("refuses what would explode, and solvers that do not exist", () => {
    const X = normal(30, 6);
    const { y } = respond(X);
    expect(() => powerSumRoots(X, y, { solver: "groebner" })).toThrow(LimitError);
    expect(() => powerSumRoots(normal(30, 9), y)).toThrow(LimitError);
    for (const solver of ["bertini", "toString", {}, 7]) {
      expect(() => powerSumRoots(X, y, { solver })).toThrow(InputError);
    }
  });
});

describe("aiEm", () => {
  const permutations = (items) =>
    items.length < 2
      ? [items]
      : items.flatMap((item, i) =>
          permutations(items.toSpliced(i, 1)).map((rest) => [item, ...rest]),
        );
  const leastResidual = (X, y, point) => {
    const predictions = X.map((row) => dot(row, point));
    return Math.min(...permutations(y).map((order) => gap(order, predictions)));
  };

  it("starts from the root that fits best over all permutations, and ends on a best pairing", () => {
    const X = normal(6, 3);
    const { y } = respond(X, 0.05);
    const result = aiEm(X, y);
    const best = Math.min(...result.roots.map(({ re }) => leastResidual(X, y, re)));
    expect(leastResidual(X, y, result.start)).toBeCloseTo(best, 10);
    expect(result.residual).toBeCloseTo(leastResidual(X, y, result.coefficients), 10);
    const paired = result.matching.map((i) => y[i]);
    expect(
      gap(
        paired,
        X.map((row) => dot(row, result.coefficients)),
      ),
    ).toBeCloseTo(result.residual, 10);
  });

  it("takes least-squares steps until one gains no more than the tolerance", () => {
    const X = normal(300, 4);
    const { y } = respond(X, 0.02);
    const { iterations, start } = aiEm(X, y, { tolerance: 0.001 });
    expect(iterations).toBeGreaterThan(1);
    const steps = table(iterations + 1, (_, t) => aiEm(X, y, { maxIterations: t, tolerance: 0 }));
    expect(steps[0].coefficients).toEqual(start);
    for (let t = 1; t <= iterations; t++) {
      const [before, after] = [steps[t - 1], steps[t]];
      expect(before.residual - after.residual > 0.001 * after.residual).toBe(t < iterations);
      const errors = X.map((row, i) => y[before.matching[i]] - dot(row, after.coefficients));
      for (const j of start.keys())
        expect(
          dot(
            errors,
            X.map((row) => row[j]),
          ),
        ).toBeCloseTo(0, 10);
    }
  });

  it("recovers exact data, and leaves its inputs alone", () => {
    const X = normal(100, 4).map(Object.freeze);
    const { y, truth } = respond(X);
    expect(gap(aiEm(X, Object.freeze(y)).coefficients, truth)).toBeLessThan(1e-12);
  });
});

describe("fit", () => {
  it.each([
    ["auto", 1, "closed-form"],
    ["auto", 3, "template"],
    ["groebner", 4, "template"],
    ["homotopy", 3, "continuation"],
  ])("with %s and %i columns runs %s", (solver, columns, method) => {
    const X = normal(80, columns);
    const { y, truth } = respond(X);
    const result = fit(
      X,
      y.map((value) => value + 5),
      { solver },
    );
    expect(gap([...result.coefficients, result.intercept], [...truth, 5])).toBeLessThan(1e-9);
    expect(result.method).toBe(method);
  });
});
