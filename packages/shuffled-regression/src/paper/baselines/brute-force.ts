import { dot } from "@ai-em/numeric";
import { leastSquares } from "./least-squares.js";
import type { Task } from "./types.js";

/**
 * The maximum-likelihood estimate, by trying all m! pairings. On whitened columns the residual is
 * least where the coefficients are longest. Heap's algorithm reaches each pairing from the last by
 * one swap, which moves the coefficients in O(n).
 */
export function bruteForce({ columns, responses }: Task): Float64Array {
  const rows = responses.length;
  const paired = responses.slice();
  const point = leastSquares({ columns, responses });
  const best = responses.slice();
  let longest = dot(point, point);
  const counters = new Int32Array(rows);
  for (let i = 1; i < rows; ) {
    if (counters[i] === i) {
      counters[i++] = 0;
      continue;
    }
    const other = i % 2 === 0 ? 0 : counters[i];
    const held = paired[i];
    const shift = (paired[other] - held) / rows;
    paired[i] = paired[other];
    paired[other] = held;
    let length = 0;
    for (let j = 0; j < point.length; j++) {
      point[j] += shift * (columns[j][i] - columns[j][other]);
      length += point[j] * point[j];
    }
    if (length > longest) {
      longest = length;
      best.set(paired);
    }
    counters[i]++;
    i = 1;
  }
  return leastSquares({ columns, responses: best });
}
