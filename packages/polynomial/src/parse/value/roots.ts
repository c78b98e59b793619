import { bitLength, rational } from "../../fields/rationals.js";
import type { Rational } from "../../types.js";

/** The whole number whose `index`-th power is `value`, from 0 up, if there is one. */
export function integerRoot(value: bigint, index: bigint): bigint | undefined {
  if (value < 2n) return value;
  const bits = BigInt(bitLength(value));
  if (index >= bits) return undefined;
  // Newton's method, from above.
  let root = 1n << (bits / index + 1n);
  for (;;) {
    const next = ((index - 1n) * root + value / root ** (index - 1n)) / index;
    if (next >= root) return root ** index === value ? root : undefined;
    root = next;
  }
}

/** Newton's method takes about this many steps to get going, and no exact root needs more. */
const HIGHEST_INDEX = 64n;

/** The root of a fraction from 0 up, if it is a fraction too. */
export function rationalRoot(value: Rational, index: bigint): Rational | undefined {
  if (index > HIGHEST_INDEX) return undefined;
  const top = integerRoot(value.numerator, index);
  const bottom = top === undefined ? undefined : integerRoot(value.denominator, index);
  return top === undefined || bottom === undefined ? undefined : rational(top, bottom);
}
