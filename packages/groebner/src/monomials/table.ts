import { createRandom } from "@ai-em/numeric";
import { divides, type Exponents, totalDegree } from "./exponents.js";

const MASK_BITS = 30;
const FIRST_CAPACITY = 256;
/** Up to this degree, a factor is faster applied one variable at a time than by hashing. */
const STEPWISE_DEGREE = 6;

/**
 * Numbers monomials from 0 in the order in which they are first seen, so that equal monomials are
 * equal integers. The hash is linear in the exponents: that of a product is a sum of two hashes.
 */
export class MonomialTable {
  readonly exponents: Exponents[] = [];
  readonly degrees: number[] = [];
  /** Bits that say "this exponent is above that threshold". A divisor's bits are a subset. */
  private readonly masks: number[] = [];
  private readonly hashWeights: Int32Array;
  private hashes = new Int32Array(FIRST_CAPACITY);
  /** Open addressing, at most half full. A slot holds a monomial's number plus one. */
  private slots = new Int32Array(2 * FIRST_CAPACITY);
  /** The number of each variable that has been multiplied by. */
  private readonly variables: number[] = [];
  /** For each variable, its product with each monomial, or −1 until that is asked for. */
  private readonly shifts: Int32Array[] = [];

  constructor(readonly variableCount: number) {
    const random = createRandom(0);
    this.hashWeights = Int32Array.from({ length: variableCount }, () => random.integer(2 ** 32));
  }

  get size(): number {
    return this.exponents.length;
  }

  /** An estimate of the memory held. */
  get bytes(): number {
    return this.size * (128 + 16 * this.variableCount);
  }

  intern(exponents: Exponents): number {
    let hash = 0;
    for (let i = 0; i < exponents.length; i++) {
      hash = (hash + Math.imul(exponents[i], this.hashWeights[i])) | 0;
    }
    const last = this.slots.length - 1;
    for (let slot = hash & last; this.slots[slot] !== 0; slot = (slot + 1) & last) {
      const id = this.slots[slot] - 1;
      if (this.hashes[id] !== hash) continue;
      const found = this.exponents[id];
      let i = 0;
      while (i < found.length && found[i] === exponents[i]) i++;
      if (i === found.length) return id;
    }
    return this.append(exponents, hash);
  }

  multiply(a: number, b: number): number {
    const { slots, hashes } = this;
    const left = this.exponents[a];
    const right = this.exponents[b];
    const hash = (hashes[a] + hashes[b]) | 0;
    const last = slots.length - 1;
    for (let slot = hash & last; slots[slot] !== 0; slot = (slot + 1) & last) {
      const id = slots[slot] - 1;
      if (hashes[id] !== hash) continue;
      const found = this.exponents[id];
      let i = 0;
      while (i < found.length && found[i] === left[i] + right[i]) i++;
      if (i === found.length) return id;
    }
    const product = [];
    for (let i = 0; i < left.length; i++) product.push(left[i] + right[i]);
    return this.append(product, hash);
  }

  /** Multiplies monomials by a factor, in place. */
  multiplyAll(monomials: Int32Array, factor: number): void {
    if (this.degrees[factor] > STEPWISE_DEGREE) {
      for (let k = 0; k < monomials.length; k++) monomials[k] = this.multiply(factor, monomials[k]);
      return;
    }
    const exponents = this.exponents[factor];
    for (let variable = 0; variable < exponents.length; variable++) {
      for (let power = 0; power < exponents[variable]; power++) this.shiftAll(monomials, variable);
    }
  }

  /** `a / b`, where `b` divides `a`. */
  divide(a: number, b: number): number {
    const divisor = this.exponents[b];
    return this.intern(this.exponents[a].map((exponent, i) => exponent - divisor[i]));
  }

  lcm(a: number, b: number): number {
    const other = this.exponents[b];
    return this.intern(this.exponents[a].map((exponent, i) => Math.max(exponent, other[i])));
  }

  divides(a: number, b: number): boolean {
    return (this.masks[a] & ~this.masks[b]) === 0 && divides(this.exponents[a], this.exponents[b]);
  }

  /** The degree of `lcm(a, b)`, which is not added to the table. */
  lcmDegree(a: number, b: number): number {
    const left = this.exponents[a];
    const right = this.exponents[b];
    let degree = 0;
    for (let i = 0; i < left.length; i++) degree += Math.max(left[i], right[i]);
    return degree;
  }

  /** The place of the first of `candidates` that divides `lcm(a, b)`, or −1. */
  findDivisor(candidates: readonly number[], a: number, b: number = a): number {
    const { masks, exponents } = this;
    const absent = ~(masks[a] | masks[b]);
    const left = exponents[a];
    const right = exponents[b];
    for (let k = 0; k < candidates.length; k++) {
      if ((masks[candidates[k]] & absent) !== 0) continue;
      const divisor = exponents[candidates[k]];
      let i = 0;
      while (i < divisor.length && (divisor[i] <= left[i] || divisor[i] <= right[i])) i++;
      if (i === divisor.length) return k;
    }
    return -1;
  }

  private shiftAll(monomials: Int32Array, variable: number): void {
    this.variables[variable] ??= this.intern(
      this.exponents[0].map((_, i) => Number(i === variable)),
    );
    const factor = this.variables[variable];
    let products = this.shifts[variable];
    if (products === undefined || products.length < this.size) {
      products = new Int32Array(this.hashes.length).fill(-1);
      products.set(this.shifts[variable] ?? []);
      this.shifts[variable] = products;
    }
    for (let k = lookUp(monomials, products, 0); k >= 0; k = lookUp(monomials, products, k)) {
      products[monomials[k]] = this.multiply(monomials[k], factor);
    }
  }

  private append(exponents: Exponents, hash: number): number {
    const id = this.size;
    if (id === this.hashes.length) this.grow();
    // A fresh array of small integers, whatever the caller's was: the loops above then see one kind.
    const copy: number[] = [];
    const thresholds = Math.max(1, Math.floor(MASK_BITS / exponents.length));
    let mask = 0;
    for (let i = 0; i < exponents.length; i++) {
      copy.push(exponents[i] | 0);
      mask |= ((1 << Math.min(exponents[i], thresholds)) - 1) << ((i * thresholds) % MASK_BITS);
    }
    this.exponents.push(copy);
    this.degrees.push(totalDegree(copy));
    this.masks.push(mask);
    this.hashes[id] = hash;
    this.place(id);
    return id;
  }

  private place(id: number): void {
    const last = this.slots.length - 1;
    let slot = this.hashes[id] & last;
    while (this.slots[slot] !== 0) slot = (slot + 1) & last;
    this.slots[slot] = id + 1;
  }

  private grow(): void {
    const hashes = new Int32Array(2 * this.size);
    hashes.set(this.hashes);
    this.hashes = hashes;
    this.slots = new Int32Array(2 * hashes.length);
    for (let id = 0; id < this.size; id++) this.place(id);
  }
}

/** Replaces monomials by their products from `from` on. Returns the place of a missing one, or −1. */
function lookUp(monomials: Int32Array, products: Int32Array, from: number): number {
  for (let k = from, end = monomials.length; k < end; k++) {
    const product = products[monomials[k]];
    if (product < 0) return k;
    monomials[k] = product;
  }
  return -1;
}
