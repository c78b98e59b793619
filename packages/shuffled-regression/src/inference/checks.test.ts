// Each check of the verdict, and each covariance, has a test here or beside its estimator that fails without it.
import { createRandom } from "@ai-em/numeric";
import { describe, expect, test } from "vitest";
import { average, leastSquares, signal, times } from "../../test/measures.js";
import { fit, simulate } from "../index.js";

const codes = ({ diagnostics }) => diagnostics.map(({ code }) => code);
const allKnown = (y) => ({ knownPairs: y.map((_, i) => ({ row: i, response: i })) });
const halfWidth = ({ confidenceIntervals: [[low, high]], standardErrors }) =>
  (high - low) / 2 / standardErrors[0];

/** The root mean square of the errors, in standard errors. */
function spreadOfScores(count, make) {
  const scores = times(count, (seed) => {
    const { X, y, coefficients, options } = make(seed);
    const result = fit(X, y, options);
    expect(result.identified).toBe(true);
    return coefficients.map(
      (value, j) => ((result.coefficients[j] - value) / result.standardErrors[j]) ** 2,
    );
  });
  return Math.sqrt(average(scores.flat()));
}

describe("the two facts", () => {
  test.each([
    [6, "unreliable"],
    [14, "reliable"],
  ])("least squares on known pairs at %i dB is identified, and %s", (snr, verdict) => {
    const { X, y } = simulate({ rows: 200, snr, shuffled: 0 });
    const result = fit(X, y, allKnown(y));
    expect(result).toMatchObject({ identified: true, verdict });
    // Three coefficients from 200 rows miss by σ·√(3/200).
    expect(result.expectedError / (10 ** (-snr / 20) * Math.sqrt(3 / 200))).toBeCloseTo(1, 0);
    expect(codes(result).includes("imprecise")).toBe(verdict === "unreliable");
  });

  test("reasons and notes are the diagnostics as text", () => {
    const { X, y } = simulate({ rows: 60, missing: 0.05, snr: 60 });
    const { diagnostics, reasons, notes } = fit(X, y, { group: [1], colour: "red" });
    expect([...reasons, ...notes].map((text) => text.split(" See the")[0])).toEqual(
      diagnostics.map(({ message }) => message),
    );
    expect(diagnostics.filter(({ code }) => code === "unknown-option")).toMatchObject([
      { name: "group", role: "note", options: expect.arrayContaining(["groups"]) },
      { name: "colour", options: [] },
    ]);
  });
});

describe("objections", () => {
  test("residuals that drift", () => {
    const { X, y } = simulate({ rows: 3000, columns: 1, design: "skewed", snr: 60 });
    const bent = y.map((value) => value + 0.004 * Math.abs(y[0]) * Math.sin((4 * value) / y[0]));
    const result = fit(X, bent, { strays: 0 });
    expect(result.diagnostics.filter(({ role }) => role === "objection")).toMatchObject([
      { code: "drift" },
    ]);
  });

  test("a stated noise that is far too small, with lost responses in groups", () => {
    const { X, y, groups, responseGroups, noise } = simulate({
      rows: 8000,
      columns: 2,
      snr: 14,
      groupSize: 20,
      missing: 0.15,
    });
    const result = fit(X, y, { groups, responseGroups, noise: noise / 100 });
    expect(codes(result)).toContain("noise-exceeds-stated");
    expect(result.noise).toBeGreaterThan(noise / 2);
  });

  test("a solution outside its bounds", () => {
    const { X, y, coefficients } = simulate({ rows: 40, columns: 1, design: "skewed", snr: 60 });
    const around = (centre) => ({ bounds: [[centre - 0.1, centre + 0.1]] });
    expect(fit(X, y, around(coefficients[0])).identified).toBe(true);
    expect(codes(fit(X, y, around(10 * coefficients[0])))).toContain("out-of-bounds");
  });

  test("coefficients that no double holds are refused", () => {
    const { X, y } = simulate({ rows: 40, columns: 1 });
    const run = () =>
      fit(
        X.map(([x]) => [x * 1e-200]),
        y.map((value) => value * 1e200),
      );
    expect(run).toThrow(/column 0 is too large for a double/);
  });
});

describe("alternatives", () => {
  test("a sine and a cosine of time have their time-reversed twin", () => {
    const random = createRandom(1);
    const X = times(100, (t) => [Math.sin(t / 7.1), Math.cos(t / 7.1)]);
    const y = signal(X, [2, 1]);
    const twin = leastSquares(X, y.toReversed(), { intercept: true }).solution;
    const result = fit(X, random.shuffle(y.map((value) => value + 1e-4 * random.normal())));
    const lines = [result, ...result.alternatives].map(({ coefficients }) => coefficients[0]);
    expect(lines.sort((a, b) => a - b)).toEqual(
      [2, twin[0]].sort((a, b) => a - b).map((value) => expect.closeTo(value, 3)),
    );
  });

  test("bounds choose between mirror images", () => {
    const X = [[-7], [-2], [-1], [1], [2], [7]];
    for (const sign of [1, -1]) {
      const result = fit(X, signal(X, [3]), {
        bounds: [[0, sign * Infinity].sort((a, b) => a - b)],
      });
      expect(result).toMatchObject({
        identified: true,
        coefficients: [expect.closeTo(3 * sign, 9)],
      });
    }
  });
});

describe("intervals", () => {
  test("are normal for a stated noise, and Student's once that is rejected", () => {
    const { X, y, noise } = simulate({ rows: 8, columns: 1, design: "skewed", snr: 50 });
    expect(halfWidth(fit(X, y, { noise: 2 * noise }))).toBeCloseTo(1.96, 2);
    expect(halfWidth(fit(X, y, { noise: noise / 50, strays: 0 }))).toBeCloseTo(2.447, 2);
  });

  test("hold when the noise grows with the response", () => {
    const spread = spreadOfScores(30, (seed) => {
      const random = createRandom(seed);
      const X = times(200, () => times(2, () => Math.exp(random.normal())));
      const y = signal(X, [1, 2]).map((value) => value * (1 + 0.01 * random.normal()));
      return { X, y, coefficients: [1, 2], options: { groups: y.map((_, i) => i >> 2) } };
    });
    expect(spread).toBeGreaterThan(0.7);
    expect(spread).toBeLessThan(1.35);
  });

  test.each([
    ["pairs are resolved", { rows: 60, snr: 50, missing: 0.1 }],
    ["only group means speak", { rows: 600, snr: 6, missing: 0.2, groupSize: 10 }],
  ])("hold with lost responses where %s", (_name, shape) => {
    const spread = spreadOfScores(16, (seed) => {
      const { groups, responseGroups, ...truth } = simulate({ columns: 2, seed, ...shape });
      return { ...truth, options: { groups, responseGroups } };
    });
    expect(spread).toBeGreaterThan(0.6);
    expect(spread).toBeLessThan(1.45);
  });
});
