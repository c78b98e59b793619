import { createRandom } from "@ai-em/numeric";
import { expect, test } from "vitest";
import { fit, simulate } from "./index.js";

const worstError = (found, truth) =>
  Math.max(...truth.map((value, j) => Math.abs(value - found[j])));

test.each([
  [2, false, "auto", "closed-form"],
  [3, true, "auto", "template"],
  [4, false, "auto", "template"],
  [4, true, "auto", "template"],
  [5, true, "auto", "search"],
  [4, true, "groebner", "template"],
  [4, false, "homotopy", "continuation"],
  [6, false, "auto", "search"],
])(
  "%i columns, intercept %s, solver %s: the %s finds the answer",
  (columns, intercept, solver, method) => {
    const { X, y, coefficients } = simulate({ rows: 400, columns, intercept, snr: 50 });
    const result = fit(X, y, { intercept, solver });
    expect(worstError(result.coefficients, coefficients)).toBeLessThan(0.01);
    expect(result).toMatchObject({ method, verdict: "reliable" });
  },
);

test.each([2, 3, 4, 5, 6])("%i columns are recovered from twice as many exact rows", (columns) => {
  const { X, y, coefficients, matching } = simulate({ rows: 2 * columns, columns, snr: Infinity });
  const result = fit(X, y, { intercept: false });
  expect(worstError(result.coefficients, coefficients)).toBeLessThan(1e-9);
  expect(result.matching).toEqual(matching);
});

test("a grid, whose odd power sums vanish, falls back on the search and lists every solution", () => {
  const X = Array.from({ length: 60 }, (_, i) => [i % 10, Math.floor(i / 10)]);
  const result = fit(X, createRandom(1).shuffle(X.map(([a, b]) => 3 + 2 * a - 0.31 * b)));
  expect(result.verdict).toBe("ambiguous");
  const listed = [result, ...result.alternatives].map(({ coefficients }) =>
    coefficients.map((value) => value.toFixed(6)).join(),
  );
  expect(listed.sort()).toEqual([
    "-2.000000,-0.310000",
    "-2.000000,0.310000",
    "2.000000,-0.310000",
    "2.000000,0.310000",
  ]);
});

test("a solver that returns nothing costs time, not the answer", () => {
  const { X, y, coefficients } = simulate({ rows: 200 });
  const solver = { name: "idle", solve: () => ({ status: "complete", roots: [] }) };
  const result = fit(X, y, { solver });
  expect(worstError(result.coefficients, coefficients)).toBeLessThan(0.02);
  expect(result.method).toBe("search");
});
