import { createRandom } from "@ai-em/numeric";
import { describe, expect, test } from "vitest";
import { average, leastSquares, signal, signalError, times } from "../../../test/measures.js";
import { fit, simulate } from "../../index.js";

const find = ({ diagnostics }, wanted) => diagnostics.find(({ code }) => code === wanted);
const unpaired = ({ matching }) => matching.filter((response) => response < 0).length;

describe.each([
  ["a full shuffle", undefined],
  ["groups", 10],
])("in %s", (_name, groupSize) => {
  const { X, y, groups, coefficients } = simulate({ rows: 200, columns: 3, groupSize, seed: 3 });
  const solve = (rows, values, options) => {
    const result = fit(rows, values, { groups, ...options });
    expect(result.verdict).toBe("reliable");
    expect(signalError(X, result.coefficients, coefficients)).toBeLessThan(0.005);
    return result;
  };

  test.each([-999, 1e36])("a response of %f is set aside and named", (value) => {
    const result = solve(X, y.with(17, value));
    expect(find(result, "outliers").responses).toEqual([17]);
    expect(unpaired(result)).toBe(1);
  });

  test("an outlier in X is not paired with one in y", () => {
    const result = solve(X.with(5, [1e9, 0, 0]), y.with(17, -1e12));
    expect(result.matching[5]).toBe(-1);
    expect(result.matching).not.toContain(17);
  });

  test("clipped responses are named", () => {
    const limit = y.toSorted((a, b) => b - a)[19];
    const result = solve(
      X,
      y.map((value) => Math.min(value, limit)),
    );
    expect(find(result, "clipped-responses").responses).toEqual(
      [...y.keys()].filter((j) => y[j] >= limit),
    );
  });

  test("so are those of a sensor that stuck inside its range", () => {
    const stuck = y.toSorted((a, b) => a - b)[120] + 1e-6;
    const result = solve(X, y.toSpliced(40, 15, ...Array(15).fill(stuck)));
    expect(find(result, "repeated-responses").responses).toEqual(times(15, (k) => 40 + k));
    expect(find(result, "clipped-responses")).toBeUndefined();
  });

  test("strays are a maximum: none is dropped from clean data, and too many are an objection", () => {
    for (const strays of [20, 195]) expect(unpaired(solve(X, y, { strays }))).toBe(0);
    const result = fit(X, y.with(1, 50).with(2, 60), { groups, strays: 1 });
    expect([result.identified, find(result, "too-few-pairs").statistic]).toEqual([false, 198]);
  });
});

test("a table too crowded to pair is fitted through its histogram, with errors of the right size", () => {
  const scores = times(3, (seed) => {
    const random = createRandom(seed, 1);
    const { X, y, coefficients } = simulate({ rows: 12_000, columns: 2, seed });
    const result = fit(
      X,
      y.map((value, j) => (j % 50 ? value : value + 3 * random.normal())),
    );
    expect(result.verdict).toBe("reliable");
    return coefficients.map(
      (value, j) => ((result.coefficients[j] - value) / result.standardErrors[j]) ** 2,
    );
  }).flat();
  expect(Math.sqrt(average(scores))).toBeGreaterThan(0.25);
  expect(Math.sqrt(average(scores))).toBeLessThan(1.8);
});

test("a design with heavy tails loses no rows, and still has its typo found", () => {
  const random = createRandom(2);
  const X = times(200, () => times(2, () => Math.exp(1.5 * random.normal())));
  const y = random.shuffle(signal(X, [1, -0.6]).map((value) => value + 0.02 * random.normal()));
  expect(
    [y, y.with(3, -9999)]
      .map((values) => fit(X, values))
      .map((each) => [each.verdict, unpaired(each)]),
  ).toEqual([
    ["reliable", 0],
    ["reliable", 1],
  ]);
});

test("at ordinary noise, a gross typo goes and large residuals stay", () => {
  const { X, y, groups, noise, coefficients } = simulate({ rows: 600, snr: 8, groupSize: 6 });
  const result = fit(X, y.with(9, -999), { groups });
  expect([result.identified, unpaired(result)]).toEqual([true, 1]);
  expect(signalError(X, result.coefficients, coefficients)).toBeLessThan(0.12);
  expect(unpaired(fit(X, y.with(9, y[9] + 7 * noise), { groups }))).toBe(0);
});

describe("known pairs", () => {
  const { X, y, matching, coefficients } = simulate({ rows: 150, columns: 2, seed: 5 });
  const right = times(4, (row) => ({ row, response: matching[row] }));
  const wrong = { row: 10, response: matching[20] };

  test("one wrong pair among several is set aside and named", () => {
    const result = fit(X, y, { knownPairs: [...right, wrong] });
    expect(signalError(X, result.coefficients, coefficients)).toBeLessThan(0.005);
    expect(find(result, "known-pairs-set-aside")).toMatchObject({
      rows: [10],
      responses: [matching[20]],
    });
    expect([result.identified, unpaired(result)]).toEqual([true, 0]);
  });

  test("a fit that misses its only pair is not identified", () => {
    const result = fit(X, y, { knownPairs: [wrong] });
    expect([result.identified, find(result, "known-pairs-missed").rows]).toEqual([false, [10]]);
  });

  test("nor is one that was made to pair everything", () => {
    const { X, y, groups, matching } = simulate({ rows: 600, columns: 2, groupSize: 10 });
    const result = fit(X, y, {
      groups,
      strays: 0,
      knownPairs: [{ row: 0, response: matching[1] }],
    });
    expect([result.identified, find(result, "known-pairs-missed").rows]).toEqual([false, [0]]);
  });
});

test("groups get offsets of their own, with or without a typo", () => {
  const { X, y, groups, coefficients } = simulate({
    rows: 120,
    columns: 2,
    groupSize: 12,
    snr: 60,
  });
  const shifted = y.map((value, j) => value + Math.sin(groups[j]));
  for (const values of [shifted, shifted.with(30, -999)]) {
    const result = fit(X, values, { groups, groupEffects: true });
    expect(result.verdict).toBe("reliable");
    expect(signalError(X, result.coefficients, coefficients)).toBeLessThan(0.001);
    for (const { group, offset } of result.groupOffsets)
      expect(result.intercept + offset).toBeCloseTo(Math.sin(Number(group)), 2);
  }
});

test("small counts in groups, which a wrong line matches exactly for most rows, are left whole", () => {
  const random = createRandom(1);
  const count = () => Math.floor(-1.5 * Math.log(random.uniform()));
  const groups = times(400, (i) => i >> 3);
  const result = fit(
    groups.map(() => [count()]),
    groups.map(count),
    { groups },
  );
  expect([result.verdict, unpaired(result)]).toEqual(["unreliable", 0]);
});

test("a rare category with a large effect is told from a typo", () => {
  const random = createRandom(3);
  const X = times(200, (i) => [random.normal(), random.uniform(), +(i < 5)]);
  const y = signal(X, [1, -2, 30]).map((value) => value + 0.005 * random.normal());
  const result = fit(X, random.shuffle(y.with(100, -9999)));
  expect([result.identified, unpaired(result), result.coefficients[2]]).toEqual([
    true,
    1,
    expect.closeTo(30, 1),
  ]);
});

test("at ordinary noise, the heavy tail of a response is not set aside", () => {
  const random = createRandom(4);
  const groups = times(1200, (i) => i >> 2);
  const X = groups.map(() => [random.uniform()]);
  const y = X.map(([x]) => x * Math.exp(2 * random.normal()));
  expect(unpaired(fit(X, y, { groups }))).toBe(0);
});

test("in a crowd, one typo costs only a few pairs", () => {
  const { X, y } = simulate({ rows: 60_000, columns: 2 });
  expect(unpaired(fit(X, y.with(0, -999)))).toBeLessThan(4);
});

test("wrong values among the ordinary ones do not pass for noise", () => {
  const ratios = times(5, (seed) => {
    const { X, y, noise } = simulate({ rows: 300, seed });
    return (
      fit(
        X,
        y.map((value, j) => (j < 15 ? y[j + 15] * 1.05 : value)),
      ).noise / noise
    );
  });
  expect(average(ratios)).toBeLessThan(1.6);
});

test("errors allow for the tail of a slight curve being taken for faults", () => {
  const ratios = times(20, (seed) => {
    const { X, groups } = simulate({ rows: 300, columns: 1, groupSize: 10, seed });
    const y = X.map(([x], i) => x + 0.035 * x * x + 0.01 * Math.sin(i * i));
    const { coefficients, standardErrors } = fit(X, y, { groups });
    return (
      Math.abs(coefficients[0] - leastSquares(X, y, { intercept: true }).solution[0]) /
      standardErrors[0]
    );
  });
  expect(Math.max(...ratios)).toBeLessThan(2.5);
});
