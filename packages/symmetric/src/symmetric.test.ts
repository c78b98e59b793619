import {
  add,
  constant,
  doubles,
  equals,
  evaluate,
  formatPolynomial,
  multiply,
  parsePolynomial,
  primeField,
  rational,
  rationals,
  substitute,
} from "@ai-em/polynomial";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  completeFromPowerSums,
  completeSymmetric,
  elementaryFromPowerSums,
  elementarySymmetric,
  isSymmetric,
  powerSum,
  powerSumsFromComplete,
  powerSumsFromElementary,
  rewriteSymmetric,
} from "./index.js";

const xyz = ["x", "y", "z"];
const parse = (text, variables = xyz) => parsePolynomial(text, { variables });
const BASES = {
  elementary: elementarySymmetric,
  "power-sum": powerSum,
  complete: completeSymmetric,
};

describe("the three families", () => {
  it.each([
    [powerSum, 0, "3"],
    [powerSum, 3, "x^3 + y^3 + z^3"],
    [elementarySymmetric, 0, "1"],
    [elementarySymmetric, 2, "x*y + x*z + y*z"],
    [elementarySymmetric, 4, "0"],
    [completeSymmetric, 0, "1"],
    [completeSymmetric, 2, "x^2 + y^2 + z^2 + x*y + x*z + y*z"],
  ])("%o of degree %i is %s", (family, k, text) => {
    expect(family(rationals, xyz, k)).toEqual(parse(text));
  });

  it("refuses bad degrees and huge polynomials", () => {
    const many = Array.from({ length: 40 }, (_, i) => `x${i}`);
    expect(() => powerSum(rationals, xyz, 1.5)).toThrow(/whole number/);
    expect(() => elementarySymmetric(rationals, many, 20)).toThrow(/more than 200000 terms/);
    expect(() => completeSymmetric(rationals, xyz, 1e9)).toThrow(/more than/);
  });
});

describe("Newton's identities", () => {
  it("give the coefficients of (t − 1)(t − 2)(t − 3)", () => {
    expect(elementaryFromPowerSums(doubles, [6, 14, 36])).toEqual([6, 11, 6]);
    expect(powerSumsFromElementary(doubles, [6, 11, 6, 0])).toEqual([6, 14, 36, 98]);
  });

  it("agree with the polynomials at any point, in both directions", () => {
    const point = fc.array(fc.integer({ min: -20, max: 20 }), { minLength: 3, maxLength: 3 });
    fc.assert(
      fc.property(point, fc.constantFrom(rationals, primeField(7)), (integers, field) => {
        const at = integers.map((value) => field.fromRational(rational(value)));
        const [e, p, h] = Object.values(BASES).map((family) =>
          [1, 2, 3, 4, 5].map((k) => evaluate(family(field, xyz, k), at)),
        );
        expect(elementaryFromPowerSums(field, p)).toEqual(e);
        expect(completeFromPowerSums(field, p)).toEqual(h);
        expect(powerSumsFromElementary(field, e)).toEqual(p);
        expect(powerSumsFromComplete(field, h)).toEqual(p);
      }),
    );
  });

  it("refuse to divide by the characteristic", () => {
    expect(() => elementaryFromPowerSums(primeField(3), [1, 1, 1])).toThrow(/divide by 3/);
  });
});

describe("rewriting", () => {
  it("gives the discriminant of a cubic", () => {
    const expected = "e1^2*e2^2 - 4*e2^3 - 4*e1^3*e3 + 18*e1*e2*e3 - 27*e3^2";
    expect(rewriteSymmetric(parse("((x-y)*(x-z)*(y-z))^2"), "elementary")).toEqual(
      parse(expected, ["e1", "e2", "e3"]),
    );
  });

  it.each(Object.keys(BASES))("in the %s basis is undone by substitution", (basis) => {
    const names = ["a", "b", "c", "d"];
    const factor = fc.tuple(fc.constantFrom(...Object.values(BASES)), fc.nat(3), fc.nat(4));
    fc.assert(
      fc.property(fc.array(factor, { minLength: 1, maxLength: 3 }), (factors) => {
        const f = factors
          .map(([family, k, shift]) =>
            add(family(rationals, names, k), constant(rationals, names, rational(shift))),
          )
          .reduce((a, b) => multiply(a, b));
        const rewritten = rewriteSymmetric(f, basis);
        const back = rewritten.variables.map((v, i) => [v, BASES[basis](rationals, names, i + 1)]);
        expect(equals(substitute(rewritten, Object.fromEntries(back)), f)).toBe(true);
      }),
      { numRuns: 12 },
    );
  });

  it("does not expand over all monomials", () => {
    const names = Array.from({ length: 14 }, (_, i) => `x${i}`);
    // There are 135 partitions of 14, and 20 million monomials of that degree.
    const rewritten = rewriteSymmetric(powerSum(rationals, names, 14), "elementary");
    expect(rewritten.terms).toHaveLength(135);
    const ones = [14, 91, 364, 1001, 2002, 3003, 3432, 3003, 2002, 1001, 364, 91, 14, 1];
    const elementary = ones.map((value) => rational(value));
    expect(evaluate(rewritten, elementary)).toEqual(rational(14));
  });

  it("uses complete polynomials in characteristic 2", () => {
    const f = elementarySymmetric(primeField(2), xyz, 2);
    expect(formatPolynomial(rewriteSymmetric(f, "complete"))).toBe("h1^2 + h2");
  });

  it("refuses what is not symmetric or too large", () => {
    expect(isSymmetric(parse("0"))).toBe(true);
    for (const text of ["x + y", "x + y + 2*z", "x^2*y + y^2*z + z^2*x"]) {
      expect(isSymmetric(parse(text))).toBe(false);
      expect(() => rewriteSymmetric(parse(text), "complete")).toThrow(/not symmetric in x, y, z/);
    }
    expect(() => rewriteSymmetric(powerSum(rationals, xyz, 1e6), "complete")).toThrow(/more than/);
    expect(() => rewriteSymmetric(parse("1"), "schur")).toThrow(/must be one of/);
  });
});
