/** A matrix, by rows, with the loops that take most of a template's time. All work in place. */
export interface Dense {
  readonly matrix: Float64Array;
  /**
   * Solves A·X = B, where each of `size` rows is a row of A followed by `extra` right-hand sides,
   * which receive X. It skips zeros. Returns false if A is singular.
   */
  solveBlock(size: number, extra: number): boolean;
  /** Clears an n×n matrix below its subdiagonal by similarity. It needs n spare entries after it. */
  reduceToHessenberg(n: number): void;
  /**
   * Reflects the rows and columns from `start` to `end` of a Hessenberg matrix so that (x, y, z)
   * goes to the first axis, and chases the bulge that this makes off the end.
   */
  chaseBulge(n: number, start: number, end: number, x: number, y: number, z: number): void;
}

/** {@link Dense} in plain TypeScript: the fallback and the test of assembly/dense.ts. */
export function plainDense(length: number): Dense {
  const matrix = new Float64Array(length);
  return {
    matrix,
    solveBlock: (size, extra) => solveBlock(matrix, size, extra),
    reduceToHessenberg: (n) => reduceToHessenberg(matrix, n),
    chaseBulge: (n, start, end, x, y, z) => chaseBulge(matrix, n, start, end, [x, y, z]),
  };
}

/** The planned pivot, which causes no fill, stays unless another is this much larger. */
const PIVOT_ADVANTAGE = 2;

function solveBlock(block: Float64Array, size: number, extra: number): boolean {
  const width = size + extra;
  for (let k = 0; k < size; k++) {
    const row = k * width;
    let best = row;
    let largest = PIVOT_ADVANTAGE * Math.abs(block[row + k]);
    for (let other = row + width; other < size * width; other += width) {
      if (Math.abs(block[other + k]) <= largest) continue;
      largest = Math.abs(block[other + k]);
      best = other;
    }
    if (!(largest > 0)) return false;
    const inverse = 1 / block[best + k];
    for (let j = k; j < width; j++) {
      const held = block[best + j];
      block[best + j] = block[row + j];
      block[row + j] = held * inverse;
    }
    for (let other = row + width; other < size * width; other += width) {
      const factor = block[other + k];
      if (factor === 0) continue;
      for (let j = k + 1; j < width; j++) block[other + j] -= factor * block[row + j];
    }
  }
  for (let k = size - 2; k >= 0; k--) {
    const row = k * width;
    for (let i = k + 1; i < size; i++) {
      const factor = block[row + i];
      if (factor === 0) continue;
      for (let j = size; j < width; j++) block[row + j] -= factor * block[i * width + j];
    }
  }
  return true;
}

function reduceToHessenberg(a: Float64Array, n: number): void {
  const factors = a.subarray(n * n);
  for (let k = 1; k < n - 1; k++) {
    let best = k;
    for (let i = k + 1; i < n; i++) {
      if (Math.abs(a[i * n + k - 1]) > Math.abs(a[best * n + k - 1])) best = i;
    }
    const pivot = a[best * n + k - 1];
    if (pivot === 0) continue;
    for (let j = 0; j < n; j++) swap(a, k * n + j, best * n + j);
    for (let i = 0; i < n; i++) swap(a, i * n + k, i * n + best);
    for (let i = k + 1; i < n; i++) {
      const factor = a[i * n + k - 1] / pivot;
      factors[i] = factor;
      if (factor === 0) continue;
      a[i * n + k - 1] = 0;
      for (let j = k; j < n; j++) a[i * n + j] -= factor * a[k * n + j];
    }
    for (let i = 0; i < n; i++) {
      let sum = 0;
      for (let j = k + 1; j < n; j++) sum += factors[j] * a[i * n + j];
      a[i * n + k] += sum;
    }
  }
}

function swap(a: Float64Array, first: number, second: number): void {
  const held = a[first];
  a[first] = a[second];
  a[second] = held;
}

function chaseBulge(
  a: Float64Array,
  n: number,
  start: number,
  end: number,
  direction: number[],
): void {
  let [x, y, z] = direction;
  for (let k = start; k < end - 1; k++) {
    const first = k * n;
    const second = first + n;
    // The last reflection has two rows only; its third row is the second again, with weight 0.
    const step = k + 2 < end ? 2 : 1;
    const third = first + step * n;
    if (k > start) {
      x = a[first + k - 1];
      y = a[second + k - 1];
      z = step === 2 ? a[third + k - 1] : 0;
    }
    const norm = Math.sqrt(x * x + y * y + z * z) * (x < 0 ? -1 : 1);
    if (norm === 0) continue;
    if (k > start) {
      a[first + k - 1] = -norm;
      a[second + k - 1] = 0;
      a[third + k - 1] = 0;
    }
    // The reflection is I − weight·v·vᵀ with v = (1, u, w).
    const weight = (x + norm) / norm;
    const u = y / (x + norm);
    const w = z / (x + norm);
    for (let j = k; j < end; j++) {
      const along = weight * (a[first + j] + u * a[second + j] + w * a[third + j]);
      a[first + j] -= along;
      a[second + j] -= along * u;
      a[third + j] -= along * w;
    }
    for (let at = start * n + k, stop = Math.min(end, k + 4) * n; at < stop; at += n) {
      const along = weight * (a[at] + u * a[at + 1] + w * a[at + step]);
      a[at] -= along;
      a[at + 1] -= along * u;
      a[at + step] -= along * w;
    }
  }
}
