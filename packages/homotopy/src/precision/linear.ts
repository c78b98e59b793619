import type { Arithmetic, Wide } from "./types.js";

/** Divides row `top` by its entry in `column`, and clears that column in all other rows. */
function clearColumn(
  { invert, multiply, multiplyAdd, negate, size }: Arithmetic,
  rows: Wide[][],
  top: number,
  column: number,
  remaining: readonly number[],
): void {
  const pivotRow = rows[top];
  const inverse = invert(pivotRow[column]);
  const used = remaining.filter((j) => size(pivotRow[j]) > 0);
  for (const j of used) pivotRow[j] = multiply(pivotRow[j], inverse);
  for (const row of rows) {
    if (row === pivotRow || size(row[column]) === 0) continue;
    const factor = negate(row[column]);
    for (const j of used) row[j] = multiplyAdd(factor, pivotRow[j], row[j]);
  }
}

/**
 * Takes n rows [A | B] and replaces B by A⁻¹B, by Gauss–Jordan elimination with row pivoting.
 * Returns false if A is singular.
 */
export function solveInPlace(arithmetic: Arithmetic, rows: Wide[][]): boolean {
  const remaining = rows[0].map((_, j) => j);
  for (let k = 0; k < rows.length; k++) {
    let best = k;
    let largest = 0;
    for (let i = k; i < rows.length; i++) {
      const size = arithmetic.size(rows[i][k]);
      if (size > largest) {
        best = i;
        largest = size;
      }
    }
    if (!(largest > 0)) return false;
    [rows[k], rows[best]] = [rows[best], rows[k]];
    remaining.shift();
    clearColumn(arithmetic, rows, k, k, remaining);
  }
  return true;
}

/** A basis of a null space. Vector k is 1 at `free[k]`, and 0 at the other free columns. */
export interface NullSpace {
  readonly free: number[];
  readonly vectors: Wide[][];
  /** The smallest pivot that was used. */
  readonly smallestPivot: number;
  /** The largest entry that was taken for zero. */
  readonly largestRest: number;
}

/** The null vectors that use only `columns`, by complete pivoting. It destroys `rows`. */
export function nullSpace(
  arithmetic: Arithmetic,
  rows: Wide[][],
  columns: readonly number[],
  threshold: number,
): NullSpace {
  const { negate, one, size, zero } = arithmetic;
  const pivots: number[] = [];
  let free = [...columns];
  let smallestPivot = Number.POSITIVE_INFINITY;
  for (;;) {
    const top = pivots.length;
    let best = { row: top, column: 0, size: 0 };
    for (let row = top; row < rows.length; row++) {
      for (const column of free) {
        const entry = size(rows[row][column]);
        if (entry > best.size) best = { row, column, size: entry };
      }
    }
    if (best.size <= threshold) {
      const vectors = free.map((column) => {
        const vector = rows[0].map(() => zero).with(column, one);
        for (const [row, pivot] of pivots.entries()) vector[pivot] = negate(rows[row][column]);
        return vector;
      });
      return { free, vectors, smallestPivot, largestRest: best.size };
    }
    [rows[top], rows[best.row]] = [rows[best.row], rows[top]];
    smallestPivot = Math.min(smallestPivot, best.size);
    pivots.push(best.column);
    free = free.filter((column) => column !== best.column);
    clearColumn(arithmetic, rows, top, best.column, free);
  }
}
