import { evaluate } from "@ai-em/polynomial";
import { describe, expect, it } from "vitest";
import { aiEm, InputError, powerSumRoots } from "../index.js";

/** Solves a quadratic with real roots, from its values at −1, 0 and 1. */
const solver = {
  name: "quadratic",
  solve({ equations: [f] }) {
    const [low, c, high] = [-1, 0, 1].map((x) => evaluate(f, [x]));
    const [a, b] = [(high + low) / 2 - c, (high - low) / 2];
    const discriminant = b * b - 4 * a * c;
    const roots = [-1, 1].map((sign) => {
      const half = (sign * Math.sqrt(Math.abs(discriminant))) / (2 * a);
      const real = discriminant > 0;
      return {
        re: [-b / (2 * a) + (real ? half : 0)],
        im: [real ? 0 : half],
        real,
        multiplicity: 1,
      };
    });
    return { status: "complete", roots };
  },
};
const near = (values) => values.map((value) => expect.closeTo(value, 10));
const A = [
  [-1, -2],
  [2, -3],
  [0, 4],
];
const corrupted = A.with(0, [-2, -1]);
const y = [8, -5, -4];

describe("the paper's worked examples", () => {
  it("has the true solution and one irrelevant root", () => {
    const { status, roots, method } = powerSumRoots(A, y, { solver });
    expect([status, method]).toEqual(["complete", "quadratic"]);
    expect(roots.toSorted((a, b) => a.re[0] - b.re[0])).toEqual([
      { re: near([-38 / 13, -25 / 13]), im: [0, 0], real: true, multiplicity: 1 },
      { re: near([1, 2]), im: [0, 0], real: true, multiplicity: 1 },
    ]);
  });

  it("recovers the permutation", () => {
    expect(aiEm(A, y, { solver })).toMatchObject({
      coefficients: near([1, 2]),
      start: near([1, 2]),
      matching: [1, 2, 0],
      residual: expect.closeTo(0, 10),
    });
  });

  it("has no roots once two entries are swapped", () => {
    expect(powerSumRoots(corrupted, y, { solver })).toMatchObject({
      status: "complete",
      roots: [],
    });
    expect(() => aiEm(corrupted, y, { solver })).toThrow(/has no roots/);
  });

  it("has a curve of roots once y sums to 0 too", () => {
    expect(powerSumRoots(corrupted, [9, -5, -4], { solver }).status).toBe("positive-dimensional");
    expect(() => aiEm(corrupted, [9, -5, -4], { solver })).toThrow(/infinitely many/);
  });
});

describe("one column", () => {
  it("is the ratio of the sums", () => {
    expect(powerSumRoots([[1], [2], [-7]], [6, -21, 3], { solver })).toEqual({
      status: "complete",
      method: "closed-form",
      roots: [{ re: near([3]), im: [0], real: true, multiplicity: 1 }],
    });
  });

  it("leaves every value possible when both sums are 0", () => {
    expect(powerSumRoots([[1], [-1]], [2, -2], { solver }).status).toBe("positive-dimensional");
  });
});

describe.each([powerSumRoots, aiEm])("bad input to %o", (run) => {
  it.each([
    ["mismatched-lengths", A, [1, 2], { solver }],
    ["too-few-rows", [[1, 2]], [1], { solver }],
    ["not-finite", A, [1, Number.NaN, 2], { solver }],
    ["ragged-rows", A.with(1, [1]), y, { solver }],
    ["dependent-columns", A.map(([a]) => [a, 2 * a]), y, { solver }],
    ["invalid-input", A, null, { solver }],
    ["invalid-option", A, y, undefined],
    ["invalid-option", A, y, { solver: "homotopy" }],
    ["invalid-option", A, y, { solver, seed: Number.NaN }],
    ["invalid-option", A, y, { solver: { name: "broken", solve: () => ({ roots: [{}] }) } }],
  ])("is %s (case %#)", (code, X, responses, options) => {
    expect(() => run(X, responses, options)).toThrow(InputError);
    expect(() => run(X, responses, options)).toThrow(expect.objectContaining({ code }));
  });

  it("includes too many columns, before any value is read", () => {
    const X = { rows: 1e9, columns: 9, get: () => expect.unreachable() };
    expect(() => run(X, [], { solver })).toThrow(expect.objectContaining({ limit: 8 }));
  });
});

it("refuses a stopping rule that makes no sense", () => {
  expect(() => aiEm(A, y, { solver, maxIterations: 1.5 })).toThrow(/maxIterations/);
  expect(() => aiEm(A, y, { solver, tolerance: -1 })).toThrow(/tolerance/);
});
