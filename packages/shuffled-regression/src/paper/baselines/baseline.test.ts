import { createRandom, LimitError } from "@ai-em/numeric";
import { Matrix, solve } from "ml-matrix";
import { describe, expect, it } from "vitest";
import { simulate } from "../../simulate.js";
import { fitBaseline } from "./baseline.js";
import { averageOverPairings } from "./stochastic-em.js";

const METHODS = ["least-squares", "hard-em", "stochastic-em", "l1", "self-moments", "brute-force"];
const SEEDS = [1, 2, 3, 4, 5];

function errorOf(method, problem, options = {}) {
  const { X, y, coefficients } = simulate(problem);
  const found = fitBaseline(X, y, { method, intercept: false, ...options }).coefficients;
  return Math.hypot(...found.map((b, j) => b - coefficients[j])) / Math.hypot(...coefficients);
}
const meanError = (method, problem, options) =>
  SEEDS.reduce((sum, seed) => sum + errorOf(method, { ...problem, seed }, options), 0) /
  SEEDS.length;
const permutations = (items) =>
  items.length < 2
    ? [items]
    : items.flatMap((item, i) => permutations(items.toSpliced(i, 1)).map((p) => [item, ...p]));
const residuals = (X, y, beta) => X.map((row, i) => row.reduce((r, x, j) => r - x * beta[j], y[i]));
const regress = (X, y) => solve(new Matrix(X), Matrix.columnVector(y)).to1DArray();
const near = (values, digits) => values.map((value) => expect.closeTo(value, digits));

describe.each(METHODS)("%s", (method) => {
  it("gives the coefficients and the intercept of exact paired data, in their units", () => {
    const X = [1, 2, 4, 8, 13, 21, 40].map((x, i) => [1000 + x, ((i * i) % 5) / 100]);
    const y = X.map(([a, b]) => 7 + 2 * a - 300 * b);
    const result = fitBaseline(X, y, { method });
    expect([...result.coefficients, result.intercept]).toEqual(near([2, -300, 7], 3));
    expect(result.matching).toEqual([...X.keys()]);
    expect(result.residual).toBeLessThan(1e-5);
  });

  it("stays finite on constant responses, and refuses unequal counts", () => {
    const X = [[1], [2], [4], [8]];
    expect(fitBaseline(X, [3, 3, 3, 3], { method }).intercept).toBeCloseTo(3, 3);
    expect(() => fitBaseline(X, [1, 2, 3], { method })).toThrow(/one response for each row/);
  });
});

it("least squares agrees with a QR solve", () => {
  const { X, y } = simulate({ rows: 40 });
  const { coefficients } = fitBaseline(X, y, { method: "least-squares", intercept: false });
  expect(coefficients).toEqual(near(regress(X, y), 12));
});

it("hard EM mends a partial shuffle and fails on a full one", () => {
  expect(meanError("least-squares", { shuffled: 0.2 })).toBeGreaterThan(0.15);
  expect(meanError("hard-em", { shuffled: 0.2 })).toBeLessThan(0.02);
  expect(meanError("hard-em", { shuffled: 1 })).toBeGreaterThan(0.5);
});

describe("stochastic EM", () => {
  it("samples the posterior over pairings", () => {
    const [predictions, responses, variance] = [[0, 1, 3, 4], [2, 0.5, 4, 3], 2];
    const all = permutations(responses);
    const weights = all.map((p) =>
      Math.exp(-p.reduce((sum, y, i) => sum + (y - predictions[i]) ** 2, 0) / (2 * variance)),
    );
    const total = weights.reduce((a, b) => a + b);
    const exact = responses.map(
      (_, i) => all.reduce((s, p, k) => s + p[i] * weights[k], 0) / total,
    );
    const [u, y] = [predictions, responses].map((values) => Float64Array.from(values));
    expect([...averageOverPairings(u, y, variance, createRandom(1), 4e5)]).toEqual(
      near(exact, 1.5),
    );
  });

  it("is accurate when few rows are shuffled, and repeats under a seed", () => {
    expect(meanError("stochastic-em", { shuffled: 0.01 })).toBeLessThan(0.05);
    const run = (seed) => errorOf("stochastic-em", { rows: 50, shuffled: 0.2 }, { seed });
    expect(run(1)).toBe(run(1));
    expect(run(1)).not.toBe(run(2));
  });
});

describe("ℓ1 regression", () => {
  it("ignores 40% of mismatches, with the noise given or not", () => {
    expect(meanError("l1", { shuffled: 0.4, noise: 0.01 })).toBeLessThan(0.01);
    expect(meanError("l1", { shuffled: 0.4, noise: 0.01 }, { noise: 0.01 })).toBeLessThan(0.01);
  });

  it("reaches the least absolute deviation, which lies on a line through two points", () => {
    const { X, y } = simulate({ rows: 15, columns: 2, snr: 5, shuffled: 0.3 });
    const loss = (beta) => residuals(X, y, beta).reduce((sum, r) => sum + Math.abs(r), 0);
    const vertices = X.flatMap((a, i) =>
      X.slice(0, i).map((b, k) => regress([a, b], [y[i], y[k]])),
    );
    const { coefficients } = fitBaseline(X, y, { method: "l1", intercept: false });
    expect(loss(coefficients) / Math.min(...vertices.map(loss))).toBeCloseTo(1, 3);
  });
});

it("self-moments recovers a full shuffle of a few skewed columns", () => {
  const problem = { rows: 300, design: "skewed" };
  expect(meanError("self-moments", { ...problem, columns: 2, snr: 30 })).toBeLessThan(0.05);
  expect(meanError("self-moments", { ...problem, columns: 3, noise: 0 })).toBeLessThan(1e-6);
});

it("brute force finds the least residual over all pairings", () => {
  for (const seed of SEEDS) {
    const { X, y } = simulate({ rows: 6, columns: 2, snr: 10, seed });
    const all = permutations(y).map((p) => Math.hypot(...residuals(X, p, regress(X, p))));
    const { residual } = fitBaseline(X, y, { method: "brute-force", intercept: false });
    expect(residual).toBeCloseTo(Math.min(...all), 10);
  }
});

it("refuses work past a limit, and options that make no sense", () => {
  const { X, y } = simulate({ rows: 12, columns: 11 });
  expect(() => fitBaseline(X, y, { method: "brute-force" })).toThrow(/12 rows.*at most 11/);
  expect(() => fitBaseline(X, y, { method: "self-moments" })).toThrow(LimitError);
  expect(() => fitBaseline(X, y)).toThrow(/`method` must be "least-squares", /);
  expect(() => fitBaseline(X, y, { method: "l1", noise: -1 })).toThrow(/noise/);
});
