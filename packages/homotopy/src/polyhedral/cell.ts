/** The exponents of the terms of one polynomial. */
export type Support = readonly (readonly number[])[];

/** One edge from each of n supports, which together span a parallelepiped. */
export interface Cell {
  /** Edge k runs from point `ends[2k]` of support k to point `ends[2k + 1]`. */
  readonly ends: number[];
  /** The determinant of the edges, made positive. */
  volume: number;
  /**
   * The inverse of the matrix of edges times the volume, by columns: whole numbers. Column k is
   * orthogonal to every edge but edge k.
   */
  readonly adjugate: number[];
}

/** The edges from 0 to each unit vector, which are points 0 and k + 1 of support k. */
export function unitCell(n: number): Cell {
  return {
    ends: Array.from({ length: 2 * n }, (_, at) => (at % 2 ? (at + 1) / 2 : 0)),
    volume: 1,
    adjugate: Array.from({ length: n * n }, (_, at) => (at % (n + 1) ? 0 : 1)),
  };
}

/** A cell that can be changed without changing the original. */
export function copyCell({ ends, volume, adjugate }: Cell): Cell {
  return { ends: ends.slice(), volume, adjugate: adjugate.slice() };
}

/** Makes edge k longer by a whole factor. */
export function stretchEdge(cell: Cell, k: number, factor: number): void {
  const n = cell.ends.length / 2;
  cell.volume *= factor;
  for (let at = 0; at < n * n; at++) if (at < k * n || at >= k * n + n) cell.adjugate[at] *= factor;
}

/** Exchanges the ends of edge k. */
export function reverseEdge({ ends, adjugate }: Cell, k: number): void {
  const n = ends.length / 2;
  const first = ends[2 * k];
  ends[2 * k] = ends[2 * k + 1];
  ends[2 * k + 1] = first;
  for (let at = k * n; at < k * n + n; at++) adjugate[at] = -adjugate[at];
}

/** The signed volume that the cell would have with `to − from` in place of edge k. */
export function volumeWith(
  { adjugate }: Cell,
  k: number,
  from: readonly number[],
  to: readonly number[],
): number {
  const n = from.length;
  let sum = 0;
  for (let j = 0; j < n; j++) sum += (to[j] - from[j]) * adjugate[k * n + j];
  return sum;
}

/** Lets edge k end at another point of its support, by a fraction-free pivot. */
export function moveEnd(cell: Cell, k: number, support: Support, point: number): void {
  const { ends, adjugate, volume } = cell;
  const from = support[ends[2 * k]];
  const n = from.length;
  const pivot = volumeWith(cell, k, from, support[point]);
  const scale = Math.sign(pivot) / volume;
  for (let l = 0; l < n; l++) {
    if (l === k) continue;
    const factor = volumeWith(cell, l, from, support[point]);
    for (let j = 0; j < n; j++) {
      const entry = pivot * adjugate[l * n + j] - factor * adjugate[k * n + j];
      adjugate[l * n + j] = Math.round(entry * scale);
    }
  }
  if (pivot < 0) for (let at = k * n; at < k * n + n; at++) adjugate[at] = -adjugate[at];
  cell.volume = Math.abs(pivot);
  ends[2 * k + 1] = point;
}

/** The vector whose product with each edge is the value given for it. */
export function solveEdges({ adjugate, volume }: Cell, values: readonly number[]): number[] {
  const n = values.length;
  return values.map(
    (_, j) => values.reduce((sum, value, k) => sum + value * adjugate[k * n + j], 0) / volume,
  );
}
