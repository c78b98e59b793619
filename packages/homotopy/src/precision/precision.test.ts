import { numberToRational, rational, rationals, rationalToNumber } from "@ai-em/polynomial";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { addExact, multiplyExact } from "../system/forms.js";
import { exp, fullTurn } from "./exponential.js";
import { arithmeticFor } from "./ladder.js";
import { nullSpace, solveInPlace } from "./linear.js";
import { groupByPoint } from "./points.js";

const fraction = fc.tuple(fc.integer(), fc.integer({ min: 1 })).map(([a, b]) => rational(a, b));
const exact = fc.record({ re: fraction, im: fraction });
const sizeOf = ({ re, im }) => Math.abs(rationalToNumber(re)) + Math.abs(rationalToNumber(im));

/** The value of a number of either format, by exact arithmetic alone. */
function toFractions(value) {
  if (Array.isArray(value))
    return addExact({ re: value[0], im: value[2] }, { re: value[1], im: value[3] });
  const unit = 2n ** BigInt(Math.abs(value.exponent));
  const part = (digits) => (value.exponent < 0 ? rational(digits, unit) : rational(digits * unit));
  return { re: part(value.re), im: part(value.im) };
}

function distance(value, expected) {
  const { re, im } = toFractions(value);
  return sizeOf({
    re: rationals.subtract(re, expected.re),
    im: rationals.subtract(im, expected.im),
  });
}

describe.each([100, 256, 960])("with %i bits", (bits) => {
  const arithmetic = arithmeticFor(bits);
  const { adopt, from, invert, multiply, multiplyAdd, one, size, subtract } = arithmetic;
  const unit = 2 ** (3 - arithmetic.bits);

  test("operations agree with exact fractions", () => {
    fc.assert(
      fc.property(exact, exact, exact, (a, b, c) => {
        const [x, y, z] = [a, b, c].map(({ re, im }) => from(re, im));
        const expected = addExact(multiplyExact(a, b), c);
        expect(distance(multiplyAdd(x, y, z), expected)).toBeLessThanOrEqual(
          unit * (sizeOf(a) * sizeOf(b) + sizeOf(c)),
        );
        expect(distance(adopt(arithmeticFor(960).from(a.re, a.im)), a)).toBeLessThanOrEqual(
          unit * sizeOf(a),
        );
        if (size(x) > 0) expect(size(subtract(multiply(x, invert(x)), one))).toBeLessThan(unit);
      }),
      { numRuns: 40 },
    );
  });

  test("e and π have their known digits", () => {
    const digits = (text) => rational(BigInt(text), 10n ** BigInt(text.length - 1));
    const tolerance = Math.max(16 * unit, 1e-49);
    const zero = numberToRational(0);
    expect(
      distance(exp(arithmetic, one), {
        re: digits("271828182845904523536028747135266249775724709369995"),
        im: zero,
      }),
    ).toBeLessThan(tolerance);
    expect(
      distance(fullTurn(arithmetic), {
        re: zero,
        im: digits("628318530717958647692528676655900576839433879875021"),
      }),
    ).toBeLessThan(tolerance);
  });

  test("linear systems and null spaces", () => {
    const matrix = (rows) => rows.map((row) => row.map((entry) => from(entry, 0)));
    const rows = matrix([
      [0, 3, 1],
      [2, 1, 1],
    ]);
    expect(solveInPlace(arithmetic, rows)).toBe(true);
    for (const row of rows)
      expect(size(subtract(row[2], from(rational(1, 3), 0)))).toBeLessThan(unit);
    const { vectors } = nullSpace(
      arithmetic,
      matrix([
        [1, 2, 3],
        [4, 5, 6],
        [7, 8, 9],
      ]),
      [0, 1, 2],
      1e-20,
    );
    expect(vectors.map((vector) => vector.map((entry) => arithmetic.round(entry).re))).toEqual([
      [-0.5, 1, -0.5],
    ]);
  });
});

test("points are grouped across charts, and by their own errors", () => {
  const at = (name, error, ...point) => ({ name, error, point });
  const groups = groupByPoint([
    at("a", 1e-28, [1, 0, 0, 0], [0, 0, 1, 0]),
    at("b", 1e-28, [1, 0, 0, 0], [0, 0, 1, 1e-22]),
    at("c", 1e-28, [0, 0, -1, 0], [1, 0, 0, 0]),
  ]);
  expect(groups.map((group) => group.map((item) => item.name).join("")).sort()).toEqual([
    "ac",
    "b",
  ]);
});
