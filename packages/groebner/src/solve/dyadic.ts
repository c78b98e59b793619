import { roughBitLength } from "../exact/integers.js";

/** The complex number (re + i·im) · 2^exponent, of any size and precision. */
export interface Dyadic {
  readonly re: bigint;
  readonly im: bigint;
  readonly exponent: number;
}

/** A complex number in doubles, times 2^exponent. */
export interface Rough {
  readonly re: number;
  readonly im: number;
  readonly exponent: number;
}

/** Digits that go from big integers into doubles, enough more than 53 to round rightly. */
const ROUGH_BITS = 72;
/** Squares of doubles below this do not overflow. */
const SQUARABLE = 2 ** 500;

/** The leading digits. Unless the number is zero, the larger part is from 1 to 2⁵⁰⁰. */
export function roughen({ re, im, exponent }: Dyadic): Rough {
  const rough = { re: Number(re), im: Number(im), exponent };
  if (Math.abs(rough.re) + Math.abs(rough.im) < SQUARABLE) return rough;
  const dropped = Math.max(roughBitLength(re), roughBitLength(im)) - ROUGH_BITS;
  const shift = BigInt(dropped);
  return { re: Number(re >> shift), im: Number(im >> shift), exponent: exponent + dropped };
}

/** log₂|z|, which is −∞ for zero. */
export function logSize(z: Dyadic): number {
  return logRoughSize(roughen(z));
}

export function logRoughSize({ re, im, exponent }: Rough): number {
  return Math.log2(re * re + im * im) / 2 + exponent;
}

/** (re + i·im) · 2^exponent to the precision of a double. */
export function fromDoubles(re: number, im: number, exponent = 0): Dyadic {
  const size = Math.max(Math.abs(re), Math.abs(im), 2 ** -900);
  const shift = ROUGH_BITS - Math.ceil(Math.log2(size));
  const whole = (part: number): bigint => BigInt(Math.round(part * 2 ** shift));
  return { re: whole(re), im: whole(im), exponent: exponent - shift };
}

/** Rounds each part down to a multiple of 2^exponent. */
export function truncate(z: Dyadic, exponent: number): Dyadic {
  const shift = BigInt(exponent - z.exponent);
  return { re: z.re >> shift, im: z.im >> shift, exponent };
}

export function add(a: Dyadic, b: Dyadic): Dyadic {
  return subtract(a, { re: -b.re, im: -b.im, exponent: b.exponent });
}

export function subtract(a: Dyadic, b: Dyadic): Dyadic {
  const exponent = Math.min(a.exponent, b.exponent);
  const left = truncate(a, exponent);
  const right = truncate(b, exponent);
  return { re: left.re - right.re, im: left.im - right.im, exponent };
}

export function multiply(a: Dyadic, b: Dyadic): Dyadic {
  return {
    re: a.re * b.re - a.im * b.im,
    im: a.re * b.im + a.im * b.re,
    exponent: a.exponent + b.exponent,
  };
}

/** `a / b`, with each part off by less than 2^(exponent + 1). */
export function divide(a: Dyadic, b: Dyadic, exponent: number): Dyadic {
  const norm = b.re * b.re + b.im * b.im;
  const top = truncate(multiply(a, { ...b, im: -b.im }), exponent + 2 * b.exponent);
  return { re: top.re / norm, im: top.im / norm, exponent };
}

/** `whole · 2^exponent` as a double, which is infinite or zero beyond their range. */
export function toDouble(whole: bigint, exponent: number): number {
  if (whole === 0n) return 0;
  const rough = roughen({ re: whole, im: 0n, exponent });
  const half = Math.trunc(rough.exponent / 2);
  // Adding 0 turns −0 into 0.
  return rough.re * 2 ** half * 2 ** (rough.exponent - half) + 0;
}
