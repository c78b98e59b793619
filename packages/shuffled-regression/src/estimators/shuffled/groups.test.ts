import { createRandom } from "@ai-em/numeric";
import { expect, test } from "vitest";
import { linkedTable, rootMeanSquare, standardScores } from "../../../test/linked.js";
import { average, leastSquares, signal, signalError, times } from "../../../test/measures.js";
import { fit, simulate } from "../../index.js";

function fitMeans(X, y, size) {
  const means = (values) =>
    times(y.length / size, (g) => average(values.slice(g * size, (g + 1) * size)));
  const columns = X[0].map((_, j) => means(X.map((row) => row[j])));
  return leastSquares(
    means(y).map((_, g) => columns.map((column) => column[g])),
    means(y),
    { intercept: true },
  ).solution;
}

function errorRatio(make, size) {
  const errors = times(12, (seed) => {
    const { X, y, groups, coefficients } = make(seed);
    return [fit(X, y, { groups }).coefficients, fitMeans(X, y, size)].map((found) =>
      signalError(X, found, coefficients),
    );
  });
  return average(errors.map(([ours]) => ours)) / average(errors.map(([, plain]) => plain));
}

test.each([
  ["heavy noise", { rows: 800, groupSize: 8, snr: 3 }, 1],
  ["little noise", { rows: 800, groupSize: 20, snr: 40 }, 0.4],
  ["few groups", { rows: 600, groupSize: 100, snr: 30 }, 0.2],
])("beats regression on group means: %s", (_name, options, most) => {
  expect(errorRatio((seed) => simulate({ ...options, seed }), options.groupSize)).toBeLessThan(
    most,
  );
});

test("is not misled by noise that is far from normal and depends on the row", () => {
  const ratio = errorRatio((seed) => {
    const random = createRandom(seed);
    const { X, groups } = simulate({ rows: 2000, groupSize: 10, design: "skewed", seed });
    const paired = signal(X, [1, -1, 0.5]).map(
      (u, i) => u + 0.5 * X[i][0] * (-Math.log(random.uniform()) - 1),
    );
    const y = times(200, (g) => random.shuffle(paired.slice(10 * g, 10 * g + 10))).flat();
    return {
      X,
      y,
      groups,
      coefficients: leastSquares(X, paired, { intercept: true }).solution.slice(0, 3),
    };
  }, 10);
  expect(ratio).toBeLessThan(1.1);
});

test("groups of one row are ordinary least squares", () => {
  const { X, y, groups } = simulate({ rows: 60, groupSize: 1, snr: 15, intercept: 2 });
  const result = fit(X, y, { groups });
  const { solution } = leastSquares(X, y, { intercept: true });
  for (const [j, value] of [...result.coefficients, result.intercept].entries())
    expect(value).toBeCloseTo(solution[j], 9);
  expect(result.expectedMatchRate).toBe(1);
});

test("a few group means that agree by luck do not outweigh the scatter within the groups", () => {
  const X = [[0], [0.1], [1], [1.1], [2], [2.1]];
  const y = [-0.5, 0.6, 0.4, 1.7, 1.6, 2.5];
  expect(fit(X, y, { groups: [1, 1, 2, 2, 3, 3] }).verdict).toBe("unreliable");
});

test("fifty columns are fitted when the groups are many", () => {
  const { X, y, groups, coefficients } = simulate({
    rows: 1500,
    columns: 50,
    groupSize: 10,
    snr: 30,
  });
  const result = fit(X, y, { groups });
  expect(signalError(X, result.coefficients, coefficients)).toBeLessThan(0.01);
  expect(result).toMatchObject({ verdict: "reliable", method: "groups" });
});

test("labels may be text, of any sizes, with the responses in an order of their own", () => {
  const random = createRandom(3);
  const { X } = simulate({ rows: 90 });
  const groups = times(90, (i) =>
    i < 3 ? `__proto__${i || ""}` : `batch ${Math.floor(Math.sqrt(i))}`,
  );
  const order = random.shuffle(times(90, (i) => i));
  const paired = signal(X, [1, 2, 3]);
  const result = fit(
    X,
    order.map((i) => paired[i]),
    { groups, responseGroups: order.map((i) => groups[i]) },
  );
  expect(result.matching.map((response) => order[response])).toEqual(times(90, (i) => i));
});

test("known pairs make a fit possible where the noise hides the pairing", () => {
  const { X, y, matching, coefficients } = simulate({ rows: 400, snr: 14 });
  expect(fit(X, y).verdict).toBe("unreliable");
  const knownPairs = times(120, (row) => ({ row, response: matching[row] }));
  const result = fit(X, y, { knownPairs });
  expect(result).toMatchObject({ verdict: "reliable", method: "known-pairs" });
  expect(signalError(X, result.coefficients, coefficients)).toBeLessThan(0.08);
  expect(result.matching.slice(0, 120)).toEqual(matching.slice(0, 120));
  expect(result.matchCertainty.slice(0, 120)).toEqual(Array(120).fill(1));
});

/** Fits of tables whose responses are shuffled within groups of 8, with least squares on the right pairs. */
function fitGrouped(count, respond) {
  return times(count, (seed) => {
    const random = createRandom(seed);
    const effects = times(100, () => random.normal());
    let next = 0;
    const { X, paired, target } = linkedTable(random, { rows: 800, rate: 0 }, (u, row) =>
      respond({ u, row, random, effect: effects[next++ >> 3] }),
    );
    const y = times(100, (g) => random.shuffle(paired.slice(8 * g, 8 * g + 8))).flat();
    const result = fit(X, y, { groups: y.map((_, i) => i >> 3) });
    const errors = [result.coefficients, fitMeans(X, y, 8)].map((found) =>
      signalError(X, found, target),
    );
    return { result, errors, scores: standardScores(result, target) };
  });
}

test.each([
  [
    "a curved, capped response",
    ({ u, row, random }) =>
      Math.min(1.5, u + 0.3 * u * u + 0.5 * row[1] * row[2] + 0.5 * random.normal()),
  ],
  [
    "noise that grows with a column",
    ({ u, row, random }) => u + 0.6 * Math.exp(0.7 * row[0]) * random.normal(),
  ],
  ["batch effects", ({ u, random, effect }) => u + 0.2 * effect + 0.1 * random.normal()],
])("with %s, it is no worse than the group means, and its intervals hold", (_name, respond) => {
  const fits = fitGrouped(15, respond);
  const [ours, plain] = [0, 1].map((k) => average(fits.map(({ errors }) => errors[k])));
  expect(ours).toBeLessThan(1.02 * plain);
  expect(fits.filter(({ result }) => result.identified).length).toBeGreaterThan(12);
  const size = rootMeanSquare(fits.flatMap(({ scores }) => scores));
  expect(size).toBeLessThan(1.15);
  expect(size).toBeGreaterThan(0.5);
});

test("slopes that differ within the groups and between them are an objection", () => {
  const random = createRandom(1);
  const centres = times(60, () => random.normal());
  const X = times(600, (i) => [centres[Math.floor(i / 10)] + random.normal()]);
  const y = X.map(([x], i) => x + centres[Math.floor(i / 10)] + 0.1 * random.normal());
  const { identified, diagnostics } = fit(X, y, { groups: y.map((_, i) => Math.floor(i / 10)) });
  expect(diagnostics.map(({ code }) => code)).toContain("means-disagree");
  expect(identified).toBe(false);
});

test("nothing but known pairs is least squares, with errors that allow for uneven noise", () => {
  const random = createRandom(2);
  // Noise in proportion to a normal column triples the variance of that column's slope.
  const { X, y, target } = linkedTable(
    random,
    { rows: 4000, rate: 0 },
    (u, [a]) => u + a * random.normal(),
  );
  const result = fit(X, y, { knownPairs: y.map((_, row) => ({ row, response: row })) });
  expect(signalError(X, result.coefficients, target)).toBeLessThan(1e-9);
  expect(result.identified).toBe(true);
  for (const [j, factor] of [3, 1, 1].entries())
    expect(Math.abs(Math.log(result.standardErrors[j] / Math.sqrt(factor / 4000)))).toBeLessThan(
      0.15,
    );
});

test.each([0, 0.5])(
  "group means that lie exactly on a line, with a scatter of %f within them",
  (scatter) => {
    const X = times(64, (i) => [i >> 5]);
    const y = X.map(([x], i) => 2 * x + (i % 2 ? scatter : -scatter));
    const result = fit(X, y, { groups: y.map((_, i) => i >> 2) });
    expect(result.coefficients[0]).toBeCloseTo(2, 1);
    expect(result.standardErrors[0]).toBeGreaterThanOrEqual(scatter / 8);
  },
);
