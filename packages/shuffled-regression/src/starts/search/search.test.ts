import { createRandom, runJob } from "@ai-em/numeric";
import { momentSums } from "@ai-em/symmetric";
import { describe, expect, test } from "vitest";
import { signal, signalError, times } from "../../../test/measures.js";
import { fit, fitHandlers, planFit, simulate } from "../../index.js";
import { createHermiteSource, hermiteSums } from "./hermite-sums.js";
import { createPowerForms, plainRuns, vectorRuns } from "./power-forms.js";
import { packRows, plainSplineSums, vectorSplineSums } from "./spline-sums.js";
import { binOf, createSplines } from "./splines.js";
import { MOMENT_WORK } from "./units.js";

const random = createRandom(4);
const total = (values) => values.reduce((a, b) => a + b, 0);

function draw(width, rows) {
  const X = times(rows, () => times(width, random.normal));
  const weights = times(width, () => random.normal() / Math.sqrt(width));
  const columns = times(width, (j) => Float64Array.from(X, (row) => row[j]));
  return { X, columns, weights: Float64Array.from(weights), predictions: signal(X, weights) };
}

/** The sum of a function over the predictions, and then its gradient, row by row. */
const byRows = ({ X, predictions }, value, slope) => [
  total(predictions.map(value)),
  ...X[0].map((_, j) => total(predictions.map((u, i) => slope(u) * X[i][j]))),
];

describe.each([
  ["plain", plainSplineSums, plainRuns],
  ["vector", vectorSplineSums, vectorRuns],
])("%s sums agree with a loop over the rows", (_name, splineSums, createRuns) => {
  test.each([
    [1, 5],
    [4, 261],
    [10, 8300],
    [13, 300],
  ])("splines of %i columns and %i rows", (width, rows) => {
    const data = draw(width, rows);
    const splines = createSplines(Float64Array.from(data.predictions), 5);
    const source = { ...splines, ...packRows(rows, width, (j) => data.columns[j]) };
    const sum = splineSums(source);
    sum(data.weights.toReversed());
    const sums = sum(data.weights);
    for (const [k, target] of splines.targets.entries()) {
      const piece = (u) => k * splines.bins + binOf(u, splines);
      const slope = (u) => splines.slopes[piece(u)];
      const expected = byRows(data, (u) => splines.intercepts[piece(u)] + u * slope(u), slope);
      expect(expected[0]).toBeCloseTo(target, 8);
      for (const [j, value] of expected.entries())
        expect(Math.abs(sums[k * source.lanes + j] - value)).toBeLessThan(1e-3 * Math.sqrt(rows));
    }
  });

  test.each([
    [1, 3],
    [2, 7],
    [5, 6],
  ])("powers of %i columns up to degree %i", (width, degree) => {
    const data = draw(width, 30);
    const sum = createPowerForms(momentSums(data.columns, degree), createRuns);
    sum(data.weights.toReversed());
    const expected = times(degree + 1, (k) =>
      byRows(
        data,
        (u) => u ** k,
        (u) => k * u ** (k - 1),
      ),
    );
    expect([...sum(data.weights)]).toEqual(expected.flat().map((v) => expect.closeTo(v, 6)));
  });
});

test("the first Hermite feature is (u³ − 3u)/√6, and the truth meets every target", () => {
  const data = draw(3, 40);
  const responses = Float64Array.from(data.predictions).reverse();
  const source = createHermiteSource(momentSums(data.columns, 6), responses);
  const sums = hermiteSums(source)(data.weights);
  const expected = byRows(
    data,
    (u) => u ** 3 - 3 * u,
    (u) => 3 * u * u - 3,
  );
  for (const [j, value] of expected.entries()) expect(sums[j]).toBeCloseTo(value / Math.sqrt(6), 9);
  expect(source.targets).toHaveLength(4);
  for (const [k, target] of source.targets.entries()) expect(sums[4 * k]).toBeCloseTo(target, 9);
});

describe("a search", () => {
  function watch(X, y, options) {
    let summed = 0;
    const count = (shared, unit) => {
      summed += unit.end - unit.start;
      return fitHandlers[MOMENT_WORK](shared, unit);
    };
    const result = runJob(planFit(X, y, options), { ...fitHandlers, [MOMENT_WORK]: count });
    return { result, summed };
  }

  test.each([
    ["many rows runs on their moment sums", 30_000, random.normal, 30_000],
    ["few rows runs on the rows", 300, random.normal, 0],
    ["heavy tails runs on the rows", 10_000, () => Math.exp(random.normal()), 0],
  ])("of %s", (_name, rows, entry, expected) => {
    const X = times(rows, () => times(5, entry));
    const truth = [1, -2, 0.5, 1.5, -1];
    const y = random.shuffle(signal(X, truth).map((value) => value + 0.02 * random.normal()));
    const { result, summed } = watch(X, y);
    expect(summed).toBe(expected);
    expect(result.verdict).toBe("reliable");
    expect(signalError(X, result.coefficients, truth)).toBeLessThan(0.01);
  });

  test("on moment sums keeps what the means fix", () => {
    const X = times(12_000, () => times(6, () => 0.3 + random.normal()));
    const truth = [1, 2, 0.5, -1.5, 1, 0.7];
    const { result, summed } = watch(X, random.shuffle(signal(X, truth)), { intercept: false });
    expect(summed).toBe(12_000);
    expect(signalError(X, result.coefficients, truth)).toBeLessThan(1e-6);
  });

  test("goes on until it has met the twin of a nearly symmetric design", () => {
    const verdicts = times(25, (seed) => {
      const { normal, shuffle } = createRandom(seed);
      const X = times(100, () => times(5, normal)).flatMap(([a, b, ...rest]) => [
        [a, b, ...rest],
        [b, a, ...rest].map((value) => value + 0.002 * normal()),
      ]);
      const y = signal(X, [1, -1.5, 0.5, 2, -1]).map((value) => value + 0.03 * normal());
      return fit(X, shuffle(y)).verdict;
    });
    expect(new Set(verdicts)).toEqual(new Set(["ambiguous"]));
  });

  test.each([210, 211])("of ten columns walks to a truth that descents seldom keep: %i", (seed) => {
    // With descents alone, the whole budget does not confirm either of these.
    const { X, y, coefficients } = simulate({ rows: 500, columns: 10, intercept: true, seed });
    const result = fit(X, y);
    expect(result.verdict).toBe("reliable");
    expect(signalError(X, result.coefficients, coefficients)).toBeLessThan(0.01);
  });

  test("of twelve columns is allowed, and says when it ran out of starts", () => {
    const { X, y } = simulate({ rows: 200, columns: 12 });
    const { identified, diagnostics } = fit(X, y, { maxStarts: 40 });
    expect(identified).toBe(false);
    expect(diagnostics.map(({ code }) => code)).toContain("search-exhausted");
  });
});

test("a start that polishing carries half way to the truth is followed there", () => {
  // None of these 32 starts reaches the truth, and a polish of the best stops 9% from it.
  const { X, y, coefficients } = simulate({ rows: 25_000, columns: 6, snr: 40, seed: 111 });
  const result = fit(X, y, { maxStarts: 32, minPairs: 25_000 });
  expect(signalError(X, result.coefficients, coefficients)).toBeLessThan(0.005);
});
