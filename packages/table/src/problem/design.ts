import { count, errorAt, listLines, listSome, quote } from "../errors.js";
import { checkLimit } from "../limits.js";
import { findColumn } from "../names.js";
import type { Column, Table } from "../types.js";
import { LabelReader, type LabelRule } from "./labels.js";
import { readNumbers } from "./numbers.js";
import type { Design, Predictor } from "./types.js";

/** A column that has been read: numbers with NaN for a missing one, or labels with `""`. */
export type Values = Float64Array | string[];

/** Labels for indicators, where R's NA is a missing value like an empty cell. */
export function readLevels(table: Table, column: Column, reader: LabelReader): string[] {
  return reader.read(table, column).map((label) => (label === "NA" ? "" : label));
}

/** The indices of the rows that no column lacks, and the file's lines of the others. */
export function completeRows(table: Table, columns: readonly Values[]) {
  const lacking = new Uint8Array(table.rows);
  for (const values of columns) {
    for (let i = 0; i < table.rows; i++) {
      if (values[i] === "" || Number.isNaN(values[i])) lacking[i] = 1;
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

/** The labels that occur in those rows, in order; the first is the baseline if one is wanted. */
export function describeIndicators(
  table: Table,
  column: Column,
  labels: readonly string[],
  { rows, hasBaseline }: { rows: Uint32Array; hasBaseline: boolean },
): Predictor {
  const distinct = new Set<string>();
  for (const row of rows) distinct.add(labels[row]);
  checkLimit("levels", distinct.size, `${table.name}, column ${quote(column.name)}`);
  const levels = [...distinct].sort(new Intl.Collator("en", { numeric: true }).compare);
  if (!hasBaseline) return { column: column.name, levels };
  if (levels.length < 2) {
    const message = "indicators need two or more different labels.";
    throw errorAt(table, "invalid-option", message, { column: column.name, option: "indicators" });
  }
  return { column: column.name, levels: levels.slice(1), baseline: levels[0] };
}

export function namesOf(predictors: readonly Predictor[]): string[] {
  return predictors.flatMap(
    ({ column, levels }) => levels?.map((level) => `${column}=${level}`) ?? column,
  );
}

export function fillMatrix(
  predictors: readonly Predictor[],
  values: readonly Values[],
  rowIndex: Uint32Array,
): Design["X"] {
  const rows = rowIndex.length;
  const columns = namesOf(predictors).length;
  const data = new Float64Array(rows * columns);
  let j = 0;
  for (const [index, { levels }] of predictors.entries()) {
    const source = values[index];
    for (const level of levels ?? [undefined]) {
      for (let i = 0; i < rows; i++) {
        const value = source[rowIndex[i]];
        data[i * columns + j] = level === undefined ? (value as number) : Number(value === level);
      }
      j++;
    }
  }
  return { data, rows, columns };
}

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
  const values = predictors.map(({ column: name, levels, baseline }, j) => {
    const column = byPosition ? table.columns[j] : findColumn(table, name);
    if (!levels) return readNumbers(table, column, notes);
    const known = baseline === undefined ? levels : [baseline, ...levels];
    const labels = readLevels(table, column, new LabelReader(options.labels, known));
    const row = labels.findIndex((label) => label !== "" && !known.includes(label));
    if (row < 0) return labels;
    const message = `the model does not know the label ${quote(labels[row])}. It knows ${listSome(known.map(quote), 20)}.`;
    throw errorAt(table, "bad-cell", message, { line: table.lines[row], column: column.name });
  });
  const { kept, droppedLines } = completeRows(table, values);
  if (droppedLines.length > 0) {
    const rows = count(droppedLines.length, "row");
    notes.push(
      `${table.name}: a predictor is missing in ${rows} (${listLines(table, droppedLines)}).`,
    );
  }
  return { X: fillMatrix(predictors, values, kept), rowIndex: kept, notes };
}
