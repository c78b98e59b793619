import { createRandom } from "@ai-em/numeric";
import { describe, expect, test } from "vitest";
import {
  linkedTable,
  mismatch,
  rootMeanSquare,
  SLOPES,
  standardScores,
} from "../../../test/linked.js";
import { average, leastSquares, signalError, times } from "../../../test/measures.js";
import { fit } from "../../index.js";

const shuffle = "partial";
const codes = ({ diagnostics }) => diagnostics.map(({ code }) => code);
const exponential = (random) => -Math.log(random.uniform());

const RESPONSES = {
  curved:
    (random) =>
    (u, [, b, c]) =>
      Math.min(2, u + 0.3 * u * u + 0.5 * b * c + 0.5 * random.normal()),
  skewed: (random) => (u) => u + exponential(random),
  uneven:
    (random) =>
    (u, [a]) =>
      u + 0.7 * Math.exp(a / 2) * random.normal(),
  "yes or no": (random) => (u) => Number(random.uniform() < 1 / (1 + Math.exp(-2 * u))),
  count: (random) => (u) => Math.floor(Math.exp(u / 2) + 2 * random.uniform()),
};

describe.each(Object.entries(RESPONSES))("a %s response", (name, respond) => {
  test("with no wrong link is least squares, and is not said to have any", () => {
    const random = createRandom(1);
    const { X, y, target } = linkedTable(random, { rows: 1500, rate: 0 }, respond(random));
    const result = fit(X, y, { shuffle });
    expect(signalError(X, result.coefficients, target)).toBeLessThan(1e-9);
    expect(result).toMatchObject({ identified: true, mismatchRate: 0 });
    expect(result.mismatchRateInterval[0]).toBe(0);
    expect(result.matching).not.toContain(-1);
  });

  test("with a quarter wrong is corrected, within its intervals", () => {
    const random = createRandom(2);
    const trials = times(4, () => {
      const { X, y, target } = linkedTable(random, { rows: 1500, rate: 0.25 }, respond(random));
      // Two values leave too little of a tail to tell the rate by.
      const result = fit(X, y, { shuffle, mismatchRate: name === "yes or no" ? 0.25 : undefined });
      const [low, high] = result.mismatchRateInterval;
      expect(result.identified).toBe(true);
      expect(high - low).toBeLessThan(0.45);
      return {
        covers: low <= 0.25 && high >= 0.25,
        error: signalError(X, result.coefficients, target),
        scores: standardScores(result, target),
      };
    });
    expect(trials.filter(({ covers }) => covers).length).toBeGreaterThan(2);
    expect(average(trials.map(({ error }) => error))).toBeLessThan(0.15);
    expect(rootMeanSquare(trials.flatMap(({ scores }) => scores))).toBeLessThan(1.2);
  });
});

test.each([
  ["mixture", (random) => (u) => u + 0.4 * random.normal(), {}],
  ["mixture", (random) => (u) => u + 0.01 * random.normal(), { noise: 0.01 }],
  ["ratio", RESPONSES.skewed, { mismatchRate: 0.3 }],
])("the standard errors of the %s are the size of its errors", (method, respond, options) => {
  const random = createRandom(3);
  const results = times(25, () => {
    const { X, y } = linkedTable(random, { rows: 500, rate: 0.3 }, respond(random));
    return fit(X, y, { shuffle, ...options });
  });
  expect(results.filter((result) => result.method === method).length).toBeGreaterThan(19);
  const size = rootMeanSquare(results.flatMap((result) => standardScores(result, SLOPES)));
  expect(Math.abs(Math.log(size))).toBeLessThan(0.25);
});

test("with the rate stated and a model that fails, the slopes are those of least squares over 1 − α", () => {
  const random = createRandom(4);
  const { X, y } = linkedTable(random, { rows: 1000, rate: 0.2 }, RESPONSES.skewed(random));
  const result = fit(X, y, { shuffle, mismatchRate: 0.2 });
  const { solution, cost } = leastSquares(X, y, { intercept: true });
  for (const j of SLOPES.keys()) {
    expect(result.coefficients[j]).toBeCloseTo(solution[j] / (1 - (0.2 * 1000) / 999), 9);
    expect(result.leastSquares.coefficients[j]).toBeCloseTo(solution[j], 9);
    expect(result.leastSquares.standardErrors[j] / Math.sqrt(cost / 996 / 1000)).toBeCloseTo(1, 1);
  }
  expect(result.leastSquares.intercept).toBeCloseTo(solution[3], 9);
  expect(result).toMatchObject({ mismatchRate: 0.2, mismatchRateInterval: [0.2, 0.2] });
});

test("a weak relation asks for the rate, which narrows the intervals, and its probabilities are calibrated", () => {
  const random = createRandom(5);
  const trials = times(8, () => {
    const { X, y, paired } = linkedTable(
      random,
      { rows: 1000, rate: 0.23 },
      (u) => u + 1.75 * random.normal(),
    );
    const [open, stated] = [{}, { mismatchRate: 0.23 }].map((known) =>
      fit(X, y, { shuffle, ...known }),
    );
    expect([open, stated].map((result) => codes(result).includes("uncertain-rate"))).toEqual([
      true,
      false,
    ]);
    expect(stated.standardErrors[0]).toBeLessThan(0.8 * open.standardErrors[0]);
    return average(
      open.pairedProbability.map((probability, i) => probability - Number(y[i] === paired[i])),
    );
  });
  expect(Math.abs(average(trials))).toBeLessThan(0.09);
});

test("probabilities are calibrated where the noise is not normal", () => {
  const random = createRandom(6);
  const { X, y, paired } = linkedTable(random, { rows: 6000, rate: 0.4 }, RESPONSES.curved(random));
  const { pairedProbability } = fit(X, y, { shuffle, mismatchRate: 0.4 });
  for (const low of [0, 0.25, 0.5, 0.75]) {
    const rows = [...y.keys()].filter(
      (i) => y[i] < 2 && Math.abs(pairedProbability[i] - low - 0.125) <= 0.125,
    );
    expect(
      Math.abs(average(rows.map((i) => pairedProbability[i] - Number(y[i] === paired[i])))),
    ).toBeLessThan(0.07);
  }
});

test("a stated rate that the data rule out is replaced, and one that they only doubt is kept", () => {
  const random = createRandom(7);
  const { X, y, target } = linkedTable(
    random,
    { rows: 3000, rate: 0.25 },
    RESPONSES.curved(random),
  );
  const [high, low] = [0.6, 0.02].map((mismatchRate) => fit(X, y, { shuffle, mismatchRate }));
  expect(codes(high)).toContain("stated-rate-rejected");
  expect(signalError(X, high.coefficients, target)).toBeLessThan(0.1);
  expect(codes(low)).toContain("stated-rate-doubted");
  expect(low.mismatchRate).toBe(0.02);
});

test("a linker's probabilities beat both the safe links alone and the fit without them", () => {
  const random = createRandom(8);
  const pairedPrior = times(1000, (i) => (i < 100 ? 1 : i < 500 ? 0.9 : 0.2));
  const errors = times(8, () => {
    const { X, paired, target } = linkedTable(
      random,
      { rows: 1000, rate: 0 },
      (u) => u + 1.2 * random.normal(),
    );
    const y = [
      ...paired.slice(0, 100),
      ...mismatch(random, paired.slice(100, 500), 40),
      ...mismatch(random, paired.slice(500), 400),
    ];
    const result = fit(X, y, { shuffle, pairedPrior });
    expect(result.pairedProbability.slice(0, 100)).toEqual(Array(100).fill(1));
    const safe = leastSquares(X.slice(0, 100), y.slice(0, 100), { intercept: true }).solution;
    return [result.coefficients, safe, fit(X, y, { shuffle }).coefficients].map((found) =>
      signalError(X, found, target),
    );
  });
  const [ours, ...others] = [0, 1, 2].map((k) => average(errors.map((each) => each[k])));
  expect(ours).toBeLessThan(0.6 * Math.min(...others));
});

test("known pairs narrow the intervals, against none and against those pairs alone", () => {
  const random = createRandom(9);
  const { X, y, paired } = linkedTable(
    random,
    { rows: 1500, rate: 0.2 },
    (u) => u + 1.5 * exponential(random),
  );
  const mismatchRate = 0.2;
  const sure = [...y.keys()].filter((i) => i < 600 && y[i] === paired[i]);
  const knownPairs = sure.map((row) => ({ row, response: row }));
  const [both, ...others] = [
    fit(X, y, { shuffle, knownPairs, mismatchRate }),
    fit(X, y, { shuffle, mismatchRate }),
    fit(
      sure.map((i) => X[i]),
      sure.map((i) => y[i]),
      { groups: sure },
    ),
  ];
  expect(both.identified).toBe(true);
  expect(fit(X, y, { shuffle, knownPairs }).standardErrors[0]).toBeLessThan(
    others[1].standardErrors[0],
  );
  for (const other of others)
    for (const j of SLOPES.keys())
      expect(both.standardErrors[j]).toBeLessThan(other.standardErrors[j]);
});

test.each([2, 5, 100])("links that go wrong within blocks of %i are corrected", (size) => {
  const random = createRandom(size);
  const { X, paired, target } = linkedTable(
    random,
    { rows: 4000, rate: 0 },
    RESPONSES.curved(random),
  );
  const groups = paired.map((_, i) => Math.floor(i / size));
  // Three links in ten are wrong: whole blocks of 2 or 5, or 30 rows of every 100.
  const y = times(4000 / size, (g) =>
    mismatch(
      random,
      paired.slice(g * size, (g + 1) * size),
      size === 100 ? 30 : g % 10 < 3 ? size : 0,
    ),
  ).flat();
  for (const known of [{}, { mismatchRate: 0.3 }]) {
    const result = fit(X, y, { shuffle, groups, ...known });
    expect(result.identified).toBe(true);
    expect(signalError(X, result.coefficients, target)).toBeLessThan(0.08);
    expect(Math.abs(result.mismatchRate - 0.3)).toBeLessThan(0.09);
    expect(result.matching.map((response) => groups[response])).toEqual(groups);
  }
});

test("a response that ignores its row is not identified, unless the rate says that most links are right", () => {
  const random = createRandom(10);
  const { X, y } = linkedTable(random, { rows: 300, rate: 0 }, () => random.normal());
  expect(
    [{}, { mismatchRate: 0.1 }].map((known) => fit(X, y, { shuffle, ...known }).identified),
  ).toEqual([false, true]);
});

test.each([
  [{ mismatchRate: 0.1 }, /`mismatchRate`.*`shuffle`/],
  [{ shuffle, mismatchRate: 1 }, /`mismatchRate` must be a share/],
  [{ shuffle, pairedPrior: [1, 1] }, /2 probabilities, but X has 4 rows/],
  [{ shuffle, pairedPrior: [1, 1, 95, 1] }, /95 at row 2/],
  [{ shuffle, pairedPrior: [1, Number.NaN, 1, 1] }, /NaN at row 1/],
])("refuses %j", (options, message) => {
  expect(() => fit([[1], [2], [4], [8]], [3, 5, 9, 17], options)).toThrow(message);
});
