import fc from "fast-check";
import { expect, test } from "vitest";
import { average, permutations, times } from "../../test/measures.js";
import { fit, simulate } from "../index.js";
import { exchangeOdds } from "./certainty.js";
import { matchRows } from "./match.js";
import { matchInOrder } from "./ordered.js";

test("order-preserving matching is as good as the best of all assignments", () => {
  const sorted = (maxLength) =>
    fc
      .array(fc.integer({ min: -20, max: 20 }), { minLength: 1, maxLength })
      .map((values) => Float64Array.from(values).sort());
  fc.assert(
    fc.property(sorted(4), sorted(6), (few, many) => {
      fc.pre(few.length <= many.length);
      const cost = (chosen) =>
        few.reduce((sum, value, i) => sum + (value - many[chosen[i]]) ** 2, 0);
      const chosen = matchInOrder(few, many);
      expect(new Set(chosen).size).toBe(few.length);
      expect(cost(chosen)).toBe(Math.min(...permutations([...many.keys()]).map(cost)));
    }),
  );
});

test("long lists, which are matched in stretches, still find an exact subset", () => {
  const many = Float64Array.from({ length: 20_000 }, (_, i) => i ** 1.1);
  const kept = times(20_000, (i) => i).filter((i) => i % 7 > 1 || i > 15_000);
  expect([
    ...matchInOrder(
      Float64Array.from(kept, (i) => many[i]),
      many,
    ),
  ]).toEqual(kept);
});

test.each([
  ["two rows", [0, 1], [0.2, 0.9], 0.01],
  ["equal rows", [1, 1, 1], [0, 1, 2], 1e-12],
  ["a small crowd", [0, 0.5, 1.2, 1.4, 3, 6], [-0.3, 0.8, 1, 2.1, 2.6, 6.5], 0.08],
])("certainty agrees with the sum over all pairings: %s", (_name, u, y, tolerance) => {
  const orders = permutations([...u.keys()]);
  const weights = orders.map((order) =>
    Math.exp(-order.reduce((sum, j, i) => sum + (u[i] - y[j]) ** 2, 0) / 2),
  );
  const identity = Int32Array.from(u.keys());
  const pairs = { rows: identity, responses: identity, bounds: Int32Array.of(0, u.length) };
  const found = exchangeOdds(Float64Array.from(u), Float64Array.from(y), pairs, 1).map(
    (odds) => 1 / (1 + odds),
  );
  for (const i of u.keys()) {
    const exact =
      average(weights.map((weight, k) => (orders[k][i] === i ? weight : 0))) / average(weights);
    expect(Math.abs(found[i] - exact)).toBeLessThan(tolerance);
  }
});

test.each([100, 600, 5000])(
  "the expected share of right matches is the true one (%i rows)",
  (rows) => {
    const runs = times(4, (seed) => {
      const truth = simulate({ rows, columns: 2, seed });
      const result = fit(truth.X, truth.y);
      return [
        result.expectedMatchRate,
        average(result.matching.map((response, i) => +(response === truth.matching[i]))),
      ];
    });
    const ratio =
      average(runs.map(([expected]) => expected)) / average(runs.map(([, actual]) => actual));
    expect(Math.abs(ratio - 1)).toBeLessThan(0.15);
  },
);

test("items that were chosen under one line are paired in the order of the last", () => {
  const [both, layout] = [Int32Array.of(0, 1), { bounds: Int32Array.of(0, 2) }];
  const match = matchRows(
    Float64Array.of(9, 1),
    Float64Array.of(1, 9),
    { rows: layout, responses: layout },
    { blur: 0.01, solutions: 1 },
    { rows: both, responses: both, ...layout },
  );
  expect(match).toEqual({ matching: [1, 0], matchCertainty: [1, 1] });
});
