import { createBigFloats, MOST_BITS } from "./big-float.js";
import { doubleDoubles } from "./double-double.js";
import type { Arithmetic } from "./types.js";

/** BigInt's cost rises by whole machine words. */
const WORD_BITS = 64;

const made = new Map<number, Arithmetic>();

/** The cheapest arithmetic with at least `bits` of precision, or else the most precise of all. */
export function arithmeticFor(bits: number): Arithmetic {
  if (bits <= doubleDoubles.bits) return doubleDoubles;
  const rounded = Math.min(MOST_BITS, WORD_BITS * Math.ceil(bits / WORD_BITS));
  const arithmetic = made.get(rounded) ?? createBigFloats(rounded);
  made.set(rounded, arithmetic);
  return arithmetic;
}
