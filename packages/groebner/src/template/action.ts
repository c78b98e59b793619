import { solveComplex } from "@ai-em/numeric";
import { shifted } from "../monomials/exponents.js";
import { type Eigenvalue, eigenvalues } from "./eigenvalues.js";
import { MonomialIndex, targetsOf } from "./monomials.js";
import type { EliminationTemplate } from "./types.js";

/** Moves an eigenvalue off an exactly singular matrix, as inverse iteration needs. */
const NUDGE = 2 ** -46;

/**
 * Multiplication by the action form z in the quotient ring. At a root, the values of the basis
 * monomials are an eigenvector of its matrix, and z is the eigenvalue.
 */
export interface Action {
  readonly weights: readonly number[];
  /** `products[j][b]` is unknown j times basis monomial b: a basis index, or size + a target's. */
  readonly products: readonly (readonly number[])[];
  readonly size: number;
  readonly targets: number;
  /**
   * When z is one unknown the basis falls into chains b, z·b, z²·b, …, and an eigenvector is known
   * from the head of each. Otherwise every chain has length 1.
   */
  readonly chains: readonly (readonly number[])[];
  /** Scratch. */
  readonly matrix: Float64Array;
  readonly pencil: Float64Array;
  readonly heads: Float64Array;
  readonly vector: Float64Array;
}

export function planAction({ basis, action: weights }: EliminationTemplate): Action {
  const size = basis.length;
  const index = new MonomialIndex([...basis, ...targetsOf(basis, weights)]);
  const products = weights.map((_, j) => basis.map((b) => index.find(shifted(b, j, 1))));
  const isOneUnknown = weights.reduce((sum, weight) => sum + Math.abs(weight), 0) === 1;
  const next = isOneUnknown ? products[weights.indexOf(1)] : basis.map(() => size);
  const chains = [...basis.keys()].filter((b) => !next.includes(b)).map((b) => [b]);
  for (const chain of chains) for (let b = next[chain[0]]; b < size; b = next[b]) chain.push(b);
  return {
    weights,
    products,
    size,
    targets: index.monomials.length - size,
    chains,
    matrix: new Float64Array(size * size),
    pencil: new Float64Array(2 * chains.length ** 2),
    heads: new Float64Array(2 * chains.length),
    vector: new Float64Array(2 * size),
  };
}

/**
 * Rough roots from the reduced targets: each real root, and one of each conjugate pair. A point
 * holds the real and the imaginary part of each unknown in turn.
 */
export function estimateRoots(
  action: Action,
  reduced: Float64Array,
): { point: number[]; real: boolean }[] | undefined {
  const { weights, products, size, targets, matrix } = action;
  matrix.fill(0);
  for (let j = 0; j < weights.length; j++) {
    for (let b = 0; weights[j] !== 0 && b < size; b++) {
      const product = products[j][b];
      if (product < size) matrix[b * size + product] += weights[j];
      else {
        for (let c = 0; c < size; c++) {
          matrix[b * size + c] += weights[j] * reduced[c * targets + product - size];
        }
      }
    }
  }
  return eigenvalues(matrix, size)?.map((value) => {
    if (!findEigenvector(action, value)) {
      findEigenvector(action, { re: value.re + NUDGE * (Math.abs(value.re) || 1), im: value.im });
    }
    return { point: readPoint(action, reduced), real: value.im === 0 };
  });
}

/** One step of inverse iteration on the heads of the chains. Writes `action.vector`. */
function findEigenvector(action: Action, { re, im }: Eigenvalue): boolean {
  const { chains, size, matrix, pencil, heads, vector } = action;
  const count = chains.length;
  for (let i = 0; i < count; i++) {
    heads[2 * i] = 1;
    heads[2 * i + 1] = 0;
  }
  spreadAlongChains(action, re, im);
  // Only the last monomial of a chain has an equation left: its row times the vector is z times it.
  for (let i = 0; i < count; i++) {
    const last = chains[i][chains[i].length - 1];
    for (let c = 0; c < count; c++) {
      const chain = chains[c];
      let sumRe = c === i ? im * vector[2 * last + 1] - re * vector[2 * last] : 0;
      let sumIm = c === i ? -im * vector[2 * last] - re * vector[2 * last + 1] : 0;
      for (let k = 0; k < chain.length; k++) {
        const entry = matrix[last * size + chain[k]];
        sumRe += entry * vector[2 * chain[k]];
        sumIm += entry * vector[2 * chain[k] + 1];
      }
      pencil[2 * (i * count + c)] = sumRe;
      pencil[2 * (i * count + c) + 1] = sumIm;
    }
    // Any right-hand side without a pattern will do.
    heads[2 * i] = 1 / (i + Math.SQRT2);
  }
  if (solveComplex(pencil, heads, count) === 0) return false;
  spreadAlongChains(action, re, im);
  return true;
}

function spreadAlongChains({ chains, heads, vector }: Action, re: number, im: number): void {
  for (let i = 0; i < chains.length; i++) {
    const chain = chains[i];
    let a = heads[2 * i];
    let b = heads[2 * i + 1];
    for (let k = 0; k < chain.length; k++) {
      vector[2 * chain[k]] = a;
      vector[2 * chain[k] + 1] = b;
      const held = a * re - b * im;
      b = a * im + b * re;
      a = held;
    }
  }
}

/** Each unknown's value in the eigenvector, over the value of the monomial 1. */
function readPoint({ products, size, targets, vector }: Action, reduced: Float64Array): number[] {
  const square = vector[0] * vector[0] + vector[1] * vector[1];
  const point: number[] = [];
  for (let j = 0; j < products.length; j++) {
    const place = products[j][0];
    let re = place < size ? vector[2 * place] : 0;
    let im = place < size ? vector[2 * place + 1] : 0;
    for (let b = 0; place >= size && b < size; b++) {
      re += reduced[b * targets + place - size] * vector[2 * b];
      im += reduced[b * targets + place - size] * vector[2 * b + 1];
    }
    point.push((re * vector[0] + im * vector[1]) / square);
    point.push((im * vector[0] - re * vector[1]) / square);
  }
  return point;
}
