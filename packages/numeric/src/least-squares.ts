import { dot } from "./qr.js";
import { solveReal } from "./solve.js";

/** Residuals r near a point, with their Jacobian J, reduced to what Gauss–Newton needs. */
export interface Linearisation {
  /** |r|². */
  readonly cost: number;
  /** JᵀJ, by rows. */
  readonly gram: Float64Array;
  /** Jᵀr: the step δ that solves gram·δ = gradient makes r − J·δ least. */
  readonly gradient: Float64Array;
}

/** Reduces a Jacobian, given by columns, and its residuals. */
export function linearise(
  jacobian: readonly Float64Array[],
  residuals: Float64Array,
): Linearisation {
  const n = jacobian.length;
  const gram = new Float64Array(n * n);
  const gradient = new Float64Array(n);
  for (let j = 0; j < n; j++) {
    gradient[j] = dot(residuals, jacobian[j]);
    for (let k = 0; k <= j; k++) {
      gram[j * n + k] = dot(jacobian[j], jacobian[k]);
      gram[k * n + j] = gram[j * n + k];
    }
  }
  return { cost: dot(residuals, residuals), gram, gradient };
}

/** Keeps a singular Gram matrix solvable; too small to move a well-posed answer. */
const RIDGE = 1e-14;

/** Solves (gram + damping·I)·x = vector for a positive semidefinite `gram`. */
export function solveGram(gram: Float64Array, vector: Float64Array, damping = 0): Float64Array {
  const n = vector.length;
  const matrix = gram.slice();
  const ridge = damping + RIDGE * trace(gram) + Number.MIN_VALUE;
  for (let j = 0; j < n; j++) matrix[j * n + j] += ridge;
  const solution = vector.slice();
  return solveReal(matrix, solution, n) > 0 ? solution : solution.fill(0);
}

/** The cost that a full Gauss–Newton step would leave, and that step. */
export function solveLinearised({ cost, gram, gradient }: Linearisation): {
  step: Float64Array;
  cost: number;
} {
  const step = solveGram(gram, gradient);
  return { step, cost: Math.max(0, cost - dot(step, gradient)) };
}

const order = (matrix: Float64Array): number => Math.round(Math.sqrt(matrix.length));

/** The sum of the diagonal of a square matrix. */
export function trace(matrix: Float64Array): number {
  const n = order(matrix);
  let total = 0;
  for (let j = 0; j < n; j++) total += matrix[j * n + j];
  return total;
}

/**
 * The inverse of a positive semidefinite matrix, and the logarithm of the determinant. A direction
 * with no information comes out with a huge variance rather than an infinite one.
 */
export function invertGram(gram: Float64Array): { inverse: Float64Array; logDeterminant: number } {
  const n = order(gram);
  const inverse = gram.slice();
  let logDeterminant = 0;
  for (let k = 0; k < n; k++) {
    const pivot = Math.max(inverse[k * n + k], RIDGE * gram[k * n + k], 1e-30);
    logDeterminant += Math.log(pivot);
    inverse[k * n + k] = 1;
    for (let j = 0; j < n; j++) inverse[k * n + j] /= pivot;
    for (let i = 0; i < n; i++) {
      if (i === k) continue;
      const factor = inverse[i * n + k];
      inverse[i * n + k] = 0;
      for (let j = 0; j < n; j++) inverse[i * n + j] -= factor * inverse[k * n + j];
    }
  }
  return { inverse, logDeterminant };
}

/** matrix·vector, for a square matrix by rows. */
export function applyMatrix(matrix: Float64Array, vector: Float64Array): Float64Array {
  const n = vector.length;
  return vector.map((_, i) => dot(vector, matrix.subarray(i * n, i * n + n)));
}

/** Σ weightᵢ·zᵢzᵢᵀ, in stretches of rows that stay in the cache. */
export function weightedGram(
  columns: readonly Float64Array[],
  weights: Float64Array,
): Float64Array {
  const n = columns.length;
  const gram = new Float64Array(n * n);
  for (let start = 0; start < weights.length; start += 2048) {
    const part = weights.subarray(start, start + 2048);
    const parts = columns.map((column) => column.subarray(start, start + 2048));
    const [upper, lower] = [new Float64Array(part.length), new Float64Array(part.length)];
    // Two rows of the matrix at a time; of an odd number, the first stands alone.
    for (let j = n % 2 ? -1 : 0; j < n; j += 2) {
      const first = parts[Math.max(0, j)];
      for (let i = 0; i < part.length; i++) {
        upper[i] = part[i] * first[i];
        lower[i] = part[i] * parts[j + 1][i];
      }
      if (n % 2) gram[(j + 1) * n] += dot(lower, parts[0]);
      if (n % 2 && j > 0) gram[j * n] += dot(upper, parts[0]);
      for (let k = n % 2; k <= j; k += 2)
        addBlock(gram, j * n + k, n, [upper, lower, parts[k], parts[k + 1]]);
    }
  }
  for (let j = 0; j < n; j++) for (let k = 0; k < j; k++) gram[k * n + j] = gram[j * n + k];
  return gram;
}

/** Adds the four products of two vectors with two others to a 2×2 block, reading each vector once. */
function addBlock(gram: Float64Array, at: number, n: number, [a, b, c, d]: Float64Array[]): void {
  let ac = 0;
  let ad = 0;
  let bc = 0;
  let bd = 0;
  for (let i = 0; i < a.length; i++) {
    ac += a[i] * c[i];
    ad += a[i] * d[i];
    bc += b[i] * c[i];
    bd += b[i] * d[i];
  }
  gram[at] += ac;
  gram[at + 1] += ad;
  gram[at + n] += bc;
  gram[at + n + 1] += bd;
}
