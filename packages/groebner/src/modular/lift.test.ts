import { grevlex, parseSystem, primeField, rational } from "@ai-em/polynomial";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Budget } from "../budget.js";
import { createBasisImages } from "../f4/images.js";
import { clearDenominators } from "../ideal/rational-engine.js";
import { lift } from "./lift.js";
import { createPrimeSource } from "./primes.js";

const fractions = ({ numerators, denominator }) => numerators.map((n) => rational(n, denominator));

describe("lifting from primes", () => {
  it("recovers any fractions", () => {
    const bound = 10n ** 80n;
    const fraction = fc
      .tuple(fc.bigInt(-bound, bound), fc.bigInt(1n, bound))
      .map(([a, b]) => rational(a, b));
    fc.assert(
      fc.property(fc.array(fraction, { minLength: 1, maxLength: 4 }), (values) => {
        const nextPrime = createPrimeSource(1, [
          { coefficients: values.map((v) => v.denominator) },
        ]);
        const start = () => (prime) => ({
          shape: "",
          vectors: [values.map(primeField(prime).fromRational)],
        });
        expect(fractions(lift({ start, nextPrime }, new Budget()).vectors[0])).toEqual(values);
      }),
      { numRuns: 40 },
    );
  });

  /** Lifts a basis with the given primes first, and returns its polynomials' coefficients. */
  function liftWith(primes, equations) {
    const system = parseSystem(equations, { variables: ["x", "y"] });
    const inputs = system.equations.map((f) => clearDenominators(f, grevlex));
    const further = createPrimeSource(0, inputs);
    const budget = new Budget();
    function start() {
      const compute = createBasisImages({ variableCount: 2, order: grevlex }, inputs, budget);
      return (prime) => {
        const { supports, coefficients } = compute(prime);
        return { shape: JSON.stringify(supports), vectors: coefficients };
      };
    }
    return lift({ start, nextPrime: () => primes.shift() ?? further() }, budget).vectors.map(
      fractions,
    );
  }

  const unlucky = 2097169;
  it.each([
    ["first", [unlucky]],
    ["second", [2097211, unlucky]],
  ])("survives an unlucky %s prime", (_, primes) => {
    // Modulo that prime the two lines coincide, are parallel, or meet on an axis.
    const meeting = (x, y) =>
      [y, x].map((value) =>
        value.numerator === 0n
          ? [rational(1)]
          : [rational(1), rational(-value.numerator, value.denominator)],
      );
    expect(liftWith([...primes], ["x + y - 1", `x + ${unlucky + 1}*y - 1`])).toEqual(
      meeting(rational(1), rational(0)),
    );
    expect(liftWith([...primes], ["x + y - 1", `x + ${unlucky + 1}*y - 2`])).toEqual(
      meeting(rational(unlucky - 1, unlucky), rational(1, unlucky)),
    );
    expect(liftWith([...primes], ["x + y - 1", `x + 2*y - ${unlucky + 1}`])).toEqual(
      meeting(rational(1 - unlucky), rational(unlucky)),
    );
  });

  it("gives an error, and no result, when nothing passes the check", () => {
    const task = {
      start: () => () => ({ shape: "", vectors: [[1]] }),
      nextPrime: createPrimeSource(0, []),
      prove: () => false,
    };
    expect(() => lift(task, new Budget())).toThrow(
      expect.objectContaining({ code: "unlucky-primes" }),
    );
  });

  it("draws no prime that divides a coefficient, and none twice", () => {
    const source = createPrimeSource(0, []);
    const drawn = Array.from({ length: 2000 }, source);
    expect(new Set(drawn).size).toBe(2000);
    // A multiple of the hash's modulus leaves the draws as they were.
    const product = BigInt(drawn[0]) * BigInt(drawn[1]) * (2n ** 31n - 1n);
    expect(createPrimeSource(0, [{ coefficients: [product] }])()).toBe(drawn[2]);
  });
});
