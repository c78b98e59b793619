/**
 * Solves A·x = b by elimination with row pivoting. `matrix` is n×n by rows and is destroyed;
 * `vector` holds b and receives x. Returns the smallest pivot over the largest, a cheap sign of
 * conditioning; 0 means singular, and `vector` is then meaningless.
 */
export function solveReal(matrix: Float64Array, vector: Float64Array, n: number): number {
  let smallest = Number.POSITIVE_INFINITY;
  let largest = 0;
  for (let k = 0; k < n; k++) {
    let best = k;
    for (let i = k + 1; i < n; i++) {
      if (Math.abs(matrix[i * n + k]) > Math.abs(matrix[best * n + k])) best = i;
    }
    const pivot = matrix[best * n + k];
    if (!(Math.abs(pivot) > 0)) return 0;
    smallest = Math.min(smallest, Math.abs(pivot));
    largest = Math.max(largest, Math.abs(pivot));
    if (best !== k) {
      swapRuns(matrix, k * n, best * n, n);
      swapRuns(vector, k, best, 1);
    }
    for (let i = k + 1; i < n; i++) {
      const factor = matrix[i * n + k] / pivot;
      for (let j = k + 1; j < n; j++) matrix[i * n + j] -= factor * matrix[k * n + j];
      vector[i] -= factor * vector[k];
    }
  }
  for (let i = n - 1; i >= 0; i--) {
    let sum = vector[i];
    for (let j = i + 1; j < n; j++) sum -= matrix[i * n + j] * vector[j];
    vector[i] = sum / matrix[i * n + i];
  }
  return n === 0 ? 1 : smallest / largest;
}

/** {@link solveReal} for complex numbers, each stored as its real part and then its imaginary part. */
export function solveComplex(matrix: Float64Array, vector: Float64Array, n: number): number {
  const width = 2 * n;
  let smallest = Number.POSITIVE_INFINITY;
  let largest = 0;
  for (let k = 0; k < n; k++) {
    let best = k;
    let size = 0;
    for (let i = k; i < n; i++) {
      const entry = Math.abs(matrix[i * width + 2 * k]) + Math.abs(matrix[i * width + 2 * k + 1]);
      if (entry > size) {
        size = entry;
        best = i;
      }
    }
    if (!(size > 0)) return 0;
    smallest = Math.min(smallest, size);
    largest = Math.max(largest, size);
    if (best !== k) {
      swapRuns(matrix, k * width, best * width, width);
      swapRuns(vector, 2 * k, 2 * best, 2);
    }
    // The pivot is replaced by its inverse; dividing by `size` first keeps the square in range.
    const at = k * width + 2 * k;
    const re = matrix[at] / size;
    const im = matrix[at + 1] / size;
    const scale = 1 / ((re * re + im * im) * size);
    const inverseRe = re * scale;
    const inverseIm = -im * scale;
    matrix[at] = inverseRe;
    matrix[at + 1] = inverseIm;
    for (let i = k + 1; i < n; i++) {
      const below = i * width + 2 * k;
      const a = matrix[below] * inverseRe - matrix[below + 1] * inverseIm;
      const b = matrix[below] * inverseIm + matrix[below + 1] * inverseRe;
      for (let j = 2; j < width - 2 * k; j += 2) {
        matrix[below + j] -= a * matrix[at + j] - b * matrix[at + j + 1];
        matrix[below + j + 1] -= a * matrix[at + j + 1] + b * matrix[at + j];
      }
      vector[2 * i] -= a * vector[2 * k] - b * vector[2 * k + 1];
      vector[2 * i + 1] -= a * vector[2 * k + 1] + b * vector[2 * k];
    }
  }
  for (let i = n - 1; i >= 0; i--) {
    const row = i * width;
    let re = vector[2 * i];
    let im = vector[2 * i + 1];
    for (let j = 2 * i + 2; j < width; j += 2) {
      re -= matrix[row + j] * vector[j] - matrix[row + j + 1] * vector[j + 1];
      im -= matrix[row + j] * vector[j + 1] + matrix[row + j + 1] * vector[j];
    }
    vector[2 * i] = re * matrix[row + 2 * i] - im * matrix[row + 2 * i + 1];
    vector[2 * i + 1] = re * matrix[row + 2 * i + 1] + im * matrix[row + 2 * i];
  }
  return n === 0 ? 1 : smallest / largest;
}

function swapRuns(values: Float64Array, first: number, second: number, length: number): void {
  for (let j = 0; j < length; j++) {
    const held = values[first + j];
    values[first + j] = values[second + j];
    values[second + j] = held;
  }
}
