/** Below this, the product of two residues is exact in a double. */
export const SMALL_PRIME_LIMIT = 2 ** 26;

/** `a · b` modulo a prime below 2³¹. */
export function multiplyModulo(a: number, b: number, prime: number): number {
  const product = a * b;
  if (prime < SMALL_PRIME_LIMIT) return product - Math.floor(product / prime) * prime;
  // The rounded quotient is off by at most one, and the low 32 bits of both products are exact.
  const rest = (Math.imul(a, b) - Math.imul(Math.round(product / prime), prime)) | 0;
  return rest < 0 ? rest + prime : rest;
}

/** The inverse of a non-zero residue, by the extended Euclidean algorithm. */
export function invertModulo(value: number, prime: number): number {
  let remainder = prime;
  let nextRemainder = value;
  let factor = 0;
  let nextFactor = 1;
  while (nextRemainder !== 0) {
    const quotient = Math.floor(remainder / nextRemainder);
    const heldRemainder = remainder - quotient * nextRemainder;
    const heldFactor = factor - quotient * nextFactor;
    remainder = nextRemainder;
    factor = nextFactor;
    nextRemainder = heldRemainder;
    nextFactor = heldFactor;
  }
  return factor < 0 ? factor + prime : factor;
}

/** The residue of an integer, from 0 to `prime − 1`. */
export function residueOf(value: bigint, prime: number): number {
  const rest = Number(value % BigInt(prime));
  return rest < 0 ? rest + prime : rest;
}
