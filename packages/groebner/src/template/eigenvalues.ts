import { borrowDense } from "./dense.js";
import type { Dense } from "./dense-plain.js";

/** Double-shift sweeps allowed for each eigenvalue or pair; two or three are usual. */
const MOST_SWEEPS = 60;

/** An eigenvalue of a real matrix. One with `im > 0` stands for its conjugate too. */
export interface Eigenvalue {
  readonly re: number;
  readonly im: number;
}

/**
 * The eigenvalues of a real n×n matrix, stored by rows; `undefined` if the iteration
 * does not settle. It computes no vectors, which makes it several times faster
 * than a general library on action matrices.
 */
export function eigenvalues(entries: Float64Array, n: number): Eigenvalue[] | undefined {
  const dense = borrowDense(n * (n + 1));
  const { matrix } = dense;
  matrix.set(entries);
  balance(matrix, n);
  dense.reduceToHessenberg(n);
  const found: Eigenvalue[] = [];
  for (let end = n, sweeps = 0; end > 0; ) {
    const start = findSplit(matrix, n, end);
    if (end - start > 2) {
      if (++sweeps > MOST_SWEEPS) return undefined;
      sweep(dense, n, start, end, sweeps % 10 === 0);
      continue;
    }
    if (end - start === 1) found.push({ re: matrix[start * n + start], im: 0 });
    else pushPair(found, matrix, start * n + start, n);
    end = start;
    sweeps = 0;
  }
  return found;
}

/** Scales rows against columns by powers of two; monomials of all degrees differ widely in size. */
function balance(a: Float64Array, n: number): void {
  for (let changed = true; changed; ) {
    changed = false;
    for (let i = 0; i < n; i++) {
      let row = 0;
      let column = 0;
      for (let j = 0; j < n; j++) {
        if (j === i) continue;
        row += Math.abs(a[i * n + j]);
        column += Math.abs(a[j * n + i]);
      }
      const ratio = row / column;
      if (!(ratio > 0 && Number.isFinite(ratio)) || (ratio < 4 && ratio > 0.25)) continue;
      const factor = 2 ** Math.round(Math.log2(ratio) / 2);
      for (let j = 0; j < n; j++) {
        a[i * n + j] /= factor;
        a[j * n + i] *= factor;
      }
      changed = true;
    }
  }
}

/** The first row of the last diagonal block before `end` that is coupled all the way through. */
function findSplit(a: Float64Array, n: number, end: number): number {
  for (let i = end - 1; i > 0; i--) {
    const at = i * n + i;
    const beside = Math.abs(a[at]) + Math.abs(a[at - n - 1]);
    if (Math.abs(a[at - 1]) <= Number.EPSILON * beside) {
      a[at - 1] = 0;
      return i;
    }
  }
  return 0;
}

/** The eigenvalues of the 2×2 block whose first entry is at `at`. */
function pushPair(found: Eigenvalue[], a: Float64Array, at: number, n: number): void {
  const last = a[at + n + 1];
  const half = (a[at] - last) / 2;
  const product = a[at + 1] * a[at + n];
  const discriminant = half * half + product;
  const root = Math.sqrt(Math.abs(discriminant));
  if (discriminant < 0) found.push({ re: last + half, im: root });
  else {
    const far = half < 0 ? half - root : half + root;
    found.push({ re: last + far, im: 0 }, { re: far === 0 ? last : last - product / far, im: 0 });
  }
}

/** One implicit double-shift QR step (Francis) on the rows and columns from `start` to `end`. */
function sweep(dense: Dense, n: number, start: number, end: number, isStuck: boolean): void {
  const a = dense.matrix;
  // The shifts are the eigenvalues of the last 2×2 block, or made-up ones to break a cycle.
  const corner = (end - 1) * (n + 1);
  const jolt = Math.abs(a[corner - 1]) + Math.abs(a[corner - n - 2]);
  const lower = a[corner] + (isStuck ? 0.75 * jolt : 0);
  const upper = isStuck ? lower : a[corner - n - 1];
  const product = isStuck ? -0.4 * jolt * jolt : a[corner - 1] * a[corner - n];
  const top = start * (n + 1);
  const x = ((a[top] - upper) * (a[top] - lower) - product) / a[top + n] + a[top + 1];
  const y = a[top + n + 1] - upper + (a[top] - lower);
  const z = a[top + 2 * n + 1];
  dense.chaseBulge(n, start, end, x, y, z);
}
