import { solveComplex } from "@ai-em/numeric";
import { type Exponents, type Support, shifted } from "../monomials/exponents.js";
import { MonomialIndex } from "./monomials.js";

/** An estimate that needs more steps than this was not near a simple root. */
const MOST_STEPS = 12;
/** Convergence is quadratic, so after a step this small beside the root only rounding is left. */
const LAST_STEP = 1e-11;
/** At a root the terms of each equation cancel to this share of their size. */
const RESIDUAL = 1e-10;
/** A number this small beside those it was computed from may be what rounding left of 0. */
const NEGLIGIBLE = 1e-13;

/** A point after Newton's method. */
export interface PolishedRoot {
  /** The real and the imaginary part of each unknown in turn. */
  readonly point: number[];
  readonly real: boolean;
  /** An estimate of its distance from the true root. */
  readonly radius: number;
  /** How far Newton's method moved it. */
  readonly moved: number;
}

/**
 * Newton's method for every system on one support. Compiling an evaluator for each system would
 * take longer than solving it, so the structure is compiled once and only the coefficients change.
 */
export class Polisher {
  private readonly unknowns: number;
  private readonly parents = [0];
  private readonly factors = [0];
  /** For each value and then each derivative: which terms it has, as in {@link load}. */
  private readonly sums: { equation: number; term: number; factor: number; at: number }[][];
  private readonly ends: Int32Array;
  private readonly offsets: Int32Array;
  private readonly weights: Float64Array;
  private readonly monomials: Float64Array;
  private readonly values: Float64Array;
  private readonly steps: Float64Array;
  private readonly sizes: Float64Array;
  private readonly jacobian: Float64Array;
  private readonly spareJacobian: Float64Array;

  constructor(support: readonly Support[]) {
    const n = support.length;
    const index = new MonomialIndex([new Array<number>(n).fill(0)]);
    const place = (monomial: Exponents): number => {
      if (index.find(monomial) >= 0) return index.find(monomial);
      const factor = monomial.findLastIndex(Boolean);
      this.parents.push(place(shifted(monomial, factor, -1)));
      this.factors.push(factor);
      return index.add(monomial);
    };
    const values = support.map((terms, equation) =>
      terms.map((monomial, term) => ({ equation, term, factor: 1, at: 2 * place(monomial) })),
    );
    const derivatives = support.flatMap((terms, equation) =>
      support.map((_, j) =>
        terms.flatMap((monomial, term) => {
          const factor = monomial[j];
          if (factor === 0) return [];
          return { equation, term, factor, at: 2 * place(shifted(monomial, j, -1)) };
        }),
      ),
    );
    this.unknowns = n;
    this.sums = [...values, ...derivatives];
    this.ends = new Int32Array(this.sums.length);
    this.offsets = new Int32Array(this.sums.flat().length);
    this.weights = new Float64Array(this.offsets.length);
    this.monomials = new Float64Array(2 * this.parents.length).fill(1, 0, 1);
    this.values = new Float64Array(2 * n);
    this.steps = new Float64Array(2 * n);
    this.sizes = new Float64Array(n);
    this.jacobian = new Float64Array(2 * n * n);
    this.spareJacobian = new Float64Array(2 * n * n);
  }

  /** Takes the coefficients of each equation, in the order of its support. */
  load(coefficients: readonly (readonly number[])[]): void {
    let count = 0;
    for (let s = 0; s < this.sums.length; s++) {
      for (const { equation, term, factor, at } of this.sums[s]) {
        if (coefficients[equation][term] === 0) continue;
        this.offsets[count] = at;
        this.weights[count++] = factor * coefficients[equation][term];
      }
      this.ends[s] = count;
    }
  }

  /** Improves `point` in place; `undefined` if it does not lead to a regular root. */
  polish(point: number[], real: boolean): PolishedRoot | undefined {
    const { unknowns, values, steps, jacobian, spareJacobian } = this;
    let moved = 0;
    let step = Number.POSITIVE_INFINITY;
    for (let count = 0; count < MOST_STEPS; count++) {
      this.evaluate(point);
      spareJacobian.set(jacobian);
      steps.set(values);
      if (solveComplex(jacobian, steps, unknowns) === 0) return undefined;
      for (let i = 0; i < point.length; i++) point[i] -= steps[i];
      step = largestEntry(steps);
      moved += step;
      const size = largestEntry(point);
      if (step <= LAST_STEP * size) break;
      // No step is ever small beside a root at the origin.
      if (size <= NEGLIGIBLE * step) point.fill(0);
    }
    // Far towards infinity, a step can be small beside one coordinate and yet change another wholly.
    if (!this.termsCancel() && !this.isRoot(point)) return undefined;
    // Rounding in the values hides an error of up to this much, which is large at a multiple root.
    let radius = step;
    for (let s = 0; s < unknowns; s++) {
      jacobian.set(spareJacobian);
      steps.fill(0)[2 * s] = Number.EPSILON * this.sizes[s];
      solveComplex(jacobian, steps, unknowns);
      radius += largestEntry(steps);
    }
    return Number.isFinite(radius) ? { point, real, radius, moved } : undefined;
  }

  /** Tests a point, and then the point with zeros for coordinates that are only rounding. */
  private isRoot(point: number[]): boolean {
    this.evaluate(point);
    if (this.termsCancel()) return true;
    const least = NEGLIGIBLE * largestEntry(point);
    for (let i = 0; i < point.length; i++) if (Math.abs(point[i]) <= least) point[i] = 0;
    this.evaluate(point);
    return this.termsCancel();
  }

  private evaluate(point: readonly number[]): void {
    const { unknowns, parents, factors, monomials, ends, offsets, weights } = this;
    for (let k = 1; k < parents.length; k++) {
      const re = monomials[2 * parents[k]];
      const im = monomials[2 * parents[k] + 1];
      const byRe = point[2 * factors[k]];
      const byIm = point[2 * factors[k] + 1];
      monomials[2 * k] = re * byRe - im * byIm;
      monomials[2 * k + 1] = re * byIm + im * byRe;
    }
    for (let s = 0, k = 0; s < ends.length; s++) {
      let re = 0;
      let im = 0;
      for (const end = ends[s]; k < end; k++) {
        re += weights[k] * monomials[offsets[k]];
        im += weights[k] * monomials[offsets[k] + 1];
      }
      const target = s < unknowns ? this.values : this.jacobian;
      const at = 2 * (s < unknowns ? s : s - unknowns);
      target[at] = re;
      target[at + 1] = im;
    }
  }

  /** Whether each value at the last point is tiny beside its terms, whose size goes to `sizes`. */
  private termsCancel(): boolean {
    const { monomials, ends, offsets, weights, values, sizes } = this;
    for (let s = 0, k = 0; s < this.unknowns; s++) {
      let size = 0;
      for (; k < ends[s]; k++) {
        const at = offsets[k];
        size += Math.abs(weights[k]) * (Math.abs(monomials[at]) + Math.abs(monomials[at + 1]));
      }
      sizes[s] = size;
      if (!(Math.abs(values[2 * s]) + Math.abs(values[2 * s + 1]) <= RESIDUAL * size)) return false;
    }
    return true;
  }
}

/** The maximum norm; NaN if any entry is. */
export function largestEntry(values: ArrayLike<number>): number {
  let largest = 0;
  for (let i = 0; i < values.length; i++) largest = Math.max(largest, Math.abs(values[i]));
  return largest;
}
