import { createRandom, LimitError } from "@ai-em/numeric";
import type { IntegerPolynomial } from "../exact/integers.js";
import { residueOf } from "./residues.js";

/** Primes have 22 bits, so that some hundreds of products add up exactly in a double. */
const LOWEST = 2 ** 21;
/** Of the 140,336 such primes. So many carry about two million bits. */
const MOST_PRIMES = 100_000;
const HASH_MODULUS = 2 ** 31 - 1;

function isOddPrime(odd: number): boolean {
  for (let divisor = 3; divisor * divisor <= odd; divisor += 2) {
    if (odd % divisor === 0) return false;
  }
  return true;
}

/**
 * Draws distinct random primes that divide no coefficient of `inputs`. The draws depend on those
 * coefficients too, so that there is no fixed list of primes for an input to be unlucky with.
 */
export function createPrimeSource(
  seed: number,
  inputs: readonly IntegerPolynomial[],
): () => number {
  const integers = inputs.flatMap((f) => f.coefficients);
  const hash = integers.reduce((h, n) => (Math.imul(h, 31) + residueOf(n, HASH_MODULUS)) | 0, 0);
  const random = createRandom(seed, hash);
  const drawn = new Set<number>();
  return () => {
    while (drawn.size < MOST_PRIMES) {
      const candidate = (LOWEST + random.integer(LOWEST)) | 1;
      if (drawn.has(candidate) || !isOddPrime(candidate)) continue;
      drawn.add(candidate);
      if (integers.every((n) => residueOf(n, candidate) !== 0)) return candidate;
    }
    throw new LimitError(`The result needs more than the limit of ${MOST_PRIMES} primes.`, {
      limit: MOST_PRIMES,
    });
  };
}
