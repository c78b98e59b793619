/** The sum of `a[i]·b[i]` over the length of `a`. */
export function dot(a: Float64Array, b: Float64Array): number {
  const length = a.length;
  // Nothing follows the loop: V8 compiles a long first call in mid-loop, and would then fall back to
  // the interpreter at the end of every later one.
  let total = length % 2 === 1 ? a[length - 1] * b[length - 1] : 0;
  for (let i = 1; i < length; i += 2) total += a[i - 1] * b[i - 1] + a[i] * b[i];
  return total;
}

/** Adds `factor` times `source` to `target`. */
export function addScaled(target: Float64Array, factor: number, source: Float64Array): void {
  // Four entries at a time share the engine's checks on the arrays, which cost more than the sums.
  const length = target.length;
  const odd = length % 4;
  for (let i = 0; i < odd; i++) target[i] += factor * source[i];
  for (let i = odd; i < length; i += 4) {
    target[i] += factor * source[i];
    target[i + 1] += factor * source[i + 1];
    target[i + 2] += factor * source[i + 2];
    target[i + 3] += factor * source[i + 3];
  }
}

function multiply(values: Float64Array, factor: number): void {
  const length = values.length;
  let i = 0;
  for (; i + 3 < length; i += 4) {
    values[i] *= factor;
    values[i + 1] *= factor;
    values[i + 2] *= factor;
    values[i + 3] *= factor;
  }
  for (; i < length; i++) values[i] *= factor;
}

/**
 * Thin QR by Gram–Schmidt: overwrites `columns` with Q, whose columns are orthogonal and of the
 * given `length`, and returns R, n×n by rows.
 * A column that depends on earlier ones shows as a diagonal entry that is tiny beside its column.
 */
export function orthonormalise(columns: readonly Float64Array[], length = 1): Float64Array {
  const n = columns.length;
  const triangle = new Float64Array(n * n);
  for (let j = 0; j < n; j++) {
    const column = columns[j];
    let square = 0;
    // A second pass restores orthogonality, and is needed only after heavy cancellation.
    for (let pass = 0; pass < 2; pass++) {
      let removed = 0;
      for (let k = 0; k < j; k++) {
        const part = dot(columns[k], column) / length ** 2;
        addScaled(column, -part, columns[k]);
        triangle[k * n + j] += part;
        removed += (part * length) ** 2;
      }
      square = dot(column, column);
      if (square > 1e-2 * removed) break;
    }
    const norm = Math.sqrt(square) / length;
    triangle[j * n + j] = norm;
    multiply(column, norm > 0 ? 1 / norm : 0);
  }
  return triangle;
}

/** Solves R·x = b for an upper triangular R, n×n by rows. */
export function backSubstitute(triangle: Float64Array, vector: ArrayLike<number>): Float64Array {
  const n = vector.length;
  const solution = new Float64Array(n);
  for (let i = n - 1; i >= 0; i--) {
    let sum = vector[i];
    for (let j = i + 1; j < n; j++) sum -= triangle[i * n + j] * solution[j];
    solution[i] = sum / triangle[i * n + i];
  }
  return solution;
}
