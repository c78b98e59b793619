import { addScaled, dot } from "./qr.js";

/** The Euclidean length. */
export const norm = (vector: Float64Array): number => Math.sqrt(dot(vector, vector));

/** The Euclidean distance. */
export function distance(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += (a[i] - b[i]) ** 2;
  return Math.sqrt(sum);
}

/** a + factor·b, as a new vector. */
export function plus(a: Float64Array, factor: number, b: Float64Array): Float64Array {
  const result = a.slice();
  addScaled(result, factor, b);
  return result;
}

/** factor·vector, as a new vector. */
export const scaled = (vector: Float64Array, factor: number): Float64Array =>
  vector.map((value) => value * factor);

/** Σ weights[j]·columns[j]: the predictions, when the weights are coefficients. */
export function combine(
  columns: readonly Float64Array[],
  weights: Float64Array,
  into: Float64Array = new Float64Array(columns[0].length),
): Float64Array {
  into.fill(0);
  let j = 0;
  // Several columns at a time save passes over `into`.
  for (; j + 3 < columns.length; j += 4) {
    const [first, second, third, fourth] = [
      columns[j],
      columns[j + 1],
      columns[j + 2],
      columns[j + 3],
    ];
    const [a, b, c, d] = [weights[j], weights[j + 1], weights[j + 2], weights[j + 3]];
    for (let i = 0; i < into.length; i++) {
      into[i] += a * first[i] + b * second[i] + (c * third[i] + d * fourth[i]);
    }
  }
  for (; j + 1 < columns.length; j += 2) {
    const first = columns[j];
    const second = columns[j + 1];
    const a = weights[j];
    const b = weights[j + 1];
    for (let i = 0; i < into.length; i++) into[i] += a * first[i] + b * second[i];
  }
  if (j < columns.length) addScaled(into, weights[j], columns[j]);
  return into;
}

/** Columns that share one allocation. */
export function allocateColumns(count: number, length: number): Float64Array[] {
  const storage = new Float64Array(count * length);
  const columns: Float64Array[] = [];
  for (let j = 0; j < count; j++) columns.push(storage.subarray(j * length, (j + 1) * length));
  return columns;
}
