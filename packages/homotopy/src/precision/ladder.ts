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

/** Keeps what `compile` makes of a source in each arithmetic, for as long as the source lives. */
export function oncePerPrecision<Source extends object, Result>(
  compile: (source: Source, arithmetic: Arithmetic) => Result,
): (source: Source, arithmetic: Arithmetic) => Result {
  const known = new WeakMap<Source, Map<Arithmetic, Result>>();
  return (source, arithmetic) => {
    const byPrecision = known.get(source) ?? new Map<Arithmetic, Result>();
    const result = byPrecision.get(arithmetic) ?? compile(source, arithmetic);
    known.set(source, byPrecision.set(arithmetic, result));
    return result;
  };
}
