import { createRandom } from "@ai-em/numeric";
import { expect, test } from "vitest";
import { average, leastSquares, signal, signalError, times } from "../../../test/measures.js";
import { fit, simulate } from "../../index.js";

const shuffle = "partial";
const wronglyPlaced = ({ matching }) =>
  average(matching.map((response, row) => +(response !== row)));

test.each([0, 0.3, 0.7, 1])(
  "finds the coefficients and the rate with a share of %f shuffled",
  (shuffled) => {
    const truth = simulate({ rows: 1000, snr: 30, shuffled, intercept: 5 });
    const result = fit(truth.X, truth.y, { shuffle });
    expect(signalError(truth.X, result.coefficients, truth.coefficients)).toBeLessThan(0.02);
    expect(result.intercept).toBeCloseTo(5, 1);
    expect(Math.abs(result.mismatchRate - wronglyPlaced(truth))).toBeLessThan(0.03);
    expect(result.verdict).toBe("reliable");
  },
);

test("a row's probability of being paired is how often it is", () => {
  const { X, y, matching } = simulate({ rows: 6000, snr: 15, shuffled: 0.5 });
  const { pairedProbability } = fit(X, y, { shuffle });
  for (const [low, high] of [
    [0, 0.2],
    [0.2, 0.8],
    [0.8, 1],
  ]) {
    const rows = times(6000, (i) => i).filter(
      (i) => pairedProbability[i] >= low && pairedProbability[i] < high,
    );
    expect(
      Math.abs(average(rows.map((i) => +(matching[i] === i) - pairedProbability[i]))),
    ).toBeLessThan(0.04);
  }
});

test("exact data are re-paired whole, and known pairs are kept", () => {
  const truth = simulate({ rows: 200, snr: Infinity, shuffled: 0.4 });
  const row = truth.matching.findIndex((response, i) => response !== i);
  const result = fit(truth.X, truth.y, {
    shuffle,
    knownPairs: [{ row, response: truth.matching[row] }],
  });
  expect(result.matching).toEqual(truth.matching);
  expect(result.pairedProbability[row]).toBe(0);
  expect(result.mismatchRate).toBeCloseTo(wronglyPlaced(truth), 6);
});

test("handles fifty columns, and combines with groups", () => {
  const truth = simulate({ rows: 3000, columns: 50, snr: 25, shuffled: 0.5, groupSize: 6 });
  const result = fit(truth.X, truth.y, { shuffle, groups: truth.groups });
  expect(signalError(truth.X, result.coefficients, truth.coefficients)).toBeLessThan(0.015);
  expect(Math.abs(result.mismatchRate - wronglyPlaced(truth))).toBeLessThan(0.03);
  expect(result.matching.map((response) => truth.groups[response])).toEqual(truth.groups);
});

test.each([100, 3000])(
  "rows that follow a second line are not taken for mismatches (%i rows)",
  (rows) => {
    const random = createRandom(rows);
    const { X } = simulate({ rows, columns: 2 });
    const [first, second] = [signal(X, [1, 1]), signal(X, [1.9, -0.2])];
    const y = times(rows, (i) => (i % 5 < 3 ? first[i] : second[i]) + 0.01 * random.normal());
    const { identified, confidenceIntervals, mismatchRateInterval } = fit(X, y, { shuffle });
    const truth = leastSquares(X, y, { intercept: true }).solution.slice(0, 2);
    expect(identified).toBe(true);
    expect(mismatchRateInterval[0]).toBeLessThan(0.05);
    expect(confidenceIntervals.map(([low, high], j) => low < truth[j] && truth[j] < high)).toEqual([
      true,
      true,
    ]);
  },
);

test("a tight line through some rows does not vouch for a response that ignores the columns", () => {
  const random = createRandom(5);
  const { X } = simulate({ rows: 120, columns: 1, design: "skewed" });
  const y = X.map(([x]) => (x < 0.7 ? 3 * x + 0.01 * random.normal() : 1 + random.normal()));
  expect(fit(X, y, { shuffle }).verdict).toBe("unreliable");
});

test("rows that agree by luck, on a design of few values, do not settle its symmetry", () => {
  const X = times(200, (i) => [i % 2]);
  const y = createRandom(1).shuffle(signal(X, [3]));
  expect(fit(X, y, { shuffle }).verdict).toBe("ambiguous");
});

test("a full-shuffle fit says when many rows are still paired, and only then", () => {
  const hints = [0.6, 1].map((shuffled) => {
    const { X, y } = simulate({ rows: 400, shuffled });
    return /partial/.test(fit(X, y).reasons.join());
  });
  expect(hints).toEqual([true, false]);
});
