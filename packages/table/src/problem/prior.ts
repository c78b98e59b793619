import { errorAt } from "../errors.js";
import { findColumn } from "../names.js";
import type { Column, Table } from "../types.js";
import { readGrid } from "./grid.js";
import type { Kept, ProblemOptions } from "./types.js";

const option = "pairedPrior";

/** The column of a linker's probabilities, if one is named. */
export function findPriorColumns(table: Table, { pairedPrior }: ProblemOptions): Column[] {
  return pairedPrior === undefined ? [] : [findColumn(table, pairedPrior, option)];
}

/** The probability of each row that was kept. */
export function readPairedPrior(
  columns: Column[],
  { table, rowIndex }: Kept,
  notes: string[],
): { pairedPrior?: Float64Array } {
  if (columns.length === 0) return {};
  const column = columns[0].name;
  const { data } = readGrid(table, [{ column }], notes, { columns });
  const wrong = rowIndex.find((row) => !(data[row] >= 0 && data[row] <= 1));
  if (wrong !== undefined) {
    const found = Number.isNaN(data[wrong]) ? "this cell is empty" : `this is ${data[wrong]}`;
    const message = `\`${option}\` needs a probability from 0 to 1 for every row, and ${found}.`;
    throw errorAt(table, "invalid-option", message, { line: table.lines[wrong], column, option });
  }
  return { pairedPrior: Float64Array.from(rowIndex, (row) => data[row]) };
}
