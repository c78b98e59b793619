import { errorAt } from "../errors.js";
import type { Grid } from "./grid.js";

/** In a shorter table a row may be the sum of those above it by chance. */
const LEAST_ROWS = 8;
/** How far a total may be off through rounding, as a share of itself. */
const TOLERANCE = 1e-3;

/** A row of totals that has no label would be fitted as one huge observation. */
export function refuseTotals({ table, data, width, labels }: Grid): void {
  const last = table.rows - 1;
  const endsInTotal = (j: number) => {
    let sum = 0;
    let largest = 0;
    for (let i = 0; i < last; i++) {
      const value = data[i * width + j] || 0;
      sum += value;
      largest = Math.max(largest, Math.abs(value));
    }
    const size = Math.abs(sum);
    return size > 2 * largest && Math.abs(data[last * width + j] - sum) <= TOLERANCE * size;
  };
  if (table.rows < LEAST_ROWS || !labels.some((some, j) => !some && endsInTotal(j))) return;
  const message = "this row is the sum of those above it. Remove it.";
  throw errorAt(table, "ambiguous-file", message, { line: table.lines[last] });
}
