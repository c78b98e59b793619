import { count, errorAt, listLines, listSome, quote } from "../errors.js";
import { findColumn } from "../names.js";
import type { Table } from "../types.js";
import { completeRows, readGrid, toMatrix } from "./grid.js";
import { LabelReader, type LabelRule } from "./labels.js";
import type { Design, Predictor } from "./types.js";

/**
 * X for new rows, coded as an earlier problem's `predictors` say. Columns are found by name, or
 * by position in a table without a header that has just those columns.
 */
export function toDesign(
  table: Table,
  predictors: readonly Predictor[],
  options: { readonly labels?: LabelRule } = {},
): Design {
  const notes = [...table.notes];
  const byPosition =
    table.columns.length === predictors.length && table.columns.every(({ named }) => !named);
  if (byPosition) {
    const order = listSome(
      predictors.map(({ column }) => quote(column)),
      30,
    );
    notes.push(`${table.name}: there is no header, so the columns were taken as ${order}.`);
  }
  const columns = byPosition
    ? table.columns
    : predictors.map(({ column }) => findColumn(table, column));
  const known = predictors.map(({ levels, baseline }) =>
    baseline === undefined ? levels : [baseline, ...(levels ?? [])],
  );
  const grid = readGrid(
    table,
    columns,
    notes,
    (j) => known[j] && new LabelReader(options.labels, known[j]),
  );
  for (const [j, labels = []] of grid.labels.entries()) {
    const expected = known[j] ?? [];
    const code = labels.findIndex((label) => !expected.includes(label));
    if (code < 0) continue;
    const line = table.lines.find((_, row) => grid.data[row * grid.width + j] === code);
    const message = `the model does not know the label ${quote(labels[code])}. It knows ${listSome(expected.map(quote), 20)}.`;
    throw errorAt(table, "bad-cell", message, { line, column: columns[j].name });
  }
  const { kept, droppedLines } = completeRows(grid);
  if (droppedLines.length > 0) {
    const rows = count(droppedLines.length, "row");
    notes.push(
      `${table.name}: a predictor is missing in ${rows} (${listLines(table, droppedLines)}).`,
    );
  }
  return { X: toMatrix(grid, predictors, kept), rowIndex: kept, notes };
}
