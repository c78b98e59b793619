import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  complex,
  doubles,
  numberToRational,
  primeField,
  rational,
  rationals,
  rationalToNumber,
} from "../index.js";

const small = fc.integer({ min: -1000, max: 1000 });
const fractions = fc.tuple(fc.bigInt(), fc.bigInt({ min: 1n })).map(([a, b]) => rational(a, b));
const residues = (prime) => [
  `GF(${prime})`,
  primeField(prime),
  fc.integer({ min: 0, max: prime - 1 }),
];

describe.each([
  ["rationals", rationals, fractions],
  ["doubles", doubles, small],
  ["complex", complex, fc.record({ re: small, im: small })],
  residues(2),
  residues(32003),
  residues(2 ** 31 - 1),
])("%s", (name, field, elements) => {
  test("obey the field laws", () => {
    const { add, divide, equals, multiply, negate, one, subtract, zero } = field;
    const close = (a, b) => {
      if (name !== "doubles" && name !== "complex") return equals(a, b);
      const difference = subtract(a, b);
      return Math.hypot(difference.re ?? difference, difference.im ?? 0) < 1e-9;
    };
    fc.assert(
      fc.property(elements, elements, elements, (a, b, c) => {
        expect(equals(add(add(a, b), c), add(a, add(c, b)))).toBe(true);
        expect(equals(multiply(multiply(a, b), c), multiply(a, multiply(c, b)))).toBe(true);
        expect(equals(multiply(a, add(b, c)), add(multiply(a, b), multiply(a, c)))).toBe(true);
        expect(equals(subtract(a, b), add(multiply(a, one), add(negate(b), zero)))).toBe(true);
        expect(field.isZero(add(a, negate(a)))).toBe(true);
        if (!field.isZero(b)) expect(close(multiply(divide(a, b), b), a)).toBe(true);
      }),
    );
    expect(field.name).toBe(name);
    expect(() => divide(one, zero)).toThrow(/by zero/);
  });
});

test("products modulo a large prime agree with BigInt", () => {
  const [, field, elements] = residues(2 ** 31 - 1);
  fc.assert(
    fc.property(
      elements,
      elements,
      (a, b) => field.multiply(a, b) === Number((BigInt(a) * BigInt(b)) % 2147483647n),
    ),
  );
});

test("a prime field needs a prime, and a denominator that it does not divide", () => {
  for (const bad of [0, 1, 9, 2.5, 2 ** 31 + 11])
    expect(() => primeField(bad)).toThrow(/not a prime/);
  expect(primeField(7).fromRational(rational(-1, 3))).toBe(2);
  expect(() => primeField(7).fromRational(rational(1, 14))).toThrow(/modulo 7/);
});

test("every double is a fraction, and comes back from it", () => {
  expect(numberToRational(0.1)).toEqual({ numerator: 3602879701896397n, denominator: 2n ** 55n });
  const finite = fc.double({ noNaN: true, noDefaultInfinity: true });
  fc.assert(fc.property(finite, (value) => rationalToNumber(numberToRational(value)) === value));
  expect(() => numberToRational(Number.POSITIVE_INFINITY)).toThrow(/finite/);
});

test("a fraction rounds as the same decimal does", () => {
  fc.assert(
    fc.property(
      fc.bigInt(),
      fc.integer({ min: 1, max: 420 }),
      (digits, places) =>
        rationalToNumber(rational(digits, 10n ** BigInt(places))) ===
        Number(`${digits}e-${places}`),
    ),
    { numRuns: 500 },
  );
  expect(rationalToNumber(rational(10n ** 400n, 3n))).toBe(Number.POSITIVE_INFINITY);
  expect(rationalToNumber(rational(2n ** 53n + 1n, 2n))).toBe(2 ** 52);
});
