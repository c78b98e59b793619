import { type Kernel, loadKernel } from "@ai-em/numeric";
import { binary } from "../kernels/limbs.wasm.js";
import type { Arithmetic, Wide } from "../precision/types.js";
import type { Terms } from "./terms.js";

/** The functions of assembly/limbs.ts, which describes their data. */
interface Exports {
  monomials(count: number, stride: number, recipes: number, end: number, first: number): void;
  sum(count: number, terms: number, end: number, scratch: number, result: number): void;
}

/** Numbers as limbs of size about 1, each times 2 to its exponent. */
export interface Packed {
  readonly limbs: Float64Array;
  readonly exponents: readonly number[];
}

const LIMB_BITS = 22;
const BASE = 2 ** LIMB_BITS;
/** With more limbs, or a higher degree, the kernel's sums would not be exact. */
const MOST_LIMBS = 32;
const HIGHEST_DEGREE = 36;
/** For the rounding of each product, over many terms. */
const GUARD_BITS = 4;

/** Adds a double to the real or the imaginary limbs that lie between two places. */
function addDouble(limbs: Float64Array, first: number, end: number, value: number): void {
  for (let at = first, rest = value; at < end && rest !== 0; at += 2) {
    const whole = Math.round(rest);
    limbs[at] += whole;
    rest = (rest - whole) * BASE;
  }
}

/**
 * The values of a homotopy's equations in high precision, some ten times faster than with BigInt.
 * The digits of the point must have moduli within a factor of √2 of 1.
 */
export class LimbEvaluator {
  private readonly reals: Float64Array;
  private readonly words: Uint32Array;
  /** The doubles in a number. Numbers are counted from address 0: unknowns, monomials, coefficients. */
  private readonly width: number;
  private readonly at: Readonly<
    Record<"coefficients" | "scratch" | "values" | "recipes" | "terms", number>
  >;
  private readonly values: Float64Array;
  /** For each equation, the power of two by which its terms are divided. */
  private readonly tops: Float64Array;

  constructor(
    private readonly kernel: Kernel<Exports>,
    private readonly terms: Terms,
    private readonly count: number,
  ) {
    const { n, all, table } = terms;
    const bytes = 16 * count;
    const coefficients = bytes * (n + table.parents.length);
    const scratch = coefficients + bytes * all.length;
    const values = scratch + 2 * bytes;
    const recipes = values + 16;
    this.at = { coefficients, scratch, values, recipes, terms: recipes + 8 * table.parents.length };
    const buffer = kernel.reserve(this.at.terms + 12 * all.length);
    this.reals = new Float64Array(buffer);
    this.words = new Uint32Array(buffer);
    this.width = 2 * count;
    this.values = new Float64Array(n * 2);
    this.tops = new Float64Array(n);
    this.reals.fill(0, n * this.width, (n + 1) * this.width)[n * this.width] = 1;
    table.parents.forEach((parent, k) => {
      this.words.set([bytes * (n + parent), bytes * table.factors[k]], recipes / 4 + 2 * k);
    });
    all.forEach(({ monomial }, k) => {
      this.words.set([coefficients + bytes * k, bytes * (n + monomial)], this.at.terms / 4 + 3 * k);
    });
  }

  /** Coefficients in the form that {@link load} takes. */
  pack({ from, round, shift, size, subtract, bits }: Arithmetic, values: readonly Wide[]): Packed {
    const { width } = this;
    const limbs = new Float64Array(width * values.length);
    const exponents = values.map((value) => Math.ceil(Math.log2(size(value))));
    values.forEach((value, k) => {
      if (!Number.isFinite(exponents[k])) return;
      let rest = shift(value, -exponents[k]);
      while (size(rest) > 2 ** -bits) {
        const { re, im } = round(rest);
        addDouble(limbs, k * width, (k + 1) * width, re);
        addDouble(limbs, k * width + 1, (k + 1) * width, im);
        rest = subtract(rest, from(re, im));
      }
    });
    return { limbs, exponents };
  }

  /** Takes coefficients, the power of two that multiplies each, and the point 0. */
  load({ limbs, exponents }: Packed, shifts: readonly number[]): void {
    const { n, rows } = this.terms;
    this.reals.fill(0, 0, n * this.width).set(limbs, this.at.coefficients / 8);
    for (let i = 0; i < n; i++) {
      let top = Number.NEGATIVE_INFINITY;
      for (let k = rows[i]; k < rows[i + 1]; k++) top = Math.max(top, exponents[k] + shifts[k]);
      this.tops[i] = 2 ** top;
      for (let k = rows[i]; k < rows[i + 1]; k++) {
        const drop = Math.min(top - exponents[k] - shifts[k], LIMB_BITS * MOST_LIMBS);
        this.words[this.at.terms / 4 + 3 * k + 2] = drop;
      }
    }
  }

  /** Adds to the digits of unknown j. */
  add(j: number, re: number, im: number): void {
    const { reals, width } = this;
    addDouble(reals, j * width, (j + 1) * width, re);
    addDouble(reals, j * width + 1, (j + 1) * width, im);
  }

  /** The values, good to some bits below the largest term, as real and imaginary parts in turn. */
  evaluate(bits: number): Float64Array {
    const { at, reals, terms, tops, values, width } = this;
    const { monomials, sum } = this.kernel.exports;
    const count = Math.min(this.count, limbsFor(terms, bits));
    monomials(count, 8 * width, at.recipes + 8, at.terms, 8 * width * (terms.n + 1));
    for (let i = 0; i < terms.n; i++) {
      sum(
        count,
        at.terms + 12 * terms.rows[i],
        at.terms + 12 * terms.rows[i + 1],
        at.scratch,
        at.values,
      );
      values[2 * i] = tops[i] * reals[at.values / 8];
      values[2 * i + 1] = tops[i] * reals[at.values / 8 + 1];
    }
    return values;
  }

  /** The digits of unknown j. */
  digits({ add, from, zero }: Arithmetic, j: number): Wide {
    const { reals, width } = this;
    let value = zero;
    // Two limbs fit in a double.
    for (let k = 0, weight = 1; k < width; k += 4, weight /= BASE * BASE) {
      const at = j * width + k;
      const low = k + 2 < width ? 1 / BASE : 0;
      const re = weight * (reals[at] + low * reals[at + 2]);
      value = add(value, from(re, weight * (reals[at + 1] + low * reals[at + 3])));
    }
    return value;
  }
}

/** A monomial may be 2^(degree/2) from 1, which costs as many bits. The first limb holds none. */
function limbsFor({ degree }: Terms, bits: number): number {
  return 1 + Math.ceil((bits + GUARD_BITS + degree / 2) / LIMB_BITS);
}

let kernel: Kernel<Exports> | undefined;
let loaded = false;

/**
 * Lays the terms out in the kernel's memory, which makes any earlier result of this function void.
 * Returns `undefined` where the kernel cannot run, or cannot give so many bits.
 */
export function createLimbEvaluator(terms: Terms, bits: number): LimbEvaluator | undefined {
  if (!loaded) kernel = loadKernel<Exports>(binary);
  loaded = true;
  const count = limbsFor(terms, bits);
  const fits = count <= MOST_LIMBS && terms.degree <= HIGHEST_DEGREE;
  return kernel && fits ? new LimbEvaluator(kernel, terms, count) : undefined;
}
