import { createRandom } from "@ai-em/numeric";
import { describe, expect, test } from "vitest";
import { leastSquares, signal, signalError, times } from "../../test/measures.js";
import { fit, simulate } from "../index.js";

const random = createRandom(11);

test("no fit that is over 10% off is reliable, and good ones are", () => {
  const fits = times(72, (seed) => {
    const snr = [5, 15, 20, 35][seed % 4];
    const truth = simulate({
      rows: 200,
      columns: 3,
      snr,
      design: ["normal", "uniform", "skewed"][seed % 3],
      seed,
    });
    const { verdict, coefficients } = fit(truth.X, truth.y);
    return { snr, verdict, error: signalError(truth.X, coefficients, truth.coefficients) };
  });
  expect(fits.filter(({ error }) => error > 0.1).length).toBeGreaterThan(15);
  expect(fits.filter(({ verdict, error }) => verdict === "reliable" && error > 0.1)).toEqual([]);
  expect(fits.filter(({ snr, verdict }) => snr === 35 && verdict !== "reliable")).toEqual([]);
});

test("unrelated responses are unreliable, with advice and next to no certain match", () => {
  for (let seed = 0; seed < 8; seed++) {
    const result = fit(simulate({ rows: 300, seed }).X, times(300, random.normal));
    expect(result.verdict).toBe("unreliable");
    expect(result.reasons.join()).toMatch(/known pairs/);
    expect(result.expectedMatchRate).toBeLessThan(0.03);
    for (const [lower, upper] of result.confidenceIntervals) expect(lower * upper).toBeLessThan(0);
  }
});

test.each([
  ["a curve", (u) => Math.exp(u / 2)],
  ["a missing column", (u) => u + 2 * Math.abs(random.normal())],
])("%s does not earn reliable for wrong coefficients", (_name, respond) => {
  for (const design of ["normal", "skewed"]) {
    const { X } = simulate({ rows: 500, design });
    const y = signal(X, [1, -0.7, 0.4]).map(respond);
    const truth = leastSquares(X, y, { intercept: true }).solution.slice(0, 3);
    const result = fit(X, random.shuffle(y));
    expect(signalError(X, result.coefficients, truth)).toBeGreaterThan(0.02);
    expect(result.verdict).toBe("unreliable");
  }
});

test("a search that runs out of starts is never reliable, even when it is right", () => {
  const { X, y, coefficients } = simulate({ rows: 200, columns: 2, design: "skewed" });
  const results = times(8, (seed) => fit(X, y, { maxStarts: 2, seed }));
  expect(results.some((result) => signalError(X, result.coefficients, coefficients) < 0.01)).toBe(
    true,
  );
  for (const { verdict, reasons } of results) {
    expect(verdict).toBe("unreliable");
    expect(reasons.join()).toMatch(/maxStarts/);
  }
});

describe("symmetric designs", () => {
  const grid = times(100, (i) => [i % 10, 1.7 * Math.floor(i / 10)]);
  const listed = ({ coefficients, alternatives }) =>
    [coefficients, ...alternatives.map((other) => other.coefficients)]
      .map((found) => found.map((value) => value.toFixed(2)).join())
      .sort();
  // Either axis may be reversed, and the axes may be exchanged.
  const solutions = [
    [2, 0.31],
    [0.31 * 1.7, 2 / 1.7],
  ].flatMap(([a, b]) => [
    [a, b],
    [a, -b],
    [-a, b],
    [-a, -b],
  ]);

  test.each([0, 0.002])("a square grid has eight solutions (noise %f)", (noise) => {
    const result = fit(
      grid,
      random.shuffle(signal(grid, [2, -0.31]).map((value) => value + noise * random.normal())),
    );
    expect(result.verdict).toBe("ambiguous");
    expect(listed(result)).toEqual(
      solutions.map((found) => found.map((value) => value.toFixed(2)).join()).sort(),
    );
    expect(result.expectedMatchRate).toBeLessThan(0.2);
  });

  test("two known pairs settle it", () => {
    const y = signal(grid, [2, -0.31]).reverse();
    const result = fit(grid, y, {
      knownPairs: [
        { row: 3, response: 96 },
        { row: 71, response: 28 },
      ],
    });
    expect(result.verdict).toBe("reliable");
    expect(signalError(grid, result.coefficients, [2, -0.31])).toBeLessThan(1e-9);
  });

  test("a two-level factorial of three columns has 2³·3! solutions", () => {
    const X = times(64, (i) => [i & 1, (i >> 1) & 1, (i >> 2) & 1]);
    const result = fit(X, random.shuffle(signal(X, [1, 2.3, 5.1])));
    expect(result.verdict).toBe("ambiguous");
    expect(new Set(listed(result)).size).toBe(48);
  });

  test("a design that is nearly, but not, symmetric lists no false mirror image", () => {
    const { X, y } = simulate({ rows: 5000, columns: 2, design: "uniform" });
    expect(fit(X, y)).toMatchObject({ verdict: "reliable", alternatives: [] });
  });
});

test("categories of different sizes are recognised through noise", () => {
  const X = times(120, (i) => [+(i < 20), +(i >= 20 && i < 55)]);
  const result = fit(
    X,
    random.shuffle(signal(X, [3, -2]).map((value) => value + 0.02 * random.normal())),
  );
  expect(signalError(X, result.coefficients, [3, -2])).toBeLessThan(0.01);
  expect(result.verdict).toBe("reliable");
});
