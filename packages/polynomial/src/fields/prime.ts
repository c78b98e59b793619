import { divisionByZero, PolynomialError } from "../errors.js";
import type { Field } from "../types.js";

/** Below this, a residue times a 16-bit half of another is exact in a double. */
const PRIME_BOUND = 2 ** 31;
const HALF_WORD = 2 ** 16;

function isPrime(candidate: number): boolean {
  for (let divisor = 2; divisor * divisor <= candidate; divisor++) {
    if (candidate % divisor === 0) return false;
  }
  return candidate >= 2;
}

/** The inverse of `value` modulo `prime`, by the extended Euclidean algorithm. */
function invert(value: number, prime: number): number {
  if (value === 0) throw divisionByZero();
  let [a, b, x, y] = [value, prime, 1, 0];
  while (b !== 0) {
    const quotient = Math.floor(a / b);
    [a, b, x, y] = [b, a - quotient * b, y, x - quotient * y];
  }
  return x < 0 ? x + prime : x;
}

/** The integers modulo a prime below 2³¹. Elements are the numbers 0, 1, …, prime − 1. */
export function primeField(prime: number): Field<number> {
  if (!Number.isInteger(prime) || prime >= PRIME_BOUND || !isPrime(prime)) {
    throw new PolynomialError("not-a-prime", `${prime} is not a prime below 2^31.`);
  }
  const modulus = BigInt(prime);
  const reduce = (value: bigint): number => (Number(value % modulus) + prime) % prime;
  const multiply =
    prime * prime <= Number.MAX_SAFE_INTEGER
      ? (a: number, b: number): number => (a * b) % prime
      : (a: number, b: number): number =>
          (((a * (b >>> 16)) % prime) * HALF_WORD + a * (b % HALF_WORD)) % prime;
  return {
    name: `GF(${prime})`,
    characteristic: prime,
    zero: 0,
    one: 1,
    add: (a, b) => (a + b) % prime,
    subtract: (a, b) => (a - b + prime) % prime,
    multiply,
    divide: (a, b) => multiply(a, invert(b, prime)),
    negate: (a) => (prime - a) % prime,
    isZero: (a) => a === 0,
    equals: (a, b) => a === b,
    fromRational({ numerator, denominator }) {
      if (denominator % modulus === 0n) {
        throw new PolynomialError(
          "division-by-zero",
          `${numerator}/${denominator} has no value modulo ${prime}.`,
        );
      }
      return multiply(reduce(numerator), invert(reduce(denominator), prime));
    },
    format: (a) => `${a}`,
  };
}
