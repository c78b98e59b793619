import { LimitError } from "@ai-em/numeric";
import { expect, test } from "vitest";
import { times } from "../../test/measures.js";
import { fit, InputError, simulate } from "../index.js";

const { X, y } = simulate({ rows: 20 });
const columnNames = ["a", "b", "c", "d"];
const pair = (row, response) => ({ row, response });

function failure(run) {
  try {
    run();
  } catch (error) {
    return error;
  }
}

test.each([
  ["NaN in X", () => fit(X.with(4, [1, Number.NaN, 2]), y), "not-finite", /row 4, column 1/],
  ["text in X", () => fit(X.with(4, [1, "2", 2]), y), "not-finite", /the text "2"/],
  ["infinity in y", () => fit(X, y.with(7, Infinity)), "not-finite", /index 7/],
  ["a short row", () => fit(X.with(3, [1, 2]), y), "ragged-rows", /Row 3/],
  ["a plain list for X", () => fit(y, y), "invalid-input", /rows of length 1/],
  ["no rows", () => fit([], []), "too-few-rows", /no rows/],
  ["too few rows", () => fit(X.slice(0, 4), y.slice(0, 4)), "too-few-rows", /at least 5/],
  [
    "most responses missing",
    () => fit(X, y.slice(0, 9)),
    "mismatched-lengths",
    /20 rows and y has 9/,
  ],
  [
    "a flat array of the wrong length",
    () => fit({ data: new Float64Array(59), rows: 20, columns: 3 }, y),
    "mismatched-lengths",
    /need 60/,
  ],
  [
    "a column that repeats two others",
    () =>
      fit(
        X.map(([a, b, c]) => [a, b, c, 1 + a - 2 * c]),
        y,
        { columnNames },
      ),
    "dependent-columns",
    /"d" is a linear combination of column "a" and column "c"/,
  ],
  [
    "a constant column",
    () =>
      fit(
        X.map((row) => [0.1, ...row]),
        y,
      ),
    "dependent-columns",
    /column 0 is constant/,
  ],
  [
    "too few labels",
    () => fit(X, y, { groups: [1, 2] }),
    "mismatched-lengths",
    /groups has 2 labels/,
  ],
  [
    "a missing label",
    () => fit(X, y, { groups: Array(20).fill(1).with(5, null) }),
    "invalid-option",
    /groups\[5\]/,
  ],
  [
    "labels that differ between the two sides",
    () => fit(X, y, { groups: Array(20).fill("A"), responseGroups: Array(20).fill("a") }),
    "mismatched-lengths",
    /labels allow only 0/,
  ],
  [
    "a pair out of range",
    () => fit(X, y, { knownPairs: [pair(20, 0)] }),
    "invalid-option",
    /row 20/,
  ],
  [
    "a response paired twice",
    () => fit(X, y, { knownPairs: [pair(0, 1), pair(2, 1)] }),
    "invalid-option",
    /second time/,
  ],
  [
    "a pair across groups",
    () => fit(X, y, { groups: times(20, (i) => i % 2), knownPairs: [pair(0, 1)] }),
    "invalid-option",
    /different groups/,
  ],
  [
    "a partial shuffle of unequal counts",
    () => fit(X, y.slice(1), { shuffle: "partial" }),
    "mismatched-lengths",
    /partial/,
  ],
  ["an unknown shuffle", () => fit(X, y, { shuffle: "some" }), "invalid-option", /"some"/],
  ["a confidence in percent", () => fit(X, y, { confidence: 95 }), "invalid-option", /0\.95/],
  [
    "bounds the wrong way round",
    () => fit(X, y, { bounds: [[1, 0]] }),
    "invalid-option",
    /low ≤ high/,
  ],
  ["too few bounds", () => fit(X, y, { bounds: [[0, 1]] }), "mismatched-lengths", /3 columns/],
  ["more pairs than rows", () => fit(X, y, { minPairs: 21 }), "mismatched-lengths", /asks for 21/],
  [
    "effects without groups",
    () => fit(X, y, { groupEffects: true }),
    "invalid-option",
    /needs `groups`/,
  ],
  [
    "a column that repeats the groups' offsets",
    () =>
      fit(
        X.map((row, i) => [...row, i % 2]),
        y,
        { groups: times(20, (i) => i % 2), groupEffects: true },
      ),
    "dependent-columns",
    /column 3 is constant within each group/,
  ],
  ["a negative noise", () => fit(X, y, { noise: -1 }), "invalid-option", /noise/],
  ["a simulation of no rows", () => simulate({ rows: 0 }), "invalid-option", /rows/],
])("refuses %s", (_name, run, code, message) => {
  const error = failure(run);
  expect(error).toBeInstanceOf(InputError);
  expect(error.code).toBe(code);
  expect(error.message).toMatch(message);
});

test("a full shuffle of thirteen columns is refused with advice, unless side information narrows it", () => {
  const wide = simulate({ rows: 120, columns: 13, groupSize: 4 });
  const error = failure(() => fit(wide.X, wide.y));
  expect(error).toBeInstanceOf(LimitError);
  expect(error.message).toMatch(/at most 12 columns.*groups/);
  expect(fit(wide.X, wide.y, { groups: wide.groups }).verdict).toBe("reliable");
});
