import { errorAt } from "../errors.js";
import type { Table } from "../types.js";
import type { Values } from "./design.js";

/** In a shorter table a row may be the sum of those above it by chance. */
const LEAST_ROWS_FOR_TOTALS = 8;
/** How far a total may be off through rounding, as a share of the column's absolute sum. */
const TOTAL_TOLERANCE = 1e-4;

/** A row of totals that has no label would be fitted as one huge observation. */
export function refuseTotals(table: Table, values: readonly Values[]): void {
  const columns = values.filter((column) => column instanceof Float64Array);
  const last = table.rows - 1;
  const endsInTotal = (column: Float64Array) => {
    let sum = 0;
    let size = 0;
    let largest = 0;
    for (let i = 0; i < last; i++) {
      const value = column[i] || 0;
      sum += value;
      size += Math.abs(value);
      largest = Math.max(largest, Math.abs(value));
    }
    return Math.abs(sum) > 2 * largest && Math.abs(column[last] - sum) <= TOTAL_TOLERANCE * size;
  };
  if (table.rows < LEAST_ROWS_FOR_TOTALS || !columns.some(endsInTotal)) return;
  const message = "this row is the sum of those above it. Remove it.";
  throw errorAt(table, "ambiguous-file", message, { line: table.lines[last] });
}
