import { readFileSync } from "node:fs";
import { createRandom } from "@ai-em/numeric";
import { describe, expect, test } from "vitest";
import { fit, fitMultivariate, loadModel, predict, saveModel, simulate } from "../../index.js";

const range = (count) => [...Array(count).keys()];
const mean = (values) => values.reduce((a, b) => a + b, 0) / values.length;
const codes = ({ diagnostics }) => diagnostics.map(({ code }) => code);
const rightShare = (result, truth) =>
  mean(truth.matching.map((j, i) => Number(result.matching[i] === j)));
const errorOf = (result, truth) => {
  const [found, wanted] = [result, truth].map(({ responses }) =>
    responses.flatMap((each) => each.coefficients),
  );
  return Math.hypot(...wanted.map((value, j) => value - found[j])) / Math.hypot(...wanted);
};

const MAP = [
  [1.2, 0.5],
  [-0.4, 0.9],
];

/** Points in the plane under MAP, shuffled; `lost` of them are missing on each side. */
function image(points, noise, { seed = 1, lost = 0 } = {}) {
  const random = createRandom(seed);
  const some = () => random.shuffle(range(points.length)).slice(lost);
  const [shown, seen] = [lost ? some() : range(points.length), some()];
  return {
    X: shown.map((i) => points[i]),
    Y: seen.map((i) =>
      MAP.map(([a, b]) => 3 + a * points[i][0] + b * points[i][1] + noise * random.normal()),
    ),
    matching: shown.map((i) => seen.indexOf(i)),
    responses: MAP.map((coefficients) => ({ coefficients })),
  };
}

const scatter = (rows, design = "normal", seed = 1) =>
  simulate({ rows, columns: 2, design, seed }).X;
const grid = range(64).map((i) => [i % 8, i >> 3]);

describe("recovery", () => {
  test.each([
    ["as many responses as columns", { columns: 3, responses: 3 }],
    ["fewer responses", { columns: 3, responses: 2 }],
    ["more responses", { columns: 8, responses: 16, snr: 20 }],
    ["no noise", { columns: 2, responses: 4, snr: Infinity }],
    [
      "points lost on both sides",
      { columns: 2, responses: 2, snr: 55, missing: 0.15, strays: 0.15 },
    ],
    ["groups", { columns: 14, responses: 3, snr: 25, rows: 300, groupSize: 6 }],
    ["a partial shuffle", { columns: 14, responses: 4, snr: 20, shuffled: 0.4 }],
  ])("with %s", (_, problem) => {
    const truth = simulate({ rows: 120, intercept: true, ...problem });
    const { X, Y, groups, responseGroups } = truth;
    const result = fitMultivariate(X, Y, {
      groups,
      responseGroups,
      shuffle: problem.shuffled ? "partial" : "full",
    });
    expect(result.identified).toBe(true);
    expect(errorOf(result, truth)).toBeLessThan(3 * result.expectedError + 1e-9);
    expect(errorOf(result, truth)).toBeLessThan(0.06);
    expect(rightShare(result, truth)).toBeGreaterThan(0.9);
    if (problem.shuffled) expect(result.mismatchRate).toBeCloseTo(0.4, 1);
  });

  test("two fields that only overlap", () => {
    const { X, Y, ...truth } = image(scatter(200, "uniform"), 0.0005);
    const owners = Y.map((_, j) => truth.matching.indexOf(j));
    const result = fitMultivariate(
      X.filter(([x]) => x < 0.75),
      Y.filter((_, j) => X[owners[j]][0] > 0.25),
    );
    expect(result.verdict).toBe("reliable");
    expect(errorOf(result, truth)).toBeLessThan(0.002);
  });

  test("units, a column of ones and a code for a missing value change nothing", () => {
    const { X, Y, matching } = image(scatter(80), 0.005);
    const other = Y.map(([u, v], j) => [j === 7 ? -999e6 : 1e6 * u, 1e-6 * v]);
    const result = fitMultivariate(
      X.map((row) => [1, ...row]),
      other,
      { intercept: false },
    );
    expect(result.matching).toEqual(matching.map((j) => (j === 7 ? -1 : j)));
    expect(result.responses[0].coefficients[0] / 1e6).toBeCloseTo(3, 2);
    expect(result.responses[1].noise / 1e-6).toBeCloseTo(0.005, 2);
  });

  test("intervals cover, and the certainty is the share that is right", () => {
    const fits = range(12).map((seed) => {
      const truth = image(scatter(100, "normal", seed + 1), 0.1, { seed });
      return { truth, result: fitMultivariate(truth.X, truth.Y) };
    });
    expect(fits.every(({ result }) => result.identified)).toBe(true);
    const scores = fits.flatMap(({ result }) =>
      result.responses.flatMap((each, r) =>
        each.coefficients.map((value, j) => (value - MAP[r][j]) / each.standardErrors[j]),
      ),
    );
    expect(Math.sqrt(mean(scores.map((score) => score ** 2)))).toSatisfy(
      (size) => size > 0.6 && size < 1.25,
    );
    const right = mean(fits.map(({ result, truth }) => rightShare(result, truth)));
    expect(right).toBeLessThan(0.92);
    expect(Math.abs(mean(fits.map(({ result }) => result.expectedMatchRate)) - right)).toBeLessThan(
      0.04,
    );
  });

  test("one response gives what fit gives", () => {
    const { X, y } = simulate({ rows: 60, columns: 2, snr: 60 });
    const { responses, ...shared } = fitMultivariate(
      X,
      y.map((value) => [value]),
      { noise: [0.002] },
    );
    expect({ ...shared, ...responses[0] }).toEqual(fit(X, y, { noise: 0.002 }));
  });
});

describe("the verdict", () => {
  test.each([0, 6])("a grid has eight solutions, with %i points lost on each side", (lost) => {
    const { X, Y, ...truth } = image(grid, 0.01, { lost });
    const result = fitMultivariate(X, Y);
    expect(result.verdict).toBe("ambiguous");
    expect(result.alternatives.length).toSatisfy((count) => count === 7 || (lost > 0 && count > 7));
    expect([result, ...result.alternatives].some((each) => errorOf(each, truth) < 0.01)).toBe(true);
    expect(result.expectedMatchRate).toBeLessThan(0.2);
  });

  test("so has a grid that was measured with errors on both sides", () => {
    for (const seed of [1, 2, 3, 4]) {
      const random = createRandom(seed);
      const measure = () =>
        grid.map((point) => point.map((value) => value + 0.05 * random.normal()));
      const result = fitMultivariate(measure(), random.shuffle(measure()));
      expect(result.verdict).toBe("ambiguous");
      expect(result.alternatives.length).toBeGreaterThan(5);
    }
  });

  test("a mirrored set that lost points has its twin, though the responses are fewer", () => {
    for (const seed of range(8)) {
      const half = simulate({ rows: 30, columns: 3, seed: seed + 1 }).X;
      const points = half.flatMap(([x, y, z]) => [
        [x + z, y, z],
        [z - x, y, z],
      ]);
      const { X, Y } = image(points, 0.005, { seed, lost: 6 });
      expect(fitMultivariate(X, Y).identified).toBe(false);
    }
  });

  test("a known pair settles the grid, and a wrong one is objected to", () => {
    const truth = image(grid, 0.01);
    const result = fitMultivariate(truth.X, truth.Y, {
      knownPairs: [{ row: 1, response: truth.matching[1] }],
    });
    expect(result.verdict).toBe("reliable");
    expect(result.matching).toEqual(truth.matching);
    const { X, Y, matching } = image(scatter(60), 0.01);
    const contradicted = fitMultivariate(X, Y, { knownPairs: [{ row: 1, response: matching[2] }] });
    expect(codes(contradicted)).toContain("known-pairs-missed");
  });

  test.each([
    ["uniform", 40],
    ["skewed", 300],
  ])("unrelated %s samples have no evidence", (design, rows) => {
    const result = fitMultivariate(
      scatter(rows, design, 2),
      image(scatter(rows, design), 0.001).Y,
      { maxStarts: 48 },
    );
    expect(codes(result)).toContain("no-evidence");
    expect(result.expectedMatchRate).toBeLessThan(0.05);
  });

  test("nor have two samples of a design with a few settings", () => {
    const draw = (seed) => {
      const random = createRandom(seed);
      return range(150).map(() => [[0, 1, 3, 8, 9, 20][random.integer(6)], random.normal()]);
    };
    const { identified } = fitMultivariate(draw(1), image(draw(2), 0.01).Y, { maxStarts: 48 });
    expect(identified).toBe(false);
  });

  test("a bend, too few pairs and too much noise are objected to", () => {
    const { X, Y } = image(scatter(100, "uniform"), 0.001, { lost: 10 });
    expect(
      codes(
        fitMultivariate(
          X.map(([x, y]) => [x + 0.02 * y * y, y]),
          Y,
        ),
      ),
    ).toContain("drift");
    expect(codes(fitMultivariate(X, Y, { minPairs: 88 }))).toContain("too-few-pairs");
    expect(codes(fitMultivariate(X, Y, { noise: [0.001, 0.0002] }))).toContain(
      "noise-exceeds-stated",
    );
    expect(fitMultivariate(X, Y, { noise: 0.001 }).verdict).toBe("reliable");
  });
});

describe("bad input", () => {
  const { X, Y } = image(scatter(12), 0.01);
  const wide = (columns) => ({ rows: 100, columns, get: () => expect.unreachable() });

  test.each([
    [
      X,
      Y.with(3, [1, Number.NaN]),
      { responseNames: ["u", "v"] },
      /^Y has NaN in row 3, column "v"/,
      { code: "not-finite", place: { response: 3, responseColumn: 1 } },
    ],
    [X, Y.with(3, [1]), {}, /^Row 3 of Y/, { code: "ragged-rows", place: { response: 3 } }],
    [X, Y.map(([u]) => u), {}, /^Y must be/, { code: "invalid-input" }],
    [X, Y.map(() => [1, 2]), {}, /equal/, { code: "invalid-input" }],
    [X, Y.slice(8), {}, /half/, { code: "mismatched-lengths" }],
    [X, Y, { noise: [1] }, /2 columns/, { place: { option: "noise" } }],
    [
      X,
      Y,
      {
        bounds: [
          [0, 1],
          [0, 1],
        ],
      },
      /one response/,
      { code: "invalid-option", place: { option: "bounds" } },
    ],
    [wide(13), wide(2), {}, /at most 12/, { code: "limit-exceeded" }],
    [wide(31), wide(40), {}, /or 30/, { limit: 30 }],
    [wide(2), wide(201), {}, /201 columns/, { limit: 200 }],
  ])("case %#", (design, responses, options, message, fields) => {
    const call = () => fitMultivariate(design, responses, options);
    expect(call).toThrow(message);
    expect(call).toThrow(expect.objectContaining(fields));
  });
});

describe("saved models", () => {
  test("a model predicts as its fit does, and is of version 2", () => {
    const { X, Y } = image(grid, 0.01);
    const result = fitMultivariate(X, Y, { responseNames: ["u", "v"] });
    const model = loadModel(saveModel(result));
    expect(model).toMatchObject({
      formatVersion: 2,
      responses: result.responses,
      alternatives: result.alternatives,
    });
    expect(predict(model, X)).toEqual(predict(result, X));
  });

  test("the fixture opens, and is refused when damaged", () => {
    const text = readFileSync(
      new URL("../../../fixtures/model-v2-multivariate.json", import.meta.url),
      "utf8",
    );
    const [[u, v]] = predict(loadModel(text), [[1, 2]]);
    expect(u).toBeCloseTo(3 + 1.2 + 2 * 0.5, 1);
    expect(v).toBeCloseTo(3 - 0.4 + 2 * 0.9, 1);
    const damaged = JSON.parse(text);
    damaged.responses[1].coefficients.pop();
    expect(() => loadModel(JSON.stringify(damaged))).toThrow(/"responses"/);
  });
});

test("a quarter of the points in one place is more than can be weighed, and the fit says so", () => {
  const { X, Y } = simulate({ columns: 2, responses: 2, rows: 600, snr: 60, shuffled: 0 });
  const near = (i) => Y[0].map((value, j) => value + 1e-3 * Math.sin(i * i + j));
  const result = fitMultivariate(
    X.map((row, i) => (i < 150 ? X[0] : row)),
    Y.map((row, i) => (i < 150 ? near(i) : row)).reverse(),
  );
  expect([result.identified, codes(result)[0]]).toEqual([false, "too-crowded"]);
});
