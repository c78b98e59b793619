import type { Complex } from "@ai-em/polynomial";
import type { Arithmetic, BigFloat, Real, Wide } from "./types.js";

/** Significands are measured by converting them to doubles, which end at 2¹⁰²⁴. */
export const MOST_BITS = 960;
/** A significand may be this much longer than the precision before it is cut. */
const SLACK_BITS = 8;
/** A double with this many bits before the point is a whole number, even if log₂ rounds up. */
const WHOLE_BITS = 54;

const ZERO: BigFloat = { re: 0n, im: 0n, exponent: 0 };
const isZero = (a: BigFloat): boolean => a.re === 0n && a.im === 0n;

/** value·2^exponent, where the power alone may be out of range. */
export function timesPowerOfTwo(value: number, exponent: number): number {
  if (value === 0 || exponent === 0) return value;
  const half = Math.trunc(exponent / 2);
  return value * 2 ** half * 2 ** (exponent - half);
}

/** The number of binary digits of |value|, to within 4. */
export function roughBitLength(value: bigint): number {
  return 4 * (value < 0n ? -value : value).toString(16).length;
}

function round({ re, im, exponent }: BigFloat): Complex {
  return { re: timesPowerOfTwo(Number(re), exponent), im: timesPowerOfTwo(Number(im), exponent) };
}

/** Floating-point complex numbers on BigInt, with one exponent for both parts. */
export function createBigFloats(bits: number): Arithmetic {
  const shift = BigInt(bits);

  function normalise(re: bigint, im: bigint, exponent: number): BigFloat {
    const size = Math.abs(Number(re)) + Math.abs(Number(im));
    if (size === 0) return ZERO;
    const excess = Math.floor(Math.log2(size)) - bits;
    if (excess >= 0 && excess <= SLACK_BITS) return { re, im, exponent };
    const by = BigInt(excess - 2);
    return { re: re >> by, im: im >> by, exponent: exponent + excess - 2 };
  }

  /** Takes significands that are close to the right length, as those of a product are. */
  function add(a: BigFloat, b: BigFloat): BigFloat {
    if (isZero(a)) return normalise(b.re, b.im, b.exponent);
    if (isZero(b)) return normalise(a.re, a.im, a.exponent);
    if (a.exponent < b.exponent) return add(b, a);
    const by = BigInt(a.exponent - b.exponent);
    return normalise(a.re + (b.re >> by), a.im + (b.im >> by), a.exponent);
  }

  function multiplyAdd(a: BigFloat, b: BigFloat, c: BigFloat): BigFloat {
    if (isZero(a) || isZero(b)) return c;
    const re = (a.re * b.re - a.im * b.im) >> shift;
    const im = (a.re * b.im + a.im * b.re) >> shift;
    return add({ re, im, exponent: a.exponent + b.exponent + bits }, c);
  }

  function fromReal(value: Real): BigFloat {
    if (value === 0) return ZERO;
    if (typeof value === "number") {
      const lowest = Math.floor(Math.log2(Math.abs(value))) - WHOLE_BITS;
      return normalise(BigInt(timesPowerOfTwo(value, -lowest)), 0n, lowest);
    }
    const { numerator, denominator } = value;
    const exponent = roughBitLength(numerator) - roughBitLength(denominator) - bits - SLACK_BITS;
    return normalise((numerator << BigInt(-exponent)) / denominator, 0n, exponent);
  }

  function from(re: Real, im: Real): BigFloat {
    const imaginary = fromReal(im);
    return add(fromReal(re), { re: 0n, im: imaginary.re, exponent: imaginary.exponent });
  }

  const negate = (a: BigFloat): BigFloat => ({ re: -a.re, im: -a.im, exponent: a.exponent });

  return {
    bits,
    zero: ZERO,
    one: fromReal(1),
    from,
    adopt: (value: Wide) =>
      "exponent" in value
        ? normalise(value.re, value.im, value.exponent)
        : add(from(value[0], value[2]), from(value[1], value[3])),
    round,
    size: ({ re, im, exponent }: BigFloat) =>
      timesPowerOfTwo(Math.abs(Number(re)) + Math.abs(Number(im)), exponent),
    negate,
    add,
    subtract: (a: BigFloat, b: BigFloat) => add(a, negate(b)),
    multiply: (a: BigFloat, b: BigFloat) => multiplyAdd(a, b, ZERO),
    multiplyAdd,
    shift: (a: BigFloat, by: number) =>
      by === 0 || isZero(a) ? a : { re: a.re, im: a.im, exponent: a.exponent + by },
    invert({ re, im, exponent }: BigFloat) {
      const lift = 2 * (bits + SLACK_BITS);
      const norm = re * re + im * im;
      return normalise((re << BigInt(lift)) / norm, (-im << BigInt(lift)) / norm, -exponent - lift);
    },
  };
}
