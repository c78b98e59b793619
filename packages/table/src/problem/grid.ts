import type { Column, Table } from "../types.js";
import type { LabelReader } from "./labels.js";
import { readNumbers } from "./numbers.js";
import type { Design, Predictor } from "./types.js";

/** Some columns of a table, row after row, with NaN for a missing cell. */
export interface Grid {
  readonly table: Table;
  readonly width: number;
  /** Numbers, and in a column of labels their indices in `labels`. */
  readonly data: Float64Array;
  readonly labels: readonly (string[] | undefined)[];
}

/** Reads columns as numbers, or as labels where `readerOf` gives a reader for them. */
export function readGrid(
  table: Table,
  columns: readonly Column[],
  notes: string[],
  readerOf?: (j: number) => LabelReader | undefined,
): Grid {
  const width = columns.length;
  const data = new Float64Array(table.rows * width);
  const labels = columns.map((column, j) => {
    const put = (row: number, value: number) => {
      data[row * width + j] = value;
    };
    const reader = readerOf?.(j);
    if (!reader) {
      readNumbers(table, column, notes, put);
      return undefined;
    }
    const codes = new Map<string, number>();
    for (const [row, label] of reader.read(table, column).entries()) {
      // R writes NA for a missing label.
      if (label !== "" && label !== "NA" && !codes.has(label)) codes.set(label, codes.size);
      put(row, codes.get(label) ?? Number.NaN);
    }
    return [...codes.keys()];
  });
  return { table, width, data, labels };
}

/** The indices of the rows that no grid lacks a cell of, and the first grid's lines of the others. */
export function completeRows(...grids: Grid[]) {
  const { table } = grids[0];
  const lacking = new Uint8Array(table.rows);
  for (const { data, width } of grids) {
    for (let k = 0; k < data.length; k++) {
      if (Number.isNaN(data[k])) lacking[Math.floor(k / width)] = 1;
    }
  }
  const kept = new Uint32Array(table.rows);
  const droppedLines: number[] = [];
  for (let i = 0; i < table.rows; i++) {
    if (lacking[i]) droppedLines.push(table.lines[i]);
    else kept[i - droppedLines.length] = i;
  }
  return { kept: kept.subarray(0, table.rows - droppedLines.length), droppedLines };
}

/** Those rows of the grid, in its own memory so that a large table is not held twice. It is spent. */
export function takeRows({ data, width }: Grid, rows: Uint32Array): Float64Array {
  for (let i = 0; i < rows.length; i++) {
    if (rows[i] > i) data.copyWithin(i * width, rows[i] * width, (rows[i] + 1) * width);
  }
  return data.subarray(0, rows.length * width);
}

/** X from those rows of the grid, with labels turned into indicators. The grid is spent. */
export function toMatrix(
  grid: Grid,
  predictors: readonly Predictor[],
  rowIndex: Uint32Array,
): Design["X"] {
  const { width, labels } = grid;
  const rows = rowIndex.length;
  const values = takeRows(grid, rowIndex);
  if (predictors.every(({ levels }) => !levels)) return { data: values, rows, columns: width };

  const sources = predictors.flatMap(({ levels }, j): { j: number; code?: number }[] =>
    levels ? levels.map((level) => ({ j, code: labels[j]?.indexOf(level) })) : [{ j }],
  );
  const columns = sources.length;
  const data = new Float64Array(rows * columns);
  for (const [k, { j, code }] of sources.entries()) {
    for (let i = 0; i < rows; i++) {
      const value = values[i * width + j];
      data[i * columns + k] = code === undefined ? value : Number(value === code);
    }
  }
  return { data, rows, columns };
}
